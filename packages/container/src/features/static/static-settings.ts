import { posix, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { InitParameters } from '@tureen/servlet-api';
import { findSetting, type SettingKey, type SettingValue } from '../../base/config/keys/index.ts';
import { toFieldValue } from '../../base/http/field-syntax.ts';
import { messageOf } from '../../base/logging/logger.ts';
import { parseBoolean } from '../../base/text/quantities.ts';
import type { Application } from '../../dispatch/host.ts';
import { type ContextDefinition, runsPages } from '../../model/definitions.ts';
import { routesTo } from '../../model/routing/router.ts';
import { matchesPath } from '../../model/routing/url-pattern.ts';

type Name = SettingKey extends infer Key ? (Key extends `server.static.${infer Rest}` ? Rest : never) : never;

/** Tomcat's names for Jetty's parameters. */
const TOMCAT_NAMES: Readonly<Record<string, string>> = {
  dirAllowed: 'listings',
  gzip: 'precompressed',
  acceptRanges: 'useAcceptRanges',
};

/** The settings of one `DefaultServlet`. Each comes from an init parameter, or else from `server.static.*`. */
export interface StaticSettings {
  readonly acceptRanges: boolean;
  readonly dirAllowed: boolean;
  readonly redirectWelcome: boolean;
  readonly gzip: boolean;
  readonly aliases: boolean;
  readonly etag: SettingValue<'server.static.etag'>;
  readonly maxCacheSize: number;
  readonly maxCachedFileSize: number;
  readonly maxCachedFiles: number;
  readonly fallback: string | null;
  readonly welcomeFiles: readonly string[];
  /** A folder that the servlet serves in place of the application's files. */
  readonly resourceBase: string | null;
  /** A folder among the application's files, such as `/public`, or `''`. */
  readonly relativeResourceBase: string;
  /** Whether a prefix mapping's prefix is left out of the file's path. */
  readonly pathInfoOnly: boolean;
  cacheControlFor(path: string): string | null;
}

export function readStaticSettings(parameters: InitParameters, application: Application): StaticSettings {
  const { config } = application.host;
  const parse = <Value>(name: string, parser: (text: string) => Value): Value | null => {
    const text = parameters.getInitParameter(name) ?? parameters.getInitParameter(TOMCAT_NAMES[name] ?? name);
    try {
      return text === null ? null : parser(text.trim());
    } catch (cause) {
      throw new Error(`${name} is "${text ?? ''}", but it must be ${messageOf(cause)}`, { cause });
    }
  };
  const read = <Own extends Name>(name: Own): SettingValue<`server.static.${Own}`> => {
    const key = `server.static.${name}` as const;
    return (parse(name, (text) => findSetting(key)?.type.parse(text, '')) ?? config.get(key)) as SettingValue<
      typeof key
    >;
  };
  const resourceBase = parse('resourceBase', (text) => resolveResourceBase(text, application.definition));
  const hasOwnBase = resourceBase !== null || parameters.getInitParameter('relativeResourceBase') !== null;
  const hasOwnIndex =
    config.isSet('server.static.directoryIndex') || parameters.getInitParameter('directoryIndex') !== null;
  const indexPages = !hasOwnIndex && application.definition.servlets.some(runsPages) ? ['index.jsp'] : [];
  return {
    acceptRanges: read('acceptRanges'),
    dirAllowed: read('dirAllowed'),
    redirectWelcome: read('redirectWelcome'),
    gzip: read('gzip'),
    aliases: read('aliases'),
    etag: read('etag'),
    maxCacheSize: read('maxCacheSize'),
    maxCachedFileSize: read('maxCachedFileSize'),
    maxCachedFiles: read('maxCachedFiles'),
    fallback: read('fallback'),
    welcomeFiles: (application.definition.welcomeFiles ?? [...read('directoryIndex'), ...indexPages]).map((name) =>
      name.replace(/^\//, ''),
    ),
    resourceBase,
    relativeResourceBase: posix.resolve('/', read('relativeResourceBase') ?? '').replace(/\/$/, ''),
    pathInfoOnly: parse('pathInfoOnly', parseBoolean) ?? hasOwnBase,
    cacheControlFor: cacheRules(parameters, config.getFamily('server.static.cacheControl'), read('cacheControl')),
  };
}

/** The folder that the init parameter `resourceBase` names, as a path or a `file:` URL. */
export function resolveResourceBase(text: string, context: ContextDefinition): string {
  return resolve(context.resourceBase ?? '', text.startsWith('file:') ? fileURLToPath(text) : text);
}

/**
 * Returns a function that finds the Cache-Control value for a path. Patterns have the same precedence as in servlet
 * mappings.
 */
function cacheRules(
  parameters: InitParameters,
  rules: Map<string, string>,
  fallback: string | null,
): (path: string) => string | null {
  for (const name of parameters.getInitParameterNames()) {
    if (name.startsWith('cacheControl.'))
      rules.set(name.slice('cacheControl.'.length), parameters.getInitParameter(name) ?? '');
  }
  const ordered = routesTo([...rules].map(([pattern, value]) => ({ urlPatterns: [pattern], value })));
  return (path) => {
    const value = ordered.find(({ pattern }) => matchesPath(pattern, path))?.target.value ?? fallback;
    return value && toFieldValue(value);
  };
}
