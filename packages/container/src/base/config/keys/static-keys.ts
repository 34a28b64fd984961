import { COUNT, FILE_NAMES, FLAG, oneOf, optional, PATH, setting, SIZE, TEXT, URL_PATH } from './setting.ts';

// prettier-ignore
export const STATIC_KEYS = {
  'server.static.path': setting(PATH, './www', 'The document root. A folder with no properties file is its own root, unless it holds server.webapps.'),
  'server.static.resourceBase': optional(PATH, "Jetty's name for the document root. It wins over server.static.path."),
  'server.static.relativeResourceBase': optional(TEXT, "A sub-folder of an application's files to serve in place of them all."),
  'server.static.directoryIndex': setting(FILE_NAMES, 'index.html,index.htm,Index', 'The files or servlet paths that answer for a folder.'),
  'server.static.redirectWelcome': setting(FLAG, 'false', 'Redirects to the welcome file instead of serving it.'),
  'server.static.dirAllowed': setting(FLAG, 'false', 'Lists folders with no welcome file. On for a bare folder.'),
  'server.static.fallback': optional(URL_PATH, 'The page, such as /index.html, for paths of a single-page application that name no file.'),
  'server.static.acceptRanges': setting(FLAG, 'true', 'Serves byte ranges.'),
  'server.static.gzip': setting(FLAG, 'true', "Serves a file's .br or .gz sibling to clients that accept it."),
  'server.static.aliases': setting(FLAG, 'false', 'Follows symbolic links that leave the root.'),
  'server.static.cacheControl': optional(TEXT, 'The Cache-Control of files that no pattern covers.'),
  'server.static.etag': setting(oneOf('metadata', 'content'), 'metadata', "What a file's ETag is made from: its size and change time, or its content, which is the same on every machine."),
  'server.static.maxCacheSize': setting(SIZE, '64MiB', "The content that an application's file cache holds."),
  'server.static.maxCachedFileSize': setting(SIZE, '1MiB', 'The largest file that is cached.'),
  'server.static.maxCachedFiles': setting(COUNT, '2048', 'The number of paths that the cache knows.'),
  'server.jsp.escape': setting(FLAG, 'true', 'Escapes the HTML in what the expressions of JSP pages print. Jasper does not. An application can differ with its parameter tureen.jsp.escape.'),
};
