import type { HttpServletRequest, HttpServletResponse, ServletConfig } from 'tureen';
import { PageRun, type RunSettings } from '../runtime/page-run.ts';
import { runPage } from '../runtime/run-page.ts';
import type { UnitFactory, UnitInstance } from './compile-unit.ts';
import type { Page } from './options.ts';

/** A page whose declarations run at its first request, so that checking it runs none of its code. */
export class CompiledPage implements Page {
  readonly #factory: UnitFactory;
  readonly #settings: RunSettings;
  readonly #readsSession: boolean;
  #instance: UnitInstance | null = null;
  #starting: Promise<void> | null = null;

  constructor(factory: UnitFactory, settings: RunSettings, readsSession: boolean) {
    this.#factory = factory;
    this.#settings = settings;
    this.#readsSession = readsSession;
  }

  get isErrorPage(): boolean {
    return this.#settings.isErrorPage;
  }

  run(request: HttpServletRequest, response: HttpServletResponse, config: ServletConfig): Promise<void> | undefined {
    if (this.#instance)
      return runPage(new PageRun(this.#settings, request, response, config), this.#instance.render, this.#readsSession);
    // After a failure, the next request tries again.
    this.#starting ??= this.#start().finally(() => (this.#starting = null));
    return this.#starting.then(() => this.run(request, response, config));
  }

  async destroy(): Promise<void> {
    await this.#instance?.destroy?.();
  }

  async #start(): Promise<void> {
    this.#instance = await this.#factory();
  }
}
