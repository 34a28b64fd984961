import { DeploymentError, type Logger, WebServer } from '@tureen/container';
import { loggerFor, type ProcessGroup, processGroups } from '@tureen/container/internal';
import type { Arguments } from '../arguments.ts';
import { Assembly } from './assemble.ts';
import { describeStart } from './banner.ts';
import type { Site } from './locate.ts';
import { settle, type Settled } from './settle.ts';

/** A server that is listening. */
export interface Launched {
  readonly server: WebServer;
  readonly logger: Logger;
  /** The start-up lines. */
  readonly banner: string;
}

export interface LaunchOptions {
  readonly processes: ProcessGroup;
  readonly flags: Arguments['flags'];
  readonly settled?: Settled;
  /** Of several workers, one is enough to tell of warnings. */
  readonly isQuiet?: boolean;
}

/** Loads a site, and serves it in this process. */
export async function launch(
  site: Site,
  { processes, flags, settled: given = {}, isQuiet = false }: LaunchOptions,
): Promise<Launched> {
  const { builder, config: loaded, faults, warnings } = await Assembly.of(site);
  const logger = loggerFor(loaded);
  if (!isQuiet) for (const warning of warnings) logger.warn({}, warning);
  if (faults.length > 0) throw new DeploymentError(faults);
  const settled = { ...given, ...(await settle(loaded, site.folder)) };
  const config = loaded.with(settled, 'the command');
  if (config.isSet('admin.login')) (await import('../admin-setup.ts')).setUpAdmin(builder, config);
  const descriptor = builder.withServerConfig(config).build();
  const server = new WebServer(descriptor, { logger });
  processGroups.set(server, processes);
  if (flags.has('--verbose')) server.observe((await import('../on-demand.ts')).HEAD_PRINTER);
  await server.start();
  return { server, logger, banner: describeStart(server.getUrls(), descriptor, config, settled) };
}
