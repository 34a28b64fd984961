import { setTimeout as sleep } from 'node:timers/promises';
import { HttpServlet, WebServer } from 'tureen';
import { describe, expect, test, vi } from 'vitest';
import { rawRequest } from '../../../../test/support/raw-client.ts';
import { deferred, describeApplication, serve } from '../../../../test/support/serve.ts';

const say = (text) => (_request, response) => response.getWriter().print(text);

/** A servlet, filter or listener that records its life cycle in `events`. */
const recording = (events, name) => ({
  init: async () => events.push(await sleep(1, `init ${name}`)),
  destroy: async () => events.push(await sleep(1, `destroy ${name}`)),
  contextInitialized: () => events.push(`init ${name}`),
  contextDestroyed: () => events.push(`destroy ${name}`),
  service: say(name),
  doFilter: (request, response, chain) => chain.doFilter(request, response),
});

describe('life cycle', () => {
  test('listeners, filters and servlets start in that order, once each, and stop in reverse', async () => {
    const events = [];
    const shared = recording(events, 'shared');
    const app = await serve({
      context(context) {
        context.addServlet().withUrlPattern('/shared').withServlet(shared);
        context.addServlet().withUrlPattern('/shared-too').withServlet(shared);
        context.addServlet().withUrlPattern('/lazy').withLoadOnStartup(-1).withServlet(recording(events, 'lazy'));
        context.addServlet().withUrlPattern('/first').withLoadOnStartup(1).withServlet(recording(events, 'first'));
        context.addFilter().withUrlPattern('/*').withFilter(recording(events, 'filter'));
        context.withListener(recording(events, 'listener'));
      },
    });
    expect(events.splice(0)).toEqual(['init listener', 'init filter', 'init first', 'init shared']);
    expect(await Promise.all([app.text('/lazy'), app.text('/lazy')])).toEqual(['lazy', 'lazy']);
    await app.server.stop();
    expect(events).toEqual([
      'init lazy',
      'destroy lazy',
      'destroy shared',
      'destroy first',
      'destroy filter',
      'destroy listener',
    ]);
  });

  test('a servlet has its configuration in an init that does not call super', async () => {
    class Greeter extends HttpServlet {
      init() {
        const context = this.getServletContext();
        this.facts = {
          servletName: this.getServletName(),
          parameter: this.getInitParameter('n'),
          inheritedProperty: this.getInitParameter('toString'),
          contextParameter: context.getInitParameter('site'),
          attribute: context.getAttribute('pool'),
          contextName: context.getServletContextName(),
          mimeType: context.getMimeType('a.X'),
        };
        this.log('ready');
      }
      doGet(_request, response) {
        response.sendJson(this.facts);
      }
    }
    const app = await serve({
      context: (context) =>
        context
          .withName('Shop')
          .withInitParameter('site', 'x')
          .withAttribute('pool', 7)
          .withMimeMapping('.x', 'text/x')
          .addServlet()
          .withUrlPattern('/')
          .withInitParameter('n', 1)
          .withServletClass(Greeter),
    });
    expect(await app.json('/')).toEqual({
      servletName: 'Greeter',
      parameter: '1',
      inheritedProperty: null,
      contextParameter: 'x',
      attribute: 7,
      contextName: 'Shop',
      mimeType: 'text/x',
    });
    expect(app.entries).toMatchObject([{ level: 'info', message: '[/] Greeter: ready' }]);
  });

  test('a failed start names the failing servlet and leaves nothing running', async () => {
    const events = [];
    const descriptor = describeApplication({
      context(context) {
        context.addServlet().withUrlPattern('/a').withServlet(recording(events, 'good'));
        context
          .addServlet()
          .withName('bad')
          .withUrlPattern('/b')
          .withServlet({ service() {}, init: () => Promise.reject(new Error('no database')) });
      },
    });
    const server = new WebServer(descriptor);
    await expect(server.start()).rejects.toThrow('In the root context, the servlet bad failed to start: no database');
    expect(server.isRunning()).toBe(false);
    expect(events).toEqual(['init good', 'destroy good']);
  });

  test('an isolated application that fails answers 503 beside the others', async () => {
    const app = await serve({
      routes: { '/ok': say('ok') },
      descriptor: (builder) =>
        builder
          .addServletContext()
          .withContextPath('/bad')
          .withFailureIsolation()
          .withListener({ contextInitialized: () => JSON.parse('{') }),
    });
    expect((await app.fetch('/bad/x')).status).toBe(503);
    expect(await app.text('/ok')).toBe('ok');
    expect(app.errors()[0].message).toMatch(/context \/bad, a listener failed to start/);
  });

  test('a taken port is named', async () => {
    const { port } = await serve({});
    await expect(serve({ properties: { 'server.port': port } })).rejects.toThrow(
      `127.0.0.1:${port}: the port is already in use`,
    );
  });

  test('a server starts again, with new instances, and calls may overlap', async () => {
    class Counter extends HttpServlet {
      count = 0;
      doGet = (_request, response) => response.getWriter().print(++this.count);
    }
    const { server, text } = await serve({
      context: (context) => context.addServlet().withUrlPattern('/').withServletClass(Counter),
    });
    expect(await text('/')).toBe('1');
    await Promise.all([server.stop(), server.stop(), server.start(), server.start()]);
    expect(await (await fetch(server.getUrls()[0])).text()).toBe('1');
  });
});

