import { createRequire } from 'node:module';
import { HttpException, type HttpServletRequest, type InitParameters } from '@tureen/servlet-api';
import type { WebSocketServer } from 'ws';
import { settlesWithin } from '../application/activity.ts';
import type { WebApplication } from '../application/web-application.ts';
import type { RequestCycle } from '../dispatch/request-cycle.ts';
import { isOriginOf, originMatcher } from '../http/origins.ts';
import { checkUpgrade, upgrade } from '../request/upgrade.ts';
import { parseDuration, parseList, parseSize } from '../text/quantities.ts';
import { OpenSocket } from './open-socket.ts';
import type { WebSocketHandler } from './web-socket-session.ts';

const GOODBYE_TIME = 1000;

/** The sockets of one servlet in one run of its application: their handshakes (RFC 6455 §4.2), pings and end. */
export class Endpoint {
  readonly application: WebApplication;
  readonly sockets = new Set<OpenSocket>();
  readonly #handler: WebSocketHandler;
  readonly #allows: (origin: string | null) => boolean;
  readonly #protocols: readonly string[];
  readonly #maxPayload: number;
  readonly #maxBacklog: number;
  readonly #timer: NodeJS.Timeout;

  constructor(handler: WebSocketHandler, parameters: InitParameters, application: WebApplication) {
    const read = <T>(name: string, parse: (text: string) => T, fallback: string): T => {
      try {
        return parse(parameters.getInitParameter(name) ?? fallback);
      } catch (cause) {
        throw new Error(`The init parameter ${name} must be ${(cause as Error).message}`, { cause });
      }
    };
    this.application = application;
    this.#handler = handler;
    this.#allows = originMatcher(read('allowedOrigins', parseList, ''));
    this.#protocols = read('protocols', parseList, '');
    this.#maxPayload = read(
      'maxMessageSize',
      parseSize,
      String(application.container.config.get('server.limits.message')),
    );
    this.#maxBacklog = read('maxBacklog', parseSize, '16MiB');
    const interval = Math.min(read('pingInterval', parseDuration, '30s') || Infinity, 2 ** 31 - 1);
    this.#timer = setInterval(() => this.sockets.forEach((socket) => socket.ping()), interval).unref();
    application.stopListeners.add(() => void this.#stop());
  }

  async accept(cycle: RequestCycle, request: HttpServletRequest): Promise<void> {
    const key = this.#checkHandshake(cycle, request);
    const { WebSocketServer } = createRequire(import.meta.url)('ws') as typeof import('ws');
    const maxPayload = Math.min(this.#maxPayload, 2 ** 30);
    const server = new WebSocketServer({ noServer: true, clientTracking: false, maxPayload });
    const protocol = parseList(request.getHeaders('Sec-WebSocket-Protocol').join()).find((name) =>
      this.#protocols.includes(name),
    );
    const httpSession = await cycle.session.get(false);
    const socket = await upgrade(cycle, 'websocket', true);
    server.on('headers', (lines) => {
      // ws writes the head as UTF-8, and ours are Latin-1 text.
      for (const [name, value] of cycle.output.head.fields ?? [])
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
      const open = new OpenSocket(webSocket, this.#handler, request, httpSession, this.#maxBacklog);
      // A stop waits for the handler to hear of the close before it destroys the servlet.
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
  #checkHandshake(cycle: RequestCycle, request: HttpServletRequest): string {
    checkUpgrade(cycle, 'websocket');
    if (request.getHeader('Sec-WebSocket-Version') !== '13') {
      cycle.response.setHeader('Sec-WebSocket-Version', '13');
      throw new HttpException(426, 'The version of WebSocket spoken here is 13');
    }
    const key = request.getHeader('Sec-WebSocket-Key') ?? '';
    if (request.getMethod() !== 'GET' || !/^[\da-z+/]{22}==$/i.test(key))
      throw new HttpException(400, 'A handshake is a GET with a Sec-WebSocket-Key');
    // Browsers send cookies with a handshake from any site's page, and always say which. Other clients say nothing.
    const origin = request.getHeader('Origin');
    if (origin === null || isOriginOf(origin, request.getRequestURL()) || this.#allows(origin)) return key;
    throw new HttpException(403, 'WebSockets from this origin are not allowed');
  }

  async #stop(): Promise<void> {
    clearInterval(this.#timer);
    for (const socket of this.sockets) socket.close(1001, 'The server is stopping');
    await settlesWithin(Promise.all(Array.from(this.sockets, ({ closed }) => closed)), GOODBYE_TIME);
    for (const socket of this.sockets) socket.terminate();
  }
}
