// Each copy of `@opentelemetry/api` 1.x in a process shares what an SDK has registered through one global object, and
// names the values of a context by shared symbols. Tureen reads them as such a copy does, so it needs no library.

export type Attributes = Record<string, string | number | undefined>;

export interface Context {
  getValue(key: symbol): unknown;
  setValue(key: symbol, value: unknown): Context;
  deleteValue(key: symbol): Context;
}

export interface Span {
  setAttributes(attributes: Attributes): unknown;
  setStatus(status: { code: number }): unknown;
  updateName(name: string): unknown;
  recordException(exception: Error | string): void;
  end(): void;
}

interface Tracer {
  startSpan(name: string, options: { kind: number; attributes: Attributes }, context: Context): Span;
}

export interface TracerProvider {
  getTracer(name: string): Tracer;
  /** The API registers a proxy, whose delegate is the SDK's provider. */
  getDelegate?(): TracerProvider;
  forceFlush?(): Promise<void>;
}

export interface HeaderGetter<Carrier> {
  get(carrier: Carrier, name: string): string | undefined;
  keys(carrier: Carrier): string[];
}

/** What an SDK has registered. */
export interface Registration {
  readonly trace?: TracerProvider;
  readonly context?: { with(context: Context, task: () => void): void };
  readonly propagation?: {
    extract<Carrier>(context: Context, carrier: Carrier, getter: HeaderGetter<Carrier>): Context;
  };
}

export type Sdk = Registration & { readonly trace: TracerProvider };

export const SPAN_KEY = Symbol.for('OpenTelemetry Context Key SPAN');
/** The instrumentation of a mounted framework, such as Express, puts its route into the value of this key. */
export const RPC_METADATA_KEY = Symbol.for('OpenTelemetry SDK Context Key RPC_METADATA');
export const SPAN_KIND_SERVER = 1;
export const STATUS_ERROR = 2;

const REGISTRATION_KEY = Symbol.for('opentelemetry.js.api.1');

/** The SDK that is registered for traces at this moment, or `null`. */
export function findSdk(): Sdk | null {
  const registration = (globalThis as { [REGISTRATION_KEY]?: Registration })[REGISTRATION_KEY];
  return registration?.trace ? (registration as Sdk) : null;
}

/** A request starts from a context without values, so that it never continues the trace of the server's start. */
export function rootContext(values: ReadonlyMap<symbol, unknown> = new Map()): Context {
  return {
    getValue: (key) => values.get(key),
    setValue: (key, value) => rootContext(new Map(values).set(key, value)),
    deleteValue: (key) => rootContext(new Map([...values].filter(([other]) => other !== key))),
  };
}
