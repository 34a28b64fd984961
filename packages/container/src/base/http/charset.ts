import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import { codecNameOf } from './charset-names.ts';
import { Iso2022JpEncoder } from './iso-2022-jp.ts';

/** Turns one text into bytes, piece by piece. Characters that the encoding lacks become `?`. */
export interface Encoder {
  write(text: string): Buffer;
  /** The bytes that complete the text so far. More text may follow. */
  end(): Buffer;
}

/** Turns text into bytes and back in one character encoding. */
export interface Charset {
  createEncoder(): Encoder;
  /** Bytes that are invalid in the encoding become U+FFFD. */
  decode(bytes: Buffer): string;
}

type Encode = (text: string) => Buffer;

const NO_BYTES = Buffer.alloc(0);
/** Java's bytes for the characters that the library lacks, or writes in a way that few programs read. */
// prettier-ignore
const CORRECTIONS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  shift_jis: { '〜': '8160', '‖': '8161', '−': '817c', '¢': '8191', '£': '8192', '¬': '81ca', '—': '815c' },
  'euc-jp': { '〜': 'a1c1', '～': 'a1c1', '‖': 'a1c2', '−': 'a1dd', '¢': 'a1f1', '£': 'a1f2', '¬': 'a2cc', '—': 'a1bd' },
  big5: { '¢': 'a246', '£': 'a247', '¥': 'a244', '•': 'a145', '‾': 'a1c2', '∼': 'a1e3' },
  cp950: { '十': 'a451', '卅': 'a4ca' },
  gbk: { '€': 'a2e3', '・': 'a1a4' },
  macintosh: { '€': 'db', '\u03a9': 'bd' },
};

export const UTF_8 = stateless(
  (text) => Buffer.from(text),
  (bytes) => bytes.toString(),
);

/** For form fields of no declared encoding. A browser sends those of a page in ISO-8859-1 in that, without saying so. */
export const UTF_8_OR_LATIN_1 = stateless(
  (text) => Buffer.from(text),
  (bytes) => bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1'),
);

const byLabel = new Map<string, Charset>([['utf-8', UTF_8]]);

/** The charset with a name that Java or browsers know, or `null`. */
export function findCharset(name: string): Charset | null {
  const label = name.trim().toLowerCase();
  let charset = byLabel.get(label);
  if (charset) return charset;
  const codec = codecNameOf(label);
  if (codec === null) return null;
  byLabel.set(label, (charset = createCharset(codec)));
  return charset;
}

function createCharset(codec: string): Charset {
  // prettier-ignore
  switch (codec) {
    case 'utf-8': return UTF_8;
    case 'iso-8859-1': return subsetOfUnicode(/[\u0100-\u{10ffff}]/gu);
    case 'us-ascii': return subsetOfUnicode(/[\x80-\u{10ffff}]/gu);
    case 'utf-16': return unicode('utf-16', 'be', true);
    case 'utf-16be': return unicode('utf-16', 'be', false);
    case 'utf-16le': return unicode('utf-16', 'le', false);
    case 'x-utf-16le-bom': return unicode('utf-16', 'le', true);
    case 'utf-32be': return unicode('utf-32', 'be', false);
    case 'utf-32le': return unicode('utf-32', 'le', false);
    case 'x-utf-32be-bom': return unicode('utf-32', 'be', true);
    case 'x-utf-32le-bom': return unicode('utf-32', 'le', true);
    case 'iso-2022-jp': return {
      createEncoder: () => withWholeCharacters(new Iso2022JpEncoder(tableEncoder('euc-jp'))),
      decode: (bytes) => new TextDecoder(codec).decode(bytes),
    };
    // Node's tables for these two are newer than the library's.
    case 'gb18030': case 'macintosh': return stateless(tableEncoder(codec), (bytes) => new TextDecoder(codec).decode(bytes));
    default: return stateless(tableEncoder(codec), (bytes) => iconv().decode(bytes, codec));
  }
}

function subsetOfUnicode(outside: RegExp): Charset {
  return stateless(
    (text) => Buffer.from(text.replace(outside, '?'), 'latin1'),
    (bytes) => bytes.toString('latin1'),
  );
}

/** A byte-order mark overrides the charset's name. Without a mark, plain "UTF-16" is big-endian (RFC 2781 §4.3). */
function unicode(form: 'utf-16' | 'utf-32', order: 'be' | 'le', writesMark: boolean): Charset {
  return {
    createEncoder() {
      let mark = writesMark ? '\ufeff' : '';
      const write: Encode = (text) => {
        const bytes = iconv().encode(mark + text, form + order);
        mark = '';
        return bytes;
      };
      return withWholeCharacters({ write, end: () => NO_BYTES });
    },
    decode(bytes) {
      const start = bytes.toString('hex', 0, 4);
      const marked = start.startsWith('fffe') ? 'le' : /^(?:0000)?feff/.test(start) ? 'be' : order;
      return form === 'utf-16' ? new TextDecoder(form + marked).decode(bytes) : iconv().decode(bytes, form + marked);
    },
  };
}

function tableEncoder(codec: string): Encode {
  // With a table of 16 bits, the library writes two question marks for a surrogate pair, and a byte for U+FFFD.
  const encode: Encode = /^(?:gb18030|big5)$/.test(codec)
    ? (text) => iconv().encode(text, codec)
    : (text) => iconv().encode(text.replace(/[\ufffd-\u{10ffff}]/gu, '?'), codec);
  const corrections = CORRECTIONS[codec];
  if (!corrections) return encode;
  const corrected = new RegExp(`([${Object.keys(corrections).join('')}])`);
  const encodePiece = (piece: string, index: number): Buffer =>
    index % 2 === 0 ? encode(piece) : Buffer.from(corrections[piece] ?? '', 'hex');
  return (text) => Buffer.concat(text.split(corrected).map(encodePiece));
}

function stateless(write: Encode, decode: Charset['decode']): Charset {
  return { createEncoder: () => withWholeCharacters({ write, end: () => NO_BYTES }), decode };
}

/** Holds the first half of a surrogate pair back until the next write. */
function withWholeCharacters(encoder: Encoder): Encoder {
  let held = '';
  const release = (text: string): Buffer => (text === '' ? NO_BYTES : encoder.write(text));
  return {
    write(piece) {
      const text = held + piece;
      held = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
      return release(held === '' ? text : text.slice(0, -1));
    },
    end() {
      const rest = release(held);
      held = '';
      return Buffer.concat([rest, encoder.end()]);
    },
  };
}

let library: typeof import('iconv-lite') | undefined;

function iconv(): typeof import('iconv-lite') {
  return (library ??= createRequire(import.meta.url)('iconv-lite') as typeof import('iconv-lite'));
}
