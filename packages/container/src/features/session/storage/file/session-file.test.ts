import { expect, test } from 'vitest';
import { checkAttributes, parseSessionFile } from './session-file.ts';

const WHOLE = {
  format: 1,
  creationTime: 1,
  lastAccessedTime: 2,
  expiryTime: 3,
  maxInactiveInterval: 4,
  attributes: {},
};

test.each([
  [{ expiryTime: '3' }, 'it has no expiryTime'],
  [{ format: undefined }, 'it has no format'],
  [{ attributes: null }, 'it has no attributes'],
  [{ attributes: 'a' }, 'it has no attributes'],
  [{ attributes: { a: '{' } }, 'its attribute "a" is not JSON'],
  [{ attributes: { a: 1 } }, 'its attribute "a" is not JSON'],
])('a file with %j is damaged', (change, reason) => {
  expect(() => checkAttributes(parseSessionFile('id', JSON.stringify({ ...WHOLE, ...change })))).toThrow(reason);
});

test('the reason never quotes the content', () => {
  expect(() => parseSessionFile('id', 'secret')).toThrow(/^it is not JSON$/);
});
