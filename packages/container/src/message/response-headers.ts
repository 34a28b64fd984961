import { IllegalArgumentException, type TrailerSupplier } from '@tureen/servlet-api';
import { refusePromise, toText } from '@tureen/servlet-api/internal';
import { isToken, toFieldValue, tokenList } from '../base/http/field-syntax.ts';
import type { Field } from '../base/http/request-headers.ts';
import { isSameName } from '../base/http/response-head.ts';
import type { ResponseOutput } from './response-output.ts';

/**
 * Sets or adds a header, or removes it if the value is `null`. Headers that decide framing are passed to the container,
 * which writes them itself.
 */
export function putHeader(output: ResponseOutput, name: string | null, value: unknown, mode: 'set' | 'add'): void {
  // Tomcat ignores a header whose name is null.
  if (name === null) return;
  const { head } = output;
  const text = value === null || value === undefined ? null : toHeaderText(value);
  if (text === null && mode === 'add') return;
  if (isSameName(name, 'Content-Type')) output.contentType.setType(text);
  else if (isSameName(name, 'Content-Length')) head.contentLength = text === null ? -1 : toLength(text);
  else if (isSameName(name, 'Connection')) head.close = tokenList(text ?? '').includes('close');
  else if (isSameName(name, 'Transfer-Encoding')) return;
  else if (text === null) head.remove(name);
  else if (mode === 'set') head.set(checkName(name), text);
  else head.add(checkName(name), text);
}

/** The headers as a servlet has set them so far. */
export function headersOf({ head, contentType }: ResponseOutput): Field[] {
  const type = contentType.declared;
  const others = head.entries().filter(([name]) => name !== 'Content-Type');
  return type === null ? others : [...others, ['Content-Type', type]];
}

export function toTrailers(fields: ReturnType<TrailerSupplier>): Field[] {
  const entries = fields instanceof Map ? [...(fields as Map<string, string>)] : Object.entries(fields);
  return entries
    .filter(
      ([name, value]: [string, unknown]) =>
        value !== null && !/^(?:content-length|transfer-encoding|trailer)$/i.test(name),
    )
    .map(([name, value]) => [checkName(name), toHeaderText(value)]);
}

/** Validates a Content-Length. A negative value means that no length is declared. */
export function toLength(value: number | string): number {
  const length = typeof value === 'string' && !/^\s*-?\d+\s*$/.test(value) ? NaN : Number(value);
  if (Number.isSafeInteger(length)) return Math.max(length, -1);
  refusePromise(value, 'setContentLength');
  throw new IllegalArgumentException(`"${value}" cannot be a Content-Length`);
}

function toHeaderText(value: unknown): string {
  return toFieldValue(toText(value, 'A response header'));
}

export function checkName(name: string): string {
  if (typeof name === 'string' && isToken(name)) return name;
  throw new IllegalArgumentException(`${JSON.stringify(name)} cannot be the name of a header`);
}
