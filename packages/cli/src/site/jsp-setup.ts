import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { DeploymentDescriptorBuilder, type ServerConfig } from '@tureen/container';
import { encodePath, type ProcessGroup } from '@tureen/container/internal';
import { PAGES_TOPIC } from '../cluster/messages.ts';
import { reportLoadedFile } from '../loader/loaded-files.ts';
import { isPlaceholder, mayHavePages, needsJspServlet, NoPagesServlet, withPageServlet } from './jsp-pages.ts';

/** For each context path, the files that its pages are compiled from. */
type Snapshots = Map<string, Map<string, Uint8Array>>;

/** Declares the root application if it has a `WEB-INF` and nothing else declares it, so that it can have pages. */
function declareRoot(builder: DeploymentDescriptorBuilder, config: ServerConfig): void {
  const isDeclared = DeploymentDescriptorBuilder.draftsOf(builder).some(({ contextPath }) => contextPath === '');
  if (!isDeclared && existsSync(join(config.getDocumentRoot(), 'WEB-INF'))) builder.addServletContext();
}

/**
 * Gives each application that has JSP pages the servlet that runs them. Call the result once the server has started: it
 * hands the pages to the primary. A worker that replaces a dead one takes its pages from there, and not from the disk,
 * where a client may have written some since.
 */
export async function setUpPages(
  builder: DeploymentDescriptorBuilder,
  config: ServerConfig,
  processes: ProcessGroup,
): Promise<() => Promise<unknown>> {
  declareRoot(builder, config);
  const contexts = DeploymentDescriptorBuilder.draftsOf(builder);
  if (!contexts.some((context) => mayHavePages(context, config))) return () => Promise.resolve();
  const [kept] = await processes.ask<Snapshots | undefined>(PAGES_TOPIC);
  const snapshots: Snapshots = kept ?? new Map<string, Map<string, Uint8Array>>();
  for (const [index, context] of contexts.entries()) {
    const path = encodePath(context.contextPath);
    const fileCount = snapshots.get(path)?.size;
    if (fileCount || needsJspServlet(context, config)) {
      const { JspServlet, keepSnapshotsIn } = await import('@tureen/jsp/internal');
      keepSnapshotsIn({ contents: snapshots, beforeRead: reportLoadedFile });
      contexts[index] = withPageServlet(context, config, JspServlet);
    } else if (mayHavePages(context, config)) {
      snapshots.set(path, new Map());
      if (context.servlets.some(isPlaceholder)) contexts[index] = withPageServlet(context, config, NoPagesServlet);
    }
  }
  return () => processes.ask(PAGES_TOPIC, snapshots);
}
