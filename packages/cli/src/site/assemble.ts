import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import {
  DeploymentDescriptor,
  DeploymentDescriptorBuilder,
  DeploymentError,
  type ServerConfig,
} from '@tureen/container';
import { inspectWebXml } from '@tureen/container/internal';
import { CommandError, describeFailure } from '../failure.ts';
import { importModule } from '../loader/import-module.ts';
import type { Site } from './locate.ts';

/** Folders that are only read, so that one that is missing is a mistake. */
const FOLDER_KEYS = [
  'server.static.path',
  'server.static.resourceBase',
  'admin.driveAccess.root',
  'admin.sms.gammu.path',
] as const;

/** All of a site's applications, and what is wrong with them. */
export class Assembly {
  builder = DeploymentDescriptorBuilder.create();
  config: ServerConfig;
  /** What stops the server. */
  readonly faults: string[] = [];
  /** What stops one of `server.webapps`, which then answers 503. */
  readonly isolatedFaults: string[] = [];
  readonly warnings: string[] = [];
  /** What was declared, with faults or without, for the routing table. */
  readonly declared: DeploymentDescriptor[] = [];

  private constructor(config: ServerConfig) {
    this.config = config;
  }

  static async of(site: Site): Promise<Assembly> {
    const assembly = new Assembly(site.config);
    await assembly.#addMain(site);
    const webapps = assembly.config.get('server.webapps');
    if (webapps !== null) await assembly.#addWebapps(webapps);
    const { config, warnings } = assembly;
    warnings.unshift(...config.warnings);
    for (const key of FOLDER_KEYS) {
      const folder = config.isSet(key) ? config.get(key) : null;
      if (folder !== null && !existsSync(folder)) warnings.push(`${key} is ${folder}, which does not exist.`);
    }
    return assembly;
  }

  async #addMain(site: Site): Promise<void> {
    const { config, folder } = site;
    const implied = [folder, config.getDocumentRoot()]
      .map((root) => join(root, 'WEB-INF/web.xml'))
      .find((path) => existsSync(path));
    const file = config.get('server.descriptor') ?? implied;
    if (file === undefined) return;
    if (!statSync(file, { throwIfNoEntry: false })?.isFile()) {
      this.faults.push(`server.descriptor is ${file}, but there is no such file.`);
    } else if (/\.xml$/i.test(file)) {
      const { descriptor, faults } = await this.#readWebXml(file, '', false);
      this.faults.push(...faults);
      if (descriptor) this.builder.withContextsOf(descriptor);
    } else {
      await this.#addModule(file, site).catch((error: unknown) => {
        const cause = error instanceof CommandError ? error.cause : error;
        this.faults.push(...(cause instanceof DeploymentError ? cause.faults : [describeFailure(error)]));
      });
    }
  }

  async #addModule(file: string, site: Site): Promise<void> {
    const descriptor = toDescriptor(await (await importModule(file)).default, file);
    this.builder = DeploymentDescriptorBuilder.from(descriptor);
    this.declared.push(descriptor);
    if (!descriptor.serverConfig) return;
    const own = site.override(descriptor.serverConfig);
    const keys = ['server.session.storage', 'server.session.path'] as const;
    const sessions = keys.some((key) => own.isSet(key)) ? [] : keys.map((key) => [key, site.config.get(key)] as const);
    this.config = own.with({ 'server.descriptor': file, ...Object.fromEntries(sessions) }, 'the command');
    if (site.config.file)
      this.warnings.push(`${file} names its own configuration, which takes the place of ${site.config.file}.`);
  }

  async #addWebapps(folder: string): Promise<void> {
    if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
      this.faults.push(`server.webapps is ${folder}, but there is no such folder.`);
      return;
    }
    for (const name of readdirSync(folder).sort()) {
      const root = join(folder, name);
      if (name.endsWith('.war')) this.warnings.push(`${root} is ignored: unpack it, and rewrite its classes.`);
      if (name.startsWith('.') || name === 'node_modules' || !statSync(root, { throwIfNoEntry: false })?.isDirectory())
        continue;
      // As on Tomcat, "#" stands for a slash.
      await this.#addWebapp(root, name === 'ROOT' ? '' : `/${name.replaceAll('#', '/')}`);
    }
  }

  async #addWebapp(root: string, contextPath: string): Promise<void> {
    const file = join(root, 'WEB-INF/web.xml');
    const { descriptor, faults } = existsSync(file)
      ? await this.#readWebXml(file, contextPath, true)
      : { descriptor: null, faults: [] };
    this.isolatedFaults.push(...faults);
    if (descriptor && faults.length === 0) {
      this.builder.withContextsOf(descriptor);
      return;
    }
    const context = DeploymentDescriptorBuilder.create()
      .addServletContext()
      .withContextPath(contextPath)
      .withResourceBase(root)
      .withOrigin(root);
    const contextInitialized = (): void => {
      if (faults.length > 0) throw new DeploymentError(faults);
    };
    try {
      const plain = context.withFailureIsolation().withListener({ contextInitialized }).end().build();
      this.builder.withContextsOf(plain);
      if (faults.length === 0) this.declared.push(plain);
    } catch (error) {
      this.warnings.push(`${describeFailure(error)} The folder is ignored.`);
    }
  }

  async #readWebXml(file: string, contextPath: string, isIsolated: boolean): ReturnType<typeof inspectWebXml> {
    const report = await inspectWebXml(file, {
      contextPath,
      importModule,
      configure: (context) => isIsolated && context.withFailureIsolation(),
    });
    this.warnings.push(...report.warnings);
    if (report.descriptor) this.declared.push(report.descriptor);
    return report;
  }
}

function toDescriptor(exported: unknown, file: string): DeploymentDescriptor {
  // A chain that stops before its last end() still says what was meant.
  let value = exported as { end?: () => unknown } | null | undefined;
  for (let depth = 0; depth < 2 && typeof value?.end === 'function'; depth++) value = value.end() as typeof value;
  if (value instanceof DeploymentDescriptor) return value;
  if (value instanceof DeploymentDescriptorBuilder) return value.build();
  throw new CommandError(
    `${file} must export, as its default, a descriptor or its builder: export default DeploymentDescriptorBuilder.create()…`,
  );
}
