import { execFileSync } from 'node:child_process';
import { readdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { DeploymentDescriptorBuilder, loadWebXml, ServerConfig, ZipResourceProvider } from 'tureen';
import { JspServlet } from 'tureen/jsp';
import { TestServer } from 'tureen/testing';
import { describe, expect, onTestFinished, test } from 'vitest';
import { describeWith, systemProgram } from '../../../../test/support/requirements.ts';
import { recordingLogger } from '../../../../test/support/serve.ts';
import { tempFolder, writeFiles } from '../../../../test/support/temp-folder.ts';
import { initParameters, mapping, parameter, servlet, tag, webApp } from '../../../../test/support/web-xml.ts';

const JASPER = 'org.apache.jasper.servlet.JspServlet';

async function start(descriptor, root, properties = {}) {
  const log = recordingLogger();
  const server = await TestServer.start(descriptor, { ...log, config: ServerConfig.fromProperties(properties) });
  onTestFinished(() => server.stop());
  const fetch = (path, init = {}) => server.fetch(path, init);
  const text = async (path, init = {}) => (await fetch(path, init)).text();
  return { ...log, root, server, fetch, text, status: async (path, init = {}) => (await fetch(path, init)).status };
}

/** An application that is declared in code, with `JspServlet` on `*.jsp`. */
function embed(files, configure = (_context): unknown => null, properties = {}) {
  const root = typeof files === 'string' ? files : tempFolder(files);
  const context = DeploymentDescriptorBuilder.create().addServletContext().withResourceBase(root);
  context.addServlet().withUrlPattern('*.jsp').withServlet(new JspServlet());
  configure(context);
  return start(context.end().build(), root, properties);
}

async function deploy(lines, files, options = {}) {
  const warnings = [];
  const root = tempFolder({ ...files, 'WEB-INF/web.xml': webApp(...lines) });
  const onWarning = (warning) => warnings.push(warning.replace(/^.*web\.xml:/, ''));
  return {
    ...(await start(await loadWebXml(root, { jspServlet: JspServlet, onWarning, ...options }), root)),
    warnings,
  };
}

const route = (pattern, service) => (context) => context.addServlet().withUrlPattern(pattern).withServlet({ service });
const dispatching = route('/go', (request, response) =>
  request.getRequestDispatcher(request.getParameter('to'))[request.getParameter('by')](request, response),
);

describe('pages are fixed at the start', () => {
  test('a page that is written later does not run, nor does a change to anything that a page uses', async () => {
    const names = ['part.html', 'WEB-INF/deep/é.inc', 'WEB-INF/tags/t.tag'];
    const app = await embed(
      {
        'a.jsp': `<%@ page pageEncoding="UTF-8" %><%@ taglib prefix="t" tagdir="/WEB-INF/tags" %><%@ include file='WEB-INF/x.inc' %><t:t/>`,
        'WEB-INF/x.inc': Buffer.from(
          '\ufeff<%@include file="deep/é.inc"%><jsp:directive.include file="/part.html"/>',
          'utf16le',
        ),
        'sub/index.html': 'html',
        ...Object.fromEntries(names.map((name) => [name, '${1}'])),
      },
      dispatching,
    );
    writeFiles(
      app.root,
      Object.fromEntries([...names, 'a.jsp', 'new.jsp', 'up/index.jsp'].map((name) => [name, '${2}'])),
    );
    expect(await app.text('/a.jsp')).toBe('111');
    for (const path of ['/new.jsp', '/up/index.jsp', '/go?by=forward&to=/new.jsp'])
      expect(await app.status(path), path).toBe(404);
    expect(await app.status('/up/')).toBe(403);
    expect(await app.status('/go?by=include&to=/new.jsp')).toBe(500);
    expect(String(app.errors()[0].err)).toContain('There is no page /new.jsp to include');
  });

  test('an uploaded page does not run after the next start either, until its mark is deleted', async () => {
    const [root, outside] = [tempFolder({ 'index.jsp': 'home' }), tempFolder()];
    const targets = [join(root, 'up/a.jsp'), join(root, 'index.jsp'), join(root, 'up/a.txt'), join(outside, 'a.jsp')];
    const uploading = route('/up', async (request) => {
      for (const target of targets) await (await request.getPart('file')).write(target);
    });
    const body = new FormData();
    body.set('file', new Blob(['${1 + 1}']), 'a.jsp');
    expect(await (await embed(root, uploading)).status('/up', { method: 'POST', body })).toBe(200);
    const restarted = await embed(root);
    for (const path of ['/up/a.jsp', '/index.jsp']) expect(await restarted.status(path), path).toBe(404);
    expect(restarted.entries.map(({ message }) => message).join()).toContain(`delete ${root}/up/.a.jsp.uploaded`);
    expect(readdirSync(outside)).toEqual(['a.jsp']);
    rmSync(join(root, 'up/.a.jsp.uploaded'));
    expect(await (await embed(root)).text('/up/a.jsp')).toBe('2');
  });

  test('a servlet that is to start on first use still reads them at the start', async () => {
    const app = await deploy([servlet('pages', JASPER) + mapping('pages', '*.jsp')], { 'a.jsp': 'old' });
    writeFiles(app.root, { 'a.jsp': 'new' });
    expect(await app.text('/a.jsp')).toBe('old');
  });

  test('a link gives a page no second path, and a circle of links ends', async () => {
    const outside = tempFolder({ 'b.jsp': 'b' });
    const root = tempFolder({ 'guarded/a.jsp': 'a' });
    const links = { open: 'guarded', 'a.jsp': 'guarded/a.jsp', 'guarded/up': '..', shared: outside };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(root, name));
    symlinkSync('.', join(outside, 'again'));
    const app = await embed(root, undefined, { 'server.static.aliases': true });
    expect(await app.text('/guarded/a.jsp')).toBe('a');
    expect(await app.text('/shared/b.jsp')).toBe('b');
    for (const path of ['/open/a.jsp', '/a.jsp', '/guarded/up/guarded/a.jsp', '/shared/again/b.jsp'])
      expect(await app.status(path), path).toBe(404);
  });

  test('a file that cannot be read costs only itself', async () => {
    const resource = (path) => ({
      isDirectory: path === '/',
      size: 1,
      getUrl: () => new URL(`test:${path}`),
      read: () => expect.fail('no disk'),
    });
    const provider = {
      list: () => ['lost.jsp'],
      getResource: (path) => (['/', '/lost.jsp'].includes(path) ? resource(path) : null),
    };
    const app = await embed({ 'a.jsp': 'a' }, (context) => context.withResourceProvider(provider));
    expect(await app.text('/a.jsp')).toBe('a');
    expect(app.errors()).toMatchObject([{ message: expect.stringContaining('/lost.jsp cannot be read') }]);
  });
});

