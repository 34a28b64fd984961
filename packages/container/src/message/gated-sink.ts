import type { Field } from '../base/http/request-headers.ts';
import type { ResponseHead } from '../base/http/response-head.ts';
import { setImmediate } from '../base/platform/real-timers.ts';
import type { ResponseSink } from '../transport/exchange/response-sink.ts';

/** Work that must succeed before a client sees a response, such as storing its session. */
export interface Gate {
  /** Called before the response starts and before it ends. Returns `undefined` when there is nothing to wait for. */
  pass(): Promise<void> | undefined;
  /** How many bytes the application may write while the gate's work is running, before it has to wait. */
  readonly bufferSize?: number;
}

/**
 * Called when a gate's work has failed. If nothing has been sent yet, `unsent` has the response's head, and the sink
 * that can take an error page in its place. Otherwise `unsent` is `null`.
 */
export type GateFailureHandler = (error: unknown, unsent: { head: ResponseHead; sink: ResponseSink } | null) => void;

/** Delays the start and the end of a response until a gate's work has succeeded. */
export class GatedSink implements ResponseSink {
  readonly #gate: Gate;
  readonly #onFailure: GateFailureHandler;
  readonly #next: ResponseSink;
  #hasStarted: boolean;
  #hasFailed = false;
  #head: ResponseHead | null = null;
  #queuedBytes = 0;
  /** The calls that were made while the gate's work was running. Null when no work is running. */
  #queued: (() => void)[] | null = null;

  constructor(gate: Gate, onFailure: GateFailureHandler, next: ResponseSink, hasStarted: boolean) {
    this.#gate = gate;
    this.#onFailure = onFailure;
    this.#next = next;
    this.#hasStarted = hasStarted;
  }

  send(head: ResponseHead, body: string | Uint8Array): void {
    this.#head = head;
    this.#afterGate(() => {
      this.#next.send(head, body);
    });
  }

  start(head: ResponseHead): void {
    this.#head = head;
    this.#afterGate(() => {
      this.#hasStarted = true;
      this.#next.start(head);
    });
  }

  write(chunk: Uint8Array): void {
    if (this.#queued) this.#queuedBytes += chunk.length;
    // The caller may reuse a chunk that counts as drained.
    const bytes = this.#isBuffering ? Buffer.from(chunk) : chunk;
    this.#inOrder(() => {
      if (!this.#hasFailed) this.#next.write(bytes);
    });
  }

  flush(): void {
    this.#inOrder(() => {
      this.#next.flush();
    });
  }

  /** Runs the gate's work again, and delays later calls until the work has succeeded. */
  checkpoint(): void {
    this.#afterGate(() => undefined);
  }

  whenDrained(done: () => void): void {
    if (this.#isBuffering) setImmediate(done);
    else this.#inOrder(() => this.#next.whenDrained(done));
  }

  end(trailers: readonly Field[]): void {
    this.#afterGate(() => {
      this.#next.end(trailers);
    });
  }

  abort(): void {
    this.#inOrder(() => {
      if (!this.#hasFailed) this.#next.abort();
    });
  }

  get #isBuffering(): boolean {
    return this.#queued !== null && this.#queuedBytes < (this.#gate.bufferSize ?? 0);
  }

  #inOrder(call: () => void): void {
    if (this.#queued) this.#queued.push(call);
    else call();
  }

  #afterGate(call: () => void): void {
    this.#inOrder(() => {
      if (this.#hasFailed) return;
      try {
        const work = this.#gate.pass();
        if (work) void this.#queueUntilDone(work, call);
        else call();
      } catch (error) {
        this.#fail(error);
      }
    });
  }

  async #queueUntilDone(work: Promise<void>, call: () => void): Promise<void> {
    const queued: (() => void)[] = (this.#queued = []);
    try {
      await work;
      call();
    } catch (error) {
      this.#fail(error);
    }
    this.#queued = null;
    for (const queuedCall of queued) this.#inOrder(queuedCall);
  }

  #fail(error: unknown): void {
    this.#hasFailed = true;
    this.#onFailure(error, this.#hasStarted || !this.#head ? null : { head: this.#head, sink: this.#next });
    if (this.#hasStarted) this.#next.abort();
  }
}
