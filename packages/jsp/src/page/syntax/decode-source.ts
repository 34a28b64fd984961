import { isUtf8 } from 'node:buffer';
import { createDecoder, findByteOrderMark, isUtf8Name } from '../../java/charsets.ts';
import { TranslationError } from './problems.ts';

export interface Source {
  readonly text: string;
  /** The encoding that the file or its property group names, if the file is in it. */
  readonly encoding: string | undefined;
}

const COMMENT = /<%--.*?(?:--%>|$)/gs;
const DIRECTIVE = /<(?:%@\s*|jsp:directive\.)(?:page|tag)\s((?:[^"'>]|"[^"]*"|'[^']*')*)/g;
const DECLARATIONS = [/\bpageEncoding\s*=\s*["']([^"']+)/, /\bcontentType\s*=\s*["'][^"']*?charset\s*=\s*([\w.:-]+)/i];

/**
 * Decodes a page (Jakarta Pages §4.1). A byte-order mark wins over a declaration, because editors do not update those. A
 * file that declares nothing is read as UTF-8, and whatever is not UTF-8 in it as Windows-1252.
 */
export function decodeSource(
  content: Uint8Array,
  path: string,
  { isXml, pageEncoding }: { isXml?: boolean; pageEncoding?: string },
): Source {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
  const detected = detectEncoding(bytes, path);
  const preview = detected === null ? bytes.toString('latin1') : decode(bytes, detected, path);
  const declared = isXml
    ? /^\s*<\?xml\s[^>]*encoding\s*=\s*["']([\w.:-]+)/.exec(preview)?.[1]
    : (findDeclared(preview) ?? pageEncoding);
  if (detected !== null) return { text: preview, encoding: /^utf-?8$/i.test(declared ?? '') ? declared : undefined };
  // A file in which a declaration can be read as ASCII is not in UTF-16.
  const encoding = declared === undefined || /^utf-?(?:16|32)/i.test(declared) ? undefined : declared;
  return { text: decode(bytes, encoding ?? 'utf-8', path), encoding };
}

function detectEncoding(bytes: Buffer, path: string): string | null {
  const start = bytes.toString('hex', 0, 4);
  if (/^0000|^.{4}0000/.test(start))
    throw new TranslationError({ path, line: 1 }, 'The file is UTF-32 or not text. Save it as UTF-8');
  if (/^(?:00|..00)/.test(start)) return start.startsWith('00') ? 'utf-16be' : 'utf-16le';
  return findByteOrderMark(bytes)?.encoding ?? null;
}

function findDeclared(text: string): string | undefined {
  const directives = Array.from(text.replace(COMMENT, '').matchAll(DIRECTIVE), (match) => match[1]).join(' ');
  return DECLARATIONS.map((pattern) => pattern.exec(directives)?.[1]).find((name) => name !== undefined);
}

function decode(bytes: Buffer, encoding: string, path: string): string {
  if (isUtf8Name(encoding) && !isUtf8(bytes)) {
    return bytes.toString('latin1').replace(/[\x80-\xff]+/g, (run) => {
      const part = Buffer.from(run, 'latin1');
      return decode(part, isUtf8(part) ? 'utf-8' : 'windows-1252', path);
    });
  }
  try {
    const decoder = createDecoder(encoding);
    return (decoder.write(bytes) + decoder.end()).replace(/^\ufeff+/, '');
  } catch {
    const before = bytes.toString('latin1', 0, Math.max(0, bytes.indexOf(encoding)));
    throw new TranslationError(
      { path, line: before.split('\n').length },
      `The encoding ${encoding} is unknown. Use UTF-8`,
    );
  }
}
