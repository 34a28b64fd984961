import { HttpServlet } from 'tureen';
import { serve } from '../shared/tureen.js';

class Count extends HttpServlet {
  async doGet(request, response) {
    const session = await request.getSession();
    const count = (session.getAttribute('count') ?? 0) + 1;
    session.setAttribute('count', count);
    response.getWriter().print(count);
  }
}

class Read extends HttpServlet {
  async doGet(request, response) {
    response.getWriter().print((await request.getSession(false)).getAttribute('count'));
  }
}

await serve(
  [
    ['/count', Count],
    ['/read', Read],
  ],
  { 'server.session.storage': process.env.STORAGE },
);
