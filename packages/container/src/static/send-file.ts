import { basename, dirname, resolve } from 'node:path';
import type { HttpServletResponse, SendFileOptions } from '@tureen/servlet-api';
import type { RequestCycle } from '../dispatch/request-cycle.ts';
import { attachment } from '../http/content-disposition.ts';
import { Response } from '../response/response.ts';
import { FileSystemResourceProvider } from './providers/file-system-resource-provider.ts';
import { represent, withCharset } from './representation.ts';
import type { Resource } from './resource-provider.ts';
import { sendRepresentation } from './send-representation.ts';
import { insidePath } from './private-paths.ts';

/** What `response.sendFile` does. */
export async function sendFile(
  cycle: RequestCycle,
  response: HttpServletResponse,
  path: string,
  { root, download, contentType }: SendFileOptions,
): Promise<void> {
  const resource = root === undefined ? findAnywhere(path) : findBelow(cycle, resolve(root), path);
  if (!resource || resource.isDirectory) {
    if (Response.isIncluded(response)) throw new Error(`There is no file ${path} to include`);
    response.sendError(404);
    return;
  }
  const { context, container } = cycle.application;
  const name = typeof download === 'string' ? download : basename(path);
  const type =
    context.getMimeType(path) ?? context.getMimeType(name) ?? container.config.get('server.mimeType.defaultMimeType');
  if (download) response.setHeader('Content-Disposition', attachment(name));
  if (contentType !== undefined) response.setContentType(contentType);
  const file = represent(resource, null, { contentType: withCharset(type, null), acceptsRanges: true });
  await sendRepresentation(cycle, cycle.request, response, file);
}

function findAnywhere(path: string): Resource | null {
  const file = resolve(path);
  return new FileSystemResourceProvider(dirname(file), { aliases: true }).getResource(`/${basename(file)}`);
}

function findBelow({ application }: RequestCycle, root: string, path: string): Resource | null {
  const inside = insidePath(path);
  const resource = inside === null ? null : new FileSystemResourceProvider(root).getResource(inside);
  return application.site.privatePaths.has(resource?.file) ? null : resource;
}
