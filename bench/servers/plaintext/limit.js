// Not an HTTP server: one canned reply for each blank line, to show the most that node:net allows.
import { createServer } from 'node:net';

const REPLY = [
  'HTTP/1.1 200 OK',
  `Date: ${new Date().toUTCString()}`,
  'Content-Type: text/plain; charset=utf-8',
  'Content-Length: 13',
  '',
  'Hello, World!',
].join('\r\n');
const END = '\r\n\r\n';

createServer({ noDelay: true }, (socket) => {
  let rest = '';
  socket.on('error', () => socket.destroy());
  socket.on('data', (chunk) => {
    const text = rest + chunk.toString('latin1');
    let replies = '';
    let start = 0;
    for (let end; (end = text.indexOf(END, start)) !== -1; start = end + END.length) replies += REPLY;
    rest = text.slice(start);
    if (replies) socket.write(replies, 'latin1');
  });
}).listen(Number(process.env.PORT), '127.0.0.1');
