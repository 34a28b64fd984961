import { IncomingMessage, type Server, ServerResponse } from 'node:http';
import { findSymbol } from './node-internals.ts';

/** The classes of the `req` and `res` that a handler gets. */
export interface MessageClasses {
  readonly Request: new (socket: never) => IncomingMessage;
  readonly Response: new (req: never) => ServerResponse;
}

interface ExpressApplication {
  readonly request: object;
  readonly response: object;
}

export const PLAIN_CLASSES: MessageClasses = { Request: IncomingMessage, Response: ServerResponse };

export function isExpressApplication(handler: unknown): handler is ExpressApplication {
  const { request, response } = Object(handler) as Partial<ExpressApplication>;
  return request instanceof IncomingMessage && response instanceof ServerResponse;
}

/**
 * Express gives each message its application's prototype, which costs it over half of its speed. Messages that are made
 * with that prototype spare it the change.
 */
export function classesForHandler(handler: unknown): MessageClasses {
  if (!isExpressApplication(handler)) return PLAIN_CLASSES;
  return {
    Request: withPrototype(IncomingMessage, handler.request),
    Response: withPrototype(ServerResponse, handler.response),
  };
}

/** The classes that a server's options name, or else those that suit its listener. */
export function classesForServer(server: Server): MessageClasses {
  const option = (name: string): unknown => Reflect.get(server, findSymbol(server, name) ?? name);
  const Request = (option('IncomingMessage') ?? IncomingMessage) as MessageClasses['Request'];
  const Response = (option('ServerResponse') ?? ServerResponse) as MessageClasses['Response'];
  const isPlain = Request === IncomingMessage && Response === ServerResponse;
  return isPlain ? classesForHandler(server.listeners('request')[0]) : { Request, Response };
}

function withPrototype<Base extends new (argument: never) => object>(base: Base, prototype: object): Base {
  function Message(this: object, argument: unknown): void {
    Reflect.apply(base, this, [argument]);
  }
  Message.prototype = prototype;
  return Message as unknown as Base;
}