test('source is never served, and private pages do not run for a client', async () => {
  const hidden = ['a.jspf', 'a.jspx', 'a.tag', 'a.tagx', 'b.JSP', 'a.jsp.bak', 'a.jsp~', 'a.jsp.gz'];
  const unreachable = ['.git/a.jsp', 'node_modules/a.jsp', 'x/META-INF/a.jsp', 'other/WEB-INF/a.jsp', 'other/a.jsp'];
  const files = Object.fromEntries(['a.jsp', ...hidden, ...unreachable].map((name) => [name, '<%-- secret --%>ran']));
  const app = await embed(files, undefined, { 'server.static.dirAllowed': true });
  for (const name of [...hidden, ...unreachable, 'a.jsp/', 'a.jsp%20', 'a.jsp.', 'A.JSP', 'a.jsp::$DATA'])
    expect(await app.status(`/${name}`), name).toBe(404);
  for (const name of ['a.js%70', 'a.jsp;x=.txt', 'x/../a.jsp']) expect(await app.text(`/${name}`), name).toBe('ran');
  expect(await app.text('/')).not.toMatch(/a\.(?:jsp|tag)/);
});

test('a page is the target of a forward and an include, also below WEB-INF and as a fragment', async () => {
  const files = { 'WEB-INF/a.jsp': '${param.by}', 'b.jspf': '${param.by}' };
  const app = await deploy([], files, { configure: dispatching });
  for (const name of Object.keys(files)) {
    for (const by of ['forward', 'include']) expect(await app.text(`/go?by=${by}&to=/${name}`)).toBe(by);
    expect(await app.status(`/${name}`)).toBe(404);
  }
});

