// The environment variable JOB names the scenario.
import Fastify from 'fastify';
import * as work from './work.js';

const app = Fastify();

const JOBS = {
  async compressed() {
    await app.register(import('@fastify/compress'));
    app.get('/', (_request, reply) => void reply.send(work.SOME_PRODUCTS));
  },
  form() {
    app.register(import('@fastify/formbody'));
    app.post('/', (request, reply) => void reply.send(work.replyToForm((name) => request.body[name])));
  },
  'json-in': () => void app.post('/', (request, reply) => void reply.send(work.receiptOf(request.body))),
  filters() {
    for (const name of work.FILTER_HEADERS)
      app.addHook('onRequest', async (_request, reply) => void reply.header(name, await work.lookUp('1')));
    app.get('/', async () => await work.lookUp(work.GREETING));
  },
  page: () =>
    void app.get('/', (_request, reply) => void reply.type('text/html; charset=utf-8').send(work.pageOfRows())),
  'json-out': () => void app.get('/', (_request, reply) => void reply.send(work.MANY_PRODUCTS)),
  greeting: () => void app.get('/', (_request, reply) => void reply.send(work.GREETING)),
};

await JOBS[process.env.JOB]();
await app.listen({ port: Number(process.env.PORT), host: '127.0.0.1' });
