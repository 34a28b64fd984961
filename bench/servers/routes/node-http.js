import { createServer } from 'node:http';
import { RESOURCES } from './resources.js';

const routes = RESOURCES.map((resource) => ({ resource, pattern: new RegExp(`^/api/${resource}/(\\d+)$`) }));

createServer((request, response) => {
  response.setHeader('X-Api-Version', '1');
  const [path, query] = request.url.split('?', 2);
  for (const { resource, pattern } of routes) {
    const match = pattern.exec(path);
    if (!match) continue;
    response.setHeader('Content-Type', 'application/json');
    response.end(JSON.stringify({ resource, id: Number(match[1]), view: new URLSearchParams(query).get('view') }));
    return;
  }
  response.writeHead(404).end();
}).listen(Number(process.env.PORT), '127.0.0.1');
