import { fork } from 'node:child_process';
import { once } from 'node:events';
import { pathToFileURL } from 'node:url';
import { readXml } from '@tureen/container/internal';
import { CommandError, describeError } from '../errors.ts';
import { isFile, isLoaded } from '../loader/file-kinds.ts';
import { describeFailure, registerLoader } from '../loader/import-module.ts';
import { CHECK_VARIABLE } from '../cluster/messages.ts';

/** A check that takes longer than this is given up, and the start then shows any error. */
const CHECK_TIMEOUT_MS = 30_000;
const NOT_RUN = 'The modules were linked, and none has run';

/** What to check before the running application is stopped. */
export interface Change {
  readonly changed: readonly string[];
  /** The modules that the command imports itself. */
  readonly entries: readonly string[];
}

/**
 * Rejects if changed code cannot start, as far as that shows without running any of it: a module may open a database as
 * soon as it runs. The check has a process of its own, because a process loads a module only once.
 */
export function checkChange(change: Change, env: NodeJS.ProcessEnv, execArgv: string[]): Promise<void> {
  const child = fork(process.argv[1] ?? '', process.argv.slice(2), {
    env: { ...process.env, ...env, [CHECK_VARIABLE]: '1' },
    execArgv,
    // The start prints the loader's warnings.
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    timeout: CHECK_TIMEOUT_MS,
    killSignal: 'SIGKILL',
  });
  return new Promise((resolve, reject) => {
    child.on('message', (received) => {
      const { tureen, reason } = Object(received) as { tureen?: string; reason?: string };
      if (tureen === 'checking') child.send(change);
      else if (tureen === 'failed') reject(new CommandError(reason));
      else if (tureen === 'ready') resolve();
    });
    for (const event of ['error', 'close']) child.on(event, () => resolve());
  });
}

/** The body of the process that `checkChange` starts. */
export async function runCheck(): Promise<void> {
  process.send?.({ tureen: 'checking' });
  const [change] = (await once(process, 'message')) as [Change];
  const result = await findErrors(change).then(
    () => ({ tureen: 'ready' }),
    (error: unknown) => ({ tureen: 'failed', reason: describeError(error) }),
  );
  process.send?.(result, undefined, undefined, () => process.exit());
}

async function findErrors({ changed, entries }: Change): Promise<void> {
  const files = changed.filter(isFile);
  for (const file of files) if (file.endsWith('web.xml')) readXml(file);
  if (entries.length === 0 && !files.some(isLoaded)) return;
  await registerLoader();
  // Linking does not follow `require`, so each changed module is compiled too.
  const { loadModule } = await import('../loader/load-module.ts');
  for (const file of files) if (isLoaded(file)) loadModule(file);
  for (const file of entries.filter(isFile)) await link(file);
}

/** Finds, compiles and links a module and its imports. A module that throws is imported first, so none of them runs. */
async function link(file: string): Promise<void> {
  const imports = [asModule(`throw ${JSON.stringify(NOT_RUN)}`), pathToFileURL(file).href];
  try {
    await import(asModule(imports.map((url) => `import ${JSON.stringify(url)};`).join('')));
  } catch (error) {
    if (error !== NOT_RUN) throw new CommandError(describeFailure(error, file));
  }
}

function asModule(source: string): string {
  return `data:text/javascript,${encodeURIComponent(source)}`;
}
