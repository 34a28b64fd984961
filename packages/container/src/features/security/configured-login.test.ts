import { generateKeyPairSync } from 'node:crypto';
import { loadWebXml, ServerConfig, WebServer } from 'tureen';
import { expect, onTestFinished, test } from 'vitest';
import { newKey, signToken } from '../../../../../test/support/identity-provider.ts';
import { tempFolder } from '../../../../../test/support/index.ts';
import { describeApplication, recordingLogger, serve, warningsOf } from '../../../../../test/support/serve.ts';
import { checkServer } from '../../server/check-server.ts';
import { withConfiguredLogin } from './configured-login.ts';
import { fetchFromProvider } from './tokens/provider-fetch.ts';

const SECRET = 'a secret of more than thirty-two bytes';
const key = newKey();
const pem = key.publicKey.export({ type: 'spki', format: 'pem' }) as string;
const bearer = async (signer, claims) => ({ headers: { authorization: `Bearer ${await signToken(signer, claims)}` } });
const keysOf = (options) =>
  Object.fromEntries(Object.entries(options).map(([name, value]) => [`server.login.${name}`, value]));
const contextsOf = (context) => describeApplication({ context }).contexts;

test('properties alone guard a site, except for the applications that opt out', async () => {
  const { fetch, entries } = await serve({
    routes: { '/*': () => undefined },
    properties: keysOf({
      authMethod: 'bearer',
      secret: SECRET,
      urlPatterns: '/api/*',
      roles: 'staff',
      rolesClaim: 'groups',
    }),
    descriptor: (builder) =>
      builder
        .addServletContext()
        .withContextPath('/own')
        .withoutServerFilters()
        .addServlet()
        .withUrlPattern('/*')
        .withServlet({ service() {} }),
  });
  const signer = { alg: 'HS256', privateKey: Buffer.from(SECRET) };
  for (const [path, init, status] of [
    ['/api/a', {}, 401],
    ['/api/a', await bearer(signer, {}), 403],
    ['/api/a', await bearer(signer, { groups: ['staff'] }), 200],
    ['/open', {}, 200],
    ['/own/api/a', {}, 200],
  ] as const)
    expect((await fetch(path, init)).status, path).toBe(status);
  expect(warningsOf({ entries })).toEqual([]);
  expect(
    JSON.stringify(
      ServerConfig.fromProperties(keysOf({ secret: SECRET, clientSecret: SECRET, key: SECRET })).describe(),
    ),
  ).not.toContain(SECRET);
});

test("keys complete an application's login, but never one for another provider or method", () => {
  const config = ServerConfig.fromProperties(
    keysOf({ issuer: 'a', clientSecret: 's', secret: SECRET, nameClaim: 'n' }),
  );
  const complete = (login, from = config) =>
    withConfiguredLogin(contextsOf((context) => context.withLoginConfig(login))[0], from).tokenLogin;
  expect(complete({ authMethod: 'OPENID', nameClaim: 'own', issuer: undefined })).toEqual({
    authMethod: 'OPENID',
    issuer: 'a',
    clientSecret: 's',
    nameClaim: 'own',
  });
  expect(complete({ authMethod: 'BEARER', key: pem })).toEqual({
    authMethod: 'BEARER',
    issuer: 'a',
    key: pem,
    nameClaim: 'n',
  });
  expect(complete({ authMethod: 'OPENID', issuer: 'b' })).toEqual({ authMethod: 'OPENID', issuer: 'b' });
  const forBearer = config.with(keysOf({ authMethod: 'BEARER' }));
  expect(complete({ authMethod: 'OPENID' }, forBearer)).toEqual({ authMethod: 'OPENID' });
  expect(complete({ authMethod: 'BASIC' }, forBearer)).toBeUndefined();
});

