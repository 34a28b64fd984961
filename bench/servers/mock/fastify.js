import Fastify from 'fastify';
import { bodyOf, idsUpTo, pathOf } from './expectations.js';

const app = Fastify();

for (const id of idsUpTo(1000)) {
  const body = JSON.stringify(bodyOf(id));
  app.get(pathOf(id), (_request, reply) => {
    reply.type('application/json; charset=utf-8').send(body);
  });
}

await app.listen({ port: Number(process.env.PORT), host: '127.0.0.1' });
