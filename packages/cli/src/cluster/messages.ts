import type { Settled } from '../site/settle.ts';

/** The variable that tells a process that it is a worker, and holds its brief. */
export const WORKER_VARIABLE = 'TUREEN_WORKER';

/** What a worker is told at its start. */
export interface WorkerBrief {
  readonly settled: Settled;
  readonly isShared: boolean;
  readonly isQuiet: boolean;
}

/** The answers to a question, or why there are none. */
export interface Outcome {
  readonly answers: unknown[];
  readonly failure?: string;
}

/** What passes between the primary and a worker, either way. An application's own messages have no `tureen`. */
export type Message =
  | { readonly tureen: 'ready'; readonly banner: string }
  | { readonly tureen: 'failed'; readonly reason: string }
  | { readonly tureen: 'stop'; readonly drain: number }
  | { readonly tureen: 'reopen' }
  | { readonly tureen: 'heard'; readonly id: number }
  | { readonly tureen: 'question'; readonly id: number; readonly topic: string; readonly argument: unknown }
  | ({ readonly tureen: 'answer'; readonly id: number } & Outcome);
