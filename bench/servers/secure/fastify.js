import { readFileSync } from 'node:fs';
import Fastify from 'fastify';

const app = Fastify({
  http2: process.argv[2] === 'http2',
  https: { cert: readFileSync('cert.pem'), key: readFileSync('key.pem') },
});
app.get('/hello', (_request, reply) => void reply.send('Hello, World!'));
await app.listen({ port: Number(process.env.PORT), host: '127.0.0.1' });
