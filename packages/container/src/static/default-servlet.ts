import { HttpServlet, type HttpServletRequest, type HttpServletResponse } from '@tureen/servlet-api';
export class DefaultServlet extends HttpServlet {
  override service(_request: HttpServletRequest, response: HttpServletResponse): void {
    response.sendError(404);
  }
}
