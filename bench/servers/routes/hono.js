import { serve } from '@hono/node-server';
import { Hono } from 'hono';
import { RESOURCES } from './resources.js';

const app = new Hono();

app.use((context, next) => {
  context.header('X-Api-Version', '1');
  return next();
});
for (const resource of RESOURCES) {
  app.get(`/api/${resource}/:id{[0-9]+}`, (context) =>
    context.json({ resource, id: Number(context.req.param('id')), view: context.req.query('view') }),
  );
}

serve({ fetch: app.fetch, port: Number(process.env.PORT), hostname: '127.0.0.1' });
