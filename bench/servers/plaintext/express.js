import express from 'express';

// The other contestants compute no ETag either.
const app = express().disable('etag').disable('x-powered-by');

app.get('/hello', (_request, response) => {
  response.type('text/plain').send('Hello, World!');
});

app.listen(Number(process.env.PORT), '127.0.0.1');
