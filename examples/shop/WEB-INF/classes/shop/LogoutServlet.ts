import { HttpServlet, type HttpServletRequest, type HttpServletResponse, WebServlet } from 'tureen';
import { redirect } from './views.ts';

@WebServlet('/logout')
export class LogoutServlet extends HttpServlet {
  override async doPost(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    await request.logout();
    redirect(request, response, '/');
  }
}
