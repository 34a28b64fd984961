import { RedisStore } from 'connect-redis';
import express from 'express';
import session from 'express-session';
import { createClient } from 'redis';
import fileStore from 'session-file-store';

const { STORAGE, PORT } = process.env;
const store =
  STORAGE === 'file'
    ? new (fileStore(session))()
    : new RedisStore({ client: await createClient({ url: STORAGE }).connect() });

const app = express();
app.use(session({ store, secret: 'a secret', resave: false, saveUninitialized: false }));
app.get('/count', (request, response) =>
  response.send(String((request.session.count = (request.session.count ?? 0) + 1))),
);
app.get('/read', (request, response) => response.send(String(request.session.count)));
app.listen(Number(PORT), '127.0.0.1');
