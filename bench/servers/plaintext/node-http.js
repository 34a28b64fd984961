import { createServer } from 'node:http';

const BODY = 'Hello, World!';

createServer((_request, response) => {
  response.writeHead(200, { 'Content-Type': 'text/plain; charset=utf-8', 'Content-Length': BODY.length });
  response.end(BODY);
}).listen(Number(process.env.PORT), '127.0.0.1');
