import { DeploymentDescriptorBuilder, ServerConfig, WebServer } from 'tureen';

/** Serves these servlet classes by URL pattern. Settings come from TUREEN_ variables. */
export async function serve(servlets, properties = {}) {
  const config = ServerConfig.fromProperties({ 'server.port': process.env.PORT, ...properties }).withEnvironment();
  const context = DeploymentDescriptorBuilder.create().withServerConfig(config).addServletContext();
  for (const [pattern, servlet] of servlets) context.addServlet().withUrlPattern(pattern).withServletClass(servlet);
  const server = new WebServer(context.end().build());
  await server.start();
  return server;
}
