import { runProcess, type ProcessOptions } from './processes.ts';
import { systemProgram } from './requirements.ts';

/** The requirement to give to `describeWith`. */
export const needsCurl = () => systemProgram('curl');

/** Runs curl with no progress meter, proxy or .curlrc. Resolves to `{ code, stdout, stderr }`. */
export function curl(args: string[], options?: ProcessOptions) {
  return runProcess('curl', ['--disable', '--silent', '--show-error', '--noproxy', '*', ...args], options);
}
