import cluster, { type Worker } from 'node:cluster';
import type { Logger } from '@tureen/container';
import { CommandError } from '../failure.ts';
import { type Message, type Outcome, WORKER_VARIABLE, type WorkerBrief } from './messages.ts';

const KILL_MARGIN = 5000;
/** A worker that takes longer just to notice a question is blocked. */
const HEARING_TIME = 2000;
/** Longer than it takes to stop an application, which a question may ask for. */
const ANSWER_MARGIN = 10_000;

type Question = Extract<Message, { tureen: 'question' }>;

/** The primary's hold on one worker. */
export class WorkerHandle {
  /** Resolves to the start-up lines, or rejects with why the worker did not start. */
  readonly ready: Promise<string>;
  /** Resolves to how it ended. */
  readonly exited: Promise<string>;
  readonly startedAt = performance.now();
  isReady = false;
  isStopping = false;
  readonly #worker: Worker;
  readonly #stopTimeout: number;
  readonly #open = new Map<number, (outcome: Outcome) => void>();
  #lastId = 0;
  #lastHeard = 0;

  constructor(
    brief: WorkerBrief,
    stopTimeout: number,
    askAll: (question: Question, asker: WorkerHandle) => Promise<Outcome>,
  ) {
    const worker = (this.#worker = cluster.fork({ [WORKER_VARIABLE]: JSON.stringify(brief) }));
    this.#stopTimeout = Math.min(stopTimeout, 2 ** 30);
    this.exited = new Promise((resolve) => {
      worker.process.once('close', (code, signal) => resolve(signal ?? `exit code ${code ?? 0}`));
      // A message to a worker that has just died fails, and 'close' follows. One that could not be made has no id.
      worker.on('error', (error) => worker.process.pid ?? resolve(error.message));
    });
    this.ready = new Promise((resolve, reject) => {
      worker.on('message', (received) => {
        const message = Object(received) as Message;
        if (message.tureen === 'ready') {
          this.isReady = true;
          resolve(message.banner);
        } else if (message.tureen === 'failed') reject(new CommandError(message.reason));
        else if (message.tureen === 'heard') this.#lastHeard = message.id;
        else if (message.tureen === 'answer') this.#open.get(message.id)?.(message);
        else if (message.tureen === 'question')
          void askAll(message, this).then((outcome) => this.send({ tureen: 'answer', id: message.id, ...outcome }));
      });
      void this.exited.then((how) => {
        for (const answer of this.#open.values()) answer({ answers: [] });
        reject(new CommandError(`A worker ended before it was ready (${how}).`));
      });
    });
  }

  get pid(): number {
    return this.#worker.process.pid ?? 0;
  }

  send(message: Message): void {
    if (this.#worker.isConnected()) this.#worker.send(message, () => undefined);
  }

  /** A worker that dies or hangs has no answer. */
  async ask(question: Question): Promise<Outcome> {
    const id = ++this.#lastId;
    const timers: NodeJS.Timeout[] = [];
    const outcome = await new Promise<Outcome>((resolve) => {
      this.#open.set(id, resolve);
      timers.push(setTimeout(() => this.#lastHeard < id && resolve({ answers: [] }), HEARING_TIME));
      timers.push(setTimeout(resolve, this.#stopTimeout + ANSWER_MARGIN, { answers: [] }));
      this.send({ ...question, id });
    });
    timers.forEach(clearTimeout);
    this.#open.delete(id);
    return outcome;
  }

  async stop(drain: number, logger: Logger): Promise<void> {
    this.isStopping = true;
    // One that is still starting may not be listening for messages yet.
    if (this.isReady) this.send({ tureen: 'stop', drain });
    else this.kill();
    const giveUp = (): void => {
      logger.error({}, `The worker ${this.pid} did not stop in time, and is killed`);
      this.kill();
    };
    const timer = setTimeout(giveUp, drain + this.#stopTimeout + KILL_MARGIN);
    await this.exited;
    clearTimeout(timer);
  }

  kill(): void {
    this.#worker.process.kill('SIGKILL');
  }
}
