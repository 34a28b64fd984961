import { HttpServlet } from 'tureen';
import { serve } from '../shared/tureen.js';

class Item extends HttpServlet {
  doGet(request, response) {
    response.getWriter().print(`${this.getServletName()} ${request.getPathParameter('id')}`);
  }
}

await serve(Array.from({ length: Number(process.argv[2]) }, (_, index) => [`/api/kind${index}/{id}`, Item]));
