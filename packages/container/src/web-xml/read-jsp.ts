import type { JspPropertyGroup } from '@tureen/servlet-api';
import type { ServletBuilder } from '../descriptor/servlet-builder.ts';
import type { ServletContextBuilder } from '../descriptor/servlet-context-builder.ts';
import type { ClassLoader } from './class-loader.ts';
import type { Element } from './element.ts';

const JSP_SERVLET = /\.(?:Jetty|No)?JspServlet$|^tureen\/jsp#JspServlet$/;
/** The parameters of Jasper's servlet that are honoured, or that ask for what happens anyway. */
const HONOURED = /^(?:trimSpaces=(?:true|false)|(?:development|xpoweredBy|fork)=false|jspFile=.*|tureen\..*)$/is;

const FLAGS = {
  'el-ignored': 'elIgnored',
  'error-on-el-not-found': 'errorOnELNotFound',
  'scripting-invalid': 'scriptingInvalid',
  'is-xml': 'isXml',
  'deferred-syntax-allowed-as-literal': 'deferredSyntaxAllowedAsLiteral',
  'trim-directive-whitespaces': 'trimDirectiveWhitespaces',
  'error-on-undeclared-namespace': 'errorOnUndeclaredNamespace',
};
const TEXTS = { 'page-encoding': 'pageEncoding', 'default-content-type': 'defaultContentType', buffer: 'buffer' };

/** Whether a `<servlet>` is a page, or names the JSP servlet of Tomcat, Jetty or Tureen. */
export function declaresJspServlet(element: Element, classes: ClassLoader): boolean {
  const isEngine = (name: string): boolean => JSP_SERVLET.test(name) && !classes.files.has(name);
  return element.one('jsp-file') !== undefined || element.texts('servlet-class').some(isEngine);
}

export function readJspServlet(element: Element, servlet: ServletBuilder): void {
  if (element.one('jsp-file')) {
    servlet.withInitParameter('jspFile', element.required('jsp-file') ?? '');
    return;
  }
  if (element.text('servlet-class')?.endsWith('.NoJspServlet'))
    element.warn('NoJspServlet does not keep pages from running here. To run none, map a servlet of yours to *.jsp.');
  for (const [name, value] of element.parameters('init-param')) {
    if (HONOURED.test(`${name}=${value}`)) continue;
    const advice = /^development$|Interval$|^modif/.test(name) ? ' To pick up edits, run tureen --watch.' : '';
    element.warn(`the JSP servlet ignores its parameter ${name}.${advice}`);
  }
}

/** Reads `<jsp-config>`, and each `<taglib>` that stands directly in `<web-app>`, as it did before Servlet 2.4. */
export function readJspConfig(root: Element, context: ServletContextBuilder): void {
  const configs = root.all('jsp-config').map((config) => config.warnUnknown('taglib', 'jsp-property-group'));
  for (const taglib of [root, ...configs].flatMap((parent) => parent.all('taglib'))) {
    const uri = taglib.warnUnknown('taglib-uri', 'taglib-location').required('taglib-uri');
    const location = taglib.required('taglib-location');
    if (uri === undefined || location === undefined) continue;
    context.withJspConfig({ taglibs: { [uri]: location.startsWith('/') ? location : `/WEB-INF/${location}` } });
  }
  for (const group of configs.flatMap((config) => config.all('jsp-property-group')))
    context.withJspConfig({ propertyGroups: [readGroup(group)] });
}

function readGroup(group: Element): JspPropertyGroup {
  group.warnUnknown('url-pattern', 'include-prelude', 'include-coda', ...Object.keys({ ...FLAGS, ...TEXTS }));
  if (group.all('url-pattern').length === 0) group.warn('<jsp-property-group> has no <url-pattern>, so it is ignored.');
  const urlPatterns = group.texts('url-pattern').filter((pattern) => {
    const isValid = /^(?:\*\.[^/*]+|(?:\/[^*]*)?\/\*|\/[^*{}]*)$/.test(pattern);
    if (!isValid) group.warn(`the pattern "${pattern}" is ignored: it must be like /a.jsp, /folder/* or *.jsp.`);
    return isValid;
  });
  const settings = [
    ...Object.entries(FLAGS).map(([name, key]) => [key, group.flag(name)] as const),
    ...Object.entries(TEXTS).map(([name, key]) => [key, group.text(name)] as const),
  ];
  return {
    ...Object.fromEntries<unknown>(settings.filter(([, value]) => value !== undefined)),
    urlPatterns,
    includePreludes: group.texts('include-prelude'),
    includeCodas: group.texts('include-coda'),
  };
}
