import { createPrivateKey, generateKeyPairSync, webcrypto } from 'node:crypto';
import { join } from 'node:path';
import { UnsecuredJWT } from 'jose';
import selfsigned from 'selfsigned';
import { HttpServlet, ServletSecurity } from 'tureen';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { newKey, signToken, startScriptedProvider } from '../../../../../../test/support/identity-provider.ts';
import { tempFolder } from '../../../../../../test/support/index.ts';
import { rawRequest } from '../../../../../../test/support/raw-client.ts';
import { serve, warningsOf } from '../../../../../../test/support/serve.ts';

const SECRET = 'a secret of more than thirty-two bytes';
const key = newKey();
const pem = key.publicKey.export({ type: 'spki', format: 'pem' }) as string;
const bearer = (token) => ({ headers: { authorization: `Bearer ${token}` } });
const describeUser = (request, response) =>
  response.sendJson({
    user: request.getRemoteUser(),
    authType: request.getAuthType(),
    roles: ['staff', 'orders:read', 'admin'].filter((role) => request.isUserInRole(role)),
    claims: request.getUserPrincipal()?.claims,
  });
class Guarded extends HttpServlet {
  override doGet = describeUser;
}
ServletSecurity({ roles: ['staff'] })(Guarded);

async function start(options, properties = {}) {
  const server = await serve({
    properties,
    routes: {
      '/open': describeUser,
      '/me': describeUser,
      '/ask': async (request, response) => (await request.authenticate(response)) && describeUser(request, response),
    },
    context: (context) =>
      context
        .withLoginConfig({ authMethod: 'BEARER', ...options })
        .withSecurityConstraint({ urlPatterns: ['/me'], roles: ['**'] })
        .addServlet()
        .withUrlPattern('/staff')
        .withServletClass(Guarded),
  });
  return { ...server, statusOf: async (token) => (await server.fetch('/me', bearer(await token))).status };
}

test('a token satisfies constraints, annotations and authenticate, with the answers of RFC 6750', async () => {
  const { fetch, json, raw } = await start({ key: pem, realmName: 'A "shop"' });
  const [staff, guest] = [await signToken(key, { roles: ['staff'], team: 'soup' }), await signToken(key)];
  for (const path of ['/open', '/me', '/ask', '/staff']) {
    const response = await fetch(path, { headers: { authorization: `bearer  ${staff}` } });
    expect(await response.json()).toMatchObject({
      user: 'ann',
      authType: 'BEARER',
      roles: ['staff'],
      claims: { team: 'soup' },
    });
    expect(response.headers.get('set-cookie')).toBeNull();
  }
  for (const [path, init, status, details] of [
    ['/me', {}, 401, ''],
    ['/ask', { headers: { authorization: 'Basic YTpi' } }, 401, ''],
    [`/me?access_token=${staff}`, {}, 401, ''],
    ['/ask', bearer('x'), 401, ', error="invalid_token", error_description="The token is not a valid JWT"'],
    [
      '/me',
      bearer(''),
      400,
      ', error="invalid_request", error_description="Send one Authorization header with one token"',
    ],
    ['/staff', bearer(guest), 403, ', error="insufficient_scope"'],
  ] as const) {
    const response = await fetch(path, init);
    expect({ status: response.status, challenge: response.headers.get('www-authenticate') }).toEqual({
      status,
      challenge: `Bearer realm="A \\"shop\\""${details}`,
    });
  }
  expect((await raw(rawRequest('GET /me', Array(2).fill(`Authorization: Bearer ${staff}`)))).status).toBe(400);
  for (const token of ['x', '']) expect(await json('/open', bearer(token))).toMatchObject({ user: null });
});

test('a token that is not valid is refused with its reason', async () => {
  const { fetch, statusOf, entries } = await start({ key: pem, issuer: 'us', audience: ['shop', 'till'] });
  const now = Math.floor(Date.now() / 1000);
  const valid = { iss: 'us', aud: ['other', 'till'] };
  const sign = (claims, signer = key) => signToken(signer, { ...valid, ...claims });
  expect(await statusOf(sign({ nbf: now + 3 }))).toBe(200);
  for (const [reason, token] of [
    ['has expired', await sign({ exp: now - 10 })],
    ['exp claim of the token is missing', await sign({ exp: undefined })],
    ['nbf claim', await sign({ nbf: now + 600 })],
    ['aud claim of the token is not accepted', await sign({ aud: 'other' })],
    ['aud claim of the token is missing', await sign({ aud: undefined })],
    ['iss claim', await sign({ iss: 'us/' })],
    ['has no sub claim', await sign({ sub: undefined })],
    ['algorithm', new UnsecuredJWT({ ...valid, sub: 'ann', exp: now + 600 }).encode()],
    ['algorithm', await sign({}, { alg: 'HS256', privateKey: Buffer.from(pem) })],
    ['not signed by a known key', await sign({}, newKey(key.kid))],
    ['not signed by a known key', (await sign({})).replace(/[^.]+$/, '')],
  ]) {
    const response = await fetch('/me', bearer(token));
    expect(response.status, reason).toBe(401);
    expect(response.headers.get('www-authenticate')).toMatch(new RegExp(`invalid_token.*${reason}`));
  }
  expect(entries.filter(({ level }) => level === 'warn' || level === 'error')).toEqual([]);
});

