import { Hono } from 'hono';
import { GREETING } from './work.js';

export const app = new Hono().get('/users/:id', (context) =>
  context.json({ id: context.req.param('id'), greeting: GREETING, language: context.req.header('accept-language') }),
);
