import Fastify from 'fastify';
import { RESOURCES } from './resources.js';

const properties = { resource: { type: 'string' }, id: { type: 'integer' }, view: { type: 'string' } };
const schema = { response: { 200: { type: 'object', properties } } };

const app = Fastify();

app.addHook('onRequest', (_request, reply, done) => {
  reply.header('X-Api-Version', '1');
  done();
});
for (const resource of RESOURCES) {
  app.get(`/api/${resource}/:id(^\\d+$)`, { schema }, (request, reply) => {
    reply.send({ resource, id: Number(request.params.id), view: request.query.view });
  });
}

await app.listen({ port: Number(process.env.PORT), host: '127.0.0.1' });
