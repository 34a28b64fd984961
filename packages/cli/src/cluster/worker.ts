import {
  messageOf,
  observeConfigFiles,
  type ProcessGroup,
  type Responder,
  SingleProcess,
} from '@tureen/container/internal';
import type { Arguments } from '../arguments.ts';
import { describeError } from '../errors.ts';
import { reportLoadedFile } from '../loader/loaded-files.ts';
import { exitWhenFlushed } from '../output.ts';
import { exitAfter, logUncaughtErrors } from '../process-handlers.ts';
import { launch, type RunningServer } from '../site/launch.ts';
import { locateSite } from '../site/locate.ts';
import { detachDebuggerAtExit } from '../watch/debugger.ts';
import { acknowledgeLostConnections } from './lost-connections.ts';
import { type Message, type QueryResult, WORKER_VARIABLE, type WorkerOptions } from './messages.ts';
import { exitWithPrimary } from './orphan-guard.ts';
import { listenThroughPrimary } from './primary-ports.ts';

/** The `ProcessGroup` of a worker. The primary relays each query to all workers. */
class ClusterProcessGroup implements ProcessGroup {
  readonly isShared: boolean;
  readonly #local = new SingleProcess();
  readonly #pendingQueries = new Map<number, (result: QueryResult) => void>();
  #lastId = 0;

  constructor(isShared: boolean) {
    this.isShared = isShared;
  }

  respond(topic: string, responder: Responder): void {
    this.#local.respond(topic, responder);
  }

  async ask<Answer>(topic: string, argument?: unknown): Promise<Answer[]> {
    const id = ++this.#lastId;
    const { answers, failure } = await new Promise<QueryResult>((resolve) => {
      send({ tureen: 'question', id, topic, argument });
      this.#pendingQueries.set(id, resolve);
    });
    if (failure !== undefined) throw new Error(failure);
    return answers as Answer[];
  }

  async handleMessage(message: Message): Promise<void> {
    if (message.tureen === 'answer') {
      this.#pendingQueries.get(message.id)?.(message);
      this.#pendingQueries.delete(message.id);
    } else if (message.tureen === 'question') {
      const { id, topic, argument } = message;
      send({ tureen: 'heard', id });
      try {
        send({ tureen: 'answer', id, answers: await this.#local.ask(topic, argument) });
      } catch (error) {
        send({ tureen: 'answer', id, answers: [], failure: messageOf(error) });
      }
    }
  }
}

/** Runs the server in a worker process until the primary tells it to stop. */
export async function runWorker(args: Arguments): Promise<void> {
  const options = JSON.parse(process.env[WORKER_VARIABLE] ?? '') as WorkerOptions;
  const { settled: generated, isShared, isQuiet } = options;
  const openPort = options.holdsPorts ? listenThroughPrimary : undefined;
  observeConfigFiles(reportLoadedFile);
  // Child processes of an application must not act as workers or see the generated admin password.
  Reflect.deleteProperty(process.env, WORKER_VARIABLE);
  const processes = new ClusterProcessGroup(isShared);
  let running: RunningServer | undefined;
  const stop = (drain: number): void => exitAfter(running?.server.stop({ drain }) ?? Promise.resolve());
  logUncaughtErrors();
  acknowledgeLostConnections(() => running?.handles.reportShortage());
  // A terminal signals the whole process group. Workers ignore these signals and let the primary handle them.
  for (const signal of ['SIGINT', 'SIGHUP', 'SIGUSR2']) process.on(signal, () => undefined);
  process.on('SIGTERM', () => stop(0));
  process.on('message', (received) => {
    const message = Object(received) as Message;
    if (message.tureen === 'stop') stop(message.drain);
    else if (message.tureen === 'reopen') running?.server.reopenLogs();
    else void processes.handleMessage(message);
  });
  try {
    if (options.holdsPorts) await detachDebuggerAtExit();
    running = await launch(locateSite(args, generated), { processes, flags: args.flags, generated, isQuiet, openPort });
    exitWithPrimary();
    send({ tureen: 'ready', banner: running.banner });
  } catch (error) {
    send({ tureen: 'failed', reason: describeError(error) }, () => void exitWhenFlushed(1));
  }
}

function send(message: Message, done = (): void => undefined): void {
  process.send?.(message, undefined, undefined, done);
}
