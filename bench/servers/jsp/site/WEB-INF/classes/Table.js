import { HttpServlet, WebServlet } from 'tureen';
import { rows } from './rows.js';

export class Table extends HttpServlet {
  doGet(request, response) {
    request.setAttribute('rows', rows);
    return request.getRequestDispatcher('/WEB-INF/table.jsp').forward(request, response);
  }
}

WebServlet('/table')(Table);
