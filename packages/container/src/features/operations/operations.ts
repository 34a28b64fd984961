import { clearInterval, setInterval } from '../../base/platform/real-timers.ts';
import type { RequestInterceptor } from '../../dispatch/services.ts';
import { type RedirectedRequest, redirectToHttps } from '../../message/https-redirect.ts';
import type { ResponseOutput } from '../../message/response-output.ts';
import { AccessLog } from './access-log.ts';
import type { Metrics } from './metrics.ts';
import type { OperatedServer } from './operated-server.ts';

const LAG_CHECK_INTERVAL_MS = 50;

/**
 * The features for operators: the access log, probes, metrics, the https redirect and load shedding. Each feature
 * exists only if its key is set.
 */
export class Operations {
  /** Answers probes, metrics and redirects to https. `null` if none of them is configured. */
  interceptor: RequestInterceptor | null = null;
  readonly #server: OperatedServer;
  readonly #endpoints = new Map<string, (output: ResponseOutput) => true | Promise<void>>();
  #accessLog: AccessLog | null = null;
  #lagTimer: NodeJS.Timeout | undefined;

  constructor(server: OperatedServer) {
    this.#server = server;
  }

  async start(): Promise<void> {
    const server = this.#server;
    const { config } = server;
    const [health, readiness, metrics] = [
      config.get('server.health.path'),
      config.get('server.readiness.path'),
      config.get('server.metrics.path'),
    ];
    const logPath = config.get('server.accessLog.path');
    if (logPath !== null)
      server.observe((this.#accessLog = new AccessLog(logPath, config.get('server.accessLog.format'), server.logger)));
    if (health !== null) this.#endpoints.set(health, (output) => answerProbe(output, true));
    if (readiness !== null) this.#endpoints.set(readiness, (output) => answerProbe(output, server.isReady));
    if (metrics !== null) this.#serveMetrics(metrics, new (await import('./metrics.ts')).Metrics(server));
    const redirects = config.get('server.tls.redirect');
    if (redirects || this.#endpoints.size > 0) {
      this.interceptor = (request, path) => {
        const { isManagement = false } = request.exchange.endpoints;
        const endpoint = isManagement === server.hasManagementPort ? this.#endpoints.get(path) : undefined;
        return endpoint?.(request.output) ?? (redirects && !isManagement && sendToHttps(request, path, server));
      };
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

  #serveMetrics(path: string, metrics: Metrics): void {
    this.#server.observe(metrics);
    this.#endpoints.set(path, async (output) => {
      output.writeText(await metrics.render());
      output.contentType.setType(metrics.contentType);
    });
  }

  /**
   * Rejects requests while the event loop lags. A rejection costs almost nothing, so the event loop catches up, and the
   * next check accepts requests again.
   */
  #shedWhenLagging(limitMs: number): void {
    const server = this.#server;
    const normalMaxActive = server.maxActive;
    let last = performance.now();
    this.#lagTimer = setInterval(() => {
      const now = performance.now();
      server.maxActive = now - last - LAG_CHECK_INTERVAL_MS > limitMs ? 0 : normalMaxActive;
      last = now;
    }, LAG_CHECK_INTERVAL_MS).unref();
  }
}

function answerProbe(output: ResponseOutput, isUp: boolean): true {
  output.head.status = isUp ? 200 : 503;
  output.head.set('Cache-Control', 'no-store');
  output.contentType.setType('application/json');
  output.writeText(JSON.stringify({ status: isUp ? 'UP' : 'DOWN' }));
  return true;
}

/**
 * Redirects a plain http request to https. ACME challenges are exempt, because a certificate authority requests them
 * over http.
 */
function sendToHttps(request: RedirectedRequest, path: string, server: OperatedServer): boolean {
  return (
    !request.origin.secure && !path.startsWith('/.well-known/acme-challenge/') && redirectToHttps(request, server, 301)
  );
}
