import { createRequire } from 'node:module';
import {
  HttpException,
  type HttpServletRequest,
  type HttpServletResponse,
  type InitParameters,
} from '@tureen/servlet-api';
import type { WebSocketServer } from 'ws';
import { isOriginOf, originMatcher } from '../../base/http/origins.ts';
import { clearInterval, setInterval } from '../../base/platform/real-timers.ts';
import { clampDelay, settlesWithin } from '../../base/platform/timers.ts';
import { parseDuration, parseList, parseSize, parseWords } from '../../base/text/quantities.ts';
import type { Application } from '../../dispatch/host.ts';
import type { SessionAccess } from '../../dispatch/services.ts';
import { checkUpgrade, upgrade, type UpgradeScope } from '../../message/upgrade.ts';
import { OpenSocket } from './open-socket.ts';
import type { WebSocketHandler } from './web-socket-session.ts';

const CLOSE_TIMEOUT_MS = 1000;

/** The parts of a request that a handshake uses. */
interface HandshakeRequest extends UpgradeScope {
  readonly response: HttpServletResponse;
  readonly session: SessionAccess;
}

/**
 * Manages the WebSockets of one registration of a servlet during one run of its application: their handshakes (RFC 6455 §4.2), their pings,
 * and closing them when the application stops.
 */
export class Endpoint {
  readonly application: Application;
  readonly sockets = new Set<OpenSocket>();
  readonly #handler: WebSocketHandler;
  readonly #allowsOrigin: (origin: string | null) => boolean;
  readonly #protocols: readonly string[];
  readonly #maxPayload: number;
  readonly #maxBacklog: number;
  readonly #pingTimer: NodeJS.Timeout;

  constructor(
    handler: WebSocketHandler,
    parameters: Pick<InitParameters, 'getInitParameter'>,
    application: Application,
  ) {
    const read = <T>(name: string, parse: (text: string) => T, fallback: string): T => {
      try {
        return parse(parameters.getInitParameter(name) ?? fallback);
      } catch (cause) {
        throw new Error(`The init parameter ${name} must be ${(cause as Error).message}`, { cause });
      }
    };
    this.application = application;
    this.#handler = handler;
    this.#allowsOrigin = originMatcher(read('allowedOrigins', parseWords, ''));
    this.#protocols = read('protocols', parseWords, '');
    this.#maxPayload = read('maxMessageSize', parseSize, String(application.host.config.get('server.limits.message')));
    this.#maxBacklog = read('maxBacklog', parseSize, '16MiB');
    const pingIntervalMs = clampDelay(read('pingInterval', parseDuration, '30s') || Infinity);
    this.#pingTimer = setInterval(() => this.sockets.forEach((socket) => socket.ping()), pingIntervalMs).unref();
    application.stopListeners.add(() => void this.#stop());
  }

  async accept(scope: HandshakeRequest, request: HttpServletRequest): Promise<void> {
    const key = this.#checkHandshake(scope, request);
    const { WebSocketServer } = createRequire(import.meta.url)('ws') as typeof import('ws');
    const maxPayload = Math.min(this.#maxPayload, 2 ** 30);
    const server = new WebSocketServer({ noServer: true, clientTracking: false, maxPayload });
    const protocol = parseList(request.getHeaders('Sec-WebSocket-Protocol').join()).find((name) =>
      this.#protocols.includes(name),
    );
    const httpSession = await scope.session.get(false);
    const socket = await upgrade(scope, 'websocket', true);
    server.on('headers', (lines) => {
      // ws writes the head as UTF-8, but the response's header values are Latin-1 text.
      for (const [name, value] of scope.output.head.fields ?? [])
        if (name !== 'Upgrade') lines.push(`${name}: ${Buffer.from(value, 'latin1').toString()}`);
    });
    const headers = {
      upgrade: 'websocket',
      'sec-websocket-key': key,
      'sec-websocket-version': '13',
      'sec-websocket-protocol': protocol,
    };
    const handshake = { method: 'GET', headers, socket } as unknown as Parameters<WebSocketServer['handleUpgrade']>[0];
    server.handleUpgrade(handshake, socket, Buffer.alloc(0), (webSocket) => {
      const open = new OpenSocket(webSocket, socket, this.#handler, request, httpSession, this.#maxBacklog);
      scope.exchange.holder = open;
      socket.on('data', () => open.recordInput());
      // A stopping application waits for the handler's onClose before it destroys the servlet.
      this.application.activity.enter();
      this.sockets.add(open);
      void open.closed.then(() => {
        this.sockets.delete(open);
        this.application.activity.leave();
      });
      if (this.application.isStopping) void this.#stop();
    });
  }

  /** Returns the client's key. */
  #checkHandshake(scope: HandshakeRequest, request: HttpServletRequest): string {
    checkUpgrade(scope, 'websocket');
    if (request.getHeader('Sec-WebSocket-Version') !== '13') {
      scope.response.setHeader('Sec-WebSocket-Version', '13');
      throw new HttpException(426, 'The only supported WebSocket version is 13');
    }
    const key = request.getHeader('Sec-WebSocket-Key') ?? '';
    if (request.getMethod() !== 'GET' || !/^[\da-z+/]{22}==$/i.test(key))
      throw new HttpException(400, 'A handshake is a GET with a Sec-WebSocket-Key');
    // Browsers send cookies with a handshake from any site's page, and always send Origin. Other clients omit Origin.
    const origin = request.getHeader('Origin');
    if (origin === null || isOriginOf(origin, request.getRequestURL()) || this.#allowsOrigin(origin)) return key;
    throw new HttpException(403, 'WebSockets from this origin are not allowed');
  }

  async #stop(): Promise<void> {
    clearInterval(this.#pingTimer);
    for (const socket of this.sockets) socket.close(1001, 'The server is stopping');
    await settlesWithin(Promise.all(Array.from(this.sockets, ({ closed }) => closed)), CLOSE_TIMEOUT_MS);
    for (const socket of this.sockets) socket.terminate();
  }
}