test('a secret checks its own algorithms, and without an audience only tokens that name none', async () => {
  const signer = (alg, secret = SECRET) => ({ alg, privateKey: Buffer.from(secret) });
  const { statusOf } = await start({ secret: SECRET, algorithms: ['HS256'] });
  expect(await statusOf(signToken(signer('HS256')))).toBe(200);
  for (const token of [
    signToken(signer('HS512')),
    signToken(signer('HS256', `${SECRET}!`)),
    signToken(key),
    signToken(signer('HS256'), { aud: 'other' }),
  ])
    expect(await statusOf(token)).toBe(401);
  const any = await start({ secret: Buffer.from(SECRET), audience: '*' });
  expect(await any.statusOf(signToken(signer('HS512'), { aud: 'other' }))).toBe(200);
});

test.each([
  [
    { rolesClaim: 'realm_access.roles' },
    { realm_access: { roles: ['staff', 7] }, roles: ['admin'] },
    { roles: ['staff'] },
  ],
  [
    { rolesClaim: 'resource_access.my.app.roles' },
    { resource_access: { 'my.app': { roles: ['staff'] } } },
    { roles: ['staff'] },
  ],
  [{ rolesClaim: 'https://example.com/roles' }, { 'https://example.com/roles': 'staff' }, { roles: ['staff'] }],
  [
    { rolesClaim: ['scope', 'groups'] },
    { scope: 'openid orders:read', groups: 'former admin' },
    { roles: ['orders:read'] },
  ],
  [{ rolesClaim: ['constructor.name', 'sub.a.b'] }, {}, { roles: [] }],
  [{ nameClaim: 'user.id' }, { user: { id: 7 } }, { user: '7' }],
  [{}, { sub: undefined, client_id: 'batch' }, { user: 'batch' }],
  [{ nameClaim: 'email' }, { email: 'a@example.com' }, { user: 'a@example.com' }],
  [{ nameClaim: 'email' }, { email: 'a@example.com', email_verified: false }, { user: null }],
])('the user comes from the claims: %j', async (options, claims, expected) => {
  const { json } = await start({ key: pem, ...options });
  expect(await json('/open', bearer(await signToken(key, claims)))).toMatchObject(expected);
});

test('a key may be given in any usual form', async () => {
  const der = key.publicKey.export({ type: 'spki', format: 'der' });
  const other = newKey().publicKey.export({ type: 'spki', format: 'pem' });
  const folder = tempFolder({
    'utf16.pem': Buffer.from(`\ufeff${pem.replaceAll('\n', '\r\n')}`, 'utf16le'),
    'key.der': der,
    'keys.json': `\ufeff${JSON.stringify({ keys: [newKey().jwk, key.jwk] })}`,
  });
  const cryptoKey = await webcrypto.subtle.importKey('spki', der, { name: 'ECDSA', namedCurve: 'P-256' }, true, [
    'verify',
  ]);
  const keys = [
    key.publicKey,
    cryptoKey,
    key.jwk,
    JSON.stringify(key.jwk),
    der.toString('base64'),
    pem.replaceAll('\n', '\\n'),
    other + pem,
  ];
  for (const options of [
    ...keys.map((each) => ({ key: each })),
    ...['utf16.pem', 'key.der', 'keys.json'].map((name) => ({ keyFile: join(folder, name) })),
  ]) {
    const { statusOf } = await start(options);
    expect(await statusOf(signToken(key)), JSON.stringify(options)).toBe(200);
    expect(await statusOf(signToken(key, { exp: 1 }))).toBe(401);
    expect(await statusOf(signToken(newKey()))).toBe(401);
  }
});

test('RSA and Edwards keys work, and of a chain only the first certificate counts', async () => {
  const [rsa, edwards] = [generateKeyPairSync('rsa', { modulusLength: 2048 }), generateKeyPairSync('ed25519')];
  const both = await start({
    key: `${rsa.publicKey.export({ type: 'pkcs1', format: 'pem' })}${edwards.publicKey.export({ type: 'spki', format: 'pem' })}`,
  });
  for (const signer of [
    { ...rsa, alg: 'RS256' },
    { ...rsa, alg: 'PS384' },
    { ...edwards, alg: 'EdDSA' },
  ])
    expect(await both.statusOf(signToken(signer)), signer.alg).toBe(200);
  const { cert, private: privatePem } = await selfsigned.generate([], { keyType: 'ec', algorithm: 'sha256' });
  const chain = await start({ key: `${cert}\n${pem}` });
  expect(await chain.statusOf(signToken({ alg: 'ES256', privateKey: createPrivateKey(privatePem) }))).toBe(200);
  expect(await chain.statusOf(signToken(key))).toBe(401);
});

