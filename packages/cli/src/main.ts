import { createRequire } from 'node:module';
import { isCodeExpected, whileHooksThreadStarts } from './loader/hooks-thread.ts';

/** The built `entries/command.ts`. */
const COMMAND = './command.js';
const args = process.argv.slice(2);

/**
 * Loads the rest of the command. On Node 20, the thread of the loader's hooks can start up in the meantime, which saves
 * an eighth of the time to start. `import` would wait for that thread, and `require` does not.
 */
function loadCommand(): unknown {
  // Yarn's Plug'n'Play keeps packages in archives, in which only `import` finds ES modules.
  const { node, pnp } = process.versions;
  if (!node.startsWith('20.') || pnp !== undefined || !process.features.require_module) return import(COMMAND);
  const load = (): unknown => createRequire(import.meta.url)(COMMAND);
  return isCodeExpected(args) ? whileHooksThreadStarts(load) : load();
}

const { runCommand } = (await loadCommand()) as typeof import('./entries/command.ts');
void runCommand(args);
