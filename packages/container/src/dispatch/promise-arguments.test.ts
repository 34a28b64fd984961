import { Cookie, escapeHtml, EventStream, HttpServletResponseWrapper } from 'tureen';
import { expect, test } from 'vitest';
import { tempFolder } from '../../../../test/support/index.ts';
import { serve } from '../../../../test/support/serve.ts';

test.each<[string, (response, promise) => unknown]>([
  ['sendJson was given a promise', (response, promise) => response.sendJson(promise)],
  ['sendJson was given a promise', (response) => response.sendJson({ then() {}, toJSON: () => 'a query' })],
  ['sendJson was given a promise', (response) => response.sendJson(Promise.reject(new Error('later')))],
  ['in the property "user"', (response, user) => response.sendJson({ at: new Date(), list: [{}, null, { user }] })],
  ['needs Promise.all', (response, promise) => new HttpServletResponseWrapper(response).sendJson([promise])],
  ['writer', (response, promise) => response.getWriter().print(promise)],
  ['writer', (response, promise) => response.getWriter().write(promise)],
  ['println', (response, promise) => response.getWriter().println(promise)],
  ['print', (response, promise) => response.getOutputStream().print(promise)],
  ['output stream', (response, promise) => response.getOutputStream().end(promise)],
  ['header', (response, promise) => response.setHeader('X-A', promise)],
  ['setIntHeader', (response, promise) => response.setIntHeader('X-A', promise)],
  ['cookie a', (response, promise) => response.addCookie(new Cookie('a', promise))],
  ['sendError', (response, promise) => response.sendError(400, promise)],
  ['escapeHtml', (_, promise) => escapeHtml(promise)],
  ...['sendRedirect', 'sendFile', 'setStatus', 'setContentType', 'setContentLength'].map((method) => [
    method,
    (response, promise) => response[method](promise),
  ]),
])('a promise in place of a value is an error: %s (%#)', async (message, use) => {
  const { fetch, errors } = await serve({ routes: { '/': (_, response) => use(response, Promise.resolve('a')) } });
  expect((await fetch('/')).status).toBe(500);
  expect(errors()[0].err.message).toMatch(new RegExp(`${message}.*an await is missing`));
});

test('an event and a stored session refuse a promise, and a request attribute may hold one', async () => {
  const promise = Promise.resolve('a');
  const { json, text, errors } = await serve({
    properties: { 'server.session.path': tempFolder({}) },
    routes: {
      '/event': (request, response) => EventStream.open(request, response).send({ data: { promise } }),
      '/session': async (request) => (await request.getSession()).setAttribute('user', promise),
      '/kept': async (request, response) => {
        request.setAttribute('later', promise);
        response.sendJson({ value: await request.getAttribute('later'), empty: {}, then: 'text' });
      },
    },
  });
  expect(await json('/kept')).toEqual({ value: 'a', empty: {}, then: 'text' });
  for (const path of ['/event', '/session']) await text(path).catch(() => undefined);
  expect(errors().map(({ err }) => err.message)).toEqual(Array(2).fill(expect.stringContaining('an await is missing')));
});
