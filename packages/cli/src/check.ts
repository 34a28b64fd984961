import { type ContextDefinition, DeploymentError, type ServerConfig } from '@tureen/container';
import {
  checkServer,
  describeRoutes,
  escapeControls,
  findContextWarnings,
  withConfiguredFilters,
} from '@tureen/container/internal';
import type { Arguments } from './arguments.ts';
import { plural } from './plural.ts';
import { Assembly } from './site/assemble.ts';
import { locateSite } from './site/locate.ts';

/** Loads a site without starting it, prints its routes and all that is wrong, and returns the exit code. */
export async function check(args: Arguments): Promise<number> {
  const assembly = await Assembly.of(locateSite(args));
  const { config, warnings } = assembly;
  const faults = [...assembly.faults, ...assembly.isolatedFaults];
  const contexts = new Map<string, ContextDefinition>();
  try {
    for (const context of assembly.builder.build().contexts) contexts.set(context.contextPath, context);
  } catch (error) {
    if (!(error instanceof DeploymentError)) throw error;
    faults.push(...error.faults);
  }
  // An application with faults is deployed as a stand-in. What it declares says more.
  for (const context of assembly.declared.flatMap((descriptor) => descriptor.contexts)) {
    if (context.origin !== null) contexts.set(context.contextPath, context);
  }
  faults.push(...(await checkServer(config, [...contexts.values()])));
  const lines = [...contexts.keys()]
    .sort()
    .flatMap((path) => tableOf(contexts.get(path) as ContextDefinition, [...contexts.keys()], config, warnings));
  lines.push(
    ...warnings.map((warning) => `warning: ${warning}`),
    ...faults.flatMap((fault) => `error: ${fault}`.split('\n')),
  );
  lines.push(`${plural(faults.length, 'error')}, ${plural(warnings.length, 'warning')}`);
  console.log(lines.map(escapeControls).join('\n'));
  return faults.length > 0 ? 1 : 0;
}

function tableOf(context: ContextDefinition, paths: string[], config: ServerConfig, warnings: string[]): string[] {
  const routes = describeRoutes(withConfiguredFilters(context, config), paths);
  warnings.push(...findContextWarnings(context, config));
  const title = `Context ${context.contextPath || '/'}`;
  for (const { pattern, servlet, origin, obstacle } of routes) {
    if (obstacle !== null)
      warnings.push(`${origin ?? title}: the route ${pattern} of ${servlet} can never match: ${obstacle}.`);
  }
  const rows = [
    ['Pattern', 'Servlet', 'Filters'],
    ...routes.map(({ pattern, servlet, filters }) => [pattern || '""', servlet, filters.join(' > ')]),
  ];
  const widths = [0, 1].map((column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  const table = rows.map((row) =>
    `  ${row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ')}`.trimEnd(),
  );
  const hasBrackets = routes.some(({ filters }) => filters.some((name) => name.startsWith('(')));
  return [
    title + (context.name === null ? '' : ` (${context.name})`),
    ...table,
    ...(hasBrackets ? ["  A filter in brackets may see only some of the route's paths."] : []),
    '',
  ];
}
