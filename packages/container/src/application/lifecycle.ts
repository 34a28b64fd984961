import type { Awaitable } from '@tureen/servlet-api';

interface Component<Config> {
  init?(config: Config): Awaitable<void>;
  destroy?(): Awaitable<void>;
}

/** Starts and destroys a server's servlets and filters: each instance once, however often it is registered. */
export class Lifecycle {
  readonly #running = new Map<object, { users: number; started: Promise<void> }>();

  async init<Config>(component: Component<Config>, config: Config): Promise<void> {
    const entry = this.#running.get(component) ?? { users: 0, started: (async () => component.init?.(config))() };
    this.#running.set(component, entry);
    try {
      await entry.started;
      entry.users++;
    } catch (error) {
      this.#running.delete(component);
      throw error;
    }
  }

  async destroy(component: Component<never>): Promise<void> {
    const entry = this.#running.get(component);
    if (!entry || --entry.users > 0) return;
    this.#running.delete(component);
    await component.destroy?.();
  }
}
