import { createHash } from 'node:crypto';
import { UnsecuredJWT } from 'jose';
import { expect, test, vi } from 'vitest';
import { newKey, signToken, startScriptedProvider } from '../../../../../../test/support/identity-provider.ts';
import { deferred, serve, warningsOf } from '../../../../../../test/support/serve.ts';

const describeUser = (request, response) =>
  response.sendJson({
    user: request.getRemoteUser(),
    isStaff: request.isUserInRole('staff'),
    claims: request.getUserPrincipal()?.claims,
    method: request.getMethod(),
    soup: request.getParameter('soup'),
  });

/** An application, a provider that a test can make misbehave, and a client with cookies. */
async function start(options = {}, properties = {}) {
  const provider = await startScriptedProvider();
  const { issuer } = provider;
  const server = await serve({
    properties,
    routes: { '/*': describeUser, '/leave': (request) => request.logout() },
    context: (context) =>
      context
        .withLoginConfig({
          authMethod: 'OPENID',
          issuer,
          clientId: 'shop',
          clientSecret: 'hidden',
          logoutPath: '/logout',
          ...options,
        })
        .withSecurityConstraint({ urlPatterns: ['/a/*'], roles: ['**'] }),
  });
  const idTokenFor = (nonce, claims = {}, signer = provider.keys[0]) =>
    signToken(signer, { iss: issuer, aud: 'shop', nonce, ...claims });
  const tokens = (idToken, accessToken = 'opaque') => ({
    token_type: 'Bearer',
    access_token: accessToken,
    id_token: idToken,
  });
  // The tests use the nonce as the code.
  provider.answers['/token'] = async ({ form }) => tokens(await idTokenFor(form.get('code')));
  const cookies = new Map<string, string>();
  async function visit(path, init = {}) {
    const cookie = Array.from(cookies, (pair) => pair.join('=')).join('; ');
    const response = await server.fetch(path, { ...init, headers: { cookie, ...init.headers } });
    for (const [name, value] of response.headers.getSetCookie().map((header) => header.split(/[=;]/))) {
      if (value === '') cookies.delete(name);
      else cookies.set(name, value);
    }
    return response;
  }
  async function begin(path = '/a/', init = {}) {
    const asked = Object.fromEntries(new URL((await visit(path, init)).headers.get('location')).searchParams);
    return { asked, callback: `/j_security_check?code=${asked.nonce}&state=${asked.state}` };
  }
  const logIn = async (path = '/a/', init = {}) => visit((await begin(path, init)).callback);
  const me = async (path = '/') => (await visit(path)).json();
  return { ...server, provider, idTokenFor, tokens, cookies, visit, begin, logIn, me };
}

test('a login uses PKCE, holds nothing on the server until it succeeds, and returns to its page', async () => {
  const { provider, begin, visit, cookies, me, url, fetch } = await start({ scope: 'email, groups' });
  const redeem = (provider.answers['/token'] = vi.fn(provider.answers['/token']));
  const { asked, callback } = await begin('//a/x%20y?q=%C5%BC');
  expect(asked).toMatchObject({
    response_type: 'code',
    scope: 'openid email groups',
    code_challenge_method: 'S256',
    redirect_uri: `${url}/j_security_check`,
  });
  expect([...cookies.keys()]).toEqual([expect.stringMatching(/^TUREEN_LOGIN_/)]);
  expect((await fetch(callback)).status).toBe(400);
  expect((await visit(callback.slice(0, -1))).status).toBe(400);
  expect(redeem).not.toHaveBeenCalled();
  expect((await visit(callback)).headers.get('location')).toBe('/a/x%20y?q=%C5%BC');
  expect(createHash('sha256').update(redeem.mock.calls[0][0].form.get('code_verifier')).digest('base64url')).toBe(
    asked.code_challenge,
  );
  expect([...cookies.keys()]).toEqual(['JSESSIONID']);
  expect(await me('/a/')).toMatchObject({ user: 'ann' });
  expect((await visit(callback)).headers.get('location')).toBe('/');
  expect(redeem).toHaveBeenCalledOnce();
  await visit('/leave');
  expect((await visit('/a/', { headers: { accept: 'application/json' } })).status).toBe(401);
});

