import { existsSync, readFileSync, statSync } from 'node:fs';
import { register } from 'node:module';

/**
 * Guesses, before the configuration has been read, whether this process will load a site's code. A wrong guess costs
 * only time, or the memory of an idle thread.
 */
export function isCodeExpected(args: readonly string[]): boolean {
  const named = args.filter((argument) => !argument.startsWith('-'));
  const target = named.length === 0 ? '.' : named.find((path) => existsSync(path));
  if (target === undefined) return false;
  const settings = [...args, readProperties(target)].join('\n');
  const isPrimary = !process.send && /^\s*(?:(?:-D)?server\.workers|--watch|-w$)/m.test(settings);
  if (isPrimary) return false;
  return (
    /\.(?:xml|[cm]?[jt]sx?)$/i.test(target) ||
    existsSync(`${target}/WEB-INF`) ||
    /^\s*(?:-D)?server\.(?:descriptor|webapps)/m.test(settings)
  );
}

function readProperties(target: string): string {
  const file = target.endsWith('.properties') ? target : `${target}/httpd.properties`;
  try {
    return statSync(file).isFile() ? readFileSync(file, 'latin1') : '';
  } catch {
    return '';
  }
}

/**
 * Does `work` while Node 20 starts the thread that runs loader hooks. `register` starts the thread, then turns its
 * argument into a string, and only then waits. A symbol cannot be turned into a string, so it does not wait.
 */
export function whileHooksThreadStarts<Result>(work: () => Result): Result {
  try {
    register(Symbol() as never);
  } catch {
    // The thread is starting, and has no hooks yet.
  }
  const result = work();
  // This call waits for the thread. If the event loop ran first, Node could take the thread's greeting for an answer.
  import.meta.resolve('node:module');
  return result;
}
