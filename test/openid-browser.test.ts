import { generateKeyPairSync, randomUUID } from 'node:crypto';
import { text } from 'node:stream/consumers';
import Provider from 'oidc-provider';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { freePort } from './support/free-port.ts';
import { startStoppable } from './support/identity-provider.ts';
import {
  describeWith,
  launchChromium,
  needsChromium,
  runTureen,
  startProcess,
  startTureen,
  systemProgram,
  tempFolder,
} from './support/index.ts';
import { serve } from './support/serve.ts';

const CLIENT_SECRET = 'a secret with + and %';
const newJwk = () => ({
  ...generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ format: 'jwk' }),
  kid: randomUUID(),
});
const firstKey = newJwk();

/**
 * oidc-provider at `localhost`, which a browser takes for another site than the application at 127.0.0.1. Its pages are
 * replaced, because the built-in ones load a font from the internet.
 */
async function startProvider() {
  let provider;
  const server = await startStoppable(async (request, response) => {
    if (!request.url.startsWith('/interaction/')) return provider.callback()(request, response);
    if (request.method === 'GET')
      return response
        .setHeader('content-type', 'text/html')
        .end('<form method="post"><input name="login"><button>Log in</button></form>');
    const accountId = new URLSearchParams(await text(request)).get('login');
    const grant = new provider.Grant({ accountId, clientId: 'shop' });
    grant.addOIDCScope('openid profile email');
    const denial = { error: 'access_denied' };
    await provider.interactionFinished(
      request,
      response,
      accountId ? { login: { accountId }, consent: { grantId: await grant.save() } } : denial,
    );
  });
  const issuer = `http://localhost:${server.port}`;
  const register = (application, key = firstKey) => {
    provider = new Provider(issuer, {
      clients: [
        {
          client_id: 'shop',
          client_secret: CLIENT_SECRET,
          redirect_uris: [`${application}/j_security_check`],
          post_logout_redirect_uris: [`${application}/bye`],
        },
      ],
      jwks: { keys: [key] },
      cookies: { keys: ['for the test'] },
      claims: { openid: ['sub'], email: ['email'], profile: ['roles'] },
      pkce: { required: () => true },
      ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
      findAccount: (_, sub) => ({
        accountId: sub,
        claims: () => ({ sub, email: `${sub}@example.com`, roles: sub === 'ann' ? ['staff'] : [] }),
      }),
      renderError: (context, error) => void (context.body = error),
      features: {
        devInteractions: { enabled: false },
        rpInitiatedLogout: {
          logoutSource: (context, form) =>
            void (context.body = `${form}<button form="op.logoutForm" name="logout" value="yes">Log out</button>`),
        },
      },
    });
  };
  return { ...server, issuer, register };
}

async function describeUser(request, response) {
  const session = await request.getSession();
  if (request.getParameter('cart')) session.setAttribute('cart', request.getParameter('cart'));
  const email = request.getUserPrincipal()?.claims.email;
  const facts = [
    request.getRemoteUser(),
    request.getAuthType(),
    request.isUserInRole('staff'),
    email,
    session.getAttribute('cart'),
  ];
  response.setContentType('text/html');
  response.getWriter().print(`<p>${facts.join()}</p><a href="/shop/logout">Log out</a>`);
}

async function startShop(properties = {}) {
  const provider = await startProvider();
  const server = await serve({
    properties,
    routes: {
      '/*': describeUser,
      '/ask': async (request, response) => (await request.authenticate(response)) && describeUser(request, response),
    },
    context: (context) =>
      context
        .withContextPath('/shop')
        .withSecurityConstraint({ urlPatterns: ['/staff/*'], roles: ['staff'] })
        .withLoginConfig({
          authMethod: 'OPENID',
          issuer: provider.issuer,
          clientId: 'shop',
          clientSecret: CLIENT_SECRET,
          logoutPath: '/logout',
          postLogoutRedirectUri: '/bye',
        }),
  });
  const shop = `${server.url}/shop`;
  provider.register(shop);
  return { ...server, provider, shop };
}

