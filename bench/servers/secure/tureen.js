import { HttpServlet } from 'tureen';
import { serve } from '../shared/tureen.js';

class Hello extends HttpServlet {
  doGet(_request, response) {
    response.getWriter().print('Hello, World!');
  }
}

await serve([['/hello', Hello]], {
  'server.port': 0,
  'server.tls.port': process.env.PORT,
  'server.tls.cert': 'cert.pem',
  'server.tls.key': 'key.pem',
});
