import type { ApplicationListener, Awaitable } from '@tureen/servlet-api';
import type { Logger } from '../base/logging/logger.ts';

type EventName = keyof ApplicationListener;
type Arguments<Name extends EventName> = Parameters<NonNullable<ApplicationListener[Name]>>;

/** An application's listeners. The `…Destroyed` events reach them in reverse order (Jakarta Servlet §11.3.4). */
export class Listeners {
  readonly #logger: Logger;
  readonly #all: ApplicationListener[] = [];

  constructor(logger: Logger) {
    this.#logger = logger;
  }

  add(listener: ApplicationListener): void {
    this.#all.push(listener);
  }

  /** Whether any listener has one of these methods. */
  has(...names: EventName[]): boolean {
    return this.#all.some((listener) => names.some((name) => listener[name] !== undefined));
  }

  /**
   * Calls the listeners one at a time, and waits for each. Rejects at the first failure, and skips the other listeners.
   */
  async callInOrder<Name extends EventName>(name: Name, ...args: Arguments<Name>): Promise<void> {
    for (const listener of this.#inOrder(name)) {
      // Without a needless await, what a listener passes to `AsyncLocalStorage.enterWith` holds for the caller too.
      const pending = call(listener, name, args);
      if (pending) await pending;
    }
  }

  /** Calls all listeners now, and logs their failures. The promise never rejects, so it need not be awaited. */
  async notify<Name extends EventName>(name: Name, ...args: Arguments<Name>): Promise<void> {
    await Promise.all(
      this.#inOrder(name).map(async (listener) => {
        try {
          await call(listener, name, args);
        } catch (error) {
          this.#logger.error({ err: error }, `The listener ${listener.constructor.name} failed in ${name}`);
        }
      }),
    );
  }

  #inOrder(name: EventName): ApplicationListener[] {
    const interested = this.#all.filter((listener) => listener[name] !== undefined);
    return name.endsWith('Destroyed') ? interested.reverse() : interested;
  }
}

function call(listener: ApplicationListener, name: EventName, args: unknown[]): Awaitable<void> {
  return (listener[name] as (...args: unknown[]) => Awaitable<void>).apply(listener, args);
}
