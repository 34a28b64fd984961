import { createWriteStream } from 'node:fs';
import { createServer } from 'node:http';
import { pipeline } from 'node:stream/promises';
import busboy from 'busboy';

createServer((request, response) => {
  const parser = busboy({ headers: request.headers });
  parser.on('file', (_name, file) => pipeline(file, createWriteStream('received')).then(() => response.end('stored')));
  request.pipe(parser);
}).listen(Number(process.env.PORT), '127.0.0.1');
