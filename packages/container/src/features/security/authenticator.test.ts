import { join } from 'node:path';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { tempFolder } from '../../../../../test/support/index.ts';
import { describeApplication, serve, warningsOf } from '../../../../../test/support/serve.ts';
import { visitor } from '../../../../../test/support/visitor.ts';
import { maskTarget } from '../../management/redaction.ts';

const realm = {
  authenticate: (name, password) => (password === 'right' ? { name, roles: ['staff'] } : null),
  findUser: (name) => (name === 'ann' ? { name, roles: ['admin'] } : null),
};
const describeUser = (request, response) =>
  response.sendJson({
    user: request.getRemoteUser(),
    authType: request.getAuthType(),
    isAdmin: request.isUserInRole('admin'),
    claims: request.getUserPrincipal()?.claims,
  });
const start = (authenticator, properties = {}, more = (context) => context) =>
  serve({
    properties,
    routes: {
      '/*': describeUser,
      '/logout': (request) => request.logout(),
      '/session': (request) => request.getSession(),
    },
    context: (context) =>
      more(context)
        .withRealm(realm)
        .withAuthenticator({ authenticate: () => null, challenge() {}, ...authenticator })
        .withSecurityConstraint({ urlPatterns: ['/staff'], roles: ['staff', 'admin'] }),
  });
const as = (user) => ({ headers: { 'x-user': JSON.stringify(user) } });
const fromHeader = (request) => JSON.parse(request.getHeader('X-User'));

test("an application's own authenticator satisfies constraints, and answers for itself", async () => {
  const { fetch, json } = await start({
    authType: 'HEADER',
    authenticate: async (request) => fromHeader(request),
    challenge: (_, response) => response.sendRedirect('/door'),
    beforeForbidden: (_, response) => response.sendError(404),
  });
  const ann = { name: 'ann', roles: ['staff'], claims: { team: 'soup' } };
  for (const path of ['/staff', '/open'])
    expect(await json(path, as(ann))).toEqual({ user: 'ann', authType: 'HEADER', isAdmin: false, claims: ann.claims });
  expect((await fetch('/staff')).headers.get('location')).toBe('/door');
  expect((await fetch('/staff', as({ name: 'bob' }))).status).toBe(404);
});

test('mistakes in an authenticator let nobody in', async () => {
  const { fetch, errors, entries } = await start({ authenticate: fromHeader }, {}, (context) =>
    context.withLoginConfig({ authMethod: 'BASIC' }),
  );
  expect((await fetch('/staff')).status).toBe(401);
  for (const user of [true, 'ann', { name: 'ann', roles: 'not staff' }])
    expect((await fetch('/staff', as(user))).status).toBe(500);
  expect(errors()[0].err.message).toContain('needs a name, and a list of roles');
  expect(warningsOf({ entries })).toEqual([expect.stringContaining('withAuthenticator takes its place')]);
  expect(() => describeApplication({ context: (context) => context.withAuthenticator(undefined) })).toThrow(
    'authenticate and challenge',
  );
});

test('a password check that is not awaited fails the request', async () => {
  const authenticate = (_, __, context) => context.checkPassword('ann', 'wrong') && { name: 'ann', roles: ['staff'] };
  const { fetch, errors } = await start({ authenticate });
  expect((await fetch('/staff')).status).toBe(500);
  expect(errors()[0].message).toContain('context.checkPassword() was never awaited');
});

test("logIn keeps a user in a session with a new id, and only the realm's users follow the realm", async () => {
  const properties = { 'server.session.path': tempFolder({}) };
  const authenticator = {
    async serve(request, response, context) {
      if (context.path !== '/door') return false;
      await context.logIn(fromHeader(request) ?? (await context.checkPassword('ann', 'right')));
      response.sendRedirect('/staff');
      return true;
    },
  };
  const server = await start(authenticator, properties);
  const [own, known] = [visitor(server.url), visitor(server.url)];
  await own.fetch('/session');
  const before = own.id;
  await own.fetch('/door', as({ name: 'ann', roles: ['staff'], claims: { $: 1 } }));
  expect(own.id).not.toBe(before);
  expect(await own.json('/staff')).toEqual({ user: 'ann', authType: 'CUSTOM', isAdmin: false, claims: { $: 1 } });
  await known.fetch('/door');
  expect(await known.json('/staff')).toMatchObject({ user: 'ann', isAdmin: true });
  await known.fetch('/logout');
  expect((await known.fetch('/staff')).status).toBe(401);
  await server.server.stop();
  own.url = (await start({ authType: 'OTHER' }, properties)).url;
  expect((await own.fetch('/staff')).status).toBe(401);
});

test("the access log and the back-office hide a callback's code, and no other", async () => {
  const log = join(tempFolder({}), 'access.log');
  const { fetch, server } = await start({}, { 'server.accessLog.path': log });
  for (const target of ['/a?code=hidden&state=s', '/b?code=shown', '/c?access_token=hidden']) {
    await fetch(target);
    expect(maskTarget(target)).not.toContain('hidden');
  }
  await server.stop();
  expect(readFileSync(log, 'utf8')).toMatch(/code=\*\*\*&state=s[^]*code=shown[^]*access_token=\*\*\*/);
});
