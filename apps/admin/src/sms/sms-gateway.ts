import { createHash } from 'node:crypto';
import { HttpException } from 'tureen';

/** A text message, in either direction. */
export interface SmsMessage {
  /** The same each time that the message is listed. */
  readonly id: number;
  /** The other party's number or name. */
  readonly address: string;
  readonly body: string;
  /** Milliseconds since 1970. */
  readonly date: number;
  readonly state: 'received' | 'sent' | 'queued' | 'failed';
}

/**
 * How far a message got. `sent`: the modem has sent it. `accepted`: a system that reports nothing back has taken it.
 * `queued`: it is still waiting.
 */
export type SmsOutcome = 'sent' | 'accepted' | 'queued';

/** Sends and lists text messages. Both methods reject with an `SmsGatewayError` when the gateway fails. */
export interface SmsGateway {
  /** `to` is digits, perhaps after a `+`. Once `patience` aborts, stop waiting for the result and answer `queued`. */
  send(to: string, text: string, patience: AbortSignal): Promise<SmsOutcome>;
  /** The latest messages, the newest first. */
  list(limit: number): Promise<SmsMessage[]>;
}

/** A gateway could not do its work. The message is shown to the administrator, with the status 502. */
export class SmsGatewayError extends HttpException {
  override name = 'SmsGatewayError';

  constructor(message: string, cause?: unknown) {
    super(502, message, cause);
  }
}

/** A stable id for a message that its gateway gives none. */
export function idFrom(text: string): number {
  return createHash('sha256').update(text).digest().readUIntBE(0, 6);
}

/** The moment for a year, month, day, hour, minute and second on this machine's clock. */
export function localTime(fields: readonly (string | undefined)[]): number {
  const [year = 0, month = 1, day = 1, hour = 0, minute = 0, second = 0] = fields.map((field) => Number(field ?? 0));
  return new Date(year, month - 1, day, hour, minute, second).getTime();
}
