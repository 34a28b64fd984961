import { HttpServlet, type HttpServletRequest, type HttpServletResponse } from 'tureen';

export class HelloServlet extends HttpServlet {
  override doGet(request: HttpServletRequest, response: HttpServletResponse): void {
    const name = request.getPathParameter('name') ?? request.getParameter('name') ?? 'World';
    response.getWriter().print(`Hello ${name}!`);
  }
}
