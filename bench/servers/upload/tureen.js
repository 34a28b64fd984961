import { HttpServlet } from 'tureen';
import { serve } from '../shared/tureen.js';

class Upload extends HttpServlet {
  async doPost(request, response) {
    const file = await request.getPart('file');
    await file.write('received');
    response.getWriter().print('stored');
  }
}

await serve([['/upload', Upload]]);
