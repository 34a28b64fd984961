import cluster, { type Worker } from 'node:cluster';
import type { Socket } from 'node:net';
import { type PortRequest, unblockStandardStreams } from '@tureen/container/internal';
import { CommandError } from '../errors.ts';
import { processLogger } from '../output.ts';
import { type Message, type QueryResult, WORKER_VARIABLE, type WorkerOptions } from './messages.ts';

const KILL_MARGIN_MS = 5000;
/** A worker that takes longer than this to acknowledge a query is treated as blocked. */
const ACK_TIMEOUT_MS = 2000;
/** Added to the stop timeout to give the reply timeout, because a query may ask a worker to stop an application. */
const REPLY_MARGIN_MS = 10_000;

type Query = Extract<Message, { tureen: 'question' }>;

/** What `--watch` adds to the start of each worker. */
export interface WatchHooks {
  /** Called before the worker with this index is forked. Returns further environment variables. */
  readonly prepareFork: (index: number) => Record<string, string>;
  readonly openPort: (request: PortRequest, worker: WorkerHandle) => void;
}

/** The primary's handle for one worker process. */
export class WorkerHandle {
  /** Resolves to the start-up banner, or rejects with the reason why the worker did not start. */
  readonly ready: Promise<string>;
  /** Resolves when the worker exits, to its signal, its exit code or the error that prevented the spawn. */
  readonly exited: Promise<string>;
  readonly startedAt = performance.now();
  /** The worker's place among the workers of its generation. A replacement takes the same place. */
  readonly index: number;
  isReady = false;
  isStopping = false;
  readonly #worker: Worker;
  readonly #stopTimeout: number;
  readonly #pendingQueries = new Map<number, (result: QueryResult) => void>();
  #lastId = 0;
  #lastAckedId = 0;

  constructor(
    options: WorkerOptions,
    stopTimeout: number,
    askAll: (query: Query, sender: WorkerHandle) => Promise<QueryResult>,
    index: number,
    hooks?: WatchHooks,
  ) {
    const env = { ...hooks?.prepareFork(index), [WORKER_VARIABLE]: JSON.stringify(options) };
    const worker = (this.#worker = cluster.fork(env));
    this.index = index;
    unblockStandardStreams();
    this.#stopTimeout = Math.min(stopTimeout, 2 ** 30);
    this.exited = new Promise((resolve) => {
      worker.process.once('close', (code, signal) => resolve(signal ?? `exit code ${code ?? 0}`));
      // Sending to a worker that has just died emits 'error', and 'close' follows. A worker that could not be spawned
      // has no pid, and counts as exited.
      worker.on('error', (error) => worker.process.pid ?? resolve(error.message));
    });
    this.ready = new Promise((resolve, reject) => {
      worker.on('message', (received) => {
        const message = Object(received) as Message;
        if (message.tureen === 'ready') {
          this.isReady = true;
          resolve(message.banner);
        } else if (message.tureen === 'failed') reject(new CommandError(message.reason));
        else if (message.tureen === 'listen') hooks?.openPort(message.request, this);
        else if (message.tureen === 'heard') this.#lastAckedId = message.id;
        else if (message.tureen === 'answer') this.#pendingQueries.get(message.id)?.(message);
        else if (message.tureen === 'question')
          void askAll(message, this).then((result) => this.send({ tureen: 'answer', id: message.id, ...result }));
      });
      void this.exited.then((exitReason) => {
        unblockStandardStreams();
        for (const resolveQuery of this.#pendingQueries.values()) resolveQuery({ answers: [] });
        reject(new CommandError(`A worker ended before it was ready (${exitReason}).`));
      });
    });
  }

  get pid(): number {
    return this.#worker.process.pid ?? 0;
  }

  /** Whether the worker has acknowledged every query and ping. */
  get hasAcknowledgedAll(): boolean {
    return this.#lastAckedId === this.#lastId;
  }

  /** Asks for an acknowledgement. A ping is a query that has no responder, so the workers of any release understand it. */
  ping(): void {
    this.send({ tureen: 'question', id: ++this.#lastId, topic: 'ping', argument: null });
  }

  send(message: Message): void {
    if (this.#worker.isConnected()) this.#worker.send(message, () => undefined);
  }

  /** Passes on a connection to one of the ports that the primary holds. */
  sendConnection(name: string, socket: Socket): void {
    this.#worker.send({ tureen: 'connection', name } satisfies Message, socket, (error) => error && socket.destroy());
  }

  /** Sends a query to the worker. The result has no answers if the worker dies or hangs. */
  async ask(query: Query): Promise<QueryResult> {
    const id = ++this.#lastId;
    const timers: NodeJS.Timeout[] = [];
    const result = await new Promise<QueryResult>((resolve) => {
      this.#pendingQueries.set(id, resolve);
      timers.push(setTimeout(() => this.#lastAckedId < id && resolve({ answers: [] }), ACK_TIMEOUT_MS));
      timers.push(setTimeout(resolve, this.#stopTimeout + REPLY_MARGIN_MS, { answers: [] }));
      this.send({ ...query, id });
    });
    timers.forEach(clearTimeout);
    this.#pendingQueries.delete(id);
    return result;
  }

  async stop(drain: number): Promise<void> {
    this.isStopping = true;
    // A worker that is still starting may not be listening for messages yet.
    if (this.isReady) this.send({ tureen: 'stop', drain });
    else this.kill();
    const onTimeout = (): void => {
      processLogger().error({}, `The worker ${this.pid} did not stop in time, and is killed`);
      this.kill();
    };
    const timer = setTimeout(onTimeout, drain + this.#stopTimeout + KILL_MARGIN_MS);
    await this.exited;
    clearTimeout(timer);
  }

  /** Kills the worker unless it acknowledges a ping in time. One in an endless loop or at a breakpoint does not. */
  killIfBlocked(timeoutMs: number): void {
    this.ping();
    const id = this.#lastId;
    const timer = setTimeout(() => {
      if (this.#lastAckedId >= id) return;
      processLogger().warn({}, `The worker ${this.pid} is blocked and cannot stop, so it is killed.`);
      this.kill();
    }, timeoutMs);
    void this.exited.then(() => clearTimeout(timer));
  }

  kill(): void {
    this.#worker.process.kill('SIGKILL');
  }
}
