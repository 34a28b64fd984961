import type { Container } from '../application/container.ts';
import type { RequestCycle } from '../dispatch/request-cycle.ts';
import { redirectToHttps } from '../request/https-redirect.ts';
import { AccessLog } from './access-log.ts';
import type { Metrics } from './metrics.ts';

/** Answers a request before any application sees it. Returns whether it has, or a promise that it will. */
export type FrontDoor = (cycle: RequestCycle, path: string) => boolean | Promise<void>;

const LAG_PROBE = 50;

/** What a server does for those who run it. Each part exists only if its key is set. */
export class Operations {
  readonly #container: Container;
  readonly #endpoints = new Map<string, (cycle: RequestCycle) => true | Promise<void>>();
  #accessLog: AccessLog | null = null;
  #lagTimer: NodeJS.Timeout | undefined;

  constructor(container: Container) {
    this.#container = container;
  }

  async start(): Promise<void> {
    const container = this.#container;
    const { config } = container;
    const [health, readiness, metrics] = [
      config.get('server.health.path'),
      config.get('server.readiness.path'),
      config.get('server.metrics.path'),
    ];
    const logPath = config.get('server.accessLog.path');
    if (logPath !== null)
      container.observe(
        (this.#accessLog = new AccessLog(logPath, config.get('server.accessLog.format'), container.logger)),
      );
    if (health !== null) this.#endpoints.set(health, (cycle) => answerProbe(cycle, true));
    if (readiness !== null) this.#endpoints.set(readiness, (cycle) => answerProbe(cycle, this.#isReady));
    if (metrics !== null) this.#serveMetrics(metrics, new (await import('./metrics.ts')).Metrics(container));
    const redirects = config.get('server.tls.redirect');
    if (redirects || this.#endpoints.size > 0) {
      container.frontDoor = (cycle, path) =>
        this.#endpoints.get(path)?.(cycle) ?? (redirects && sendToHttps(cycle, path));
    }
    if (Number.isFinite(config.get('server.limits.eventLoopDelay')))
      this.#shedWhenLagging(config.get('server.limits.eventLoopDelay'));
  }

  reopenLogs(): void {
    this.#accessLog?.reopen();
  }

  stop(): void {
    clearInterval(this.#lagTimer);
    this.#accessLog?.close();
    this.#accessLog = null;
  }

  get #isReady(): boolean {
    return this.#container.deployments.every(({ application }) => application !== null && !application.isStopping);
  }

  #serveMetrics(path: string, metrics: Metrics): void {
    this.#container.observe(metrics);
    this.#endpoints.set(path, async ({ output }) => {
      output.writeText(await metrics.render());
      output.contentType.setType(metrics.contentType);
    });
  }

  /** A refusal costs next to nothing, so the loop catches up, and the next probe opens the door again. */
  #shedWhenLagging(limit: number): void {
    const container = this.#container;
    const usual = container.maxActive;
    let last = performance.now();
    this.#lagTimer = setInterval(() => {
      const now = performance.now();
      container.maxActive = now - last - LAG_PROBE > limit ? 0 : usual;
      last = now;
    }, LAG_PROBE).unref();
  }
}

function answerProbe({ output }: RequestCycle, isUp: boolean): true {
  output.head.status = isUp ? 200 : 503;
  output.head.set('Cache-Control', 'no-store');
  output.contentType.setType('application/json');
  output.writeText(JSON.stringify({ status: isUp ? 'UP' : 'DOWN' }));
  return true;
}

/** A certificate authority asks for its challenge over http. */
function sendToHttps(cycle: RequestCycle, path: string): boolean {
  return !cycle.origin.secure && !path.startsWith('/.well-known/acme-challenge/') && redirectToHttps(cycle, 301);
}
