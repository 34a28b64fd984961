import { setTimeout as sleep } from 'node:timers/promises';
import type { Awaitable, HttpServletRequest, HttpServletResponse } from 'tureen';
import type { BodyCapture } from '../journal/body-capture.ts';
import type { EventLog } from '../journal/event-log.ts';
import type { Journal, JournalEntry } from '../journal/journal.ts';
import type { Settings } from '../options.ts';
import type { Rewrite } from '../proxy/rewrite.ts';
import { MAX_DELAY_MS } from '../timers.ts';
import { messageOf } from '../wire/expectation-error.ts';
import { type Field, shorten } from '../wire/field.ts';

/** The state of one request while an action responds to it. */
export interface Call {
  readonly request: HttpServletRequest;
  readonly response: HttpServletResponse;
  readonly entry: JournalEntry;
  readonly body: BodyCapture | null;
  readonly mock: ActionHost;
}

/** The parts of the mock that actions use. */
export interface ActionHost {
  readonly settings: Settings;
  readonly log: EventLog;
  readonly journal: Journal;
  /** The callback clients that are connected, by id. */
  readonly callbackClients: ReadonlyMap<string, CallbackClient>;
  /** Forwards the request to an upstream server, and relays the upstream's response. */
  forward(call: Call, target: URL, rewrite?: Rewrite): Promise<void>;
}

/** A program that computes responses, connected by a WebSocket. */
export interface CallbackClient {
  /** The number of requests that are using the client. Its socket stays open while there are any. */
  users: number;
  /** Whether an expectation has named the client. Its socket closes when no such expectation is left. */
  wasNamed: boolean;
  /** Sends the message that `toValue` makes from a correlation id, and resolves to the client's reply. */
  ask(call: Call, type: string, toValue: (correlationId: string) => unknown): Promise<Field>;
}

/** What an expectation does with a matching request. */
export interface Action {
  /** Whether the action reads the request body itself, as a stream. */
  readonly streams: boolean;
  /** The id of the callback client that the action calls. */
  readonly clientId?: string;
  run(call: Call): Awaitable<void>;
}

/** A failure of an action, with the status that reports it. */
export class ActionError extends Error {
  override name = 'ActionError';
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

export function readDelay(delay: Field): number {
  const time = delay.only('timeUnit', 'value').isAbsent ? 0 : delay.duration('value');
  return time > MAX_DELAY_MS ? delay.fail('is longer than 24 days') : time;
}

/** Waits for some time, or until the client disconnects. */
export async function wait({ request: { signal } }: Call, milliseconds: number): Promise<void> {
  if (milliseconds === 0) return;
  // One extra millisecond, because a timer may fire up to a millisecond early.
  await sleep(Math.min(milliseconds + 1, MAX_DELAY_MS), undefined, { signal }).catch(() => undefined);
}

/**
 * Wraps an action so that it runs after a delay. If the client disconnects, the delay ends and the action is skipped.
 */
export function delayed(action: Action, milliseconds: number): Action {
  if (milliseconds === 0) return action;
  return {
    streams: action.streams,
    async run(call) {
      await wait(call, milliseconds);
      if (!call.request.signal.aborted) await action.run(call);
    },
  };
}

/** An action that is computed for each request. A failure to compute it is logged, and is sent as text. */
export function dynamic(subject: string, compute: (call: Call) => Awaitable<Action>, streams = false): Action {
  return {
    streams,
    async run(call) {
      let action;
      try {
        action = await compute(call);
      } catch (error) {
        if (call.request.signal.aborted) return;
        const statusCode = error instanceof ActionError ? error.status : 500;
        const body = shorten(`${subject} for ${String(call.entry.request)} failed: ${messageOf(error)}`, 4000);
        call.mock.log.error(body, `The response is ${statusCode}.`);
        call.entry.response = { statusCode, body };
        call.response.setStatus(statusCode);
        call.response.setContentType('text/plain; charset=utf-8');
        call.response.getWriter().println(body);
        return;
      }
      await action.run(call);
      // The journal keeps a computed response, which unlike a fixed one is not shared between requests.
      if (!action.streams) call.mock.journal.complete(call.entry, JSON.stringify(call.entry.response).length);
    },
  };
}
