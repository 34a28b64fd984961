import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CorsFilter, hashPassword, isPasswordHash, RateLimitFilter, UsersFileRealm, verifyPassword } from 'tureen';
import { expect, test } from 'vitest';
import { tempFolder } from '../../../../../test/support/index.ts';
import { describeApplication, recordingLogger, serve } from '../../../../../test/support/serve.ts';
import { visitor } from '../../../../../test/support/visitor.ts';

const realm = { authenticate: (name, password) => (password === 'right' ? { name, roles: name.split('+') } : null) };
const basic = (name, password = 'right') => ({
  authorization: `Basic ${Buffer.from(`${name}:${password}`).toString('base64')}`,
});
const describeUser = (request, response) =>
  response.sendJson({
    user: request.getRemoteUser(),
    authType: request.getAuthType(),
    isAdmin: request.isUserInRole('admin'),
    method: request.getMethod(),
    x: request.getParameter('x'),
  });
const FORM = { authMethod: 'FORM', loginPage: '/WEB-INF/login.html', errorPage: '/WEB-INF/error.html' };

function start(
  constraints,
  { login = { authMethod: 'BASIC', realmName: 'A "shop"' }, more = undefined, routes = {}, properties = {} } = {},
) {
  const context = (builder) => {
    builder.withResourceBase(
      tempFolder({ 'WEB-INF/login.html': 'log in', 'WEB-INF/error.html': 'wrong', 'docs/index.html': 'docs' }),
    );
    builder.withRealm(realm).withSecurityRole('admin', 'user');
    if (login) builder.withLoginConfig(login);
    for (const constraint of constraints) builder.withSecurityConstraint(constraint);
    more?.(builder);
  };
  return serve({
    routes: { '/a/*': describeUser, '*.do': describeUser, '/session': (request) => request.getSession(), ...routes },
    context,
    properties,
  });
}

test('BASIC challenges, checks the password and the role, and makes no session', async () => {
  const { fetch } = await start([{ urlPatterns: ['/a/*'], roles: ['admin'] }]);
  const refused = await fetch('/a/x');
  expect(refused.status).toBe(401);
  expect(refused.headers.get('www-authenticate')).toBe('Basic realm="A \\"shop\\"", charset=UTF-8');
  expect((await fetch('/a', { headers: basic('admin', 'x') })).status).toBe(401);
  expect((await fetch('/a', { headers: basic('user') })).status).toBe(403);
  const { headers } = await fetch('/a', { headers: basic('admin') });
  expect(headers.get('cache-control')).toBe('private');
  expect(headers.get('set-cookie')).toBeNull();
  for (const path of ['//a/x', '/%61/x', '/a;p/x', '/b/../a/']) expect((await fetch(path)).status, path).toBe(401);
});

test('a BASIC login changes the id of a session, which then remembers it', async () => {
  const user = visitor((await start([{ urlPatterns: ['/a/*'], roles: ['**'] }])).url);
  await user.fetch('/session');
  const before = user.id;
  await user.fetch('/a', { headers: basic('żółć') });
  expect(user.id).not.toBe(before);
  expect(await user.json('/x.do')).toEqual({ user: 'żółć', authType: 'BASIC', isAdmin: false, method: 'GET', x: null });
  expect(await user.json('/a', { headers: basic('admin') })).toMatchObject({
    user: 'admin',
    authType: 'BASIC',
    isAdmin: true,
  });
});

const all = { urlPatterns: ['/a/*'] };

