import { DeploymentDescriptorBuilder, HttpServlet, ServerConfig, WebServer } from 'tureen';
import { RESOURCES } from './resources.js';

class ApiVersion {
  doFilter(request, response, chain) {
    response.setHeader('X-Api-Version', '1');
    return chain.doFilter(request, response);
  }
}

class Resource extends HttpServlet {
  #resource;

  constructor(resource) {
    super();
    this.#resource = resource;
  }

  doGet(request, response) {
    const id = Number(request.getPathParameter('id'));
    response.sendJson({ resource: this.#resource, id, view: request.getParameter('view') });
  }
}

const context = DeploymentDescriptorBuilder.create()
  .withServerConfig(ServerConfig.fromProperties({ 'server.port': Number(process.env.PORT) }))
  .addServletContext();

context.addFilter().withUrlPattern(/^.*$/).withFilterClass(ApiVersion).end();
for (const resource of RESOURCES) {
  const pattern = new RegExp(`^/api/${resource}/(?<id>\\d+)$`);
  context.addServlet().withName(resource).withUrlPattern(pattern).withServlet(new Resource(resource)).end();
}

await new WebServer(context.end().build()).start();
