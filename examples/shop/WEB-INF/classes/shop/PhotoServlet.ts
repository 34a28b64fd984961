import { HttpServlet, type HttpServletRequest, type HttpServletResponse, WebServlet } from 'tureen';
import { Store } from './Store.ts';

@WebServlet('/photos/{id}')
export class PhotoServlet extends HttpServlet {
  override doGet(request: HttpServletRequest, response: HttpServletResponse): void {
    const photo = Store.of(request).getPhoto(Number(request.getPathParameter('id')));
    if (!photo) return response.sendError(404);
    response.setContentType(photo.type);
    response.getOutputStream().end(photo.bytes);
  }
}
