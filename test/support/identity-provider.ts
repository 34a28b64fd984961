import { generateKeyPairSync, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { SignJWT } from 'jose';
import { onTestFinished } from 'vitest';

export function newKey(kid: string = randomUUID()) {
  const pair = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  return { ...pair, kid, alg: 'ES256', jwk: { ...pair.publicKey.export({ format: 'jwk' }), kid } };
}

/** A token for `ann` that is valid for an hour, unless `claims` say otherwise. */
export function signToken({ privateKey, alg, kid = undefined }, claims = {}) {
  const now = Math.floor(Date.now() / 1000);
  return new SignJWT({ sub: 'ann', iat: now, exp: now + 3600, ...claims })
    .setProtectedHeader({ alg, kid })
    .sign(privateKey);
}

/** A server on loopback that can go down and come back on the same port. It ends with the test. */
export async function startStoppable(handle: RequestListener) {
  const server = createServer(handle).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  const stop = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  onTestFinished(async () => void (await stop()));
  return { port, stop, restart: () => once(server.listen(port, '127.0.0.1'), 'listening') };
}

/** A provider whose answers a test can replace by path, for what a real provider would never send. */
export async function startScriptedProvider() {
  const paths: string[] = [];
  const answers: Record<string, (request: { form: URLSearchParams; headers: object }) => unknown> = {
    '/.well-known/openid-configuration': () => provider.metadata,
    '/jwks': () => ({ keys: provider.keys.map(({ jwk }) => jwk) }),
  };
  const server = await startStoppable(async (request, response) => {
    paths.push(request.url);
    const form = new URLSearchParams(await text(request));
    const answer =
      (await answers[request.url]?.({ form, headers: request.headers })) ?? new Response('', { status: 404 });
    const sent = answer instanceof Response ? answer : Response.json(answer);
    response.writeHead(sent.status, Object.fromEntries(sent.headers)).end(await sent.text());
  });
  const issuer = `http://127.0.0.1:${server.port}`;
  const metadata: Record<string, unknown> = {
    issuer,
    jwks_uri: `${issuer}/jwks`,
    authorization_endpoint: `${issuer}/auth`,
    token_endpoint: `${issuer}/token`,
    id_token_signing_alg_values_supported: ['ES256', 'none'],
  };
  const countOf = (path: string) => paths.filter((each) => each === path).length;
  const provider = { ...server, issuer, metadata, answers, countOf, keys: [newKey()] };
  return provider;
}
