import { text } from 'node:stream/consumers';
import express from 'express';
import multer from 'multer';
import { CsrfFilter, FetchServlet, HttpServletRequestWrapper, ServerManager } from 'tureen';
import { NodeServlet } from 'tureen/node';
import { describe, expect, test } from 'vitest';
import { tempFolder } from '../../../test/support/index.ts';
import { mount, use } from '../../../test/support/node.ts';
import { rawRequest } from '../../../test/support/raw-client.ts';
import { serve } from '../../../test/support/serve.ts';
import { visitor } from '../../../test/support/visitor.ts';

const SERVLETS = {
  NodeServlet: (options) => new NodeServlet((req, res) => res.end(req.url), options),
  FetchServlet: (options) => new FetchServlet(({ url }) => new Response(url.replace(/^.*?\/\/[^/]*/, '')), options),
};
const REALM = { authenticate: (name) => ({ name, roles: ['staff'] }) };
const deny = { doFilter: (_request, response) => response.sendError(403) };

async function statusesOf({ raw }, paths) {
  const entries = paths.map(async (path) => [path, (await raw(rawRequest(`GET ${path}`))).status]);
  return Object.fromEntries(await Promise.all(entries));
}
const all = (paths, status) => Object.fromEntries(paths.map((path) => [path, status]));

describe.each(Object.keys(SERVLETS))('a %s', (kind) => {
  const start = (options, more = (_builder) => undefined) =>
    serve({
      routes: { '/plain/*': () => undefined },
      context: (builder) => {
        builder
          .withContextPath('/app')
          .addServlet()
          .withName('mounted')
          .withUrlPattern('/api/*', '*.do')
          .withServlet(SERVLETS[kind](options));
        more(builder);
      },
    });

  test.each([
    ['/app/api/a%2Fb?q=%2F', '/app/api/a%2Fb?q=%2F', '/a%2Fb?q=%2F'],
    ['/app/api/a;b', '/app/api/a;b', '/a;b'],
    ['/app/api/a//b', '/app/api/a//b', '/a//b'],
    ['/app/api/%61%40', '/app/api/%61%40', '/%61%40'],
    ['/app/api', '/app/api', '/'],
    ['//app;v/%61pi//host/x', '/app;v/%61pi//host/x', '/host/x'],
    ['/app/api/x/../y', '/app/api/y', '/y'],
    ['/app/api/x;jsessionid=1;a', '/app/api/x;a', '/x;a'],
    ['/app/api/\xc5\xbc', '/app/api/%C5%BC', '/%C5%BC'],
    ['/app/x/y.do', '/app/x/y.do', '/x/y.do'],
  ])('gets %s as %s, or stripped as %s', async (sent, whole, stripped) => {
    expect((await (await start({})).raw(rawRequest(`GET ${sent}`))).body).toBe(whole);
    expect((await (await start({ stripPrefix: true })).raw(rawRequest(`GET ${sent}`))).body).toBe(stripped);
  });

  test('gets no path that could lead upwards, and other servlets no encoded slash', async () => {
    const paths = [
      '/app/api/..%2Fx',
      '/app/api/a%2f%2e%2e',
      '/app/api/../api/a%2Fb',
      '/app/api/a%2F%5C',
      '/app/plain/a%2Fb',
      '/app/api%2Fx',
      '/app%2Fapi/x',
    ];
    expect(await statusesOf(await start({}), paths)).toEqual(all(paths, 400));
  });

  const PATTERNS = [
    '/api/admin/*',
    '/api/Report',
    '/api/folder/',
    '/api/users/{id}/editProfile',
    /\/api\/v\d\/keys\//,
    '*.pdf',
  ];
  const GUARDED = [
    ...[
      'admin',
      'admin/x',
      'ADMIN/x',
      'Admin',
      'admin%2Fx',
      'ADMIN%2fx',
      'admin;a/x',
      '/admin//x',
      '%41dmin/x',
      'admin;a%2Fx',
    ],
    ...['Report', 'report', 'REPORT/', 'report//', 'report;a/b', 'report%2F', 'folder', 'FOLDER', 'x/../ADMIN'],
    ...['users/1/editprofile/', 'users/a%2Fb/editProfile', 'users/1;a%2FeditProfile', 'V1/KEYS', 'a.PDF/'],
  ].map((path) => `/app/api/${path}`);
  const OPEN = ['administrator', 'x/admin', 'x%2Fadmin', 'reports', 'report/x'].map((path) => `/app/api/${path}`);

  test.each([
    [
      'constraint',
      (builder) =>
        builder
          .withSecurityConstraint({ urlPatterns: PATTERNS.slice(0, -1), roles: [] })
          .withSecurityConstraint({ urlPatterns: ['*.pdf'], roles: [] }),
    ],
    [
      'filter',
      (builder) =>
        builder
          .addFilter()
          .withUrlPattern(...PATTERNS)
          .withFilter(deny),
    ],
  ])('is reached by no spelling without its %s', async (_guard, addGuard) => {
    const server = await start({ stripPrefix: true }, addGuard);
    expect(await statusesOf(server, [...GUARDED, ...OPEN])).toEqual({ ...all(GUARDED, 403), ...all(OPEN, 200) });
  });

  const EXCEPTIONS = ['/api/public/*', '/api/login', '/api/café'];
  test.each([
    [
      'constraint',
      (builder) =>
        builder
          .withSecurityConstraint({ urlPatterns: ['/api/*'], roles: [] })
          .withSecurityConstraint({ urlPatterns: EXCEPTIONS }),
    ],
    [
      'filter',
      (builder) =>
        builder
          .addFilter()
          .withUrlPattern('/api/*')
          .withUrlExcludedPattern(...EXCEPTIONS)
          .withFilter(deny),
    ],
    [
      'filter by name',
      (builder) =>
        builder
          .addFilter()
          .withServletName('mounted')
          .withUrlExcludedPattern(...EXCEPTIONS)
          .withFilter(deny),
    ],
    [
      'expression',
      (builder) =>
        builder
          .addFilter()
          .withUrlPattern(/\/api\/(?!public\/|login$|café$).*/)
          .withFilter(deny),
    ],
  ])('has an exception to a %s only under its own spelling', async (_guard, addGuard) => {
    const open = ['api/public/x', 'api/public/a%2Fb;c', 'api/login', 'api/login;jsessionid=1', 'api/caf%C3%A9'].map(
      (path) => `/app/${path}`,
    );
    const closed = [
      'api/PUBLIC/x',
      'api/public;a/x',
      'api;a/public;a/x',
      'api/public%2Fx',
      'api/%70ublic/x',
      'api/login/',
      'api/login;a',
    ].map((path) => `/app/${path}`);
    const server = await start({ stripPrefix: true }, addGuard);
    expect(await statusesOf(server, [...open, ...closed])).toEqual({ ...all(open, 200), ...all(closed, 403) });
  });

  test("gets the path of a forward, and that of a filter's wrapper", async () => {
    class Moved extends HttpServletRequestWrapper {
      getPathInfo = () => '/moved here';
    }
    const { text } = await start({ stripPrefix: true }, (builder) => {
      const service = (request, response) => request.getRequestDispatcher('/api/to?a=1').forward(request, response);
      const doFilter = (request, response, chain) => chain.doFilter(new Moved(request), response);
      builder.addServlet().withUrlPattern('/from').withServlet({ service });
      builder.addFilter().withUrlPattern('/api/old').withFilter({ doFilter });
    });
    expect(await text('/app/from')).toBe('/to?a=1');
    expect(await text('/app/api/old')).toBe('/moved%20here');
  });
});

