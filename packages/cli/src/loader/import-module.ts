import module from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { messageOf } from '@tureen/container/internal';
import { CommandError } from '../failure.ts';
import { locations } from './locations.ts';

let isRegistered = false;

/** From now on `import` loads TypeScript, and finds `tureen` anywhere. */
export async function registerLoader(): Promise<void> {
  if (isRegistered) return;
  isRegistered = true;
  // Newer releases of Node run hooks in this thread, and are retiring the other way.
  const { registerHooks } = module as { registerHooks?: (hooks: object) => void };
  if (registerHooks && parseInt(process.versions.node) >= 24) {
    const hooks = await import('./hooks.ts');
    hooks.initialize(locations.entries);
    registerHooks({ resolve: hooks.resolve, load: hooks.load });
  } else {
    module.register(locations.hooks, { data: locations.entries });
  }
}

/** Imports a module of the user's. */
export async function importModule(file: string): Promise<Record<string, unknown>> {
  await registerLoader();
  try {
    return (await import(pathToFileURL(file).href)) as Record<string, unknown>;
  } catch (cause) {
    const message = messageOf(cause);
    // An error in linking starts its trace with the place.
    const [, url, line] = /^(file:\S+):(\d+)\n/.exec((cause as Partial<Error> | null)?.stack ?? '') ?? [];
    const place = url === undefined ? `${file} failed to load` : `${fileURLToPath(url)}:${line ?? ''}`;
    throw new CommandError(message.includes(': syntax error: ') ? message : `${place}: ${message}`, { cause });
  }
}
