import { type Dirent, readdirSync, statSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Arguments } from '../arguments.ts';
import { locateSite } from '../site/locate.ts';

const LOOK_EVERY = 200;
const SOURCE = /\.(?:[cm]?[jt]s|properties|eta|types?)$|^web\.xml$/;

/**
 * Reloads at once, and whenever the site's code or configuration has changed. Polling sees what editors, containers and
 * network folders hide from `fs.watch`. Static files need no reload, nor data that the application writes.
 */
export async function watchSite(args: Arguments, reload: () => Promise<void>): Promise<never> {
  const target = resolve(args.target ?? '.');
  let folders = [statSync(target, { throwIfNoEntry: false })?.isDirectory() ? target : dirname(target)];
  let documentRoot = '';
  const look = (): string => folders.flatMap((folder) => [...versionsIn(folder, documentRoot)]).join();
  for (;;) {
    try {
      const { config, folder } = locateSite(args);
      const descriptor = config.get('server.descriptor');
      const others = [descriptor && dirname(descriptor), config.get('server.webapps')];
      folders = [
        folder,
        ...others.filter((other): other is string => other !== null && !(other + sep).startsWith(folder + sep)),
      ];
      documentRoot = descriptor?.startsWith(config.getDocumentRoot() + sep) ? '' : config.getDocumentRoot();
    } catch {
      // The reload shows what is wrong with the configuration.
    }
    const loaded = look();
    void reload();
    // Until something has changed, and has then stayed the same for a moment.
    for (let seen = loaded, before = ''; seen === loaded || seen !== before;) {
      const startedAt = performance.now();
      [before, seen] = [seen, look()];
      await sleep(Math.max(LOOK_EVERY, 10 * (performance.now() - startedAt)));
    }
  }
}

function* versionsIn(folder: string, documentRoot: string): Generator<string> {
  for (const entry of entriesOf(folder)) {
    const path = join(folder, entry.name);
    if (
      /^(?:\.|node_modules$)/.test(entry.name) ||
      (folder === documentRoot && !/^WEB-INF$|\.properties$/.test(entry.name))
    )
      continue;
    if (entry.isDirectory()) yield* versionsIn(path, documentRoot);
    else if (SOURCE.test(entry.name)) yield `${path} ${statSync(path, { throwIfNoEntry: false })?.ctimeMs ?? 0}`;
  }
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
