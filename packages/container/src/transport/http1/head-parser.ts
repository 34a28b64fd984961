import { HttpException } from '@tureen/servlet-api';
import { isAuthority } from '../../base/http/authority.ts';
import { TOKEN_CHARACTER, VALUE_CHARACTER } from '../../base/http/field-syntax.ts';
import { RequestHeaders } from '../../base/http/request-headers.ts';
import { copyText, detachText } from '../../base/text/copy-text.ts';
import { FieldSection } from './field-section.ts';
import { applyFraming, applyHost, applyTargetForm, Http1Head } from './http1-head.ts';
import type { Input } from './input.ts';
import type { HeadLimits } from './limits.ts';
import { MAX_METHOD_LENGTH, takeRequestLine, TARGET_CHARACTER } from './request-line.ts';

// Leniency "leading empty lines": some clients send a CRLF after a body (RFC 9112 §2.2).
const MAX_EMPTY_LINES = 8;
/** A head may keep this many bytes of what arrived with it alive. Past that it is copied. */
const MAX_SHARED_INPUT = 4096;
/** The longest host name with a port. */
const MAX_REMEMBERED_AUTHORITY = 260;
const SHORTEST_FIELD_LINE = 'a:\r\n'.length;

const anyCase = (word: string): string => word.replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`);
const FIELD_LINE = `${TOKEN_CHARACTER}+:${VALUE_CHARACTER}*\\r\\n`;
const FRAMING_NAME = anyCase('(?:content-length|transfer-encoding|expect|connection):');
const PLAIN_LINES = `(?:(?!${anyCase('host:')}|${FRAMING_NAME})${FIELD_LINE}|${anyCase('connection: keep-alive')}\\r\\n)*`;
const METHOD = `${TOKEN_CHARACTER}{1,${MAX_METHOD_LENGTH}}`;

// Compiled expressions check a head several times faster than a loop over its bytes.
const PLAIN_HEAD = new RegExp(
  `(${METHOD}) (/${TARGET_CHARACTER}*) HTTP/1\\.1\\r\\n${PLAIN_LINES}${anyCase('host')}: ([!-~]+)\\r\\n${PLAIN_LINES}` +
    `(?:${anyCase('content-length')}: (\\d{1,9})\\r\\n${PLAIN_LINES})?\\r\\n`,
  'y',
);
const WHOLE_HEAD = new RegExp(`${METHOD} ${TARGET_CHARACTER}+ HTTP/1\\.\\d\\r\\n(?:${FIELD_LINE})*\\r\\n`, 'y');

/**
 * Parses request heads. A head that arrives complete, valid and well within the limits is parsed in one step. Any other
 * head is parsed line by line, which checks the limits as bytes arrive and reports the exact error. Both ways give the
 * same result.
 */
export class HeadParser {
  readonly #limits: HeadLimits;
  readonly #surelyWithinLimits: number;
  #checkedAuthority = '';
  #emptyLines = 0;
  #requestLine = '';
  #fields: FieldSection | null = null;

  constructor(limits: HeadLimits) {
    this.#limits = limits;
    this.#surelyWithinLimits = Math.min(limits.uri, limits.headers, limits.headerCount * SHORTEST_FIELD_LINE);
  }

  /** Whether the request line of an unfinished head has been read. */
  get isInsideHead(): boolean {
    return this.#fields !== null;
  }

  /** The length of the lines that have been read of an unfinished head. */
  get heldText(): number {
    return this.#requestLine.length + (this.#fields?.length ?? 0);
  }

  read(input: Input): Http1Head | null {
    if (this.#fields === null && input.partialLine === '' && this.#emptyLines === 0) {
      const head = this.#readPlain(input) ?? this.#readWhole(input);
      if (head) return head;
    }
    return this.#readByLine(input);
  }

  /** Parses the most common head: HTTP/1.1, a path, one Host, perhaps a length after it, and a persistent connection. */
  #readPlain(input: Input): Http1Head | null {
    const text = input.text();
    const start = (PLAIN_HEAD.lastIndex = input.offset);
    const match = PLAIN_HEAD.exec(text);
    if (match === null) return null;
    const end = PLAIN_HEAD.lastIndex;
    const method = match[1] ?? '';
    const target = match[2] ?? '';
    const authority = match[3] ?? '';
    if (method === 'CONNECT' || !this.#isWithinLimits(text, start, end)) return null;
    if (authority !== this.#checkedAuthority) {
      if (authority.length > MAX_REMEMBERED_AUTHORITY || !isAuthority(authority)) return null;
      // The authority is copied, since a slice would keep this request's whole text alive for as long as the
      // connection.
      this.#checkedAuthority = copyText(authority);
    }
    const head = new Http1Head(detachText(method, text), detachText(target, text), 'HTTP/1.1');
    head.authority = this.#checkedAuthority;
    head.headers = headersIn(text, start + method.length + target.length + '  HTTP/1.1\r\n'.length, end - 2);
    if (match[4] !== undefined) head.contentLength = Number(match[4]);
    head.size = end - start;
    input.offset = end;
    return head;
  }

  #readWhole(input: Input): Http1Head | null {
    const text = input.text();
    const start = (WHOLE_HEAD.lastIndex = input.offset);
    if (!WHOLE_HEAD.test(text) || !this.#isWithinLimits(text, start, WHOLE_HEAD.lastIndex)) return null;
    input.offset = WHOLE_HEAD.lastIndex;
    const lineEnd = text.indexOf('\r', start);
    return toHead(detachText(text.slice(start, lineEnd), text), headersIn(text, lineEnd + 2, input.offset - 2));
  }

  #isWithinLimits(text: string, start: number, end: number): boolean {
    if (end - start <= this.#surelyWithinLimits) return true;
    if (end - start > Math.min(this.#limits.uri, this.#limits.headers)) return false;
    let lines = 0;
    for (let at = start; at < end; at = text.indexOf('\n', at) + 1) lines++;
    return lines - 2 <= this.#limits.headerCount;
  }

  #readByLine(input: Input): Http1Head | null {
    while (this.#fields === null) {
      const line = takeRequestLine(input, this.#limits);
      if (line === null) return null;
      if (line !== '') this.#fields = new FieldSection(this.#limits);
      else if (++this.#emptyLines > MAX_EMPTY_LINES)
        throw new HttpException(400, 'Empty lines came instead of a request');
      this.#requestLine = line;
    }
    const fields = this.#fields.read(input);
    if (fields === null) return null;
    this.#fields = null;
    this.#emptyLines = 0;
    const requestLine = this.#requestLine;
    this.#requestLine = '';
    return toHead(requestLine, new RequestHeaders(fields, 0, fields.length));
  }
}

function headersIn(text: string, start: number, end: number): RequestHeaders {
  if (text.length - (end - start) <= MAX_SHARED_INPUT) return new RequestHeaders(text, start, end);
  return new RequestHeaders(copyText(text.slice(start, end)), 0, end - start);
}

function toHead(requestLine: string, headers: RequestHeaders): Http1Head {
  const [method = '', target = '', version] = requestLine.split(' ');
  // RFC 9110 §2.5: a higher minor version is served as the highest that we support.
  const head = new Http1Head(detachText(method, requestLine), target, version === 'HTTP/1.0' ? 'HTTP/1.0' : 'HTTP/1.1');
  head.headers = headers;
  head.size = requestLine.length + headers.byteLength + 4;
  applyHost(head, head.headers.getAll('host'));
  applyTargetForm(head);
  applyFraming(head);
  return head;
}
