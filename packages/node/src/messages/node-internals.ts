import { IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { NodeRequest } from '../handlers.ts';

// The members of Node's messages that its own server uses to feed them, and that its types leave out. Frameworks replace
// the messages' prototypes, so ours are set on each instance.

export type WriteCallback = (error?: Error | null) => void;

export interface InternalRequest extends NodeRequest {
  res?: ServerResponse;
  upgrade: boolean;
  client: Socket;
  _consuming: boolean;
  _addHeaderLines(namesAndValues: string[], count: number): void;
}

export interface InternalResponse extends ServerResponse {
  socket: Socket | null;
  locals?: object;
  /** The serialised head. `headersSent` is true when it is not empty. */
  _header: string | null;
  _headerSent: boolean;
  /** The length of a body that `end` was given whole. */
  _contentLength: number | null;
  _trailer: string;
  _closed: boolean;
  /** Called by `writeHead`, with the headers that it was given if none had been set before. */
  _storeHeader(statusLine: string, headers: unknown): void;
  /** Called by `write`, `end` and `flushHeaders`. */
  _send(data: string | Uint8Array, encoding?: BufferEncoding | null, callback?: WriteCallback | null): boolean;
  /** Called as the last step of `end`. */
  _finish(): void;
  getRawHeaderNames(): string[];
}

/** The key under which an object of Node's keeps a private value. */
export function findSymbol(holder: object, description: string): symbol | undefined {
  return Object.getOwnPropertySymbols(holder).find((symbol) => symbol.description === description);
}

const blankRequest = new IncomingMessage(null as unknown as Socket);

const BUILT_IN_KEYS = new Set([
  ...Object.keys(blankRequest),
  'servletRequest',
  'originalUrl',
  'baseUrl',
  'next',
  '_read',
  '_eventsCount',
]);

/** The names of `res` and of what middleware has put on `req`, private ones included. */
export function middlewareKeysOf(req: InternalRequest): string[] {
  return Object.keys(req).filter((name) => !BUILT_IN_KEYS.has(name));
}

/** The key of `writableNeedDrain`. */
export const NEED_DRAIN = findSymbol(new ServerResponse(blankRequest), 'kNeedDrain') ?? Symbol('kNeedDrain');
