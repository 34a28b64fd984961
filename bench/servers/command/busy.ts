import { createHash } from 'node:crypto';
import { DeploymentDescriptorBuilder, HttpServlet, type HttpServletRequest, type HttpServletResponse } from 'tureen';

class Busy extends HttpServlet {
  override doGet(_request: HttpServletRequest, response: HttpServletResponse): void {
    response.getWriter().print(
      createHash('sha512')
        .update(Buffer.alloc(2 ** 19))
        .digest('hex'),
    );
  }
}

export default DeploymentDescriptorBuilder.create()
  .addServletContext()
  .addServlet()
  .withUrlPattern('/busy')
  .withServletClass(Busy);