test('a router in a filter is reached by no spelling without its constraint', async () => {
  const router = express.Router().get('/admin/users', (_req, res) => res.send('users'));
  const context = (builder) =>
    use(builder, [router]).withSecurityConstraint({ urlPatterns: ['/admin/users'], roles: [] });
  const paths = ['/admin/users', '/ADMIN/users', '/admin/users/'];
  expect(await statusesOf(await serve({ context }), paths)).toEqual(all(paths, 403));
});

test('the back-office explains the guards of a spelling', async () => {
  const explain = async (request, response) =>
    response.sendJson(await ServerManager.of(request.getServletContext()).explain('/ADMIN%2Fx'));
  const { json } = await mount(() => undefined, {
    routes: { '/explain': explain },
    context: (builder) => {
      builder.withSecurityConstraint({ urlPatterns: ['/admin/*'], roles: ['staff'] });
      builder.addFilter().withName('deny').withUrlPattern('/admin/*').withFilter(deny);
    },
  });
  expect(await json('/explain')).toMatchObject({
    servlet: { servletName: 'node' },
    requirements: [{ roles: ['staff'] }],
    filters: [{ name: 'deny', runs: true, reason: expect.stringContaining('own router') }],
  });
});

test('a FORM login works before an application at the root, which gets the interrupted form', async () => {
  const app = express().post('/orders/:id', express.urlencoded(), (req, res) => {
    res.json([req.servletRequest.getRemoteUser(), req.params.id, req.body]);
  });
  const { url } = await mount(app, {
    pattern: '/',
    routes: { '/login': (_request, response) => response.getWriter().print('log in') },
    context: (builder) =>
      builder
        .withResourceBase(tempFolder({}))
        .withRealm(REALM)
        .withLoginConfig({ authMethod: 'FORM', loginPage: '/login', errorPage: '/login' })
        .withSecurityConstraint({ urlPatterns: ['/orders/*'], roles: ['staff'] }),
  });
  const user = visitor(url);
  expect(await (await user.post('/orders/a%2Fb', { item: 'żurek' })).text()).toBe('log in');
  const location = (await user.post('/j_security_check', { j_username: 'ann', j_password: 'x' })).headers.get(
    'location',
  );
  expect(await user.json(location)).toEqual(['ann', 'a/b', { item: 'żurek' }]);
  expect(await (await user.post('/orders/2', { item: 'soup' })).json()).toEqual(['ann', '2', { item: 'soup' }]);
});

test('forms and uploads arrive whole behind a CSRF filter that has read their token', async () => {
  const app = express()
    .get('/token', async (req, res) => res.send(await CsrfFilter.getToken(req.servletRequest)))
    .post('/form', async (req, res) => res.send(await text(req)))
    .post('/upload', multer().single('file'), (req, res) => res.send(String(req.file.buffer.length)));
  const { url } = await mount(app, { properties: { 'server.filters.csrf.enabled': true } });
  const user = visitor(url);
  const _csrf = await user.text('/token');
  expect((await user.post('/form', { a: '1' })).status).toBe(403);
  expect(await (await user.post('/form', { a: '1', _csrf })).text()).toBe(`a=1&_csrf=${_csrf}`);
  const body = new FormData();
  body.set('_csrf', _csrf);
  body.set('file', new Blob([Buffer.alloc(3e6)]));
  expect(await user.text('/upload', { method: 'POST', body })).toBe('3000000');
});
