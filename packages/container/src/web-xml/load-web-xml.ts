import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { Servlet } from '@tureen/servlet-api';
import { ConfigurationError } from '../base/config/configuration-error.ts';
import { nearestWord } from '../base/text/nearest-word.ts';
import { DeploymentDescriptorBuilder } from '../descriptor/deployment-descriptor-builder.ts';
import type { DeploymentDescriptor } from '../descriptor/deployment-descriptor.ts';
import type { ServletContextBuilder } from '../descriptor/servlet-context-builder.ts';
import { DeploymentError } from '../model/deployment-error.ts';
import { ClassLoader, type ModuleImporter } from './class-loader.ts';
import { Element, type Findings } from './element.ts';
import { expectResources, readEnvironment } from './read-environment.ts';
import { readFilters } from './read-filters.ts';
import { readJspConfig } from './read-jsp.ts';
import { readListeners } from './read-listeners.ts';
import { readPages } from './read-pages.ts';
import { readSecurity, SECURITY_ELEMENTS } from './read-security.ts';
import { readServlets } from './read-servlets.ts';
import { readSettings } from './read-settings.ts';
import { isMetadataComplete, mergeAnnotations } from './merge-annotations.ts';
import { readXml } from './xml.ts';

// prettier-ignore
const KNOWN = [
  'description', 'display-name', 'icon', 'module-name', 'distributable', 'default-context-path', 'context-param', 'filter',
  'filter-mapping', 'listener', 'servlet', 'servlet-mapping', 'session-config', 'mime-mapping', 'welcome-file-list',
  'error-page', 'request-character-encoding', 'response-character-encoding', 'env-entry', 'resource-ref',
  'resource-env-ref', 'jsp-config', 'taglib', ...SECURITY_ELEMENTS,
];

const UNSUPPORTED: readonly (readonly [RegExp, string])[] = [
  [/^ejb-/, 'there are no EJBs here'],
  [
    /^data-source$|-ref$|^(?:message|jms|mail|managed|connection|administered|context-service)/,
    'there is no JNDI here',
  ],
  [/^(?:post-construct|pre-destroy)$/, 'nothing is injected here; use init and destroy'],
  [/^absolute-ordering$/, 'there are no web fragments here'],
  [/^locale-encoding-mapping-list$/, 'a locale does not choose the encoding here'],
];

const EMPTY_WEB_APP = { name: 'web-app', line: 1, children: [], text: '' };

/** How `loadWebXml` deploys an application. */
export interface WebXmlOptions {
  /** The path that the application is served under. The default is the root context. */
  readonly contextPath?: string;
  /**
   * Receives a warning, with its line, for each part of the file that is ignored. By default the warnings go to
   * standard error.
   */
  readonly onWarning?: (message: string) => void;
  /** Imports the application's classes, in place of `import()`. */
  readonly importModule?: ModuleImporter;
  /**
   * The servlet that runs the application's JSP pages: `JspServlet` from `tureen/jsp`. Without it they answer 501.
   */
  readonly jspServlet?: new () => Servlet;
  /** Adds further declarations to the application, such as a realm. */
  readonly configure?: (context: ServletContextBuilder) => unknown;
}

/** A `web.xml` as far as it could be read. If there are errors, the descriptor may be displayed but must not be run. */
export interface WebXmlReport extends Findings {
  readonly descriptor: DeploymentDescriptor | null;
}

export async function inspectWebXml(path: string, options: WebXmlOptions): Promise<WebXmlReport> {
  const file = resolve(/\.xml$/i.test(path) ? path : join(path, 'WEB-INF/web.xml'));
  const isWithoutWebXml = !existsSync(file) && existsSync(join(path, 'WEB-INF/classes'));
  const findings: Findings = { errors: [], warnings: [] };
  let descriptor = null;
  try {
    const context = DeploymentDescriptorBuilder.create().addServletContext();
    const root = await read(
      file,
      isWithoutWebXml,
      context.withContextPath(options.contextPath ?? '').withOrigin(isWithoutWebXml ? resolve(path) : file),
      findings,
      options.importModule,
    );
    options.configure?.(context);
    readPages(root, context, options.jspServlet);
    expectResources(root, context);
    descriptor = context.end().build();
  } catch (error) {
    if (!(error instanceof DeploymentError || error instanceof ConfigurationError)) throw error;
    findings.errors.push(...error.faults);
  }
  return { descriptor, errors: byLine(findings.errors), warnings: byLine(findings.warnings) };
}

async function read(
  file: string,
  isWithoutWebXml: boolean,
  context: ServletContextBuilder,
  findings: Findings,
  importer?: ModuleImporter,
): Promise<Element> {
  const root = new Element(isWithoutWebXml ? EMPTY_WEB_APP : readXml(file), file, findings);
  if (root.name !== 'web-app')
    throw new DeploymentError([`${root.origin}: the outermost element must be <web-app>, not <${root.name}>.`]);
  const folder = dirname(file);
  // If the web.xml is not in a WEB-INF folder, the application's files come from server.static.path.
  const isInApplication = basename(folder) === 'WEB-INF';
  if (isInApplication) context.withResourceBase(dirname(folder));
  const classes = new ClassLoader(
    isInApplication || !existsSync(join(folder, 'WEB-INF')) ? folder : join(folder, 'WEB-INF'),
    isInApplication ? dirname(folder) : folder,
    importer,
  );
  if (!isMetadataComplete(root)) await classes.scan(findings.errors);
  for (const child of root.all()) if (!KNOWN.includes(child.name)) reportUnknown(child);
  readSettings(root, context);
  readSecurity(root, context);
  readEnvironment(root, context);
  readJspConfig(root, context);
  await readListeners(root, context, classes);
  await readFilters(root, context, classes);
  await readServlets(root, context, classes);
  mergeAnnotations(root, context, classes, findings);
  return root;
}

function reportUnknown(element: Element): void {
  const reason = UNSUPPORTED.find(([pattern]) => pattern.test(element.name))?.[1];
  const nearest = nearestWord(element.name, KNOWN);
  const unknown = `<${element.name}> is unknown in <web-app>${nearest ? `: did you mean <${nearest}>?` : '.'}`;
  const affectsSecurity =
    /security|auth|constraint|login|deny/i.test(element.name) ||
    [...SECURITY_ELEMENTS, 'filter-mapping'].includes(nearest ?? '');
  if (affectsSecurity) element.error(`${unknown} It cannot be enforced.`);
  else element.warn(reason ? `<${element.name}> is ignored: ${reason}.` : `${unknown} It is ignored.`);
}

function byLine(messages: readonly string[]): string[] {
  const lineOf = (message: string): number => Number(/:(\d+): /.exec(message)?.[1] ?? 0);
  return [...new Set(messages)].sort((one, other) => lineOf(one) - lineOf(other));
}