describeWith(await needsChromium(), 'an OPENID login in Chromium', async () => {
  const redis = await systemProgram('redis-server');
  let chromium;
  beforeAll(async () => void (chromium = await launchChromium()), 60_000);
  afterAll(() => chromium.close());

  async function open(url, context = undefined) {
    const page = await (context ?? chromium).newPage();
    if (!context) onTestFinished(() => page.context().close());
    await page.goto(url);
    return page;
  }

  /** Fills in the provider's form, and gives the application's last answer. */
  async function logIn(page, name) {
    await page.fill('input', name);
    const answer = page.waitForResponse(
      (each) =>
        each.url().includes('127.0.0.1') &&
        each.status() !== 303 &&
        !(each.ok() && each.url().includes('j_security_check')),
    );
    await page.click('button');
    return answer;
  }

  const sessionIdOf = async (page) => (await page.context().cookies()).find(({ name }) => name === 'JSESSIONID').value;

  test.each(['Lax', 'Strict'])(
    'returns to the page with a new session id, and logs out (SameSite=%s)',
    { timeout: 60_000 },
    async (sameSite) => {
      const { shop, errors } = await startShop({ 'server.session.cookie.sameSite': sameSite });
      const page = await open(`${shop}/?cart=pho`);
      const before = await sessionIdOf(page);
      await page.goto(`${shop}/staff/%C5%BCurek?a=1&b=2`);
      await logIn(page, 'ann');
      await page.waitForURL(`${shop}/staff/%C5%BCurek?a=1&b=2`);
      expect(await page.textContent('p')).toBe('ann,OPENID,true,ann@example.com,pho');
      expect(await sessionIdOf(page)).not.toBe(before);
      await page.click('a');
      await page.click('button');
      await page.waitForURL(`${shop}/bye`);
      expect(await page.textContent('p')).toBe(',,false,,');
      await page.goto(`${shop}/staff/`);
      expect((await logIn(page, 'bob')).status()).toBe(403);
      expect(errors()).toEqual([]);
    },
  );

  test('each of several tabs returns to its own page, also after a refusal', { timeout: 60_000 }, async () => {
    const { shop } = await startShop();
    const first = await open(`${shop}/staff/first`);
    const [second, denied] = [
      await open(`${shop}/ask`, first.context()),
      await open(`${shop}/staff/denied`, first.context()),
    ];
    expect((await logIn(denied, '')).status()).toBe(403);
    expect((await logIn(second, 'ann')).url()).toBe(`${shop}/ask`);
    expect((await logIn(first, 'ann')).url()).toBe(`${shop}/staff/first`);
    expect((await second.reload()).url()).toBe(`${shop}/ask`);
  });

  test('outlasts a provider that is down, and follows its new key', { timeout: 60_000 }, async () => {
    const { shop, provider } = await startShop();
    await provider.stop();
    const page = await open(`${shop}/`);
    expect((await page.goto(`${shop}/staff/`)).status()).toBe(503);
    await provider.restart();
    await page.reload();
    expect((await logIn(page, 'ann')).status()).toBe(200);
    provider.register(shop, newJwk());
    const later = await open(`${shop}/staff/later`);
    // The provider goes down between its redirect and the callback.
    await later.route('**/interaction/*', async (route) => {
      let answer = await route.fetch({ maxRedirects: 0 });
      answer = await later.request.get(answer.headers().location, { maxRedirects: 0 });
      await provider.stop();
      await route.fulfill({ status: 303, headers: { location: answer.headers().location } });
    });
    expect((await logIn(later, 'ann')).status()).toBe(503);
    expect((await page.reload()).status()).toBe(200);
    await provider.restart();
    await later.waitForURL(/j_security_check/);
    expect((await later.reload()).url()).toBe(`${shop}/staff/later`);
  });

  const WEB_XML = `<web-app>
    <context-param><param-name>tureen.login.clientSecret</param-name><param-value>\${SECRET}</param-value></context-param>
    <security-constraint><web-resource-collection><url-pattern>/*</url-pattern></web-resource-collection>
      <auth-constraint><role-name>staff</role-name></auth-constraint></security-constraint>
    <login-config><auth-method>OPENID</auth-method></login-config></web-app>`;

  async function logInThroughCommand(files, args) {
    const provider = await startProvider();
    const options = { cwd: tempFolder({ 'page.html': '<p>For staff</p>', ...files }), env: { SECRET: CLIENT_SECRET } };
    const keys = [`-Dserver.login.issuer=${provider.issuer}`, '-Dserver.login.clientId=shop', ...args];
    const server = await startTureen(['-v', '-Dserver.workers=2', '-Dserver.accessLog.path=-', ...keys], options);
    provider.register(server.url);
    const page = await open(`${server.url}/page.html`);
    await logIn(page, 'ann');
    expect(await page.textContent('p')).toBe('For staff');
    // Each new connection may reach another worker.
    const headers = { cookie: `JSESSIONID=${await sessionIdOf(page)}` };
    const answers = await Promise.all(
      Array.from({ length: 8 }, () => fetch(`${server.url}/page.html`, { headers, redirect: 'manual' })),
    );
    expect(answers.map(({ status }) => status)).toEqual(Array(8).fill(200));
    await server.stop();
    expect(server.output()).toContain('code=***');
    expect(server.output()).not.toMatch(/[?&]code=\w|a secret with/);
    return options;
  }

  test('works from web.xml, with workers and session files', { timeout: 90_000 }, async () => {
    const options = await logInThroughCommand({ 'WEB-INF/web.xml': WEB_XML }, []);
    const { code, stdout } = await runTureen(['check'], options);
    expect({ code, stdout }).toEqual({
      code: 1,
      stdout: expect.stringMatching(/error: .*web.xml: OPENID login needs its issuer/),
    });
  });

  describeWith(redis, 'with Redis', () => {
    test('works from properties alone, with workers', { timeout: 90_000 }, async () => {
      const port = await freePort();
      await startProcess(redis.path, [
        '--port',
        String(port),
        '--bind',
        '127.0.0.1',
        '--dir',
        tempFolder(),
      ]).waitForOutput(/Ready to accept/);
      const keys = [
        'static.path=.',
        'login.authMethod=OPENID',
        'login.clientSecret=${SECRET}',
        'login.urlPatterns=/*',
        'login.roles=staff',
      ];
      await logInThroughCommand({ 'httpd.properties': keys.map((line) => `server.${line}\n`).join('') }, [
        `-Dserver.session.storage=redis://127.0.0.1:${port}`,
      ]);
    });
  });
});
