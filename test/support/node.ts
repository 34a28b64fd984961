import { once } from 'node:events';
import { NodeFilter, NodeServlet } from 'tureen/node';
import { type Application, serve } from './serve.ts';

/** Serves a handler or a server under a pattern. `more` adds to the application. */
export function mount(handler, { pattern = '/*', options = {}, ...more }: Application & Record<string, unknown> = {}) {
  const context = (builder) => {
    builder.addServlet().withName('node').withUrlPattern(pattern).withServlet(new NodeServlet(handler, options));
    more.context?.(builder);
  };
  return serve({ ...more, context });
}

/** Adds a filter with this middleware to a context. */
export function use(context, middleware, pattern = '/*') {
  context
    .addFilter()
    .withUrlPattern(pattern)
    .withFilter(new NodeFilter(...middleware));
  return context;
}

/** Serves an application behind middleware. */
export function behind(middleware, application: Application = {}) {
  return serve({ ...application, context: (builder) => [use(builder, middleware), application.context?.(builder)] });
}

/** Sends a message to a `ws` client's peer once it is open, and returns the reply as text. */
export async function ask(socket, message) {
  if (socket.readyState === socket.CONNECTING) await once(socket, 'open');
  socket.send(message);
  return String((await once(socket, 'message'))[0]);
}

export const postJson = (value) => ({
  method: 'POST',
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify(value),
});