describe('stop', () => {
  test('closes an idle connection at once, completes a busy one, and then destroys', async () => {
    const events = [];
    const [working, release] = [deferred(), deferred()];
    const service = async (request, response) => {
      working.resolve();
      await release.promise;
      events.push('served');
      say('done')(request, response);
    };
    const app = await serve({
      context: (context) =>
        context
          .addServlet()
          .withUrlPattern('/work')
          .withServlet({ service, destroy: () => events.push('destroyed') }),
    });
    const idle = await app.connect();
    await idle.send(rawRequest('GET /')).response();
    const busy = (await app.connect()).send(rawRequest('GET /work'));
    await working.promise;
    const stopped = app.server.stop();
    expect(await idle.closed()).toBe('');
    await expect(app.connect()).rejects.toThrow('ECONNREFUSED');
    release.resolve();
    expect(await busy.response()).toMatchObject({ body: 'done', headers: { connection: 'close' } });
    await stopped;
    expect(events).toEqual(['served', 'destroyed']);
  });

  test('lets a slow reader finish a response that the servlet is done with', async () => {
    const served = deferred();
    const app = await serve({
      routes: { '/': (_request, response) => served.resolve(response.getOutputStream().write(Buffer.alloc(30e6))) },
    });
    const response = await app.fetch('/');
    await served.promise;
    const stopped = app.server.stop();
    expect((await response.arrayBuffer()).byteLength).toBe(30e6);
    await stopped;
  });

  test('aborts requests that outlast server.stopTimeout', async () => {
    const working = deferred();
    const hang = (request) => (working.resolve(request.signal), new Promise(() => {}));
    const app = await serve({ routes: { '/': hang }, properties: { 'server.stopTimeout': '50ms' } });
    const client = (await app.connect()).send(rawRequest('GET /'));
    const signal = await working.promise;
    await app.server.stop();
    expect(await client.closed()).toBe('');
    expect(signal.aborted).toBe(true);
    expect(app.entries).toMatchObject([
      { level: 'warn', message: expect.stringContaining('1 request(s) had not ended') },
    ]);
  });
});

test('the longest context wins, on whole segments, and its bare path redirects to a trailing slash', async () => {
  const where = (request, response) =>
    response.getWriter().print(`${request.getContextPath()} ${request.getPathInfo()}`);
  const app = await serve({
    routes: { '/*': where },
    descriptor(builder) {
      for (const path of ['/app', '/app/v2', '/café'])
        builder
          .addServletContext()
          .withContextPath(path)
          .addServlet()
          .withUrlPattern('/*')
          .withServlet({ service: where });
    },
  });
  const expected = {
    '/apple': ' /apple',
    '/app/x': '/app /x',
    '/app/v2/x': '/app/v2 /x',
    '/app/v22': '/app /v22',
    '/café/x': '/caf%C3%A9 /x',
  };
  for (const [path, text] of Object.entries(expected)) expect(await app.text(path), path).toBe(text);
  expect(await app.raw(rawRequest('GET //app?q'))).toMatchObject({ status: 302, headers: { location: '/app/?q' } });
  expect((await app.raw(rawRequest('POST /app'))).status).toBe(307);
});

