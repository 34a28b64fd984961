import { posix } from 'node:path';
import { JspServlet } from 'tureen/jsp';
import { PageCompiler } from '../../packages/jsp/src/page/index.ts';
import { type Application, serve } from './serve.ts';
import { tempFolder } from './temp-folder.ts';

type Files = Record<string, string | Uint8Array>;

/** Declares `c`, `fn`, `fmt` and `t` on the first line of a page or tag file. */
export const TAGLIBS =
  '<%@taglib prefix="c" uri="jakarta.tags.core"%><%@taglib prefix="fn" uri="jakarta.tags.functions"%>' +
  '<%@taglib prefix="fmt" uri="jakarta.tags.fmt"%><%@taglib prefix="t" tagdir="/WEB-INF/tags"%>';

function withTaglibs(files: Files): Files {
  return Object.fromEntries(
    Object.entries(files).map(([path, text]) => [
      path,
      typeof text === 'string' && /\.(?:jsp|tag)$/.test(path) ? TAGLIBS + text : text,
    ]),
  );
}

/** A compiler for files in memory, whose paths start with `/`. `classes` are the application's, by name. */
export function compilerOf(files: Files, { classes = {}, ...options } = {}) {
  const all = withTaglibs(files);
  return new PageCompiler({
    files: {
      read: (path) => (Object.hasOwn(all, path) ? Buffer.from(all[path]) : null),
      paths: () => Object.keys(all),
      locate: (path) => posix.join('/site', path),
    },
    loadClass: (name) => (Object.hasOwn(classes, name) ? classes[name] : null),
    escapesHtml: true,
    ...options,
  });
}

/** Serves pages until the test ends. `classes` become the modules of `WEB-INF/classes`, and `model` request attributes. */
export function servePages(
  files: Files,
  { classes = {}, model = {}, ...application }: Application & { classes?; model? } = {},
) {
  const key = `jspClasses${++lastKey}`;
  globalThis[key] = classes;
  const modules = Object.keys(classes).map((name) => [
    `WEB-INF/classes/${name.replaceAll('.', '/')}.mjs`,
    `export default globalThis.${key}['${name}'];`,
  ]);
  const folder = tempFolder({ ...withTaglibs(files), ...Object.fromEntries(modules) });
  const doFilter = (request, response, chain) => {
    for (const [name, value] of Object.entries(model)) request.setAttribute(name, value);
    return chain.doFilter(request, response);
  };
  const context = (builder) => {
    builder.withResourceBase(folder).addServlet().withUrlPattern('*.jsp').withServletClass(JspServlet);
    builder.addFilter().withUrlPattern('/*').withFilter({ doFilter });
    application.context?.(builder);
  };
  return serve({ ...application, context });
}

let lastKey = 0;

/** The output of one page, which must not fail. */
export async function render(
  page: string,
  files: Files = {},
  options: Parameters<typeof servePages>[1] & { query? } = {},
) {
  const server = await servePages({ 'page.jsp': page, ...files }, options);
  const text = await server.text(`/page.jsp?${options.query ?? ''}`);
  const [failure] = server.errors();
  if (failure) throw failure.err ?? new Error(failure.message);
  return text;
}

/** What one page fails with. */
export async function failureOf(
  page: string,
  files: Files = {},
  options: Parameters<typeof render>[2] = {},
): Promise<Error> {
  return render(page, files, options).then(
    (text) => Promise.reject(new Error(`The page did not fail, and gave ${text.slice(0, 200)}`)),
    (error) => error,
  );
}

/** A `.tld` for the URI `my`, with a tag for each class. An attribute's name may end in `:fragment`. */
export function tldOf(tags: Record<string, { attributes?: string[]; body?: string; more?: string }>) {
  const attribute = (text) => {
    const [name, flag = 'rtexprvalue'] = text.split(':');
    return `<attribute><name>${name}</name><${flag}>true</${flag}></attribute>`;
  };
  const elements = Object.entries(tags).map(
    ([name, { attributes = [], body = 'JSP', more = '' }]) =>
      `<tag><name>${name}</name><tag-class>my.${name}</tag-class><body-content>${body}</body-content>` +
      `${attributes.map(attribute).join('')}${more}</tag>`,
  );
  return `<taglib><uri>my</uri>${elements.join('\n')}</taglib>`;
}