test('the servlet can be reached by its name, and then runs only pages', async () => {
  const configure = route('/named/*', (request, response) =>
    request.getServletContext().getNamedDispatcher('jsp').include(request, response),
  );
  const app = await deploy([], { 'named/a.jsp': '${1}', 'named/a.tld': '${1}' }, { configure });
  expect(await app.text('/named/a.jsp')).toBe('1');
  expect(await app.status('/named/a.tld')).toBe(500);
});

describe('welcome, error and login pages', () => {
  const files = { 'index.jsp': '${1}', 'both/index.jsp': 'page', 'both/index.html': 'html', 'none/a.txt': '' };

  test('index.jsp comes after index.html, unless other welcome files are set', async () => {
    const app = await embed(files);
    expect(await app.text('/')).toBe('1');
    expect(await app.text('/both/')).toBe('html');
    expect(await (await embed(files, undefined, { 'server.static.directoryIndex': 'a.html' })).status('/')).not.toBe(
      200,
    );
  });

  test('a missing page leaves its folder to the next welcome file', async () => {
    const configure = route('/none/home', (_request, response) => response.getWriter().print('home'));
    const app = await deploy([tag('welcome-file-list', { 'welcome-file': ['index.jsp', 'home'] })], files, {
      configure,
    });
    expect(await app.text('/both/')).toBe('page');
    expect(await app.text('/none/')).toBe('home');
  });

  test('an error page and a login page run, with no warning', async () => {
    const app = await deploy(
      [
        tag('error-page', { 'error-code': 404, location: '/WEB-INF/error.jsp' }),
        tag('security-constraint', {
          'web-resource-collection': '<url-pattern>/index.jsp</url-pattern>',
          'auth-constraint': '<role-name>**</role-name>',
        }),
        tag('login-config', {
          'auth-method': 'FORM',
          'form-login-config':
            '<form-login-page>/in.jsp</form-login-page><form-error-page>/in.jsp?a=1</form-error-page>',
        }),
      ],
      { ...files, 'WEB-INF/error.jsp': '${pageContext.errorData.requestURI}', 'in.jsp': 'log ${"in"}' },
      { configure: (context) => context.withRealm({ authenticate: () => null }) },
    );
    expect(await app.text('/none.jsp', { method: 'DELETE' })).toBe('/none.jsp');
    expect(await app.text('/')).toBe('log in');
    expect(app.warnings).toEqual([]);
  });
});

describe('escaping', () => {
  const files = { 'a.jsp': '${"<"}' };
  const set = (value) => (context) => context.withInitParameter('tureen.jsp.escape', value);

  test.each([
    ['is on by default', undefined, {}, '&lt;'],
    ['is turned off by the key', undefined, { 'server.jsp.escape': false }, '<'],
    ['is turned off by the parameter', set(false), {}, '<'],
    ['follows the parameter before the key', set('TRUE'), { 'server.jsp.escape': false }, '&lt;'],
  ])('%s', async (_title, configure, properties, expected) => {
    expect(await (await embed(files, configure, properties)).text('/a.jsp')).toBe(expected);
  });

  test('is turned off in web.xml', async () => {
    const app = await deploy([`<context-param>${parameter('tureen.jsp.escape', false)}</context-param>`], files);
    expect(await app.text('/a.jsp')).toBe('<');
  });

  test('a value that is neither true nor false stops the start', async () => {
    await expect(embed(files, set('of'))).rejects.toThrow('tureen.jsp.escape is "of", but it must be true or false');
  });
});

