import type { ServerHttp2Session } from 'node:http2';
import { setImmediate } from '../../../base/platform/real-timers.ts';
import type { NoticeStream } from './notice-stream.ts';

/** How long the client gets to answer the pings. */
const MAX_WAIT_MS = 1000;

/**
 * Closes an HTTP/2 session without refusing the streams that are on their way (RFC 9113 §6.8). The client is sent a
 * shutdown notice and a ping, and the final GOAWAY follows when a ping comes back with no new stream before it.
 *
 * Where no notice can be sent, new requests wait until the final GOAWAY is out. A client that waits for responses
 * before it asks for more then has nothing on its way.
 */
export class GracefulClose {
  /** Whether the final GOAWAY has yet to be sent. */
  isWaiting = true;
  readonly #session: ServerHttp2Session;
  readonly #hasNotice: boolean;
  readonly #heldRequests: (() => void)[] = [];
  #hasNewStream = false;
  #waitedMs = 0;

  constructor(session: ServerHttp2Session, noticeStream: NoticeStream | null) {
    this.#session = session;
    this.#hasNotice = noticeStream !== null;
    noticeStream?.sendNotice();
    session.once('close', () => this.#close());
    this.#ping();
  }

  /** Calls `serve` for a stream that has arrived since the close began, now or after the final GOAWAY. */
  admit(serve: () => void): void {
    this.#hasNewStream = true;
    if (this.isWaiting && !this.#hasNotice) this.#heldRequests.push(serve);
    else serve();
  }

  tick(elapsedMs: number): void {
    if ((this.#waitedMs += elapsedMs) > MAX_WAIT_MS) this.#close();
  }

  #ping(): void {
    this.#hasNewStream = false;
    if (this.#session.destroyed) return;
    // A client may put its answer ahead of the requests that it has queued, so the decision waits for those.
    this.#session.ping((error) =>
      setImmediate(() => (!error && this.#hasNewStream && this.isWaiting ? this.#ping() : this.#close())),
    );
  }

  #close(): void {
    if (!this.isWaiting) return;
    this.isWaiting = false;
    this.#session.close();
    for (const serve of this.#heldRequests.splice(0)) serve();
  }
}
