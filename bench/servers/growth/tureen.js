import { HttpServlet } from 'tureen';
import { serve } from '../shared/tureen.js';

class Count extends HttpServlet {
  async doPost(request, response) {
    if (request.getParameter('session') !== null) await request.getSession();
    const parts = request.getContentType()?.startsWith('multipart/') ? await request.getParts() : [];
    const headers = request.getHeaderNames().filter((name) => name.startsWith('x-'));
    response.getWriter().print(headers.length + request.getParameterNames().length + parts.length);
  }
}

await serve([['/count', Count]], { 'server.static.dirAllowed': true });
