import { randomUUID } from 'node:crypto';
import {
  type Awaitable,
  type HttpServletRequest,
  type HttpServletResponse,
  WebSocketServlet,
  type WebSocketSession,
} from 'tureen';
import { ActionError } from '../actions/action.ts';
import { checkCaller } from '../control/guard.ts';
import type { Engine } from '../engine.ts';
import { messageOf } from '../wire/expectation-error.ts';
import { CallbackSocket } from './callback-socket.ts';

const MAX_CLIENTS = 1500;
const SWEEP_INTERVAL_MS = 250;
/** The Java client chooses its own id. */
const ID_HEADER = 'X-CLIENT-REGISTRATION-ID';
const SOCKET_PARAMETERS = new Map([
  ['maxMessageSize', '64MiB'],
  ['maxBacklog', '64MiB'],
]);

const servlets = new WeakMap<Engine, CallbackServlet>();

/** Answers a callback client's handshake. Whoever may not use the control API is refused. */
export function serveCallbackSocket(
  engine: Engine,
  request: HttpServletRequest,
  response: HttpServletResponse,
): Awaitable<void> {
  const refusal = checkCaller(request, engine.settings) ?? checkClient(engine, request.getHeader(ID_HEADER));
  if (refusal) {
    engine.log.info(`A callback client is refused. ${refusal.reason}`);
    response.setStatus(refusal.status);
    return response.getWriter().print(refusal.reason);
  }
  const servlet = servlets.get(engine) ?? new CallbackServlet(engine);
  servlets.set(engine, servlet);
  response.setHeader(ID_HEADER, request.getHeader(ID_HEADER));
  return servlet.service(request, response);
}

function checkClient({ callbackClients }: Engine, id: string | null): { status: number; reason: string } | null {
  if (callbackClients.size >= MAX_CLIENTS) return { status: 503, reason: `${MAX_CLIENTS} clients are connected.` };
  return id !== null && callbackClients.has(id) ? { status: 409, reason: `Its ${ID_HEADER} is in use.` } : null;
}

/** Keeps the engine's list of callback clients. */
class CallbackServlet extends WebSocketServlet {
  readonly #engine: Engine;
  readonly #sockets = new Map<WebSocketSession, CallbackSocket>();
  #timer: NodeJS.Timeout | undefined;

  constructor(engine: Engine) {
    super();
    this.#engine = engine;
  }

  override getInitParameter(name: string): string | null {
    return SOCKET_PARAMETERS.get(name) ?? null;
  }

  override onOpen(session: WebSocketSession): void {
    const socket = new CallbackSocket(session.request.getHeader(ID_HEADER) ?? randomUUID(), session);
    this.#sockets.set(session, socket);
    this.#engine.callbackClients.set(socket.id, socket);
    this.#timer ??= setInterval(() => this.#closeUnused(), SWEEP_INTERVAL_MS).unref();
  }

  override onMessage(session: WebSocketSession, message: string | Buffer): void {
    const socket = this.#sockets.get(session) as CallbackSocket;
    try {
      socket.receive(message.toString());
    } catch (error) {
      // It is unknown which request the message was for, and that request must not wait for another reply.
      socket.failAll(new ActionError(502, `its client sent a message that is not a reply: ${messageOf(error)}`));
    }
  }

  override onClose(session: WebSocketSession): void {
    const socket = this.#sockets.get(session) as CallbackSocket;
    this.#sockets.delete(session);
    this.#engine.callbackClients.delete(socket.id);
    socket.failAll(new ActionError(404, 'its client has disconnected'));
    if (this.#sockets.size > 0) return;
    clearInterval(this.#timer);
    this.#timer = undefined;
  }

  /** As MockServer does, closes the socket of a client whose expectations are gone. The Node client exits only then. */
  #closeUnused(): void {
    const named = new Set(this.#engine.store.list().map(({ action }) => action.clientId));
    for (const socket of this.#sockets.values())
      if (socket.wasNamed && socket.users === 0 && !named.has(socket.id)) socket.close();
  }
}
