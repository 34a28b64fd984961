import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { DeploymentDescriptorBuilder, loadWebXml, ServerConfig, WebServer } from 'tureen';
import { JspServlet } from 'tureen/jsp';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { modelsSource, toJavaScript } from './jasper-models.ts';
import { ask, needsJasper, startJasper } from './jasper-servers.ts';
import { describeWith } from './requirements.ts';
import { recordingLogger } from './serve.ts';
import { tempFolder } from './temp-folder.ts';

export { bean, twin } from './jasper-models.ts';

type Content = string | Uint8Array;
/** A file's content, or one for each side where they differ, as scriptlets do. */
type Source = Content | { jasper: Content; tureen: Content };

/** A page to run on both Jasper and Tureen. It is `/app/ID/page.jsp`, where ID is made from the case's title. */
export interface PageCase {
  /** In a page or tag file that is text, the prefixes `c`, `fn` and `fmt` need no `taglib` directive. */
  page: Source;
  /** The page's file name, in place of `page.jsp`. */
  name?: string;
  /**
   * Further files. A name that starts with `/` is in the application, which the cases of a test file share. Any other
   * name is beside the page. `.java` files are compiled for Jasper, and `.ts` and `.js` files are there for Tureen.
   */
  files?: Record<string, Source>;
  /** Elements of `<web-app>`. With them the case gets an application of its own, which takes a little longer. */
  webXml?: string;
  method?: string;
  query?: string;
  headers?: Record<string, string>;
  /** The body of a POST. It is a form unless `headers` has a Content-Type. */
  body?: string;
  /**
   * The request's attributes. Jasper gets a whole number as an Integer or a Long, any other number as a Double, an array
   * as an ArrayList, and a plain object as a LinkedHashMap. See also `bean` and `twin`.
   */
  model?: Record<string, unknown>;
  session?: Record<string, unknown>;
  application?: Record<string, unknown>;
  /** The status that Jasper must give, so that a mistake in the page does not pass as an equal error. 200 by default. */
  status?: number | 'broken';
}

type Cases = Record<string, string | PageCase>;

const TAGLIBS = { c: 'core', fn: 'functions', fmt: 'fmt' };

/**
 * Declares a test for each case, which compares status, content type and bytes with escaping off. Call it once in a
 * test file: it starts one Tomcat. `files` are in every application.
 *
 * `vitest -t TITLE` runs some of the cases. With `JASPER_CACHE=FOLDER`, Jasper's answers are kept in that folder, and
 * Tomcat starts only for a case that has changed.
 *
 * @example
 * compareWithJasper({
 *   operators: { 'a sum': '${1 + 2}', 'a property': { page: '${user.name}', model: { user: bean({ name: 'Ann' }) } } },
 * });
 */
export function compareWithJasper(groups: Record<string, Cases>, files: Record<string, Source> = {}) {
  const cases = Object.entries(groups).flatMap(([group, table]) =>
    Object.entries(table).map(([title, given]) => prepare(group, title, given, files)),
  );
  describeWith(needsJasper, 'on Jasper and on Tureen', () => {
    const log = recordingLogger();
    let tureen, jasper;
    beforeAll(async () => void (tureen = await startOwnServer(cases, log.logger)));
    afterAll(() => tureen?.stop());
    const jasperPort = async () => (await (jasper ??= startJasper(writeApplications(cases, 'jasper'), cases))).port;

    describe.each(Object.keys(groups))('%s', (group) => {
      for (const page of cases.filter((each) => each.group === group)) {
        test(page.title, { timeout: 300_000 }, async () => {
          const { detail, ...expected } = await cached(page, async () => send(await jasperPort(), page));
          expect(expected.status, `Jasper's status. ${detail}`).toBe(page.status ?? 200);
          log.entries.length = 0;
          const { detail: _detail, ...actual } = await send(tureen.getPort(), page);
          const errors = log.errors().map(({ message, err }) => `${message}: ${err?.stack ?? ''}`);
          expect(comparable(actual, page), errors.join('\n')).toEqual(comparable(expected, page));
        });
      }
    });
  });
}

/** A page that names no charset is sent as UTF-8, and by Jasper as ISO-8859-1. A redirect's type does not matter. */
function comparable(answer, { files, webXml }) {
  const namesLatin1 = [webXml, ...Object.values(files)].some((text) => /8859-1/.test(String(text?.jasper ?? text)));
  const type = namesLatin1 ? answer.type : answer.type?.replace('iso-8859-1', 'utf-8');
  return { ...answer, type: answer.status === 302 ? undefined : type };
}