describe('failures', () => {
  const files = {
    'good.jsp': 'good',
    'syntax.jsp': 'one\ntwo ${1 +}\n',
    'outer.jsp': '<%@ include file="WEB-INF/inner.jspf" %>',
    'WEB-INF/inner.jspf': 'one\ntwo\nthree ${3}<% throw new Error("no"); %>\n',
  };

  test.each([
    ['/syntax.jsp', 'syntax.jsp:2', 'two ${1 +}'],
    ['/outer.jsp', 'WEB-INF/inner.jspf:3', 'three ${'],
  ])('%s points at its line, in the log and on the debug page alone', async (path, place, source) => {
    const app = await embed(files, undefined, { 'server.debug': true });
    for (const page of await Promise.all([app.text(path), app.text(path)])) expect(page).toContain(source);
    expect(app.errors()[0].err.stack).toContain(join(app.root, place));
    expect(await app.text('/good.jsp')).toBe('good');
    const response = await (await embed(files)).fetch(path);
    expect(response.status).toBe(500);
    expect(await response.text()).not.toMatch(/jsp|\$\{/);
  });

  test('a jspDestroy that fails is logged, and the others still run', async () => {
    const page = '<%! function jspDestroy() { throw new Error("stuck"); } %>';
    const app = await embed({ 'a.jsp': page, 'b.jsp': page, 'unused.jsp': page });
    for (const path of ['/a.jsp', '/b.jsp']) await app.text(path);
    await app.server.stop();
    expect(app.errors().map(({ message }) => message.replace(/.*: /, ''))).toEqual([
      '/a.jsp failed to stop',
      '/b.jsp failed to stop',
    ]);
  });

  test('a subclass that does not await init is told so', async () => {
    class Hasty extends JspServlet {
      override async init() {}
    }
    const app = await deploy([], files, { jspServlet: Hasty });
    expect(await app.status('/good.jsp')).toBe(500);
    expect(String(app.errors()[0].err)).toContain('until its init has been awaited');
  });
});

describe('web.xml', () => {
  test.each([JASPER, 'org.eclipse.jetty.ee10.jsp.JettyJspServlet', 'tureen/jsp#JspServlet'])(
    '%s is ours, on further patterns too',
    async (type) => {
      const parameters = initParameters({ trimSpaces: true, fork: false, development: true, keepgenerated: true });
      const app = await deploy([servlet('jsp', type, parameters), mapping('jsp', '*.html', '/pages/*')], {
        ...Object.fromEntries(['a.jsp', 'a.html', 'pages/a.txt', 'a.txt'].map((name) => [name, '${1} ${2}'])),
      });
      for (const path of ['/a.jsp', '/a.html', '/pages/a.txt']) expect(await app.text(path), path).toBe('12');
      expect(await app.text('/a.txt')).toBe('${1} ${2}');
      expect(app.warnings).toEqual([
        '2: the JSP servlet ignores its parameter development. To pick up edits, run tureen --watch.',
        '2: the JSP servlet ignores its parameter keepgenerated.',
      ]);
    },
  );

  test('a jsp-file answers for its patterns, and as a welcome file', async () => {
    const app = await deploy(
      [
        tag('servlet', { 'servlet-name': 'home', 'jsp-file': 'WEB-INF/home.page' }) + mapping('home', '/home'),
        tag('welcome-file-list', { 'welcome-file': 'home' }),
      ],
      { 'WEB-INF/home.page': '${pageContext.servletConfig.servletName}' },
    );
    for (const path of ['/home', '/']) expect(await app.text(path)).toBe('home');
  });

  test('a servlet that configure maps to *.jsp wins', async () => {
    const configure = route('*.jsp', (_request, response) => response.getWriter().print('mine'));
    expect(await (await deploy([], { 'a.jsp': 'page' }, { configure })).text('/a.jsp')).toBe('mine');
  });

  test('what cannot be honoured is named', async () => {
    const { warnings } = await deploy(
      [
        tag('jsp-config', { 'jsp-property-group': '<el-ignore>true</el-ignore>' }),
        tag('jsp-config', { 'jsp-property-group': '<url-pattern>/a/*.jsp</url-pattern>' }),
        servlet('jsp', 'org.eclipse.jetty.servlet.NoJspServlet'),
      ],
      {},
    );
    expect(warnings).toEqual(
      [
        /^2: .*mean <el-ignored>/,
        /^2: .*no <url-pattern>/,
        /^3: the pattern "\/a\/\*.jsp" is ignored/,
        /^4: NoJsp/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
    await expect(deploy(['<taglib/>'], {})).rejects.toThrow('needs a <taglib-uri>');
  });

  test('tag libraries and classes are found, as in code', async () => {
    const files = {
      'a.jsp': '<%@ taglib prefix="f" uri="urn:f" %><jsp:useBean id="pot" class="acme.Pot"/>${f:twice(pot.litres)}',
      'missing.jsp': '<jsp:useBean id="pot" class="acme.Pan"/>',
      'broken.jsp': '<jsp:useBean id="pot" class="acme.Broken"/>',
      'WEB-INF/f.tld': `<taglib><function><name>twice</name><function-class>acme.Sums</function-class>
        <function-signature>int twice(int)</function-signature></function></taglib>`,
      'WEB-INF/classes/acme/Pot.mjs': 'export class Pot { litres = 2; }',
      'WEB-INF/classes/acme/Sums.mjs': 'export const twice = (number) => number * 2;',
      'WEB-INF/classes/acme/Broken.mjs': 'throw new Error("cracked");',
    };
    const apps = [
      await deploy([tag('taglib', { 'taglib-uri': 'urn:f', 'taglib-location': 'f.tld' })], files),
      await embed(files, (context) => context.withJspConfig({ taglibs: { 'urn:f': '/WEB-INF/f.tld' } })),
    ];
    for (const app of apps) {
      expect(await app.text('/a.jsp'), String(app.errors()[0]?.err)).toBe('4');
      for (const path of ['/missing.jsp', '/broken.jsp']) await app.text(path);
      expect(app.errors().map(({ err }) => err.message)).toEqual([
        expect.stringContaining('acme.Pan'),
        expect.stringContaining('cracked'),
      ]);
    }
  });

  test('of several groups, a path beats a longer prefix, a prefix and an extension, and all preludes count', async () => {
    const group = (pattern, name) => ({
      urlPatterns: [pattern],
      defaultContentType: `text/${name}`,
      includePreludes: [`${name}.inc`],
    });
    const names = { '/a/b/c.jsp': 'path', '*.jsp': 'extension', '/a/b/*': 'long', '/a/*': 'short' };
    const propertyGroups = [
      ...Object.entries(names).map((entry) => group(...entry)),
      { urlPatterns: ['*.jsp'], defaultContentType: 'text/late' },
    ];
    const pages = { 'x.jsp': 'extension', 'a/x.jsp': 'short', 'a/b/x.jsp': 'long', 'a/b/c.jsp': 'path' };
    const preludes = Object.fromEntries(Object.values(names).map((name) => [`${name}.inc`, name[0]]));
    const app = await embed({ ...pages, ...preludes }, (context) => context.withJspConfig({ propertyGroups }));
    for (const [name, type] of Object.entries(pages))
      expect((await app.fetch(`/${name}`)).headers.get('content-type')).toContain(`text/${type}`);
    expect(await app.text('/a/b/c.jsp')).toBe('pelspath');
  });
});

describeWith(await systemProgram('zip'), 'an archive', () => {
  test('holds pages, tag files and a welcome page', async () => {
    const cwd = tempFolder({
      'sub/index.jsp': '<%@ taglib prefix="t" tagdir="/WEB-INF/tags" %><t:t/>',
      'WEB-INF/tags/t.tag': '${1 + 1}',
      'a.jspf': 'source',
    });
    execFileSync('zip', ['-qr', 'site.war', '.'], { cwd });
    const app = await embed({}, (context) =>
      context.withResourceProvider(new ZipResourceProvider(join(cwd, 'site.war'))),
    );
    expect(await app.text('/sub/')).toBe('2');
    expect(await app.status('/a.jspf')).toBe(404);
  });
});
