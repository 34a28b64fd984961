import { once } from 'node:events';
import { type AddressInfo, createServer, type Server, type Socket } from 'node:net';
import type { PortRequest } from '@tureen/container/internal';
import type { WorkerHandle } from '../cluster/worker-handle.ts';

const MAX_WAITING = 1000;
const MAX_WAIT_MS = 30_000;
/** How long a refused client has to send its request and read the answer. */
const LINGER_MS = 2000;

/** A port that the primary keeps open while workers come and go. Connections wait until a worker is ready. */
export class HeldPort {
  readonly request: PortRequest;
  /** Rejects if the port cannot be opened. */
  readonly address: Promise<AddressInfo>;
  readonly #server: Server;
  readonly #workers: WorkerHandle[] = [];
  readonly #waiting = new Map<Socket, NodeJS.Timeout>();
  #hasFailed = false;

  constructor(request: PortRequest) {
    const { host, port, backlog } = (this.request = request);
    const server = (this.#server = createServer({ pauseOnConnect: true, allowHalfOpen: true, noDelay: true }));
    server.on('connection', (socket) => this.#pass(socket.on('error', () => undefined)));
    server.on('error', () => undefined);
    this.address = once(server.listen({ host, port, backlog }), 'listening').then(
      () => server.address() as AddressInfo,
    );
  }

  /** Whether a worker that has not exited has asked for this port. */
  get isInUse(): boolean {
    return this.#workers.length > 0;
  }

  /** Passes connections to a worker, from when it is ready until it is told to stop. */
  addWorker(worker: WorkerHandle): void {
    this.#workers.push(worker);
    worker.ready.then(this.#release.bind(this), () => undefined);
    void worker.exited.then(() => this.#workers.splice(this.#workers.indexOf(worker), 1));
  }

  /** While the last start has failed, no worker is to come, so connections are answered with 503. */
  setFailed(hasFailed: boolean): void {
    this.#hasFailed = hasFailed;
    if (hasFailed) this.#release();
  }

  close(): void {
    this.#server.close();
    for (const socket of this.#waiting.keys()) this.#refuse(socket, 'The server has stopped listening on this port.');
  }

  #release(): void {
    for (const socket of [...this.#waiting.keys()]) {
      this.#endWait(socket);
      this.#pass(socket);
    }
  }

  #pass(socket: Socket): void {
    const worker = this.#workers.find(({ isReady, isStopping }) => isReady && !isStopping);
    if (worker) {
      // The workers take turns.
      this.#workers.push(...this.#workers.splice(this.#workers.indexOf(worker), 1));
      worker.sendConnection(this.request.name, socket);
    } else if (this.#hasFailed) {
      this.#refuse(socket, 'The application did not start. The output of tureen --watch says why.');
    } else if (this.#waiting.size >= MAX_WAITING) {
      this.#refuse(socket, `The application is restarting, and ${MAX_WAITING} connections wait for it already.`);
    } else {
      const reason = `The application has not restarted within ${MAX_WAIT_MS / 1000} s.`;
      this.#waiting.set(socket, setTimeout(this.#refuse.bind(this), MAX_WAIT_MS, socket, reason));
    }
  }

  #endWait(socket: Socket): void {
    clearTimeout(this.#waiting.get(socket));
    this.#waiting.delete(socket);
  }

  #refuse(socket: Socket, reason: string): void {
    this.#endWait(socket);
    // The primary has no certificate to answer with.
    if (this.request.isSecure) return void socket.destroy();
    const timer = setTimeout(() => socket.destroy(), LINGER_MS);
    socket.on('close', () => clearTimeout(timer));
    // A client takes bytes that come before its request for an error.
    socket.once('data', () => socket.end(formatRefusal(reason))).resume();
  }
}

function formatRefusal(reason: string): string {
  return [
    'HTTP/1.1 503 Service Unavailable',
    'Content-Type: text/plain; charset=utf-8',
    `Content-Length: ${reason.length + 1}`,
    'Cache-Control: no-store',
    'Retry-After: 1',
    'Connection: close',
    '',
    `${reason}\n`,
  ].join('\r\n');
}
