import { createServer } from 'node:http';
import { WebSocketServer } from 'ws';

const server = createServer().listen(Number(process.env.PORT), '127.0.0.1');

new WebSocketServer({ server }).on('connection', (socket) => {
  socket.on('error', () => socket.terminate());
  socket.on('message', (message) => socket.send(message.toString()));
});
