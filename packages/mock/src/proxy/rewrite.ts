import type { CapturedBody } from '../journal/mock-request.ts';
import type { Pairs } from '../wire/name-values.ts';

/** A request to an upstream server. */
export interface OutgoingRequest {
  readonly method: string;
  /** The path and the query, percent-encoded. */
  readonly target: string;
  /** Without a `Host` among them, the upstream's is sent. */
  readonly headers: Pairs;
  /** Without a body, the client's body is streamed. */
  readonly body?: Buffer;
}

export interface ResponseHead {
  readonly status: number;
  readonly reason: string | undefined;
  readonly headers: Pairs;
}

/** The response of an upstream server. */
export interface UpstreamResponse extends ResponseHead {
  readonly body: CapturedBody;
}

/** The changes that an action makes to a forwarded request and its response. */
export interface Rewrite {
  readonly request: OutgoingRequest;
  /** Changes the head of the response. The body still streams. */
  readonly editHead?: (head: ResponseHead) => ResponseHead;
  /** Answers the client in place of the upstream, whose body has been read up to `maxBodySize`. */
  readonly respond?: (response: UpstreamResponse) => Promise<void>;
}