test('a posted form and a long URL are resumed, each by its own login', async () => {
  const { begin, visit, me, logIn } = await start();
  const post = { method: 'POST', body: new URLSearchParams({ soup: 'pho' }) };
  const [other, posted] = [await begin('/a/order'), await begin('/a/order', post)];
  await visit(other.callback);
  expect(await me('/a/order')).toMatchObject({ method: 'GET' });
  await visit(posted.callback);
  expect(await me('/a/order')).toMatchObject({ method: 'POST', soup: 'pho' });
  await visit('/leave');
  const long = `/a/?q=${'x'.repeat(8000)}`;
  expect((await logIn(long)).headers.get('location')).toBe(long);
  await visit('/leave');
  await logIn('/a/order', { ...post, headers: { 'sec-fetch-site': 'cross-site' } });
  expect(await me('/a/order')).toMatchObject({ method: 'GET', soup: null });
});

test('abandoned logins do not pile up in cookies', async () => {
  const { begin, visit, cookies } = await start();
  const logins = [];
  for (let count = 0; count < 80; count++) logins.push(await begin(`/a/${count}`));
  expect([...cookies].flat().join('').length).toBeLessThanOrEqual(4096);
  expect((await visit(logins[50].callback)).headers.get('location')).toBe('/a/50');
});

test('an ID token that is not valid logs nobody in, and is not logged', async () => {
  const { provider, idTokenFor, tokens, logIn, me, entries } = await start();
  const unsigned = (nonce) =>
    new UnsecuredJWT({ iss: provider.issuer, aud: 'shop', sub: 'ann', nonce })
      .setIssuedAt()
      .setExpirationTime('1h')
      .encode();
  for (const make of [
    () => idTokenFor('another nonce'),
    (nonce) => idTokenFor(nonce, { aud: 'other' }),
    (nonce) => idTokenFor(nonce, { iss: 'other' }),
    (nonce) => idTokenFor(nonce, { exp: 1 }),
    (nonce) => idTokenFor(nonce, {}, newKey(provider.keys[0].kid)),
    unsigned,
    () => undefined,
  ]) {
    provider.answers['/token'] = async ({ form }) => tokens(await make(form.get('code')));
    expect((await logIn()).status, String(make)).toBe(403);
    expect(await me()).toMatchObject({ user: null });
  }
  expect(warningsOf({ entries })).toHaveLength(7);
  expect(JSON.stringify(entries)).not.toMatch(/eyJ|hidden/);
});

test("the provider's refusals are told apart, and each is logged once", async () => {
  const { provider, begin, visit, logIn, entries } = await start({ nameClaim: 'email' });
  expect(await (await logIn()).text()).toContain('The token has no email claim');
  for (const [error, shown] of [
    ['access_denied', 'access_denied'],
    ['Call 555', 'an unknown error'],
  ]) {
    const refused = await visit(`/j_security_check?error=${error}&state=${(await begin()).asked.state}`);
    expect({ status: refused.status, text: await refused.text() }).toEqual({
      status: 403,
      text: expect.stringContaining(shown),
    });
  }
  for (const [error, init, status] of [
    ['invalid_grant', { status: 400 }, 400],
    ['invalid_client', { status: 400 }, 502],
    ['invalid_client', { status: 401, headers: { 'www-authenticate': 'Basic' } }, 502],
  ] as const) {
    provider.answers['/token'] = () => Response.json({ error }, init);
    expect((await logIn()).status).toBe(status);
  }
  expect(warningsOf({ entries })).toEqual([
    expect.stringContaining('email'),
    expect.stringContaining('Check clientId, clientSecret'),
  ]);
});

