import { ServletException } from 'tureen';
import type { ApplicationFiles, PageError } from '../page/index.ts';

/** The error for a request to a page that does not compile. Its stack frames are the lines that are at fault. */
export function compileFailure(page: string, errors: readonly PageError[], files: ApplicationFiles): ServletException {
  const lines = errors.map(({ path, line, message }) => `${path}:${line}: ${message}`);
  const failure = new ServletException(`The page ${page} does not compile:\n${lines.join('\n')}`);
  const frames = errors.map(({ path, line }) => `\n    at ${files.locate(path)}:${line}:1`);
  failure.stack = `${failure.name}: ${failure.message}${frames.join('')}`;
  return failure;
}
