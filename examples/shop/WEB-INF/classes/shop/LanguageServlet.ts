import { Cookie, HttpServlet, type HttpServletRequest, type HttpServletResponse, WebServlet } from 'tureen';
import { redirect } from './views.ts';

/** Remembers the visitor's choice of language. Until there is one, the pages follow the browser's. */
@WebServlet('/language')
export class LanguageServlet extends HttpServlet {
  override doGet(request: HttpServletRequest, response: HttpServletResponse): void {
    const cookie = new Cookie('language', request.getParameter('to') === 'de' ? 'de' : 'en');
    cookie.setMaxAge(365 * 24 * 3600);
    response.addCookie(cookie);
    const back = request.getParameter('back') ?? '';
    redirect(request, response, /^\/[a-z]+$/.test(back) ? back : '/');
  }
}