test.each([
  [undefined, undefined, null],
  ['hidden', ['client_secret_post'], 'hidden'],
  ['hidden', ['client_secret_basic', 'client_secret_post'], 'hidden'],
])('a client with the secret %s authenticates as its provider wants: %j', async (clientSecret, methods, posted) => {
  const { provider, logIn } = await start({ clientSecret });
  provider.metadata.token_endpoint_auth_methods_supported = methods;
  const redeem = provider.answers['/token'];
  provider.answers['/token'] = (request) =>
    !request.headers.authorization && request.form.get('client_secret') === posted
      ? redeem(request)
      : Response.json({ error: 'invalid_client' }, { status: 400 });
  expect((await logIn()).status).toBe(303);
});

test('roles come from userinfo or from a signed access token, for the same subject alone', async () => {
  const { provider, idTokenFor, tokens, logIn, me, visit } = await start({ rolesClaim: 'realm_access.roles' });
  provider.metadata.userinfo_endpoint = `${provider.issuer}/userinfo`;
  const staff = { realm_access: { roles: ['staff'] } };
  for (const [userInfo, accessToken, expected] of [
    [{ sub: 'ann', ...staff }, 'opaque', { user: 'ann', isStaff: true }],
    [{ sub: 'bob', ...staff }, 'opaque', { user: null }],
    [undefined, await idTokenFor('', { aud: 'account', ...staff }), { user: 'ann', isStaff: true }],
    [undefined, await idTokenFor('', { sub: 'bob', ...staff }), { user: 'ann', isStaff: false }],
    [undefined, await idTokenFor('', staff, newKey()), { user: 'ann', isStaff: false }],
  ] as const) {
    provider.answers['/userinfo'] = () => userInfo;
    provider.answers['/token'] = async ({ form }) => tokens(await idTokenFor(form.get('code')), accessToken);
    await logIn();
    expect(await me()).toMatchObject(expected);
    await visit('/leave');
  }
});

test('callbacks that wait for the provider are bounded', async () => {
  const { provider, begin, visit } = await start();
  const release = deferred();
  provider.answers['/token'] = () =>
    release.promise.then(() => Response.json({ error: 'invalid_grant' }, { status: 400 }));
  const { callback } = await begin();
  const statuses = Array.from({ length: 260 }, async () => (await visit(callback)).status);
  expect(await Promise.race(statuses)).toBe(503);
  release.resolve();
  await Promise.all(statuses);
  expect((await visit((await begin()).callback)).status).toBe(400);
});

test('behind a proxy the public URL is used, from its headers or from the configuration', async () => {
  const headers = { 'x-forwarded-for': '192.0.2.1', 'x-forwarded-proto': 'https', 'x-forwarded-host': 'shop.invalid' };
  const trusting = await start({}, { 'server.proxy.trusted': '127.0.0.1' });
  const response = await trusting.visit('/a/', { headers });
  expect(new URL(response.headers.get('location')).searchParams.get('redirect_uri')).toBe(
    'https://shop.invalid/j_security_check',
  );
  expect(response.headers.get('set-cookie')).toMatch(/HttpOnly; Secure; SameSite=Lax/);
  const { begin, visit } = await start({ redirectUri: 'https://shop.invalid/back', postLogoutRedirectUri: '/bye' });
  const { asked, callback } = await begin();
  expect(asked.redirect_uri).toBe('https://shop.invalid/back');
  expect((await visit(callback.replace('j_security_check', 'back'))).headers.get('location')).toBe('/a/');
  expect((await visit('/logout')).headers.get('location')).toBe('https://shop.invalid/bye');
});

test('only this site can log its user out, also while the provider is unknown', async () => {
  const { logIn, visit, me, provider } = await start();
  await provider.stop();
  expect((await visit('/logout')).headers.get('location')).toBe('/');
  await provider.restart();
  await logIn();
  for (const init of [
    { headers: { 'sec-fetch-site': 'cross-site' } },
    { headers: { 'sec-purpose': 'prefetch' } },
    { method: 'HEAD' },
  ])
    expect((await visit('/logout', init)).status).toBe(403);
  expect(await me()).toMatchObject({ user: 'ann' });
  await visit('/logout', { method: 'POST' });
  expect(await me()).toMatchObject({ user: null });
});
