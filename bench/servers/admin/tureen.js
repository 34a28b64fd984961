import { randomUUID } from 'node:crypto';
import { DeploymentDescriptorBuilder, HttpServlet, ServerConfig, WebServer } from 'tureen';
import { addAdmin } from 'tureen/admin';

class Hello extends HttpServlet {
  doGet(_request, response) {
    response.getWriter().print('Hello, World!');
  }
}

const config = ServerConfig.fromProperties({
  'server.port': Number(process.env.PORT),
  'admin.login': 'operator',
  'admin.password': randomUUID(),
});
const builder = DeploymentDescriptorBuilder.create().withServerConfig(config);
builder.addServletContext().addServlet().withUrlPattern('/hello').withServletClass(Hello);

await new WebServer(addAdmin(builder, config).build()).start();
