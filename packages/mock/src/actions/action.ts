import { setTimeout as sleep } from 'node:timers/promises';
import type { Awaitable, HttpServletRequest, HttpServletResponse } from 'tureen';
import type { BodyTap } from '../journal/body-tap.ts';
import type { JournalEntry } from '../journal/journal.ts';
import type { Field } from '../wire/field.ts';

const LONGEST_TIMER = 2 ** 31 - 1;

/** One request on its way to an answer. */
export interface Call {
  readonly request: HttpServletRequest;
  readonly response: HttpServletResponse;
  readonly entry: JournalEntry;
  readonly body: BodyTap | null;
  /** Passes the request to another server, and its answer back. */
  readonly forwarding: { forward(call: Call, target: URL): Promise<void> };
}

/** What an expectation does. */
export interface Action {
  /** Whether it reads the request's body itself, as that arrives. */
  readonly streams: boolean;
  run(call: Call): Awaitable<void>;
}

export function readDelay(delay: Field): number {
  const time = delay.only('timeUnit', 'value').isAbsent ? 0 : delay.duration('value');
  return time > LONGEST_TIMER ? delay.fail('is longer than 24 days') : time;
}

/** The same action after a wait, which ends early if the client leaves. */
export function delayed(action: Action, milliseconds: number): Action {
  if (milliseconds === 0) return action;
  return {
    streams: action.streams,
    async run(call) {
      const { signal } = call.request;
      // One more, since a timer may fire up to a millisecond early.
      await sleep(Math.min(milliseconds + 1, LONGEST_TIMER), undefined, { signal }).catch(() => undefined);
      if (!signal.aborted) await action.run(call);
    },
  };
}
