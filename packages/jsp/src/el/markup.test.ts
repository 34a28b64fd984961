import { expect, test } from 'vitest';
import { htmlOf, textOf } from '../../../../test/support/el.ts';
import { markup } from './index.ts';

const variables = {
  name: `<i a="1">O'B & co`,
  lines: 'a<\nb',
  newline: '\n',
  // What `<c:set var="link"> <a title="${x}">go</a> </c:set>` would capture, untrimmed.
  link: markup(' <a title="<">go</a> ', ' <a title="&lt;">go</a> '),
  rule: markup('<hr>'),
};
const NAME = '&lt;i a=&#034;1&#034;&gt;O&#039;B &amp; co';

test.each([
  ['name', NAME],
  ["'<b>'", '&lt;b&gt;'],
  ['[name]', `[${NAME}]`],
  ['fn:escapeXml(name)', NAME],
  ['true ? fn:escapeXml(name) : name', NAME],
  ['fn:escapeXml(name) += name', NAME + NAME],
  ['name.concat(rule)', `${NAME}<hr>`],
  ['rule.concat(name).toString()', `<hr>${NAME}`],
  ['[rule, name][0]', '<hr>'],
  ['(x -> x += name)(rule)', `<hr>${NAME}`],
  ['fn:join([name, name], rule)', `${NAME}<hr>${NAME}`],
  ['fn:join([rule, 1], name)', `<hr>${NAME}1`],
  ['fn:trim(link)', '<a title="&lt;">go</a>'],
  ["fn:replace(link, 'absent', name)", ' <a title="&lt;">go</a> '],
  ["fn:replace(rule, '', name)", '<hr>'],
  ['fn:substring(fn:escapeXml(name), 0, 5)', '&lt;i'],
  ['fn:toLowerCase(fn:escapeXml(name))', NAME.toLowerCase()],
  ["fn:split(fn:escapeXml(name), ' ')[0]", '&lt;i'],
  ["fn:replace(fn:escapeXml(lines), newline, '<br/>')", 'a&lt;<br/>b'],
  ['fn:replace(lines, newline, rule)', 'a&lt;<hr>b'],
  ['true ? \'class="on"\' : name', 'class="on"'],
  ["true ? 'none &mdash;&#160;' : name", 'none &mdash;&#160;'],
  ["true ? 'R&D' : name", 'R&amp;D'],
  ["false ? '' : true ? ' selected value=\\'1\\'' : ''", " selected value='1'"],
])('%s is escaped once', (source, html) => {
  expect(htmlOf(source, variables)).toBe(html);
});

test.each([
  "fn:replace(fn:escapeXml(name), '&lt;', '<')",
  'fn:replace(fn:escapeXml(lines), newline, name)',
  "fn:escapeXml(name).replaceAll('&lt;', '<')",
  "fn:replace(link, 'go', name)",
  "fn:replace(link, '\"', '')",
  'fn:substring(link, 0, 11) += name',
  "link.split('>')[0]",
  "String.format('%s%s', rule, name)",
  "true ? '<b class=\"x\">' : ''",
])('%s gives no tag', (source) => {
  expect(htmlOf(source, variables)).not.toMatch(/[<>"']/);
});

test.each([
  ["rule == '<hr>'", 'true'],
  ["'<hr>'.equals(rule)", 'true'],
  ["rule < 'a'", 'true'],
  ['rule.length()', '4'],
  ['rule.blank', 'false'],
  ["{'<hr>': 1}[rule]", '1'],
  ["{'<hr>'}.contains(rule)", 'true'],
  ['rule ? 1 : 2', '2'],
  ['link', ' <a title="<">go</a> '],
])('markup is a string in %s', (source, text) => {
  expect(textOf(source, variables)).toBe(text);
});

test('the application gets strings and numbers, not boxes', () => {
  const calls = [];
  const bean = { take: (...args) => void calls.push(args) };
  textOf("bean.take(rule, 4 / 2, [rule, 1.0], {'a': 2.0}); bean.kept = rule", { ...variables, bean });
  expect(calls).toEqual([['<hr>', 2, ['<hr>', 1], new Map([['a', 2]])]]);
  expect(bean).toMatchObject({ kept: '<hr>' });
});

test('a box that is nested deeper still has its value as JSON', () => {
  expect(textOf('json([[rule, 2.0]])', { ...variables, json: JSON.stringify })).toBe('[["<hr>",2]]');
});