const webXml = (method, parameters) =>
  tempFolder({
    'index.html': 'soup',
    'WEB-INF/issuer.pem': pem,
    'WEB-INF/web.xml': `<web-app>
      ${Object.entries(parameters)
        .map(
          ([name, value]) =>
            `<context-param><param-name>tureen.login.${name}</param-name><param-value>${value}</param-value></context-param>`,
        )
        .join('')}
      <security-constraint><web-resource-collection><url-pattern>/*</url-pattern></web-resource-collection>
        <auth-constraint><role-name>staff</role-name></auth-constraint></security-constraint>
      <login-config><auth-method>${method}</auth-method><realm-name>Shop</realm-name></login-config></web-app>`,
  });

test('web.xml configures a login by context parameters', async () => {
  const folder = webXml('BEARER', { keyFile: 'issuer.pem', audience: 'shop, till', clockTolerance: '2m' });
  const { contexts } = await loadWebXml(folder);
  const { tokenLogin } = contexts[0];
  expect(tokenLogin).toMatchObject({ audience: ['shop', 'till'], clockTolerance: 120_000, realmName: 'Shop' });
  const descriptor = await loadWebXml(folder, {
    configure: (context) => context.end().withServerConfig(ServerConfig.fromProperties({ 'server.port': 0 })),
  });
  const server = new WebServer(descriptor, recordingLogger());
  await server.start();
  onTestFinished(() => server.stop());
  const url = `http://127.0.0.1:${server.getPort()}/`;
  expect((await fetch(url)).headers.get('www-authenticate')).toBe('Bearer realm="Shop"');
  expect(await (await fetch(url, await bearer(key, { aud: 'till', roles: ['staff'] }))).text()).toBe('soup');
});

test.each([
  ['BEARER', { audiense: 'a' }, 'web.xml:2: BEARER login has no tureen.login.audiense: use audience'],
  ['OPENID', { secret: 'a' }, 'OPENID login has no tureen.login.secret'],
  ['BEARER', { audience: '' }, 'tureen.login.audience is empty'],
  ['BEARER', { allowHttp: 'maybe' }, 'tureen.login.allowHttp must be'],
  ['BASIC', { issuer: 'a' }, 'need a <login-config> with BEARER or OPENID'],
])('web.xml with %s and %j is refused', async (method, parameters, message) => {
  await expect(loadWebXml(webXml(method, parameters))).rejects.toThrow(message);
});

const ISSUER = 'https://id.invalid';
const OPENID = { authMethod: 'OPENID', issuer: ISSUER, clientId: 'shop' };

