import cookie from '@fastify/cookie';
import session from '@fastify/session';
import Fastify from 'fastify';

const app = Fastify();
app.register(cookie);
app.register(session, {
  secret: 'a secret of thirty-two characters',
  saveUninitialized: false,
  rolling: false,
  cookie: { secure: false },
});

app.get('/count', (request, reply) => {
  request.session.count = (request.session.count ?? 0) + 1;
  reply.send(String(request.session.count));
});
app.get('/read', (request, reply) => void reply.send(String(request.session.count)));

await app.listen({ port: Number(process.env.PORT), host: '127.0.0.1' });
