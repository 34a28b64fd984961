import type { Server } from 'node:http';
import type { Socket } from 'node:net';
import type { HttpServletRequest, HttpServletResponse } from 'tureen';
import { Outcome } from '../outcome.ts';
import { LateBody } from './late-body.ts';
import type { InternalRequest, InternalResponse } from './node-internals.ts';
import type { BodyReader } from './request-body.ts';
import { RequestSocket } from './request-socket.ts';
import { RequestState, type RequestOptions } from './request-state.ts';
import { ResponseBinding, type ResponseListener } from './response-binding.ts';
import { ServletChannel } from './servlet-channel.ts';

/** What is the same for all requests of a servlet or filter. */
export interface Mount extends RequestOptions {
  /** What `req.socket.server` is. It does not listen. */
  readonly server: Server;
  readonly isFilter: boolean;
  readonly maxBodySize: number | undefined;
}

/** The `req` and `res` of one request in one servlet or filter, and the events that end them. */
export class NodeExchange implements BodyReader, ResponseListener {
  readonly request: HttpServletRequest;
  readonly response: HttpServletResponse;
  readonly isFilter: boolean;
  readonly maxBodySize: number | undefined;
  readonly state: RequestState;
  readonly req: InternalRequest;
  readonly res: InternalResponse;
  readonly socket: RequestSocket;
  readonly channel: ServletChannel;
  readonly binding: ResponseBinding;
  /** Settles when the servlet or filter is to return. */
  readonly outcome = new Outcome();
  /** Whether the request has gone on down the chain, whose end is then the outcome. */
  isPassedOn = false;
  /** Whether `res` carries the servlet's response, so that its channel tells when the client has left. */
  isRelaying = false;
  #lateBody: LateBody | null = null;

  constructor(request: HttpServletRequest, response: HttpServletResponse, mount: Mount) {
    this.request = request;
    this.response = response;
    this.isFilter = mount.isFilter;
    this.maxBodySize = mount.maxBodySize;
    const socket = (this.socket = new RequestSocket(request, mount.server, this.#destroy.bind(this)));
    this.state = RequestState.enter(this, socket as unknown as Socket, mount);
    const req = (this.req = this.state.req);
    const res = (this.res = new mount.classes.Response(req as never) as InternalResponse);
    const locals = (req.res as InternalResponse | undefined)?.locals;
    if (locals) res.locals = locals;
    req.res = res;
    this.channel = new ServletChannel(response, res);
    this.binding = new ResponseBinding(res, socket, this.channel, this);
    if (mount.server.timeout > 0) socket.setTimeout(mount.server.timeout);
  }

  /** What the servlet or filter returns. Only a request that has to wait pays for watching its client. */
  toResult(): Promise<void> | undefined {
    const result = this.outcome.toResult();
    if (result === undefined) return undefined;
    const { signal } = this.request;
    const onAbort = (): void => {
      if (!this.isRelaying) this.drop();
      if (!this.isPassedOn) this.outcome.succeed();
    };
    if (signal.aborted) onAbort();
    else signal.addEventListener('abort', onAbort);
    return result;
  }

  /** Fails the request. If the servlet or filter has already returned, the error is logged. */
  fail(error: unknown): void {
    if (this.outcome.fail(error)) return;
    const { request } = this;
    request.getServletContext().log('A Node handler failed after it had answered or passed the request on', error);
  }

  failBody(error: unknown): void {
    // After the end of the response the container drops the rest of the body, which is no failure.
    if (this.res.writableEnded) {
      this.req.destroy(abortError());
    } else {
      this.drop();
      this.outcome.fail(error);
    }
  }

  recordActivity(): void {
    this.socket.recordActivity();
    this.#lateBody?.recordActivity();
  }

  responseEnded(): void {
    if (this.isRelaying) return;
    // Middleware that answers while the servlet is running, as a time limit does, ends the response in its place.
    if (this.isPassedOn) this.response.getOutputStream().end();
    // A refusal ends the request at once, so that the client cannot make the server read what it has refused.
    if (this.req.complete || this.isPassedOn || this.res.statusCode >= 300) this.outcome.succeed();
    else this.#lateBody = new LateBody(this);
  }

  responseSent(): void {
    const { req } = this;
    this.socket.setTimeout(0);
    process.nextTick(emitClose, this.res);
    const isUnread = !req._consuming && req.readableFlowing === null;
    if (!isUnread || req.listenerCount('close') + req.listenerCount('end') === 0) return;
    if (!req.complete) req.push(null);
    req.complete = true;
    req.resume();
  }

  responseFailed(error: unknown): void {
    if (this.isRelaying) this.binding.channel?.abort();
    this.drop();
    this.fail(error);
  }

  /** Ends `req` and `res` as Node does when a connection closes. Whatever is written afterwards is ignored. */
  drop(): void {
    const { req, res, socket } = this;
    if (socket.destroyed || res._closed) return;
    this.binding.channel = null;
    socket.markClosed();
    res.destroyed = true;
    process.nextTick(() => {
      req.destroy(abortError());
      socket.emit('close', false);
      emitClose(res);
    });
  }

  /** The handler has destroyed `req`, `res` or their socket. A response that has ended is still sent. */
  #destroy(error: unknown): void {
    const { res, socket } = this;
    if (res.writableEnded || this.binding.channel === null) {
      socket.markClosed();
      process.nextTick(() => socket.emit('close', false));
      return;
    }
    if (error) this.outcome.fail(error);
    else this.outcome.succeed();
    this.binding.channel.abort();
    this.drop();
  }
}

function abortError(): Error {
  return Object.assign(new Error('aborted'), { code: 'ECONNRESET' });
}

function emitClose(res: InternalResponse): void {
  if (res._closed) return;
  res.destroyed = res._closed = true;
  res.emit('close');
}
