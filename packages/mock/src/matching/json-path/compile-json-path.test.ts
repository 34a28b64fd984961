import { expect, test } from 'vitest';
import { compileJsonPath } from './compile-json-path.ts';

const DOCUMENT = {
  name: 'Ada',
  'first-day': null,
  limit: 10,
  code: '7',
  none: [],
  owner: { age: 36, tags: ['a', 'b'] },
  books: [
    { title: 'One', price: 8, isbn: 'x' },
    { title: 'Two', price: 12.5 },
  ],
  scores: [1, 2, 6],
};

/** Each case is a path that finds something, and a similar one that does not. */
// prettier-ignore
const CASES = [
  ['name', 'age'], ['$.first-day', '$.name.length'], ['$.scores', '$.none'], ["$['x', 'owner'].age", '$["x"]'],
  ['$..isbn', '$..author'], ['$.owner.*', '$.name[*]'], ['$.scores[-1]', '$.scores[3,4]'], ['$.scores[2:]', '$.scores[:0]'],
  ['$.books[:1].isbn', '$.owner[0]'], ['$..[?(@.price > 12)]', '$.name[?(@.a)]'], ['$.scores.sum()', '$.owner.sum()'],
  ["$.[?(@.name=='Ada')]", "$[?(@.name != 'Ada')]"], ['$.owner[?(@.age >= 36)]', '$[?(@.age >= 36)]'],
  ['$.books[?(@.price < $.limit && @.isbn)]', '$.books[?(@.price <= 7 || !@.title)]'],
  ['$.books[?(!(@.price < 9 || @.isbn))]', "$.books[?(@.price < '9')]"], ['$.scores[?(@ == 6)]', '$.scores[?(6 < @)]'],
  ["$[?(@.code == 7 && @.limit == '10')]", '$[?(@.code === 7)]'], ['$[?(@.code !== 7)]', "$[?(@.limit == '')]"],
  ['$[?(@.first-day == null)]', '$[?(@.missing == null)]'], ['$[?(@.missing != 1)]', '$[?(@.missing == @.other)]'],
  ['$[?(@.name =~ /a.a/i)]', '$[?(@.name =~ /d/)]'], ['$[?(/b/ =~ @.owner.tags)]', "$[?(@.owner =~ /.+/ || 'a' =~ 'a')]"],
  ["$[?(@.name in ['Ada', 'x]'])]", "$[?(@.name NIN ['Ada'])]"], ["$[?('Two' in @.books[*].title)]", '$[?(1 in @.name)]'],
  ["$[?(@.owner.tags subsetof ['a','b','c'])]", "$[?(@.owner.tags noneof ['b'])]"],
  ['$[?(@.scores anyof [6, 7])]', '$[?(@.scores all [1, 3])]'], ["$[?(@.name contains 'd')]", '$[?(@.scores contains 3)]'],
  ['$[?(@.name size 3)]', '$[?(@.limit size 2)]'], ['$[?(@.none empty true)]', '$[?(@.owner empty true)]'],
  ["$[?(@.owner == {'tags': ['a', 'b'], age: 36})]", '$[?(@.scores == [1, 2])]'],
  ['$[?(@.books.length() == 2 && @.scores.avg() == 3)]', '$[?(@.scores.min() > 1 || @.scores.max() < 6)]'],
  ["$[?('age' in @.owner.keys())]", '$[?(@.name.length() == 3 || @.name.keys())]'],
  ['$.books[?@.price < 9]', '$.books[?length(@.title) > 3]'], ['$.scores[0:3:2]', '$.owner[0:1]'],
];

test.each(CASES)('%s finds something, and %s does not', (finding, missing) => {
  expect(compileJsonPath(finding)(DOCUMENT)).toBe(true);
  expect(compileJsonPath(missing)(DOCUMENT)).toBe(false);
});

test.each(['$.', '$.a b', '$[a]', '$[0', '$[?(1)]'])('%s is refused', (path) => {
  expect(() => compileJsonPath(path)).toThrow(/^expected /);
});
