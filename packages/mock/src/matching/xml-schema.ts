import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import type * as Threads from 'node:worker_threads';
import { loadLibrary } from '../wire/library.ts';
import { checkParseSize } from '../wire/parse-limits.ts';
import { timeLimitFor, timeoutError } from './time-limit.ts';
import workerCode from './xml-schema-worker.js?raw';

/** The time in which a thread must start and compile a schema. */
const COMPILE_TIME_LIMIT = 30_000;

/**
 * A thread that runs libxml2. The library can only be loaded with `await`, and matching is synchronous, so the main
 * thread blocks until this one answers.
 */
class ValidatorThread {
  readonly #worker: Threads.Worker;
  readonly #port: Threads.MessagePort;
  readonly #hasAnswered = new Int32Array(new SharedArrayBuffer(4));
  readonly #threads = loadLibrary('node:worker_threads') as typeof Threads;

  constructor() {
    const { port1, port2: port } = new this.#threads.MessageChannel();
    const workerData = { library: locateLibrary(), port, hasAnswered: this.#hasAnswered };
    this.#port = port1;
    this.#worker = new this.#threads.Worker(workerCode, { eval: true, execArgv: [], workerData, transferList: [port] });
    // A thread that fails gives no answer, which `ask` reports.
    this.#worker.on('error', () => undefined).unref();
  }

  /** Returns the first error, or `null`. Without `xml`, only compiles. After a timeout, the thread is of no more use. */
  ask(schema: string, xml: string | undefined, timeout: number): { error: string | null } | undefined {
    Atomics.store(this.#hasAnswered, 0, 0);
    this.#port.postMessage({ schema, xml });
    if (Atomics.wait(this.#hasAnswered, 0, 0, timeout) !== 'timed-out')
      return this.#threads.receiveMessageOnPort(this.#port)?.message as { error: string | null };
    void this.#worker.terminate();
    return undefined;
  }
}

let thread: ValidatorThread | undefined;

/** Compiles an XML schema to a function that returns the first error in a document, or `null`. No import is fetched. */
export function compileXmlSchema(schema: string): (xml: string) => string | null {
  const ask = (xml: string | undefined, timeout: number): string | null => {
    const answer = (thread ??= new ValidatorThread()).ask(schema, xml, timeout);
    if (answer) return answer.error;
    thread = undefined;
    throw timeoutError('the XML schema', 'time limit', (xml ?? schema).length);
  };
  const error = ask(undefined, COMPILE_TIME_LIMIT);
  if (error !== null) throw new Error(error);
  return (xml) => {
    if (!thread) ask(undefined, COMPILE_TIME_LIMIT);
    return ask(checkParseSize(xml, 'XML'), timeLimitFor(xml.length));
  };
}

function locateLibrary(): string {
  try {
    return pathToFileURL(createRequire(import.meta.url).resolve('libxml2-wasm')).href;
  } catch (cause) {
    throw new Error('the one-file build cannot validate XML schemas. Install the package tureen instead', { cause });
  }
}
