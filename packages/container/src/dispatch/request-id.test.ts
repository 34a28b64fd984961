import { expect, test } from 'vitest';
import { rawRequest } from '../../../../test/support/raw-client.ts';
import { serve, warningsOf } from '../../../../test/support/serve.ts';

const OWN_ID = /^[a-z\d]{8}-[a-z\d]+$/;
const named = { 'server.proxy.requestIdHeader': 'X-Request-Id' };
const trusted = { ...named, 'server.proxy.trusted': 'loopback' };

test.each([
  ['a trusted proxy', trusted, ['Root=1-67891233-abcdef'], /^Root=1-67891233-abcdef$/],
  ['a trusted proxy that sends none', trusted, [], OWN_ID],
  ['another client', { ...named, 'server.proxy.trusted': '10.0.0.1' }, ['a'], OWN_ID],
  ['a proxy whose header is not named', { 'server.proxy.trusted': 'loopback' }, ['a'], OWN_ID],
  ['two headers', trusted, ['a', 'b'], OWN_ID],
  ['markup', trusted, ['<b>'], OWN_ID],
  ['an empty header', trusted, [''], OWN_ID],
  ['an overlong header', trusted, ['a'.repeat(201)], OWN_ID],
])('the id of a request from %s', async (_what, properties, ids, expected) => {
  const service = (request, response) => {
    response.setHeader('Id', request.getRequestId());
    throw new Error('failed');
  };
  const app = await serve({ properties, routes: { '/': service } });
  const { headers } = await app.raw(
    rawRequest(
      'GET /',
      ids.map((id) => `X-Request-Id: ${id}`),
    ),
  );
  expect(headers.id).toMatch(expected);
  expect(app.errors()).toMatchObject([{ requestId: headers.id }]);
});

test('a header without a trusted proxy gets a warning', async () => {
  expect(warningsOf(await serve({ properties: named }))).toEqual([
    expect.stringMatching(/without server.proxy.trusted/),
  ]);
});
