import { createHash } from 'node:crypto';
import { DeploymentDescriptorBuilder, HttpServlet, type HttpServletRequest, type HttpServletResponse } from 'tureen';

const DATA = Buffer.alloc(2 ** 19);

class Busy extends HttpServlet {
  override doGet(_request: HttpServletRequest, response: HttpServletResponse): void {
    response.getWriter().print(createHash('sha512').update(DATA).digest('hex'));
  }
}

export default DeploymentDescriptorBuilder.create()
  .addServletContext()
  .addServlet()
  .withUrlPattern('/busy')
  .withServletClass(Busy);
