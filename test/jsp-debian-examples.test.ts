import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { loadWebXml, ServerConfig, WebServer, DeploymentDescriptorBuilder } from 'tureen';
import { JspServlet } from 'tureen/jsp';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { describeWith, tempFolder } from './support/index.ts';
import { ask, EXAMPLES, needsJasper, startJasper } from './support/jasper-servers.ts';
import { recordingLogger } from './support/serve.ts';

const SCRIPTING = /<%(?![-@])|<jsp:(?:scriptlet|expression|declaration)/;

/** The pages without scripting that use Java code of the application, each with what our error names. */
const USE_JAVA = {
  'jsp/dates/date.jsp': /JspCalendar/,
  'jsp/include/include.jsp': /foo\.jsp/,
  'jsp/jsp2/el/composite.jsp': /ValuesBean|ValuesTag/,
  'jsp/jsp2/el/functions.jsp': /Functions/,
  'jsp/jsp2/jspattribute/jspattribute.jsp': /FooBean|HelloWorldSimpleTag/,
  'jsp/jsp2/jspattribute/shuffle.jsp': /ShuffleSimpleTag/,
  'jsp/jsp2/misc/dynamicattrs.jsp': /EchoAttributesTag/,
  'jsp/jsp2/simpletag/book.jsp': /FindBookSimpleTag/,
  'jsp/jsp2/simpletag/hello.jsp': /HelloWorldSimpleTag/,
  'jsp/jsp2/simpletag/repeat.jsp': /RepeatSimpleTag/,
};
/** A page that only forwards to a Java servlet, and one that no client can ask for. */
const NOT_COMPARED = ['jsp/jsptoserv/jsptoservlet.jsp', 'WEB-INF/jsp/403.jsp'];

const read = (name) => readFileSync(join(EXAMPLES, name), 'latin1');

describeWith(needsJasper, "Debian's example pages, read in place", () => {
  const pages = readdirSync(EXAMPLES, { recursive: true }).filter((name) => /\.jspx?$/.test(name));
  const javaFree = pages.filter(
    (name) => !SCRIPTING.test(read(name)) && !(name in USE_JAVA) && !NOT_COMPARED.includes(name),
  );
  const log = recordingLogger();
  let jasper, tureen;

  beforeAll(async () => {
    process.env.TZ = 'UTC';
    // The rest of the descriptor names Java classes.
    const [jspConfig] = /<jsp-config>.*<\/jsp-config>/s.exec(read('WEB-INF/web.xml'));
    const cwd = tempFolder({ 'own/web.xml': `<web-app>${jspConfig}</web-app>` });
    const descriptor = await loadWebXml(join(cwd, 'own/web.xml'), {
      contextPath: '/examples',
      jspServlet: JspServlet,
      configure: (context) => context.withResourceBase(EXAMPLES),
    });
    const config = ServerConfig.fromProperties({ 'server.port': 0, 'server.jsp.escape': false }, cwd);
    tureen = new WebServer(DeploymentDescriptorBuilder.from(descriptor).withServerConfig(config).build(), log);
    mkdirSync(join(cwd, 'webapps'));
    symlinkSync(EXAMPLES, join(cwd, 'webapps/examples'));
    [jasper] = await Promise.all([startJasper(cwd), tureen.start()]);
  }, 300_000);
  afterAll(() => tureen?.stop());

  async function fetchFrom(port, name) {
    const { status, type, body } = await ask(port, `GET /examples/${name}?foo=a%3Cb&name=Tureen`, [
      'Accept-Language: en-US',
    ]);
    // A page that names no charset is sent as UTF-8 here. One page shows the time.
    return { status, type: type?.replace('iso-8859-1', 'utf-8'), body: body.replace(/\d+:\d\d:\d\d/, 'TIME') };
  }

  test.each(javaFree)('%s gives the same bytes', { timeout: 120_000 }, async (name) => {
    const expected = await fetchFrom(jasper.port, name);
    log.entries.length = 0;
    expect(expected.status).toBe(200);
    expect(await fetchFrom(tureen.getPort(), name), String(log.errors()[0]?.err)).toEqual(expected);
  });

  test.each(Object.entries(USE_JAVA))('%s fails, and names the Java that it needs', async (name, cause) => {
    log.entries.length = 0;
    await ask(tureen.getPort(), `GET /examples/${name}`);
    expect(String(log.errors()[0]?.err)).toMatch(cause);
  });

  test('docs/jsp.md says how many are the same', () => {
    const docs = readFileSync(new URL('../docs/jsp.md', import.meta.url), 'utf8').replaceAll('\n', ' ');
    expect(docs).toContain(`Of Tomcat's ${pages.length} example pages and documents, ${javaFree.length} need no Java`);
  });
});
