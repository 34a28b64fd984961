import { expect, test } from 'vitest';
import { textOf } from '../../../../test/support/el.ts';
import { parseExpression } from './index.ts';

test('says where an expression ends, and reads no further', () => {
  const text = "ab${ {'}': 1}['}'] }'`\\";
  expect(text.slice(parseExpression(text, 2).end)).toBe("'`\\");
});

test.each([
  ['${}', 2, 'Expected a value in the expression, not "}"'],
  ['${a +}', 5, 'Expected a value'],
  ['${a b}', 4, 'Expected an operator or } in the expression, not "b"'],
  ['${a === b}', 6, 'Expected a value'],
  ['${a instanceof B}', 4, 'not "instanceof"'],
  ['${(a}', 4, 'Expected )'],
  ['${a ? b}', 7, 'Expected :'],
  ['${a.+}', 4, 'Expected the name of a property'],
  ['${{1: 2, 3}}', 10, 'Expected :'],
  ['${{1, 2: 3}}', 7, 'Expected }'],
  ['${1 = 2}', 4, 'To compare, use =='],
  ["${'a}", 2, 'no closing quote'],
  ["${'a\\nb'}", 4, 'a backslash escapes only'],
  ['${a\u00a0+ b}', 3, '(U+00A0)'],
  ['${a ? `x` : b}', 6, 'template literal'],
  ['${a + b', 0, 'no closing }'],
])('refuses %s at %i', (text, offset, message) => {
  expect(() => parseExpression(text, 0)).toThrow(
    expect.objectContaining({ offset, message: expect.stringContaining(message) }),
  );
});

test.each(['(', '[', '{', '-', 'not ', 'x -> ', 'a ? b : ', 'a = ', 'f('])('refuses endless nesting of %s', (piece) => {
  expect(() => parseExpression(`\${${piece.repeat(50_000)}`, 0)).toThrow('nests more than 100 deep');
});

test.each([' + 1', '.a', '[0]', '()', '; 1'])('refuses an endless chain of %s', (piece) => {
  expect(() => parseExpression(`\${a${piece.repeat(50_000)}}`, 0)).toThrow('chains more than 400 operations');
});

test('runs an expression at the limits', () => {
  expect(textOf(`${'('.repeat(99)}1${')'.repeat(99)}${' + 1'.repeat(399)}`)).toBe('400');
  expect(textOf(`'a'${'.trim()'.repeat(400)}`)).toBe('a');
});

test('takes a reserved word as a property, and any letter in a name', () => {
  expect(textOf('list.empty += größe.class += größe.$ä', { list: [], größe: { class: 'c', $ä: 1 } })).toBe('truec1');
});

test('keeps the text of a string out of the generated code', () => {
  const text = '`${x}` </script> \u2028 \n "); throw 1; //';
  expect(textOf(`'${text}' += a['${text}']`, { a: { [text]: '!' } })).toBe(`${text}!`);
});
