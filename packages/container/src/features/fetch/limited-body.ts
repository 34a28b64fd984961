import { HttpException, type HttpServletRequest } from '@tureen/servlet-api';
import { Request } from '../../dispatch/request.ts';

/** A request's body as a web stream that fails past a limit. */
export class LimitedBody {
  readonly #request: HttpServletRequest;
  readonly #limit: number;
  #length = 0;

  /** Throws 413 if the request declares a longer body. Without a `limit`, the server's applies. */
  constructor(request: HttpServletRequest, limit = serverLimitOf(request)) {
    this.#request = request;
    this.#limit = limit;
    this.#check(request.getContentLengthLong());
  }

  /** Whether `readBytes` gives the same bytes as the stream: the length is declared and small, and there is no coding. */
  get isSmall(): boolean {
    const length = this.#request.getContentLengthLong();
    const limit = Request.findDispatch(this.#request)?.cycle.limits.body ?? -1;
    return length >= 0 && length <= limit && this.#request.getHeader('content-encoding') === null;
  }

  /** Nothing is read, and no 100 Continue sent, until the handler reads. */
  toStream(): ReadableStream<Uint8Array> {
    let chunks: AsyncIterator<Uint8Array> | undefined;
    const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
      chunks ??= this.#request.getInputStream()[Symbol.asyncIterator]() as AsyncIterator<Uint8Array>;
      const next: IteratorResult<Uint8Array, unknown> = await chunks.next();
      if (next.done) {
        controller.close();
        return;
      }
      this.#check((this.#length += next.value.length));
      controller.enqueue(next.value);
    };
    return new ReadableStream({ pull }, { highWaterMark: 0 });
  }

  /** Throws 413 if the stream has failed for its length. Frameworks catch that failure, and answer 400 or 500. */
  checkLength(): void {
    this.#check(this.#length);
  }

  #check(length: number): void {
    if (length > this.#limit) throw new HttpException(413, `The request body is larger than ${this.#limit} bytes`);
  }
}

/** A handler may stream uploads, so the small default of `server.limits.body` does not apply. */
function serverLimitOf(request: HttpServletRequest): number {
  const config = Request.findDispatch(request)?.cycle.host.config;
  return config?.get(config.isSet('server.limits.body') ? 'server.limits.body' : 'server.limits.upload') ?? Infinity;
}
