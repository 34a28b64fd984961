import { DeploymentDescriptorBuilder, HttpServlet, type HttpServletRequest, type HttpServletResponse } from 'tureen';

class Hello extends HttpServlet {
  override doGet(_request: HttpServletRequest, response: HttpServletResponse): void {
    response.getWriter().print('Hello, World!');
  }
}

export default DeploymentDescriptorBuilder.create()
  .addServletContext()
  .addServlet()
  .withUrlPattern('/hello')
  .withServletClass(Hello);