function prepare(group: string, title: string, given: string | PageCase, shared: Record<string, Source>) {
  const page: PageCase = typeof given === 'string' ? { page: given } : given;
  const id = `p${createHash('sha1').update(`${group} ${title}`).digest('hex').slice(0, 8)}`;
  const name = page.name ?? 'page.jsp';
  const own = Object.entries({ ...shared, ...page.files, [name]: page.page });
  const files = Object.fromEntries(own.map(([path, source]) => [posix.resolve('/', id, path), source]));
  return { ...page, group, title, id, name, files, context: page.webXml === undefined ? 'app' : id };
}

function send(port: number, { id, context, name, method, query, headers = {}, body }) {
  const form = body === undefined ? {} : { 'Content-Type': 'application/x-www-form-urlencoded' };
  const fields = Object.entries({ 'X-Model': id, ...form, ...headers }).map(([key, value]) => `${key}: ${value}`);
  const target = `/${context}/${id}/${name}${query === undefined ? '' : `?${query}`}`;
  return ask(port, `${method ?? (body === undefined ? 'GET' : 'POST')} ${target}`, fields, body);
}

async function cached(page, run: () => ReturnType<typeof ask>): ReturnType<typeof ask> {
  const folder = process.env.JASPER_CACHE;
  if (!folder) return run();
  const { model: _model, session: _session, application: _application, status: _status, ...rest } = page;
  const hash = createHash('sha256').update(JSON.stringify(rest) + modelsSource([page]));
  const file = join(folder, `${hash.digest('hex')}.json`);
  if (existsSync(file)) return JSON.parse(readFileSync(file, 'utf8'));
  const answer = await run();
  mkdirSync(folder, { recursive: true });
  writeFileSync(file, JSON.stringify(answer));
  return answer;
}

/** Writes one side's applications into the `webapps` of a new folder, and returns that folder. */
function writeApplications(cases, side: 'jasper' | 'tureen') {
  const written = {};
  for (const { context, files, webXml = '' } of cases) {
    written[`webapps/${context}/WEB-INF/web.xml`] =
      `<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee" version="6.0">${webXml}</web-app>`;
    for (const [path, source] of Object.entries(files)) {
      const isJava = path.endsWith('.java');
      // All applications share Jasper's classes.
      const name = isJava ? `webapps/app${path}` : `webapps/${context}${path}`;
      const content = withTaglibs(path, source[side] ?? source, side);
      if (name in written && String(written[name]) !== String(content)) throw new Error(`Two cases write ${path}`);
      written[name] = content;
    }
  }
  return tempFolder(written);
}

function withTaglibs(path: string, content: Content, side: string) {
  if (typeof content !== 'string' || !/\.(?:jsp|tag)[xf]?$/.test(path)) return content;
  const isMissing = (prefix) =>
    /\.(?:jsp|tag)$/.test(path) &&
    new RegExp(`\\b${prefix}:[a-z]`).test(content) &&
    !new RegExp(`prefix\\s*=\\s*["']${prefix}["']`).test(content);
  const directives = Object.entries(TAGLIBS)
    .filter(([prefix]) => isMissing(prefix))
    .map(([prefix, name]) => `<%@ taglib prefix="${prefix}" uri="jakarta.tags.${name}" %>`);
  const text = directives.join('') + content;
  // Debian's JSTL is 1.2, which knows only the older URIs.
  return side === 'jasper'
    ? text.replace(/jakarta\.tags\.(?=core|functions|fmt)/g, 'http://java.sun.com/jsp/jstl/')
    : text;
}

async function startOwnServer(cases, logger) {
  process.env.TZ = 'UTC';
  const folder = writeApplications(cases, 'tureen');
  const doFilter = async (request, response, chain) => {
    const { model = {}, session = {}, application = {} } = cases.find(({ id }) => id === request.getHeader('X-Model'));
    const fill = (scope, values) => Object.entries(toJavaScript(values)).map((entry) => scope.setAttribute(...entry));
    fill(request, model);
    fill(request.getServletContext(), application);
    if (Object.keys(session).length > 0) fill(await request.getSession(), session);
    await chain.doFilter(request, response);
  };
  const configure = (context) =>
    context.withInitParameter('tureen.jsp.escape', false).addFilter().withUrlPattern('/*').withFilter({ doFilter });
  const builder = DeploymentDescriptorBuilder.create();
  for (const name of new Set<string>(cases.map(({ context }) => context))) {
    const options = { contextPath: `/${name}`, jspServlet: JspServlet, configure };
    builder.withContextsOf(await loadWebXml(join(folder, 'webapps', name), options));
  }
  const config = ServerConfig.fromProperties({ 'server.port': 0, 'server.host': '127.0.0.1' }, folder);
  const server = new WebServer(builder.withServerConfig(config).build(), { logger });
  await server.start();
  return server;
}
