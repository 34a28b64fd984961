export { JspServlet } from './servlet/jsp-servlet.ts';
