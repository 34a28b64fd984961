import { HttpServlet } from 'tureen';
import { NodeFilter } from 'tureen/node';
import { serve } from '../shared/tureen.js';
import { helmet } from './packages.js';

class Hello extends HttpServlet {
  doGet(_request, response) {
    response.getWriter().print('Hello, World!');
  }
}

await serve([['/hello', Hello]], {}, (context) =>
  context.addFilter().withUrlPattern('/*').withFilter(new NodeFilter(helmet())),
);
