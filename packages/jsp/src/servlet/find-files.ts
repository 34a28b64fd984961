import type { ServletContext } from 'tureen';

const SKIPPED = /\/(?:\.(?!well-known\/)[^/]*\/?|node_modules\/)$/;

/**
 * The paths of an application's files that pass a test. Left out are dot files, `node_modules`, folders that are
 * applications of their own, and symbolic links to other paths of this application. Constraints and filters are mapped
 * to paths, so a page that had a second path would run there without them.
 */
export async function findFiles(context: ServletContext, isWanted: (path: string) => boolean): Promise<string[]> {
  const urlOf = async (path: string): Promise<string> =>
    (await context.getResource(path))?.href.replace(/\/$/, '') ?? '';
  const root = await urlOf('/');
  const seen = new Set<string>();
  const isOnlyPath = async (path: string): Promise<boolean> => {
    const url = await urlOf(path);
    const real = url.startsWith(`${root}/`) ? decodeURIComponent(url.slice(root.length)) : null;
    const isLink = real !== null && !real.includes('/.') && real.normalize() !== path.replace(/\/$/, '').normalize();
    if (isLink || seen.has(url) || url === root) return false;
    seen.add(url);
    return true;
  };
  const files: string[] = [];
  const folders = ['/'];
  for (const folder of folders) {
    const paths = (await context.getResourcePaths(folder)) ?? new Set<string>();
    if (folder !== '/' && paths.has(`${folder}WEB-INF/`)) continue;
    for (const path of paths) {
      const isFolder = path.endsWith('/');
      if ((isFolder || isWanted(path)) && !SKIPPED.test(path) && (await isOnlyPath(path)))
        (isFolder ? folders : files).push(path);
    }
  }
  return files;
}
