import type { Field } from '../wire/field.ts';
import { type Pairs, readNameValues, readPairs, valuesOf } from '../wire/name-values.ts';

const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;

/** Reads headers or cookies that are to be sent. */
export function readFields(field: Field): Pairs {
  for (const { name, values } of readNameValues(field)) {
    if (!TOKEN.test(name.text())) name.mustBe('a name without spaces or separators');
    values.find((value) => /[\0\r\n]/.test(value.text()))?.mustBe('one line');
  }
  // Header values are written as Latin-1, so each UTF-8 byte of a value becomes one Latin-1 character.
  return readPairs(field).map(([name, value]) => [name, Buffer.from(value).toString('latin1')]);
}

/** The `name=value` at the start of a `Set-Cookie` header, without quotes around the value. */
function cookieOf(header: string): string {
  return header.replace(/;.*/s, '').replaceAll('"', '').trim();
}

/** Reads the headers of a response, with a `Set-Cookie` for each cookie that the headers do not already set. */
export function readResponseHeaders(response: Field): Pairs {
  const headers = readFields(response.get('headers'));
  const known = valuesOf(headers, 'set-cookie').map(cookieOf);
  const cookies = readFields(response.get('cookies'))
    .map(([name, value]) => ['Set-Cookie', `${name}=${value}`] as const)
    .filter(([, cookie]) => !known.includes(cookieOf(cookie)));
  return [...headers, ...cookies];
}