test('past server.maxThreads a request gets 503, and the server recovers', async () => {
  const release = deferred();
  const hold = vi.fn(() => release.promise);
  const app = await serve({ routes: { '/': hold }, properties: { 'server.maxThreads': 2 } });
  const held = [app.fetch('/'), app.fetch('/')];
  await vi.waitFor(() => expect(hold).toHaveBeenCalledTimes(2), { timeout: 10_000 });
  expect(await app.raw(rawRequest('GET /'))).toMatchObject({ status: 503, headers: { 'retry-after': '1' } });
  release.resolve();
  await Promise.all(held);
  expect((await app.fetch('/')).status).toBe(200);
});

test('request and attribute listeners are notified of each request, and an error in requestInitialized fails the request', async () => {
  const events = [];
  const record = (name) => (event) => void events.push([name, event.getName?.(), event.getValue?.()].join(' ').trim());
  const names = [
    'requestDestroyed',
    'requestAttributeAdded',
    'requestAttributeReplaced',
    'contextAttributeAdded',
    'contextAttributeRemoved',
  ];
  const change = (request) => {
    for (const value of [1, 2]) request.setAttribute('r', value);
    for (const value of [3, null]) request.getServletContext().setAttribute('c', value);
  };
  const app = await serve({
    routes: { '/': change },
    context: (context) =>
      context.withListener({
        ...Object.fromEntries(names.map((name) => [name, record(name)])),
        requestInitialized: async (event) => JSON.parse(event.getServletRequest().getQueryString()),
      }),
  });
  await app.text('/');
  expect((await app.fetch('/?bad')).status).toBe(500);
  await app.server.stop();
  expect(events).toEqual([
    'requestAttributeAdded r 1',
    'requestAttributeReplaced r 1',
    'contextAttributeAdded c 3',
    'contextAttributeRemoved c 3',
    'requestDestroyed',
    'requestDestroyed',
  ]);
});

test('an observer sees served and refused requests, and cannot harm them', async () => {
  const seen = [];
  const app = await serve({ routes: { '/item/{id}': say('hello') } });
  app.server.observe({ requestStarted: () => JSON.parse('{') });
  const stopObserving = app.server.observe({
    requestEnded: ({ method, target, status, pattern, contextPath, bodyBytesSent, bytesReceived }) =>
      seen.push({ method, target, status, pattern, contextPath, bodyBytesSent, bytesReceived }),
  });
  const request = rawRequest('GET /item/7?q');
  await app.raw(request);
  await app.raw('nonsense\r\n');
  await vi.waitFor(() => expect(seen).toHaveLength(2));
  stopObserving();
  await app.raw(request);
  expect(seen).toMatchObject([
    {
      method: 'GET',
      target: '/item/7?q',
      status: 200,
      pattern: '/item/{id}',
      contextPath: '',
      bodyBytesSent: 5,
      bytesReceived: request.length,
    },
    { method: '', status: 400, pattern: null, contextPath: null },
  ]);
});

test("the default log keeps a client's text from passing for an entry", async () => {
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  const fail = (request) => Promise.reject(new Error(request.getParameter('q')));
  const server = new WebServer(describeApplication({ routes: { '/': fail } }));
  await server.start();
  await fetch(`${server.getUrls()[0]}/;jsessionid=secret?q=${encodeURIComponent('x\n2026 INFO forged\x1b[2J')}`);
  await server.stop();
  const text = write.mock.calls.join('');
  write.mockRestore();
  expect(text).toMatch(
    /^\S+ ERROR GET \/ failed \(servlet \/\) \[request [\w-]+\]\n {4}Error: x\n {4}2026 INFO forged\\x1b\[2J\n/,
  );
});
