import type { OutgoingHttpHeader } from 'node:http';
import type { HttpServletResponse } from 'tureen';
import type { InternalResponse } from './node-internals.ts';

export type Field = readonly [name: string, value: string];

/** The values that filters have given these headers stay, whatever a handler sets. */
const ADDITIVE = /^(?:set-cookie|vary)$/i;

/** One field for each value of each header of `res`. */
export function fieldsOf(res: InternalResponse): Field[] {
  const fields: Field[] = [];
  for (const name of res.getRawHeaderNames()) {
    const value = res.getHeader(name);
    if (Array.isArray(value)) for (const each of value as unknown[]) fields.push([name, String(each)]);
    else fields.push([name, String(value)]);
  }
  return fields;
}

/** Sets the headers that `writeHead` takes: an object, pairs, or names and values in turn. */
export function appendHeaders(res: InternalResponse, headers: object): void {
  const list = (Array.isArray(headers) ? headers : Object.entries(headers)) as unknown[];
  const flat = (Array.isArray(list[0]) ? list.flat() : list) as string[];
  for (let index = 0; index < flat.length; index += 2) res.appendHeader(flat[index] ?? '', flat[index + 1] as string);
}

/** Shows `res` the headers that filters have set, and returns their names. */
export function loadHeaders(res: InternalResponse, response: HttpServletResponse): string[] {
  const names = response.getHeaderNames().filter((name) => !ADDITIVE.test(name));
  for (const name of names) res.setHeader(name, oneOrAll(response.getHeaders(name)));
  return names;
}

/** Gives `res` exactly these headers. */
export function replaceHeaders(res: InternalResponse, fields: readonly Field[]): void {
  const headers = new Map<string, [name: string, values: string[]]>();
  for (const [name, value] of fields) {
    const earlier = headers.get(name.toLowerCase());
    if (earlier) earlier[1].push(value);
    else headers.set(name.toLowerCase(), [name, [value]]);
  }
  for (const name of res.getHeaderNames()) if (!headers.has(name)) res.removeHeader(name);
  for (const [name, values] of headers.values()) res.setHeader(name, oneOrAll(values));
}

/** Sets headers on the servlet's response. The fields of one name must be next to each other. */
export function storeHeaders(response: HttpServletResponse, fields: readonly Field[]): void {
  let previous = '';
  for (const [name, value] of fields) {
    if (ADDITIVE.test(name)) {
      if (!response.getHeaders(name).includes(value)) response.addHeader(name, value);
    } else if (name === previous) {
      response.addHeader(name, value);
    } else {
      response.setHeader(name, value);
    }
    previous = name;
  }
}

/** The trailers that `addTrailers` was given, which Node keeps only as text. */
export function trailersOf({ _trailer: text }: InternalResponse): Field[] {
  return text === ''
    ? []
    : Array.from(text.matchAll(/^([^:]+): (.*)\r\n/gm), ([, name = '', value = '']) => [name, value]);
}

function oneOrAll(values: string[]): OutgoingHttpHeader {
  return values.length === 1 ? String(values[0]) : values;
}
