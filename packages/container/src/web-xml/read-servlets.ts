import type { Servlet } from '@tureen/servlet-api';
import { nearestWord } from '../base/text/nearest-word.ts';
import { STREAMING_BODY } from '../descriptor/define-context.ts';
import { UnsupportedJspServlet } from '../descriptor/jsp-mapping.ts';
import type { ServletBuilder } from '../descriptor/servlet-builder.ts';
import type { ServletContextBuilder } from '../descriptor/servlet-context-builder.ts';
import { DefaultServlet } from '../features/static/default-servlet.ts';
import { decodePattern } from '../model/routing/pattern-escapes.ts';
import type { ClassLoader } from './class-loader.ts';
import type { Element } from './element.ts';
import { declaresJspServlet, readJspServlet } from './read-jsp.ts';
import { readPatterns } from './read-patterns.ts';

const JETTY_FILE_SERVLET = /^org\.eclipse\.jetty\.ee\d+\.servlet\.(Default|Resource)Servlet$/;

export async function readServlets(root: Element, context: ServletContextBuilder, classes: ClassLoader): Promise<void> {
  const servlets = new Map<string, ServletBuilder | null>();
  for (const [name, element] of root.declarations('servlet')) {
    // prettier-ignore
    element.warnUnknown('servlet-name', 'servlet-class', 'jsp-file', 'init-param', 'load-on-startup', 'enabled', 'async-supported', 'run-as', 'security-role-ref', 'multipart-config');
    servlets.set(name, element.flag('enabled') === false ? null : await declare(element, name, context, classes));
  }
  // Tomcat declares the servlets "default" and "jsp" for every application.
  const inherited = (name: string): ServletBuilder =>
    context
      .addServlet()
      .withName(name)
      .withServletClass(name === 'jsp' ? UnsupportedJspServlet : DefaultServlet);
  if (!servlets.has('jsp')) servlets.set('jsp', inherited('jsp'));
  for (const mapping of root.all('servlet-mapping')) {
    const name = mapping.warnUnknown('servlet-name', 'url-pattern').required('servlet-name');
    const patterns = readPatterns(mapping).map((pattern) =>
      typeof pattern === 'string' ? decodePattern(pattern) : pattern,
    );
    if (name === undefined) continue;
    if (name === 'default' && !servlets.has(name)) servlets.set(name, inherited(name).withOrigin(mapping.origin));
    if (!servlets.has(name) && classes.findAnnotated('WebServlet', name))
      servlets.set(name, context.addServlet().withName(name));
    if (!servlets.has(name)) mapping.error(`the servlet ${name} is mapped but not declared.`);
    if (patterns.length === 0) mapping.error('<servlet-mapping> needs a <url-pattern>.');
    servlets.get(name)?.withUrlPattern(...patterns);
  }
}

async function declare(
  element: Element,
  name: string,
  context: ServletContextBuilder,
  classes: ClassLoader,
): Promise<ServletBuilder> {
  const jsp = declaresJspServlet(element, classes);
  element.one('run-as')?.warn('<run-as> is for calls to EJBs, which do not exist here. It is ignored.');
  const servlet = context
    .addServlet()
    .withName(name)
    .withOrigin(element.origin)
    // If the class fails to load, any class serves as a placeholder, so that the rest of the file can still be checked.
    .withServletClass(
      (jsp ? null : await classes.load<Servlet>(element, 'servlet-class', 'service')) ?? UnsupportedJspServlet,
    )
    .withLoadOnStartup(element.integer('load-on-startup') ?? (element.all('load-on-startup').length > 0 ? 0 : -1));
  readParameters(element, servlet);
  if (jsp) readJspServlet(element, servlet);
  for (const reference of element.all('security-role-ref')) {
    const role = reference.rejectUnknown('role-name', 'role-link').required('role-name');
    if (role !== undefined) servlet.withSecurityRoleRef(role, reference.text('role-link') ?? role);
  }
  const multipart = element
    .one('multipart-config')
    ?.warnUnknown('location', 'max-file-size', 'max-request-size', 'file-size-threshold');
  if (!multipart) return servlet;
  const config = {
    location: multipart.text('location'),
    maxFileSize: multipart.integer('max-file-size'),
    maxRequestSize: multipart.integer('max-request-size'),
    fileSizeThreshold: multipart.integer('file-size-threshold'),
    deferErrors: true,
  };
  return servlet.withMultipartConfig(
    Object.fromEntries(Object.entries(config).filter(([, value]) => value !== undefined)),
  );
}

function readParameters(element: Element, servlet: ServletBuilder): void {
  const jettyKind = JETTY_FILE_SERVLET.exec(element.text('servlet-class') ?? '')?.[1];
  if (jettyKind === 'Resource') servlet.withInitParameter('pathInfoOnly', true);
  for (const [key, value] of element.parameters('init-param')) {
    // Jetty 12 has renamed resourceBase.
    servlet.withInitParameter(jettyKind && key === 'baseResource' ? 'resourceBase' : key, value);
    if (key !== STREAMING_BODY && key.startsWith('tureen.') && nearestWord(key, [STREAMING_BODY])) {
      element.warn(`the parameter ${key} means nothing to Tureen. Did you mean ${STREAMING_BODY}?`);
    }
  }
}
