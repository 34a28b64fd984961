import type { WebSocketSession } from 'tureen';
import { randomUUID } from 'node:crypto';
import { ActionError, type Call, type CallbackClient } from '../actions/action.ts';
import { Field } from '../wire/field.ts';
import { readPairs, valuesOf } from '../wire/name-values.ts';
import { parseJson } from '../wire/parse-limits.ts';
import { CORRELATION_HEADER } from './callback-action.ts';

const MAX_WAITING = 10_000;
const CLIENT_ID = 'org.mockserver.serialization.model.WebSocketClientIdDTO';
const FAILURE = 'org.mockserver.serialization.model.WebSocketErrorDTO';

/** One callback client, and the requests that wait for its replies. */
export class CallbackSocket implements CallbackClient {
  readonly id: string;
  users = 0;
  wasNamed = false;
  readonly #session: WebSocketSession;
  readonly #waiting = new Map<string, (reply: Field | Error) => void>();

  constructor(id: string, session: WebSocketSession) {
    this.id = id;
    this.#session = session;
    this.#send(CLIENT_ID, { clientId: id });
  }

  ask({ request, mock }: Call, type: string, toValue: (correlationId: string) => unknown): Promise<Field> {
    return new Promise((resolve, reject) => {
      if (!this.#session.isOpen()) throw new ActionError(404, 'its client has disconnected');
      if (this.#waiting.size >= MAX_WAITING) throw new ActionError(503, `${MAX_WAITING} requests wait for its client`);
      request.signal.throwIfAborted();
      const id = randomUUID();
      this.#send(type, toValue(id));
      const settle = (reply: Field | Error): void => {
        this.#waiting.delete(id);
        clearTimeout(timer);
        if (reply instanceof Error) reject(reply);
        else resolve(reply);
      };
      const limit = mock.settings.upstreamTimeout;
      const timer = setTimeout(
        () => settle(new ActionError(504, `its client did not reply within ${limit} ms`)),
        limit,
      );
      request.signal.addEventListener('abort', () => settle(new Error('the request was aborted')), { once: true });
      this.#waiting.set(id, settle);
    });
  }

  /** Passes a reply to the request that waits for it. Throws if the message is not a reply. */
  receive(text: string): void {
    const message = new Field(parseJson(text), ['message']);
    const reply = new Field(parseJson(message.get('value').text()), ['reply']);
    const isFailure = message.get('type').value === FAILURE;
    const id = isFailure
      ? reply.get('webSocketCorrelationId').text()
      : valuesOf(readPairs(reply.get('headers')), CORRELATION_HEADER.toLowerCase()).at(-1);
    if (id === undefined) return reply.fail(`has no ${CORRELATION_HEADER} header`);
    this.#waiting.get(id)?.(isFailure ? new Error(reply.get('message').optionalText()) : reply);
  }

  /** Fails every request that waits. */
  failAll(error: Error): void {
    for (const settle of this.#waiting.values()) settle(error);
  }

  close(): void {
    this.#session.close();
  }

  #send(type: string, value: unknown): void {
    void this.#session.send(JSON.stringify({ type, value: JSON.stringify(value) }));
  }
}
