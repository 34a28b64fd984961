import type { Server } from 'node:http';
import type { Socket } from 'node:net';
import type { NodeExchange } from '../messages/node-exchange.ts';
import { type Field, fieldsOf, storeHeaders } from '../messages/response-headers.ts';
import { EMPTY } from '../messages/servlet-channel.ts';
import { type HandshakeListener, UpgradeSocket } from './upgrade-socket.ts';

const MAX_HEAD = 64 * 1024;

/**
 * The answer to a request for an upgrade, which a Node handler writes to the socket as text. Its head becomes the
 * servlet's response, so that filters, sessions and logs see it. After a 101 the socket is joined to the connection.
 */
export class Handshake implements HandshakeListener {
  readonly #exchange: NodeExchange;
  readonly #socket: UpgradeSocket;
  readonly #onUpgraded: (socket: UpgradeSocket) => void;
  #head = '';
  /** The bytes that the body of a refusal may still have. Null until the head is complete. */
  #remaining: number | null = null;

  constructor(exchange: NodeExchange, onUpgraded: (socket: UpgradeSocket) => void) {
    const { request, req, socket } = exchange;
    this.#exchange = exchange;
    this.#onUpgraded = onUpgraded;
    this.#socket = new UpgradeSocket(request, socket.server, this);
    // A handler for ordinary requests may also upgrade, through `req.socket`.
    req.socket = req.client = this.#socket as unknown as Socket;
    socket.on('close', () => this.#socket.isUpgrading || this.#socket.destroy());
  }

  /** Whether a listener has begun to use the socket. */
  get isTaken(): boolean {
    return this.#socket.isUsed;
  }

  /** Calls a server's `upgrade` listeners. */
  emitOn(server: Server): void {
    const listeners = server
      .rawListeners('upgrade')
      .map((each) => each.bind(server) as (...parameters: unknown[]) => unknown);
    this.#exchange.req.upgrade = true;
    this.offer(listeners).catch((error: unknown) => {
      this.#exchange.fail(error);
      this.#socket.destroy();
    });
  }

  async offer(listeners: readonly ((...parameters: unknown[]) => unknown)[]): Promise<void> {
    await Promise.all(listeners.map((listener) => listener(this.#exchange.req, this.#socket, EMPTY)));
  }

  received(bytes: Buffer): void {
    if (this.#exchange.outcome.isSettled) return;
    try {
      if (this.#remaining === null) this.#readHead(bytes);
      else this.#writeRefusal(bytes, this.#remaining);
    } catch (error) {
      this.#exchange.fail(error);
      this.#socket.destroy();
    }
  }

  closed(): void {
    const { outcome, socket, isPassedOn } = this.#exchange;
    if (outcome.isSettled || isPassedOn) return;
    if (this.#remaining === null) socket.destroy();
    else outcome.succeed();
  }

  #readHead(bytes: Buffer): void {
    const earlier = this.#head.length;
    this.#head += bytes.toString('latin1', 0, MAX_HEAD);
    const blank = /\r?\n\r?\n/.exec(this.#head);
    if (!blank && this.#head.length < MAX_HEAD) return;
    const [statusLine = '', ...lines] = this.#head.slice(0, blank?.index ?? 0).split(/\r?\n/);
    const [, status, reason] = /^HTTP\/1\.[01] (\d{3})(?: (.*))?$/.exec(statusLine) ?? [];
    if (!blank || !status) throw new Error('An upgrade listener must first write the head of an HTTP response');
    const rest = bytes.subarray(blank.index + blank[0].length - earlier);
    const fields = lines.map(toField).sort(([one], [other]) => one.localeCompare(other));
    const { channel, res, response } = this.#exchange;
    channel.start(Number(status), reason || null, fieldsOf(res));
    storeHeaders(
      response,
      fields.filter(([name]) => status !== '101' || !/^connection$/i.test(name)),
    );
    if (status === '101') this.#upgrade(rest);
    else this.#writeRefusal(rest, lengthOf(fields));
  }

  #upgrade(first: Buffer): void {
    const { request, response, outcome } = this.#exchange;
    const socket = this.#socket;
    const protocol = response.getHeader('Upgrade') ?? request.getHeader('Upgrade') ?? '';
    this.#exchange.socket.setTimeout(0);
    this.#onUpgraded(socket);
    socket.joinWhenReady(request.upgrade(protocol), first).then(
      () => outcome.succeed(),
      (error: unknown) => outcome.fail(error),
    );
  }

  #writeRefusal(bytes: Buffer, remaining: number): void {
    const { response, outcome } = this.#exchange;
    const part = bytes.subarray(0, Math.min(remaining, bytes.length));
    this.#remaining = remaining - part.length;
    if (part.length > 0) response.getOutputStream().write(Buffer.from(part));
    if (this.#remaining > 0) return;
    outcome.succeed();
    this.#socket.push(null);
    process.nextTick(() => this.#socket.destroy());
  }
}

function toField(line: string): Field {
  const [, name = line, value = ''] = /^([^:]*):[ \t]*(.*)$/.exec(line) ?? [];
  return [name, value];
}

/** The body of a refusal ends with the socket, unless its length is declared. A chunked one is left out. */
function lengthOf(fields: readonly Field[]): number {
  const valueOf = (wanted: string): string | undefined => fields.find(([name]) => name.toLowerCase() === wanted)?.[1];
  return valueOf('transfer-encoding') === undefined ? Number(valueOf('content-length') ?? Infinity) : 0;
}
