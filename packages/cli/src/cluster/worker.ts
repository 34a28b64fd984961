import { ServerConfig } from '@tureen/container';
import { loggerFor, messageOf, type ProcessGroup, type Responder, SingleProcess } from '@tureen/container/internal';
import type { Arguments } from '../arguments.ts';
import { describeFailure } from '../failure.ts';
import { exitAfter, surviveStrayFailures } from '../process-handlers.ts';
import { launch, type Launched } from '../site/launch.ts';
import { locateSite } from '../site/locate.ts';
import { type Message, type Outcome, WORKER_VARIABLE, type WorkerBrief } from './messages.ts';
import { endWithPrimary } from './orphan-guard.ts';

/** A worker's view of all workers. Questions go by way of the primary. */
class Workers implements ProcessGroup {
  readonly isShared: boolean;
  readonly #own = new SingleProcess();
  readonly #open = new Map<number, (outcome: Outcome) => void>();
  #lastId = 0;

  constructor(isShared: boolean) {
    this.isShared = isShared;
  }

  respond(topic: string, responder: Responder): void {
    this.#own.respond(topic, responder);
  }

  async ask<Answer>(topic: string, argument?: unknown): Promise<Answer[]> {
    const id = ++this.#lastId;
    const { answers, failure } = await new Promise<Outcome>((resolve) => {
      send({ tureen: 'question', id, topic, argument });
      this.#open.set(id, resolve);
    });
    if (failure !== undefined) throw new Error(failure);
    return answers as Answer[];
  }

  async hear(message: Message): Promise<void> {
    if (message.tureen === 'answer') {
      this.#open.get(message.id)?.(message);
      this.#open.delete(message.id);
    } else if (message.tureen === 'question') {
      const { id, topic, argument } = message;
      send({ tureen: 'heard', id });
      try {
        send({ tureen: 'answer', id, answers: await this.#own.ask(topic, argument) });
      } catch (error) {
        send({ tureen: 'answer', id, answers: [], failure: messageOf(error) });
      }
    }
  }
}

/** Serves until the primary says otherwise. */
export async function runWorker(args: Arguments): Promise<void> {
  const { settled, isShared, isQuiet } = JSON.parse(process.env[WORKER_VARIABLE] ?? '') as WorkerBrief;
  // The programs that an application starts are no workers, and need not know the password.
  Reflect.deleteProperty(process.env, WORKER_VARIABLE);
  const processes = new Workers(isShared);
  let launched: Launched | undefined;
  const stop = (drain: number): void => exitAfter(launched?.server.stop({ drain }) ?? Promise.resolve());
  surviveStrayFailures(() => launched?.logger ?? loggerFor(ServerConfig.fromProperties({})));
  // A terminal signals the whole group, and the primary leads.
  for (const signal of ['SIGINT', 'SIGHUP', 'SIGUSR2']) process.on(signal, () => undefined);
  process.on('SIGTERM', () => stop(0));
  process.on('message', (received) => {
    const message = Object(received) as Message;
    if (message.tureen === 'stop') stop(message.drain);
    else if (message.tureen === 'reopen') launched?.server.reopenLogs();
    else void processes.hear(message);
  });
  try {
    launched = await launch(locateSite(args, settled), { processes, flags: args.flags, settled, isQuiet });
    endWithPrimary();
    send({ tureen: 'ready', banner: launched.banner });
  } catch (error) {
    send({ tureen: 'failed', reason: describeFailure(error) }, () => process.exit(1));
  }
}

function send(message: Message, done = (): void => undefined): void {
  process.send?.(message, undefined, undefined, done);
}
