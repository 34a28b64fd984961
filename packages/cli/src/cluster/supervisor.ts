import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ServerConfig } from '@tureen/container';
import { loggerFor, messageOf, PORTS, SerialQueue } from '@tureen/container/internal';
import type { Arguments } from '../arguments.ts';
import { reloadEnvFiles } from '../env-files.ts';
import { processLogger, setProcessLogger } from '../output.ts';
import { locateSite } from '../site/locate.ts';
import { generateSettings, type GeneratedSettings } from '../site/generated-settings.ts';
import { type Message, PAGES_TOPIC, type WorkerOptions } from './messages.ts';
import { watchForBlocking } from './watchdog.ts';
import { type WatchHooks, WorkerHandle } from './worker-handle.ts';

/** How long the old workers keep answering on their open connections after a reload. */
const DRAIN_MS = 2000;
/** Under `--watch`, the fix for an endless loop does not wait for the whole stop timeout. */
const BLOCKED_AFTER_MS = 5000;
const MIN_RESTART_DELAY_MS = 100;
const MAX_RESTART_DELAY_MS = 30_000;
/** A worker that ran this long did not crash at start-up, so its exit resets the restart delay. */
const STABLE_AFTER_MS = 10_000;

/** The workers that one call of `load` started, and their replacements. */
interface Generation {
  readonly options: WorkerOptions;
  readonly stopTimeout: number;
  readonly workers: Set<WorkerHandle>;
  /** The JSP pages that the first worker read. */
  pages?: unknown;
}

/** Keeps the configured number of workers running, and swaps them all for new ones on a reload. */
export class Supervisor {
  readonly #args: Arguments;
  readonly #hooks: WatchHooks | undefined;
  readonly #workers = new Set<WorkerHandle>();
  readonly #loadQueue = new SerialQueue();
  readonly #generated: GeneratedSettings = {};
  #current: Generation | null = null;
  #starting: Generation | null = null;
  #lastAttempt = 0;
  #isStopping = false;

  constructor(args: Arguments, hooks?: WatchHooks) {
    this.#args = args;
    this.#hooks = hooks;
  }

  /** Whether a load has succeeded, and its workers have not been stopped. */
  get isServing(): boolean {
    return this.#current !== null;
  }

  /**
   * Starts new workers with the current code and configuration. If a new worker fails, the old workers keep running and
   * the promise rejects. Resolves to the start-up banner, or to `null` if a later load superseded this load.
   */
  async load(): Promise<string | null> {
    let banner: string | null = null;
    const attempt = ++this.#lastAttempt;
    // Workers that hang at start-up must not block the reload that fixes them.
    this.#stopGeneration(this.#starting);
    await this.#loadQueue.run(async () => {
      reloadEnvFiles();
      const { config, folder } = locateSite(this.#args);
      const count = config.get('server.workers');
      const settled = await this.#generateSettings(config, folder);
      const options = { settled, isShared: count > 1, isQuiet: true, holdsPorts: this.#hooks !== undefined };
      if (this.#isSuperseded(attempt)) return;
      const next: Generation = { options, stopTimeout: config.get('server.stopTimeout'), workers: new Set() };
      try {
        this.#starting = next;
        const workers = Array.from({ length: count }, (_, index) => this.#fork(next, index, index > 0));
        [banner = ''] = await Promise.all(workers.map(({ ready }) => ready));
      } catch (error) {
        this.#stopGeneration(next);
        if (this.#isSuperseded(attempt)) return;
        throw error;
      } finally {
        this.#starting = null;
      }
      this.#stopGeneration(this.#current);
      this.#current = next;
      setProcessLogger(loggerFor(config));
      for (const worker of next.workers) void this.#restartOnExit(next, worker);
    });
    return banner;
  }

  broadcast(message: Message): void {
    for (const worker of this.#workers) worker.send(message);
  }

  stop(): Promise<void> {
    this.#isStopping = true;
    return this.stopWorkers(0);
  }

  /** Resolves when every worker has exited. A load that is under way is superseded. */
  async stopWorkers(drainMs: number): Promise<void> {
    this.#lastAttempt++;
    this.#current = null;
    if (this.#hooks) for (const worker of this.#workers) worker.killIfBlocked(BLOCKED_AFTER_MS);
    await Promise.all(Array.from(this.#workers, (worker) => worker.stop(drainMs)));
  }

  killAll(): void {
    for (const worker of this.#workers) worker.kill();
  }

  async #generateSettings(config: ServerConfig, folder: string): Promise<GeneratedSettings> {
    const settings = await generateSettings(config, folder);
    // Port 0 is resolved once. Otherwise the port would change whenever no worker is left to hold it.
    const open = Object.values(PORTS).filter(({ portKey }) => config.get(portKey) === 0);
    const ports = await findFreePorts(open.map(({ hostKey }) => config.get(hostKey)));
    for (const [index, { portKey }] of open.entries()) settings[portKey] = String(ports[index]);
    for (const [key, value] of Object.entries(settings)) settings[key] = this.#generated[key] ??= value;
    return settings;
  }

  #fork(generation: Generation, index: number, isQuiet: boolean): WorkerHandle {
    const worker = new WorkerHandle(
      { ...generation.options, isQuiet },
      generation.stopTimeout,
      async (query, sender) => {
        if (query.topic === PAGES_TOPIC) return { answers: [(generation.pages ??= query.argument)] };
        const recipients = [...generation.workers].filter(
          (peer) => peer === sender || (peer.isReady && !peer.isStopping),
        );
        const results = await Promise.all(recipients.map((peer) => peer.ask(query)));
        return {
          answers: results.flatMap(({ answers }) => answers),
          failure: results.find(({ failure }) => failure)?.failure,
        };
      },
      index,
      this.#hooks,
    );
    this.#workers.add(worker);
    generation.workers.add(worker);
    void worker.exited.then(() => {
      this.#workers.delete(worker);
      generation.workers.delete(worker);
    });
    return worker;
  }

  #stopGeneration(generation: Generation | null): void {
    for (const worker of generation?.workers ?? []) if (!worker.isStopping) void worker.stop(DRAIN_MS);
  }

  #isSuperseded(attempt: number): boolean {
    return this.#isStopping || attempt !== this.#lastAttempt;
  }

  async #restartOnExit(generation: Generation, worker: WorkerHandle): Promise<void> {
    for (let delayMs = MIN_RESTART_DELAY_MS; ; delayMs = Math.min(delayMs * 2, MAX_RESTART_DELAY_MS)) {
      if (worker.isReady) watchForBlocking(worker, generation.stopTimeout);
      const exitReason = await worker.exited;
      if (this.#current !== generation) return;
      if (performance.now() - worker.startedAt > STABLE_AFTER_MS) delayMs = MIN_RESTART_DELAY_MS;
      processLogger().error({}, `The worker ${worker.pid} ended (${exitReason}). Another starts in ${delayMs} ms.`);
      await sleep(delayMs);
      if (this.#current !== generation) return;
      worker = this.#fork(generation, worker.index, true);
      await worker.ready.catch((error: unknown) => processLogger().error({}, messageOf(error)));
    }
  }
}

/** Finds a different free port for each host. An invalid host yields port 0, and the workers report the error. */
async function findFreePorts(hosts: readonly string[]): Promise<number[]> {
  const servers = hosts.map((host) => createServer().listen(0, host));
  await Promise.allSettled(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => (server.address() as AddressInfo | null)?.port ?? 0);
  await Promise.all(servers.map((server) => new Promise((resolve) => server.close(resolve))));
  return ports;
}
