import { DeploymentDescriptorBuilder, HttpServlet, ServerConfig, WebServer } from 'tureen';

class Hello extends HttpServlet {
  doGet(_request, response) {
    response.getWriter().print('Hello, World!');
  }
}

const descriptor = DeploymentDescriptorBuilder.create()
  .withServerConfig(ServerConfig.fromProperties({ 'server.port': Number(process.env.PORT) }))
  .addServletContext()
  .addServlet()
  .withUrlPattern('/hello')
  .withServletClass(Hello)
  .end()
  .end()
  .build();

await new WebServer(descriptor).start();
