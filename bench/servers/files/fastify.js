import { resolve } from 'node:path';
import files from '@fastify/static';
import Fastify from 'fastify';

await Fastify()
  .register(files, { root: resolve('www') })
  .listen({ port: Number(process.env.PORT), host: '127.0.0.1' });
