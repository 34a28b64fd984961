import { createRequire } from 'node:module';

/** Loads a package of the benchmark's. Tureen's servers run from a copy, so the path of its package.json is an argument. */
const load = createRequire(process.argv[2]);

export const helmet = () => load('helmet')();

/** The same Express application for every contestant. As in the plaintext scenario, it computes no ETag. */
export function application(...middleware) {
  const app = load('express')().disable('etag').disable('x-powered-by');
  for (const each of middleware) app.use(each);
  return app.get('/hello', (_request, response) => {
    response.type('text/plain').send('Hello, World!');
  });
}
