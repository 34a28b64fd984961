import { expect, test } from 'vitest';
import { JavaRegex } from './java-regex.ts';

const r = String.raw;

/** Each case is a pattern, a text that Java matches with MockServer's flags, and one that it does not. */
// prettier-ignore
const CASES = [
  ['P.*{2,3}', 'put', 'get'], [r`\p{Alnum}+`, 'a1', 'é'], [r`\P{Lower}\p{IsLatin}\pN`, '1é2', 'aé2'],
  [r`\p{sc=greek}\p{IsAlphabetic}`, 'αb', 'ab'], ['[a-z&&[^aeiou]]+', 'xyz', 'xa'], ['[^a[0-9]&&[a-z5]]', 'b', 'a'],
  ['[]a-]+', ']-a', 'b'], [r`[^\s\d]`, 'a', ' '], [r`[\w-.]+`, 'a-.', '+'], [r`\Q.+\E\Q(`, '.+(', 'aa('],
  [r`\h\v\S\t\cA`, ' \nx\t\x01', 'h\nx\t\x01'], [r`\x41\x{1F600}\u00e9\ud83d\ude00\0101`, 'A😀é😀A', 'A'],
  ['a*+b', 'aab', 'aa'], ['a?+a|b', 'aa', 'a'], ['(?>a|ab)c', 'ac', 'abc'], ['a{2}b{1,}c{0,2}?', 'aabb', 'ab'],
  [r`(a|b)++(?<n>c)\2\k<n>?`, 'abcc', 'abc'], [r`(a)\11`, 'aa1', 'aa'],
  [r`\Aa\b.\z`, 'a.', 'ab'], [r`a$\R`, 'a\r\n', 'a'], [r`a\Z.`, 'a\n', 'ab'], ['(?m)a$.^b', 'a\nb', 'axb'],
  ['(?-s)a.', 'ab', 'a\n'], ['(?x) a [b c] # note', 'ac', 'a '], ['(?-i)Ab', 'Ab', 'ab'],
  ['[a-c]é(?-i:X)y', 'BÉXY', 'béxy'], ['(?!a).(?<=b)', 'b', 'a'], ['.', '😀', 'ab'], [r`\-\/\é`, '-/é', '-'],
];

test.each(CASES)('%s matches %j, not %j', (pattern, matching, other) => {
  const regex = new JavaRegex(pattern);
  expect(regex.test(matching)).toBe(true);
  expect(regex.test(other)).toBe(false);
});

test.each([
  ['{"a":.*}', '{"a":1}'],
  [r`(?i)\Q.\E[[]`, '.['],
  [r`\y`, 'y'],
  [r`[a-\d]`, '-'],
  [r`\2`, '\x02'],
])('%s, which Java refuses, is read as JavaScript', (pattern, text) => {
  expect(new JavaRegex(pattern).test(text)).toBe(true);
});

test.each(['a)|(b', '(a', '*a', 'a{2,1}', '[b-a]', 'a\\', '(?q)a'])('%s is invalid', (pattern) => {
  expect(() => new JavaRegex(pattern)).toThrow(SyntaxError);
});

test.each([r`\X`, r`\N{DIGIT ONE}`, r`\b{g}`, r`\p{InGreek}`, '(?U)a', '(?<=a++)b', r`(a)\1(?-i)b`])(
  '%s is refused by name',
  (pattern) => {
    expect(() => new JavaRegex(pattern)).toThrow(/^Java's .* is not supported$/);
  },
);

test('a pattern that is slow only on a long text is stopped too', () => {
  expect(() => new JavaRegex('.*a.*a.*a.*b').test('a'.repeat(20_000))).toThrow('stopped at the time limit');
});
