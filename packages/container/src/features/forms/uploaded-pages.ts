import { existsSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { makeFolder } from '../../base/platform/make-folder.ts';
import { isWithin, realPathOf } from '../../base/platform/paths.ts';

const PAGE = /\.(?:(?:jsp|tag)[xf]?|tld)$/i;

/** An application's folder, and whether the application has a servlet that runs pages. */
export interface PageFolder {
  readonly root: string;
  readonly runsPages: boolean;
}

/**
 * If an upload is about to become a JSP page or tag file of an application, writes the empty file `.NAME.uploaded` beside
 * it. `JspServlet` leaves out a file with that mark, so the upload does not run after the next start either.
 */
export function markUploadedPage(target: string, folders: readonly PageFolder[]): void {
  if (!PAGE.test(target)) return;
  const isInside = (root: string): boolean => isWithin(target, root) || isWithin(realPathOf(target), realPathOf(root));
  if (!folders.some(({ root, runsPages }) => isInside(root) && (runsPages || existsSync(join(root, 'WEB-INF')))))
    return;
  makeFolder(dirname(target));
  writeFileSync(join(dirname(target), `.${basename(target)}.uploaded`), '');
}
