import module from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { MessagePort } from 'node:worker_threads';
import { messageOf } from '@tureen/container/internal';
import { CommandError, userFrames } from '../errors.ts';
import { reportLoadedFile } from './loaded-files.ts';
import { locations } from './locations.ts';

let registered: Promise<void> | undefined;

/** Registers the loader hooks. Afterwards `import` and `require` load TypeScript, and find `tureen` from any folder. */
export function registerLoader(): Promise<void> {
  return (registered ??= register());
}

async function register(): Promise<void> {
  const { registerHooks } = module as { registerHooks?: (hooks: object) => void };
  const { port1: port, port2 } = new MessageChannel() as unknown as Record<'port1' | 'port2', MessagePort>;
  const data = { entries: locations.entries, port };
  // Early releases of Node 20.19 cannot require a module whose import is under way, so `tureen` is imported first.
  const [{ hookRequire }, api] = await Promise.all([
    import('./require-hooks.ts'),
    import(locations.entries.tureen ?? '') as Promise<unknown>,
  ]);
  const entries = Object.entries(locations.entries);
  hookRequire(
    new Map(entries.map(([name, url]) => [name, () => (name === 'tureen' ? api : locations.requireEntry(name, url))])),
    port2,
  );
  // Newer releases of Node run hooks on the main thread, and are phasing out `module.register`.
  if (registerHooks && parseInt(process.versions.node) >= 24) {
    const hooks = await import('./hooks.ts');
    hooks.initialize(data);
    registerHooks({ resolve: hooks.resolve, load: hooks.load });
  } else {
    module.register(locations.hooks, { data, transferList: [port] });
  }
}

/** Imports one of the user's modules. A failure becomes a `CommandError` that names the file. */
export async function importModule(file: string): Promise<Record<string, unknown>> {
  await registerLoader();
  try {
    const exported = (await import(pathToFileURL(file).href)) as Record<string, unknown>;
    reportLoadedFile(file, true);
    return exported;
  } catch (cause) {
    throw new CommandError(describeFailure(cause, file), { cause });
  }
}

export function describeFailure(error: unknown, file: string): string {
  const message = messageOf(error);
  if (/: (?:syntax error|missing await): /.test(message)) return message;
  const { importedAt } = Object(error) as { importedAt?: string };
  if (importedAt !== undefined) return `${importedAt}: ${message}`;
  // The stack trace of a module linking error starts with the file and line.
  const [, place, line = ''] =
    /^((?:file:|\/|\w:\\).+):(\d+)\n/.exec((error as Partial<Error> | null)?.stack ?? '') ?? [];
  const advice =
    place?.endsWith('ts') && message.includes('provide an export') ? '. If it is a type, write export type' : '';
  if (place !== undefined)
    return `${place.startsWith('file:') ? fileURLToPath(place) : place}:${line}: ${message}${advice}`;
  const [, thrownAt] = /^\s+at (?:async )?(?:[^(/]* \()?(.+:\d+:\d+)\)?$/.exec(userFrames(error)[0] ?? '') ?? [];
  return `${file} failed to load: ${thrownAt === undefined ? '' : `${thrownAt}: `}${message}`;
}
