/** A site with one TypeScript servlet at /x, whose `service` has this body. `head` is the module's second line. */
export function siteFiles(body: string, head = '') {
  return {
    'httpd.properties': 'server.descriptor=site.ts\n',
    'site.ts': `import { DeploymentDescriptorBuilder, GenericServlet, type HttpServletRequest, type HttpServletResponse } from 'tureen';
${head}
class Main extends GenericServlet {
  async service(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    ${body};
  }
}
export default DeploymentDescriptorBuilder.create().addServletContext().addServlet().withUrlPattern('/x').withServletClass(Main).end().end();
`,
  };
}

/** Sets each query parameter as a session attribute, and answers with all attributes and the process's id. */
export const SESSION_SERVLET = `
  const session = await request.getSession();
  for (const name of request.getParameterNames()) session.setAttribute(name, request.getParameter(name));
  response.setHeader('X-Pid', String(process.pid));
  response.setHeader('Connection', 'close');
  response.sendJson(Object.fromEntries(session.getAttributeNames().map((name) => [name, session.getAttribute(name)])))`;

export async function textAt(server: { url: string }, path: string) {
  return (await fetch(server.url + path)).text();
}
