import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isWithin } from '../../base/platform/paths.ts';
import type { Application } from '../../dispatch/host.ts';
import { contextRoot } from '../../model/context-root.ts';
import { runsPages } from '../../model/definitions.ts';

/** A JSP page or tag file, or a compressed or backup copy of one. */
const JSP = /\.(?:jsp|tag)[xf]?(?:\.(?:gz|br|zst|bak|old|orig)|~)?$/i;

/**
 * Whether a path is the JSP source of a Java application, which Tomcat would never serve. An application counts as a
 * Java application if it has a `web.xml` or a JSP servlet, is in `server.webapps`, or has a WEB-INF beside or above the page. `file` is
 * the page's path on disk.
 */
export function isJspSource(path: string, file: string | undefined, application: Application): boolean {
  if (!JSP.test(path) && !JSP.test(file ?? '')) return false;
  const { servlets, host, definition } = application;
  const webapps = host.config.get('server.webapps');
  if (servlets.has('jsp') || definition.servlets.some(runsPages)) return true;
  if (webapps !== null && isWithin(contextRoot(definition, host.config), webapps)) return true;
  return file !== undefined && hasWebInfAbove(file);
}

/** Whether a path is that of a JSP page which exists, and which one of the application's own servlets answers. */
export function isRunnableJsp(path: string, { router, definition, host }: Application): boolean {
  const { servesFiles, name, ready, definition: servlet } = router.match(path).route.target;
  if (ready?.hasWelcomePage) return ready.hasWelcomePage(path);
  if (!JSP.test(path)) return false;
  const isPlaceholder = name === 'jsp' && servlet.origin === null;
  return !servesFiles && !isPlaceholder && existsSync(join(contextRoot(definition, host.config), path));
}

function hasWebInfAbove(path: string): boolean {
  const folder = dirname(path);
  return folder !== path && (existsSync(join(folder, 'WEB-INF')) || hasWebInfAbove(folder));
}
