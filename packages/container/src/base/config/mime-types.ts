import { createRequire } from 'node:module';
import { reportConfigFile } from './config-files.ts';
import { ConfigurationError } from './configuration-error.ts';
import { readTextFile } from './read-text-file.ts';
import type { ServerConfig } from './server-config.ts';

// The types that most sites consist of, copied from the mime-types package. That package's table costs 10 ms and 4 MB,
// so it is loaded only for other extensions.
// prettier-ignore
export const COMMON_TYPES: ReadonlyMap<string, string> = new Map(Object.entries({
  html: 'text/html', css: 'text/css', js: 'text/javascript', txt: 'text/plain', json: 'application/json',
  png: 'image/png', jpg: 'image/jpeg', svg: 'image/svg+xml',
}));

let allTypes: Readonly<Record<string, string | undefined>> | undefined;

/** Media types by extension. The file of `server.mimeType.filePath` overrides the mime-types package. */
export class MimeTypes {
  readonly #custom: ReadonlyMap<string, string>;

  private constructor(custom: ReadonlyMap<string, string>) {
    this.#custom = custom;
  }

  static load(config: ServerConfig): MimeTypes {
    const file = config.get('server.mimeType.filePath');
    if (file !== null) reportConfigFile(file);
    return new MimeTypes(file === null ? new Map() : parse(readTextFile(file, 'server.mimeType.filePath'), file));
  }

  get(fileName: string): string | null {
    const dot = fileName.lastIndexOf('.');
    if (dot < 0) return null;
    const extension = fileName.slice(dot + 1).toLowerCase();
    const known = this.#custom.get(extension) ?? COMMON_TYPES.get(extension);
    if (known !== undefined) return known;
    allTypes ??= (createRequire(import.meta.url)('mime-types') as typeof import('mime-types')).types;
    return allTypes[extension] ?? null;
  }
}

/** Parses Apache's `mime.types` format, which has a type and its extensions on each line. */
function parse(text: string, file: string): Map<string, string> {
  const types = new Map<string, string>();
  const errors = [];
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    const [type = '', ...extensions] = line
      .replace(/#.*/, '')
      .trim()
      .replace(/;$/, '')
      .split(/[\s,]+/);
    if (type === '') continue;
    if (!/^[\w.+-]+\/[\w.+-]+(?:;[\w-]+=[\w-]+)*$/.test(type)) {
      errors.push(`${file}:${index + 1}: "${type}" is not a media type. Write lines such as "text/html html htm".`);
    }
    for (const extension of extensions) types.set(extension.replace(/^\*?\./, '').toLowerCase(), type);
  }
  if (errors.length > 0) throw new ConfigurationError(errors);
  return types;
}