test.each([
  [
    'roles add up',
    [
      { ...all, roles: ['admin'] },
      { ...all, roles: ['user'] },
    ],
    'GET /a/x user',
    200,
  ],
  ['an empty list wins over all', [{ ...all, roles: [] }, all], 'GET /a/x admin', 403],
  ['no list wins over roles', [{ ...all, roles: ['admin'] }, all], 'GET /a/x', 200],
  ['* is any declared role', [{ ...all, roles: ['*'] }], 'GET /a/x user', 200],
  ['* is no other role', [{ ...all, roles: ['*'] }], 'GET /a/x guest', 403],
  ['the longest prefix alone counts', [{ ...all, roles: [] }, { urlPatterns: ['/a/b/*'] }], 'GET /a/b/c', 200],
  ['a prefix beats an extension', [all, { urlPatterns: ['*.do'], roles: [] }], 'GET /a/x.do', 200],
  ['"/" covers all other paths', [{ urlPatterns: ['/'], roles: [] }], 'GET /x.do', 403],
  [
    'all regular expressions count',
    [{ urlPatterns: [/\/a.*/] }, { urlPatterns: ['/a/{x}'], roles: [] }],
    'GET /a/x',
    403,
  ],
  ['a method that is not named is open', [{ ...all, methods: ['POST'], roles: [] }], 'GET /a/x', 200],
  ['HEAD goes with GET', [{ ...all, methods: ['GET'], roles: [] }], 'HEAD /a/x', 403],
  ['a method that is not omitted is covered', [{ ...all, omittedMethods: ['GET'], roles: [] }], 'PUT /a/x', 403],
  [
    "a welcome file's constraint holds for its folder",
    [{ urlPatterns: ['*.html'], roles: ['admin'] }],
    'GET /docs/',
    401,
  ],
  ['https is needed and absent', [{ ...all, confidential: true }], 'GET /a/x', 403],
  ['https is needed only if all say so', [{ ...all, confidential: true }, all], 'GET /a/x', 200],
])('%s', async (_rule, constraints, request, status) => {
  const [method, path, name] = request.split(' ');
  expect((await (await start(constraints)).fetch(path, { method, headers: name ? basic(name) : {} })).status).toBe(
    status,
  );
});

test('uncovered methods are warned of, or denied', async () => {
  const constraints = [{ ...all, methods: ['POST'], roles: ['admin'] }];
  expect((await start(constraints)).entries.map(({ message }) => message)).toEqual([
    expect.stringContaining('"/a/*" leave some methods open'),
  ]);
  const strict = await start(constraints, { more: (context) => context.withDenyUncoveredHttpMethods() });
  expect(strict.entries).toEqual([]);
  expect((await strict.fetch('/a/x')).status).toBe(403);
  expect((await (await start(constraints, { login: null })).fetch('/a/x', { method: 'POST' })).status).toBe(403);
});

test('a preflight passes a constraint only into a CorsFilter', async () => {
  const preflight = {
    method: 'OPTIONS',
    headers: { origin: 'https://a.example', 'access-control-request-method': 'PUT' },
  };
  const more = (context) =>
    context
      .addFilter()
      .withUrlPattern('/a/open')
      .withFilter(new CorsFilter({ allowedOrigins: ['*'] }));
  const { fetch } = await start([{ ...all, roles: ['admin'] }], { more });
  expect((await fetch('/a/open', preflight)).status).toBe(204);
  expect((await fetch('/a/other', preflight)).status).toBe(401);
});

const switchedOn = (...names) => Object.fromEntries(names.map((name) => [`server.filters.${name}.enabled`, true]));
const using =
  (...filters) =>
  (context) =>
    filters.forEach((filter) => context.addFilter().withUrlPattern('/*').withFilter(filter));

test("CORS covers a login challenge, behind other built-in filters but not behind the application's", async () => {
  const headers = { origin: 'https://a.example', 'access-control-request-method': 'PUT' };
  const answersWith = async (...filters) => {
    const more = using(...filters, new CorsFilter({ allowedOrigins: ['*'] }));
    const { fetch } = await start([{ ...all, roles: ['admin'] }], {
      more,
      properties: switchedOn('compression', 'csrf', 'securityHeaders'),
    });
    const answers = [await fetch('/a/x', { method: 'OPTIONS', headers }), await fetch('/a/x', { headers })];
    return answers.map(({ status, headers }) => `${status} ${headers.get('access-control-allow-origin')}`);
  };
  expect(await answersWith()).toEqual(['204 *', '401 *']);
  expect(await answersWith({ doFilter: () => expect.unreachable() })).toEqual(['401 null', '401 null']);
});

