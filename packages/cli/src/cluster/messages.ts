import type { AddressInfo } from 'node:net';
import type { PortRequest } from '@tureen/container/internal';
import type { GeneratedSettings } from '../site/generated-settings.ts';

// After an upgrade, SIGHUP has the old release's primary start the new release's workers. So the names of the fields and
// messages in this file must stay as they are.

/** The environment variable that identifies a process as a worker. It holds the `WorkerOptions` as JSON. */
export const WORKER_VARIABLE = 'TUREEN_WORKER';

/** The environment variable that identifies the process in which `--watch` checks a change. */
export const CHECK_VARIABLE = 'TUREEN_CHECK';

/** The topic that the primary answers itself. It keeps the first JSP pages that it is given, and answers with those. */
export const PAGES_TOPIC = 'jsp-pages';

/** The options that the primary passes to a new worker. */
export interface WorkerOptions {
  readonly settled: GeneratedSettings;
  readonly isShared: boolean;
  readonly isQuiet: boolean;
  /** Whether the primary holds the ports, as it does under `--watch`. */
  readonly holdsPorts?: boolean;
}

/** The workers' answers to a query, or the message of the error that made the query fail. */
export interface QueryResult {
  readonly answers: unknown[];
  readonly failure?: string;
}

/**
 * An IPC message between the primary and a worker, in either direction. The `tureen` field tells these messages from
 * the ones that an application sends.
 */
export type Message =
  | { readonly tureen: 'ready'; readonly banner: string }
  | { readonly tureen: 'failed'; readonly reason: string }
  | { readonly tureen: 'stop'; readonly drain: number }
  | { readonly tureen: 'reopen' }
  | { readonly tureen: 'listen'; readonly request: PortRequest }
  | { readonly tureen: 'listening'; readonly name: string; readonly address: AddressInfo }
  | { readonly tureen: 'listening'; readonly name: string; readonly failure: { message: string; code?: string } }
  | { readonly tureen: 'connection'; readonly name: string }
  | { readonly tureen: 'heard'; readonly id: number }
  | { readonly tureen: 'question'; readonly id: number; readonly topic: string; readonly argument: unknown }
  | ({ readonly tureen: 'answer'; readonly id: number } & QueryResult);
