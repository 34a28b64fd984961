import { HttpServlet, type HttpServletRequest, type HttpServletResponse, WebServlet } from 'tureen';
import { Store } from './Store.ts';
import { show } from './views.ts';

/** The home page. The empty pattern is the application's root. */
@WebServlet('')
export class MenuServlet extends HttpServlet {
  override doGet(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    return show(request, response, 'menu', { soups: Store.of(request).findSoups(request.getParameter('q') ?? '') });
  }
}