test('the login page has the security headers, and its form needs no CSRF token', async () => {
  const properties = switchedOn('securityHeaders', 'csrf');
  const { url } = await start([{ ...all, roles: ['admin'] }], { login: FORM, properties });
  const user = visitor(url);
  const page = await user.fetch('/a/x');
  expect(await page.text()).toBe('log in');
  expect(page.headers.get('x-content-type-options')).toBe('nosniff');
  expect((await user.post('/a/j_security_check', { j_username: 'admin', j_password: 'right' })).status).toBe(303);
});

test('the CSRF filter refuses a login from another site, unless it trusts that site', async () => {
  const properties = { ...switchedOn('csrf'), 'server.filters.csrf.trustedOrigins': 'https://friend.example' };
  const { url } = await start([{ ...all, roles: ['admin'] }], { login: FORM, properties });
  const statusFrom = async (origin) => {
    const form = { j_username: 'admin', j_password: 'right' };
    return (await visitor(url).post('/j_security_check', form, { origin, 'sec-fetch-site': 'cross-site' })).status;
  };
  expect(await statusFrom('https://other.example')).toBe(403);
  expect(await statusFrom('https://friend.example')).toBe(303);
});

test('wrong passwords count against the rate limit, and a limit with a key of its own knows the user', async () => {
  const more = using(new RateLimitFilter({ limit: 1, key: (request) => request.getRemoteUser() }));
  const properties = { ...switchedOn('rateLimit'), 'server.filters.rateLimit.limit': 5 };
  const { fetch } = await start([{ ...all, roles: ['**'] }], { more, properties });
  const statuses = [];
  for (const headers of [basic('a'), basic('b'), basic('a'), basic('c', '1'), basic('c', '2'), basic('c')])
    statuses.push((await fetch('/a/x', { headers })).status);
  expect(statuses).toEqual([200, 200, 429, 401, 401, 429]);
});

test.each([
  [{ 'sec-fetch-site': 'cross-site' }, 'GET'],
  [{ 'sec-fetch-site': 'same-site' }, 'GET'],
  [{ origin: 'https://other.example' }, 'GET'],
  [{ 'sec-fetch-site': 'same-origin', origin: 'null' }, 'POST'],
])('after a login, a form that was posted with %j is a %s', async (headers, method) => {
  const user = visitor((await start([{ ...all, roles: ['admin'] }], { login: FORM })).url);
  await user.post('/a/buy', { x: '1' }, headers);
  await user.post('/a/j_security_check', { j_username: 'admin', j_password: 'right' });
  expect(await user.json('/a/buy')).toMatchObject({ method, x: method === 'POST' ? '1' : null });
});

test('after a login, a form with no fields is a POST too', async () => {
  const user = visitor((await start([{ ...all, roles: ['admin'] }], { login: FORM })).url);
  await user.post('/a/buy', {});
  await user.post('/a/j_security_check', { j_username: 'admin', j_password: 'right' });
  expect(await user.json('/a/buy')).toMatchObject({ method: 'POST' });
});

test('FORM shows its pages, changes the id, and resumes the POST that it interrupted, once', async () => {
  const { url } = await start([{ ...all, roles: ['admin'] }], { login: FORM });
  const user = visitor(url);
  const page = await user.post('//a/buy?q=1', { x: 'é' }, { 'if-none-match': '*' });
  expect(page.status).toBe(200);
  expect(await page.text()).toBe('log in');
  expect(page.headers.get('cache-control')).toBe('no-store');
  await user.fetch('/a/style.css', { headers: { 'sec-fetch-dest': 'style' } });
  const planted = visitor(url, user.cookie);
  expect(await (await user.post('/a/j_security_check', { j_username: 'admin', j_password: 'no' })).text()).toBe(
    'wrong',
  );
  const done = await user.post('/a/j_security_check', { j_username: 'admin', j_password: 'right' });
  expect(done.status).toBe(303);
  expect(done.headers.get('location')).toBe('/a/buy?q=1');
  expect(await user.json('/a/buy?q=1')).toEqual({
    user: 'admin',
    authType: 'FORM',
    isAdmin: true,
    method: 'POST',
    x: 'é',
  });
  expect(await user.json('/a/buy?q=1')).toEqual({
    user: 'admin',
    authType: 'FORM',
    isAdmin: true,
    method: 'GET',
    x: null,
  });
  expect(await planted.text('/a/buy')).toBe('log in');
  expect(
    (await visitor(url).post('/j_security_check', { j_username: 'a', j_password: 'right' })).headers.get('location'),
  ).toBe('/');
});