test.each<[object, string]>([
  [{ audience: 'a' }, 'needs its issuer, or a key, keyFile or secret'],
  [{ jwksUri: ISSUER, audience: 'a' }, 'needs its issuer. Set it'],
  [{ issuer: ISSUER }, 'needs its audience'],
  [{ issuer: 'id.invalid', audience: 'a' }, 'needs an https URL'],
  [{ issuer: 'a', jwksUri: 'https://user:hidden@id.invalid', audience: 'a' }, 'without a password, as its jwksUri'],
  [{ issuer: 'http://id.invalid', audience: 'a' }, 'over plain http'],
  [{ issuer: `${ISSUER}/.well-known/openid-configuration`, audience: 'a' }, 'without a query or /.well-known/'],
  [{ secret: 'hidden' }, 'at least 32 bytes'],
  [{ secret: pem }, 'with which anybody could sign'],
  [{ secret: {} }, 'text or bytes'],
  [{ secret: '${A_VARIABLE_THAT_HAS_NO_VALUE_HERE}' }, 'with no value in its secret'],
  [{ secret: undefined, issuer: ISSUER, audience: 'a' }, 'undefined as its secret'],
  [{ secret: SECRET, issuer: undefined }, 'undefined as its issuer'],
  [{ secret: SECRET, issuer: '' }, 'empty issuer'],
  [{ secret: SECRET, audience: [] }, 'empty audience'],
  [{ secret: SECRET, key: pem }, 'both key and secret'],
  [{ secret: SECRET, clockTolerance: Infinity }, 'clockTolerance'],
  [{ key: pem, algorithms: ['none'] }, 'cannot check none'],
  [{ key: 'hidden' }, 'not a public key'],
  [{ key: '{hidden' }, 'not a public key'],
  [{ key: { keys: [] } }, 'not a public key'],
  [{ key: key.privateKey }, 'private key'],
  [{ key: key.privateKey.export({ format: 'jwk' }) }, 'private key'],
  [{ key: key.privateKey.export({ format: 'pem', type: 'pkcs8' }) }, 'private key'],
  [{ key: generateKeyPairSync('rsa', { modulusLength: 1024 }).publicKey }, 'it has 1024 bits'],
  [{ keyFile: 'missing.pem' }, 'keyFile missing.pem: ENOENT'],
  [{ authMethod: 'OPENID', clientId: 'shop' }, 'needs its issuer'],
  [{ authMethod: 'OPENID', issuer: ISSUER }, 'as server.login.clientId'],
  ...['callback', '/a?b', '/%', '/WEB-INF/a', 'https://shop.invalid/elsewhere'].map((redirectUri) => [
    { ...OPENID, redirectUri },
    'needs a redirectUri',
  ]),
  [{ ...OPENID, logoutPath: '/a/../b' }, 'needs a logoutPath'],
  [{ ...OPENID, postLogoutRedirectUri: '/bye' }, 'needs its logoutPath'],
  [{ ...OPENID, logoutPath: '/out', postLogoutRedirectUri: '//other' }, 'needs a postLogoutRedirectUri'],
])('a login that cannot work is reported, without its secrets (%#)', async (options, message) => {
  const contexts = contextsOf((context) =>
    context.withContextPath('/shop').withLoginConfig({ authMethod: 'BEARER', ...options }),
  );
  const errors = await checkServer(ServerConfig.fromProperties({}), contexts);
  expect(errors).toEqual([expect.stringContaining(message)]);
  expect(errors[0]).not.toContain('hidden');
});

test('a bad login stops the start, and an unknown option the build', async () => {
  const withLogin = (login) => ({ context: (context) => context.withLoginConfig(login) });
  await expect(serve(withLogin({ authMethod: 'BEARER' }))).rejects.toThrow(
    'In the root context: BEARER login needs its issuer',
  );
  expect(() => describeApplication(withLogin({ ...OPENID, clientID: 'a' }))).toThrow(
    'no option clientID: use clientId',
  );
  expect(() => describeApplication(withLogin({ authMethod: 'BEARER', audience: 1 }))).toThrow('a string or list');
  await expect(fetchFromProvider('http://127.0.0.1:0/', {}, false)).rejects.toThrow('is not an https URL');
});

test.each([
  [{ roles: 'staff' }, false, 'guards nothing without server.login.urlPatterns'],
  [{ urlPatterns: '/*' }, true, 'cannot be combined'],
  [{ urlPatterns: '/${NO_VALUE}/*' }, false, 'its variable has no value'],
  [{ urlPatterns: '/admin*' }, false, 'server.login.urlPatterns is wrong'],
  [{ urlPatterns: '/login/:id' }, false, '/login/:id'],
  [{ issuer: ISSUER }, false, 'No application takes server.login.issuer'],
  [{ ...OPENID, issuer: 'http://id.invalid', allowHttp: true }, false, 'every path is open'],
])('keys that would not do what they say are reported: %j', async (options, isConstrained, message) => {
  const contexts = contextsOf(
    (context) => isConstrained && context.withSecurityConstraint({ urlPatterns: ['/a'], roles: [] }),
  );
  const warnings = [];
  const errors = await checkServer(ServerConfig.fromProperties(keysOf(options)), contexts, warnings);
  expect([...errors, ...warnings].filter((text) => text.includes('login'))).toEqual([expect.stringContaining(message)]);
});
