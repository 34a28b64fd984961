import view from '@fastify/view';
import { Eta } from 'eta';
import Fastify from 'fastify';
import { rows } from './site/WEB-INF/classes/rows.js';

const app = Fastify();
app.register(view, { engine: { eta: new Eta({ cache: true, autoTrim: false }) }, root: import.meta.dirname });

app.get('/table', (_request, reply) => reply.viewAsync('table.eta', { rows }));

await app.listen({ port: Number(process.env.PORT), host: '127.0.0.1' });
