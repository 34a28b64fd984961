import cluster from 'node:cluster';
import { normalize } from 'node:path';
import { settlesWithin } from '@tureen/container/internal';
import type { Arguments } from '../arguments.ts';
import { Supervisor } from '../cluster/supervisor.ts';
import { reloadEnvFiles } from '../env-files.ts';
import { describeError } from '../errors.ts';
import { isLoaded } from '../loader/file-kinds.ts';
import { LIST_VARIABLE } from '../loader/loaded-files.ts';
import { printError } from '../output.ts';
import { locateSite } from '../site/locate.ts';
import { ChangeDetector } from './change-detector.ts';
import { checkChange } from './check-change.ts';
import { releaseDebugPort, withoutDebugger } from './debugger.ts';
import { HeldPorts } from './held-ports.ts';
import { SiteFiles } from './site-files.ts';

/** How long an open connection may still send a request to the old code. Each restart can take this much longer. */
const DRAIN_MS = 250;
/** How long a change waits for a start that is under way. Only a started application can be stopped in good order. */
const START_GRACE_MS = 10_000;
/** A change to such a file may name other modules. */
const CONFIGURATION = /\.(?:xml|properties)$/;
const CLASSES_FOLDER = normalize('/WEB-INF/classes/');

/** Implements `--watch`: after each change it checks the new code, stops the application, and then starts it again. */
export class SiteWatcher {
  readonly supervisor: Supervisor;
  readonly #args: Arguments;
  readonly #ports = new HeldPorts();
  readonly #changes: ChangeDetector;
  #debugPort: number | null = null;
  #starts = 0;

  constructor(args: Arguments) {
    this.#args = args;
    this.#changes = new ChangeDetector(new SiteFiles(args));
    this.supervisor = new Supervisor(args, {
      openPort: (request, worker) => void this.#ports.open(request, worker),
      prepareFork: (index) => {
        if (this.#debugPort !== null) cluster.setupPrimary({ inspectPort: this.#debugPort + index });
        return { [LIST_VARIABLE]: this.#changes.list.path };
      },
    });
  }

  /** `load` starts the supervisor's workers, and resolves to whether they are the current ones. */
  async run(load: () => Promise<boolean>): Promise<never> {
    this.#debugPort = await releaseDebugPort();
    for (;;) {
      this.#changes.reset();
      const starting = this.#start(load);
      for (let isFit = false; !isFit;) {
        const changed = await this.#changes.nextChange();
        await settlesWithin(starting, START_GRACE_MS);
        isFit = !this.supervisor.isServing || (await this.#check(changed));
      }
      this.#starts++;
      this.#ports.setFailed(false);
      await this.supervisor.stopWorkers(DRAIN_MS);
    }
  }

  /** Restarts the application as if a file had changed. */
  restart(): void {
    this.#changes.trigger();
  }

  stop(): Promise<void> {
    this.#ports.closeAll();
    return this.supervisor.stop();
  }

  async #start(load: () => Promise<boolean>): Promise<void> {
    const start = this.#starts;
    try {
      if (await load()) this.#ports.closeUnused();
    } catch (error) {
      if (start !== this.#starts) return;
      this.#changes.awaitFix();
      this.#ports.setFailed(true);
      printError(`${describeError(error)}\nWaiting for a change.`);
    }
  }

  async #check(changed: readonly string[]): Promise<boolean> {
    const { entries, list } = this.#changes;
    try {
      reloadEnvFiles();
      const { file } = locateSite(this.#args).config;
      if (changed.some((each) => each === file || CONFIGURATION.test(each))) entries.clear();
      const { execArgv, NODE_OPTIONS } = withoutDebugger();
      const classes = changed.filter((each) => isLoaded(each) && each.includes(CLASSES_FOLDER));
      await checkChange(
        { changed, entries: [...entries, ...classes] },
        { NODE_OPTIONS, [LIST_VARIABLE]: list.path },
        execArgv,
      );
      return true;
    } catch (error) {
      this.#changes.awaitFix();
      printError(`${describeError(error)}\nThe old code keeps serving.`);
      return false;
    }
  }
}
