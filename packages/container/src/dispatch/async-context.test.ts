import { AsyncLocalStorage } from 'node:async_hooks';
import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { rawRequest } from '../../../../test/support/raw-client.ts';
import { deferred, serve } from '../../../../test/support/serve.ts';
import { exchange, TRANSPORTS } from '../../../../test/support/transports.ts';

const storage = new AsyncLocalStorage();
const current = () => storage.getStore() ?? 'none';
const say = (_request, response) => response.getWriter().print(current());
const fail = () => JSON.parse('{');

/** Runs the rest of the chain with the query as the context, after a wait if the query says so. */
const filter = {
  doFilter(request, response, chain) {
    const query = request.getQueryString();
    const next = () => storage.run(query, () => chain.doFilter(request, response));
    return query === 'late' ? sleep(1).then(next) : next();
  },
};

async function start(transport, service, properties = {}) {
  const seen = {};
  const see = (name) => () => void (seen[name] = current());
  const app = await TRANSPORTS[transport]({
    properties,
    routes: { '/x': (request, response) => service(request, response, see), '/say': say },
    context(context) {
      context.addFilter().withUrlPattern('/x').withFilter(filter);
      context.withErrorPage(404, '/say').withErrorPage(500, '/say').withErrorPage(503, '/say');
    },
  });
  app.logger.error = see('errorLog');
  app.logger.warn = see('warning');
  return { ...app, seen };
}

describe.each(['HTTP/1.1', 'HTTP/2'])("over %s, a filter's context holds", (transport) => {
  test.each([
    ['a throw', fail, ['errorLog']],
    ['a rejection', () => sleep(1).then(fail), ['errorLog']],
    ['sendError', (_request, response) => response.sendError(404), []],
    ['an async dispatch', (request) => request.startAsync().dispatch('/say'), []],
    [
      'an async timeout',
      (request, _response, see) => {
        const async = request.startAsync();
        async.setTimeout(5);
        async.addListener({ onTimeout: see('onTimeout'), onComplete: see('onComplete') });
      },
      ['onTimeout', 'onComplete', 'errorLog'],
    ],
    ['server.limits.requestTimeout', () => new Promise(() => {}), ['warning'], { 'server.limits.requestTimeout': 30 }],
    [
      'the commit',
      (request, response, see) => {
        response.beforeCommit(see('beforeCommit'));
        response.beforeCommit(() => new PassThrough().on('finish', see('transform')));
        response.setTrailerFields(() => see('trailers')() ?? {});
        say(request, response);
      },
      ['beforeCommit', 'transform', 'trailers'],
    ],
    [
      "the streams' events",
      (request, response, see) => {
        request.getInputStream().on('data', see('data')).on('end', see('end'));
        request.getInputStream().on('end', () => response.getOutputStream().on('finish', see('finish')).end(current()));
      },
      ['data', 'end', 'finish'],
    ],
  ])('after %s', async (_what, service, events, properties = {}) => {
    const { open, seen } = await start(transport, service, properties);
    for (const query of events.includes('warning') ? ['late'] : ['early', 'late']) {
      expect(await exchange(open, `/x?${query}`, { method: 'POST', body: 'a' })).toMatchObject({ text: query });
      await expect.poll(() => seen).toEqual(Object.fromEntries(events.map((event) => [event, query])));
    }
  });

  test('when the client leaves', async () => {
    const { open, seen } = await start(transport, (request, response, see) => {
      request.signal.addEventListener('abort', see('abort'));
      request.startAsync().addListener({ onError: see('onError') });
      response.getOutputStream().on('close', see('close')).flush();
    });
    const { outgoing, answer } = open({ method: 'GET', path: '/x?mine', headers: {} });
    outgoing.on('error', () => {}).end();
    (await answer).stream.on('error', () => {}).destroy();
    await expect.poll(() => seen, { timeout: 10_000 }).toEqual({ abort: 'mine', onError: 'mine', close: 'mine' });
  });

  test.each([(async) => async.dispatch('/say'), (async) => async.getResponse().sendError(404)])(
    'when another request ends the wait: %#',
    async (end) => {
      const waiting = deferred();
      const { open } = await start(transport, async (request) => {
        if (request.getQueryString() === 'first') waiting.resolve(request.startAsync());
        else end(await waiting.promise);
      });
      const [first] = await Promise.all([exchange(open, '/x?first'), exchange(open, '/x?second')]);
      expect(first.text).toBe('first');
    },
  );

  test("in the drain events of responses that are written together, and is not another request's", async () => {
    const { open } = await start(transport, async (_request, response) => {
      const stream = response.getOutputStream();
      const seen = new Set();
      stream.on('drain', () => seen.add(current()));
      for (let count = 0; count < 5; count++) if (!stream.write(' '.repeat(100_000))) await once(stream, 'drain');
      stream.end([...seen].join());
    });
    const answers = await Promise.all(['a', 'b', 'c'].map((query) => exchange(open, `/x?${query}`)));
    expect(answers.map(({ text }) => text.trim())).toEqual(['a', 'b', 'c']);
  });
});

test('what request listeners enter holds for the servlet and for requestDestroyed', async () => {
  const destroyed = deferred();
  const app = await serve({
    routes: { '/': say },
    context: (context) =>
      context.withListener({ requestInitialized() {} }).withListener({
        requestInitialized: () => storage.enterWith('entered'),
        requestDestroyed: () => destroyed.resolve(current()),
      }),
  });
  expect(await app.text('/')).toBe('entered');
  expect(await destroyed.promise).toBe('entered');
});

test.each([
  ['enterWith', () => storage.enterWith('earlier')],
  [
    'a late end',
    (_request, response) => storage.run('earlier', () => sleep(5).then(() => response.getWriter().close())),
  ],
])('%s leaves nothing for the next request on the connection', async (_what, service) => {
  const client = await (await serve({ routes: { '/x': service, '/say': say } })).connect();
  await client.send(rawRequest('GET /x') + rawRequest('GET /say')).response();
  expect(await client.response()).toMatchObject({ body: 'none' });
  expect(await client.send(rawRequest('GET /say')).response()).toMatchObject({ body: 'none' });
});
