import { HttpServlet } from 'tureen';
import { serve } from '../shared/tureen.js';

class Hello extends HttpServlet {
  doGet(_request, response) {
    response.getWriter().print('Hello, World!');
  }
}

await serve([['/hello', Hello]]);
