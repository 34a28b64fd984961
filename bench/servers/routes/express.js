import express from 'express';
import { RESOURCES } from './resources.js';

// The other contestants compute no ETag either.
const app = express().disable('etag').disable('x-powered-by');

app.use((_request, response, next) => {
  response.set('X-Api-Version', '1');
  next();
});
for (const resource of RESOURCES) {
  app.get(new RegExp(`^/api/${resource}/(\\d+)$`), (request, response) => {
    response.json({ resource, id: Number(request.params[0]), view: request.query.view });
  });
}

app.listen(Number(process.env.PORT), '127.0.0.1');