test('login, logout and authenticate work from a servlet', async () => {
  const routes = {
    '/login': (request) => request.login('admin', request.getParameter('p')),
    '/logout': (request) => request.logout(),
    '/ask': async (request, response) => (await request.authenticate(response)) && describeUser(request, response),
    '/names': async (request, response) => response.sendJson((await request.getSession()).getAttributeNames()),
  };
  const { url, errors } = await start([], { login: FORM, routes });
  const user = visitor(url);
  expect(await user.text('/ask')).toBe('log in');
  for (const password of ['wrong', 'right', 'right']) await user.fetch(`/login?p=${password}`);
  expect(errors().map(({ err }) => err.message)).toEqual([
    'The name or the password is wrong',
    expect.stringContaining('already logged in'),
  ]);
  expect((await user.json('/ask')).user).toBe('admin');
  expect(await user.json('/names')).toEqual([]);
  await user.fetch('/logout');
  expect((await user.json('/x.do')).user).toBeNull();
});

test('a rule that could not be enforced is a deployment error', () => {
  const context = (builder) =>
    builder
      .withSecurityConstraint({ urlPatterns: [], methods: ['get'], omittedMethods: ['PUT'] })
      .withSecurityConstraint({ urlPatterns: ['/admin*'] })
      .withLoginConfig({ authMethod: 'DIGEST' });
  expect(() => describeApplication({ context })).toThrow(/5 errors/);
});

test('hashes are salted, and match either form of an accent', async () => {
  const hash = await hashPassword('é');
  expect(isPasswordHash(hash)).toBe(true);
  expect(isPasswordHash('é')).toBe(false);
  expect(hash).not.toBe(await hashPassword('é'));
  expect(await verifyPassword('e\u0301', hash)).toBe(true);
  expect(await verifyPassword('e', hash)).toBe(false);
  expect(await verifyPassword(hash, hash)).toBe(false);
  expect(await verifyPassword('a', 'a')).toBe(true);
});

test('a users file follows edits, also for a logged-in user, and survives a broken edit', async () => {
  const hash = await hashPassword('right');
  const file = join(tempFolder({ users: `\ufeff# users\r\nowner = ${hash} , admin, user \r\n` }), 'users');
  const context = (builder) => builder.withLoginConfig(FORM).withSecurityConstraint({ ...all, roles: ['user'] });
  const { url, errors } = await serve({
    routes: { '/*': describeUser },
    context,
    properties: { 'server.users.path': file },
  });
  const user = visitor(url);
  await user.post('/j_security_check', { j_username: 'owner', j_password: 'right' });
  const state = () => user.json('/x');
  expect(await state()).toMatchObject({ user: 'owner', authType: 'FORM', isAdmin: true });
  writeFileSync(file, `owner = ${hash}, user`);
  await expect.poll(state, { timeout: 5000 }).toMatchObject({ user: 'owner', authType: 'FORM', isAdmin: false });
  writeFileSync(file, 'owner = plain, admin');
  await expect
    .poll(async () => ({ ...(await state()), errorCount: errors().length }), { timeout: 5000 })
    .toMatchObject({ user: 'owner', authType: 'FORM', isAdmin: false, errorCount: 1 });
  expect(() => new UsersFileRealm(file)).toThrow(/users:1: .*tureen hash/);
  writeFileSync(file, `other = ${hash}`);
  await expect.poll(state, { timeout: 5000 }).toMatchObject({ user: null, authType: null, isAdmin: false });
  const checked = new UsersFileRealm(file, recordingLogger().logger);
  const tries = [
    ['other', 'right'],
    ['other', 'right'],
    ['other', 'wrong'],
    ['owner', 'right'],
  ];
  for (const [index, [name, password]] of tries.entries())
    expect(await checked.authenticate(name, password)).toEqual(index < 2 ? { name, roles: [] } : null);
});
