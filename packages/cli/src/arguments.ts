import { nearestWord } from '@tureen/container/internal';
import { CommandError } from './errors.ts';

export interface Arguments {
  /** The folder or file named on the command line, or `null`. */
  readonly target: string | null;
  /** The settings given as `-Dkey=value`. */
  readonly definitions: Readonly<Record<string, string>>;
  /** The option that gave a definition, where that was not `-D`. */
  readonly options: ReadonlyMap<string, string>;
  readonly flags: ReadonlySet<string>;
}

const SHORT: Readonly<Record<string, string>> = { '-v': '--verbose', '-w': '--watch' };

/** The options that stand for a key, each with an example of its value. */
export const KEY_OPTIONS: ReadonlyMap<string, { readonly key: string; readonly example: string }> = new Map([
  ['--port', { key: 'server.port', example: '9090' }],
  ['--host', { key: 'server.host', example: '0.0.0.0' }],
]);

export function parseArguments(args: readonly string[], knownFlags: readonly string[]): Arguments {
  const definitions = new Map<string, string>();
  const options = new Map<string, string>();
  const flags = new Set<string>();
  const targets = [];
  for (let index = 0; index < args.length; index++) {
    const argument = args[index] ?? '';
    const flag = SHORT[argument] ?? argument;
    const [name = '', attached] = argument.split(/=(.*)/s);
    const option = KEY_OPTIONS.get(name);
    if (option) {
      const value = attached ?? args[++index] ?? '';
      if (/^(?:-\D|$)/.test(value)) throw new CommandError(`${name} needs a value, as in ${name} ${option.example}.`);
      definitions.set(option.key, value);
      options.set(option.key, name);
    } else if (argument.startsWith('-D')) {
      const text = argument.slice(2) || (args[++index] ?? '');
      const [, key, value = ''] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
      if (key === undefined) throw new CommandError(`-D${text} needs a value, as in -Dserver.port=9090.`);
      definitions.set(key, value);
      options.delete(key);
    } else if (!argument.startsWith('-')) {
      targets.push(argument);
    } else if (knownFlags.includes(flag)) {
      flags.add(flag);
    } else {
      throw new CommandError(`There is no option ${argument}. ${suggestOption(argument, knownFlags)}`);
    }
  }
  if (targets.length > 1)
    throw new CommandError(`Name one folder or file, not ${targets.join(' and ')}. Pass a setting as -Dkey=value.`);
  return { target: targets[0] ?? null, definitions: Object.fromEntries(definitions), options, flags };
}

function suggestOption(option: string, knownFlags: readonly string[]): string {
  if (/^(?:-p|--port)/.test(option)) return 'Set the port with --port 9090 or -Dserver.port=9090.';
  const nearest = nearestWord(option, [...knownFlags, ...KEY_OPTIONS.keys(), '--env-file', '--help', '--version']);
  return nearest ? `Did you mean ${nearest}?` : 'See tureen --help.';
}