describe("a provider's keys", () => {
  async function startWithProvider(more = (_): object => ({})) {
    vi.useFakeTimers({ toFake: ['Date'] });
    onTestFinished(() => void vi.useRealTimers());
    const provider = await startScriptedProvider();
    const server = await start({ issuer: provider.issuer, audience: 'shop', ...more(provider) });
    const statusWith = (signer) => server.statusOf(signToken(signer, { iss: provider.issuer, aud: 'shop' }));
    return { ...server, provider, statusWith, wait: (ms) => vi.setSystemTime(Date.now() + ms) };
  }

  test('are discovered once, follow a rotation at once, and stop counting when they are withdrawn', async () => {
    const { provider, statusWith, wait } = await startWithProvider();
    const [old] = provider.keys;
    expect(await Promise.all([old, old, old].map(statusWith))).toEqual([200, 200, 200]);
    expect(provider.countOf('/jwks')).toBe(1);
    provider.keys.push(newKey());
    expect(await statusWith(provider.keys[1])).toBe(200);
    provider.keys.shift();
    wait(301_000);
    expect(await statusWith(old)).toBe(401);
    provider.keys = [newKey(provider.keys[0].kid)];
    wait(5000);
    expect(await statusWith(provider.keys[0])).toBe(200);
  });

  test('are fetched at a bounded rate, whatever tokens name', async () => {
    const { provider, statusWith, wait } = await startWithProvider(({ issuer }) => ({
      jwksUri: new URL(`${issuer}/jwks`),
    }));
    for (let count = 0; count < 30; count++)
      expect(await statusWith(newKey(count % 2 ? provider.keys[0].kid : undefined))).toBe(401);
    expect(provider.countOf('/jwks')).toBe(3);
    provider.keys = [newKey()];
    wait(5000);
    expect(await statusWith(provider.keys[0])).toBe(200);
  });

  test('give 503 while the provider is down at the start, and serve a day without it later', async () => {
    const { provider, statusWith, fetch, wait, entries } = await startWithProvider();
    const [signer] = provider.keys;
    const token = await signToken(signer);
    await provider.stop();
    const refused = await fetch('/me', bearer(token));
    expect({ status: refused.status, retryAfter: refused.headers.get('retry-after') }).toEqual({
      status: 503,
      retryAfter: '1',
    });
    expect((await fetch('/open', bearer(token))).status).toBe(200);
    expect(warningsOf({ entries })).toEqual([expect.stringMatching(/metadata .* cannot be loaded: .*ECONNREFUSED/)]);
    await provider.restart();
    expect(await statusWith(signer)).toBe(200);
    await provider.stop();
    wait(3_600_000);
    expect(await statusWith(signer)).toBe(200);
    expect(await statusWith(newKey(signer.kid))).toBe(401);
    expect(await statusWith(newKey())).toBe(503);
    wait(24 * 3_600_000);
    expect(await statusWith(signer)).toBe(503);
    await provider.restart();
    wait(1000);
    expect(await statusWith(signer)).toBe(200);
  });

  test.each<[string, string, (provider) => unknown]>([
    ['its status is 500', '/jwks', () => new Response('', { status: 500 })],
    ['status 302', '/jwks', () => new Response(null, { status: 302, headers: { location: '/elsewhere' } })],
    ['more than 1048576 bytes', '/jwks', () => ({ keys: [], padding: 'x'.repeat(1_100_000) })],
    ['not answer with a JSON object', '/jwks', () => new Response('<html>')],
    ['not a JSON Web Key Set', '/jwks', () => ({})],
    ['names the issuer "other"', '/.well-known/openid-configuration', () => ({ issuer: 'other' })],
    ['no URL as its jwks_uri', '/.well-known/openid-configuration', ({ issuer }) => ({ issuer, jwks_uri: 'data:,{}' })],
  ])('are not taken from a broken answer: %s', async (reason, path, answer) => {
    const { provider, statusWith, entries } = await startWithProvider();
    provider.answers[path] = () => answer(provider);
    for (let count = 0; count < 6; count++) expect(await statusWith(provider.keys[0])).toBe(503);
    expect(provider.countOf(path)).toBe(3);
    expect(warningsOf({ entries })).toEqual([expect.stringContaining(reason)]);
  });
});
