import { describe, expect, test } from 'vitest';
import { compilerOf, tldOf } from '../../../../test/support/jsp-pages.ts';
import { SimpleTagSupport } from '../index.ts';

const show = (errors) => errors.map(({ path, line, message }) => `${path}:${line}: ${message}`);

async function errorsOf(page, files = {}, options = {}) {
  const { page: compiled, errors } = await compilerOf({ '/p.jsp': page, ...files }, options).compile('/p.jsp');
  expect(compiled === null).toBe(errors.length > 0);
  return show(errors);
}

const MY = '<%@ taglib prefix="my" uri="my" %>';
const FUNCTION =
  '<function><name>f</name><function-class>my.Simple</function-class><function-signature>int f(java.util.Map&lt;String, String> m)</function-signature></function>';
const files = {
  '/WEB-INF/tags/box.tag': '<%@ attribute name="title" required="true" %><%@ attribute name="part" fragment="true" %>',
  '/WEB-INF/my.tld': tldOf({
    Simple: {},
    Missing: {},
    Plain: {},
    Module: {},
    Extra: { more: '<tei-class>x</tei-class>' },
  }).replace('</taglib>', `${FUNCTION}<tag-file><name>lost</name><path>/lost.tag</path></tag-file></taglib>`),
};
const classes = { 'my.Simple': class extends SimpleTagSupport {}, 'my.Plain': class {}, 'my.Module': {} };

test.each([
  ['<%-- a', '<%-- is not closed: add --%>'],
  ['<% a', '<% is not closed'],
  ['${a', '${ is not closed'],
  ['${a +}', 'in ${a +}'],
  ['#{a}', '#{…} is not evaluated'],
  ['<c:out value="#{a}"/>', '#{…} is not evaluated'],
  ['<jsp:text>#{a}</jsp:text>', '#{…} is not evaluated'],
  ['<jsp:text>a', '<jsp:text> is not closed'],
  ['<c:if test="true">', '<c:if> is not closed: add </c:if>'],
  ['</c:if>', '</c:if> has no start tag'],
  ['<c:if test="true" <p>', 'The start tag <c:if> is not closed'],
  ['<c:if test=true/>', 'test of <c:if> needs a value in quotes'],
  ['<c:if test="${a"/>', 'The value of test of <c:if> is not closed'],
  ['<c:out value="<%= 1 %>x"/>', "must be an attribute's whole value"],
  ['<c:out value="1" value="2"/>', 'has the attribute value twice'],
  ['<c:out/>', '<c:out> needs the attribute value'],
  ['<c:out value="1" constructor="2"/>', 'has no attribute constructor. It takes value, default or escapeXml'],
  ['<c:foreach/>', '<c:foreach>: jakarta.tags.core has no such tag. It has catch, choose, forEach'],
  ['<c:set var="${a}" value="1"/>', 'var of <c:set> must be plain text'],
  ['<c:set var="" value="1"/>', 'var of <c:set> is empty'],
  ['<c:set value="1"/>', 'needs a var, or a target and a property'],
  ['<c:set var="a" value="1">2</c:set>', 'has both a value and a body'],
  ['<c:set var="a" scope="global"/>', 'scope is "global". It takes page, request'],
  ['<c:remove var="a">b</c:remove>', '<c:remove> takes no body'],
  ['<c:forEach begin="1"/>', 'needs items, or both begin and end'],
  ['<c:when test="true"/>', 'must be directly inside a choose tag'],
  ['<c:choose><!-- a --></c:choose>', 'takes only when and otherwise tags'],
  ['<c:choose><c:otherwise/><c:when test="true"/></c:choose>', 'Nothing may follow the otherwise tag'],
  ['<c:param name="a"/>', 'must be inside a url, import or redirect tag'],
  ['<c:import url="https://example.com/${a}"/>', 'c:import reaches only this application'],
  [
    '<%@ taglib prefix="sql" uri="http://java.sun.com/jsp/jstl/sql" %><sql:query/>',
    "<sql:query>: JSTL's sql library is not supported",
  ],
  ['<%@ taglib prefix="x" uri="jakarta.tags.xml" %><x:parse/>', "<x:parse>: JSTL's x (xml) library is not supported"],
  [
    '<%@ taglib prefix="s" uri="http://www.springframework.org/tags" %><s:url/>${s:f()}',
    'No tag library has the URI http://www.springframework.org/tags',
  ],
  ['<%@ taglib prefix="c" uri="jakarta.tags.fmt" %>', 'The prefix c already stands for another library'],
  ['<%@ taglib prefix="jsp" uri="jakarta.tags.fmt" %>', 'The prefix jsp belongs to the standard actions'],
  ['<%@ taglib prefix="a" %>', 'needs a prefix, and either a uri or a tagdir'],
  ['<%@ taglib prefix="a" tagdir="/tags" %>', 'A tagdir must be /WEB-INF/tags'],
  ['<%@ pgae %>', 'There is no directive "pgae" here. A page takes page, include or taglib'],
  ['<%@ attribute name="a" %>', 'There is no directive "attribute" here'],
  ['<%@ page sesion="false" %>', 'The page directive has no attribute sesion'],
  ['<%@ page session="maybe" %>', 'session is "maybe". It takes true or false'],
  ['<%@ page extends="a.Base" %>', 'it is not supported'],
  ['<%@ page info="a" info="b" %>', 'The directive has info twice'],
  ['<%@ page info="a" %><%@ page info="b" %>', 'info is "b" here, but "a" at /p.jsp:2'],
  ['<%@ page info="<%= 1 %>" %>', 'info of a directive cannot be computed'],
  ['<%@ page info="a" >', 'The page directive is not closed'],
  ['<%@ page buffer="none" autoFlush="false" %>', 'autoFlush="false" needs a buffer'],
  ['<%@ page pageEncoding="klingon" %>', 'The encoding klingon is unknown'],
  ['<%@ include %>', 'The include directive needs a file'],
  ['<%@ include file="../../etc/passwd" %>', 'There is no file /etc/passwd'],
  ['<%@ include file="p.jsp" %>', 'The includes form a loop: /p.jsp -> /p.jsp'],
  ['<jsp:plugin/>', '<jsp:plugin> is not supported'],
  ['<jsp:body/>', 'must be directly inside an action or a tag'],
  ['<jsp:include/>', '<jsp:include> needs the attribute page'],
  ['<jsp:include page="a">b</jsp:include>', 'takes only <jsp:param> in its body'],
  ['<jsp:param name="a" value="b"/>', 'must be inside <jsp:include> or <jsp:forward>'],
  ['<jsp:doBody/>', 'can be used only in a tag file'],
  ['<jsp:useBean id="a"/>', 'needs a class or a type'],
  [
    '<jsp:useBean id="a" class="shop.Cart"/>',
    'There is no class shop.Cart. Write it in TypeScript, in WEB-INF/classes/shop/Cart.ts',
  ],
  ['<jsp:useBean id="a" class="java.util.Random"/>', 'There is no class java.util.Random'],
  ['<%@ page session="false" %><jsp:useBean id="a" type="A" scope="session"/>', 'cannot use the session scope'],
  ['<jsp:setProperty name="a" property="*" value="b"/>', 'cannot have a value together with'],
  ['<t:box title="a"><% 1 %></t:box>', 'The body of <t:box> cannot hold scriptlets'],
  [
    '<t:box title="a"><jsp:attribute name="part"><%= 1 %></jsp:attribute></t:box>',
    'The fragment part of <t:box> cannot hold scriptlets',
  ],
  ['<t:box title="a"><jsp:attribute name="part"/>b</t:box>', 'its content belongs in <jsp:body>'],
  ['<t:box title="a"><jsp:attribute/></t:box>', '<jsp:attribute> needs a name'],
  ['<t:box><jsp:attribute name="title" value="a"/></t:box>', '<jsp:attribute> has no attribute value'],
  ['${fn:size(a)}', 'There is no function fn:size. The library has contains'],
  ['${fn:length(a, b)}', 'fn:length takes 1 argument, not 2'],
  ['${no:f(a)}', 'The prefix of no:f() has no taglib directive'],
  [`${MY}\${my:f(a)}`, 'my.Simple has no static method or exported function f'],
  [`${MY}<my:Missing/>`, 'There is no class my.Missing'],
  [`${MY}<my:Module/>`, 'The file of my.Module exports no such class'],
  [`${MY}<my:Plain/>`, 'must extend SimpleTagSupport, TagSupport or BodyTagSupport'],
  [`${MY}<my:Simple><% 1 %></my:Simple>`, 'cannot hold scriptlets'],
  [`${MY}<my:Extra/>`, '<tei-class> in /WEB-INF/my.tld is not supported'],
  [`${MY}<my:lost/>`, 'The tag file of <my:lost> is missing'],
])('%s is refused', async (source, message) => {
  const errors = await errorsOf(`\n${source}`, files, { classes });
  expect(errors).toEqual([expect.stringContaining(message)]);
  expect(errors[0]).toMatch(/^\/p\.jsp:2: /);
});

test('all errors of a page are listed, with those of its includes and tag files', async () => {
  const page = [
    '${1 +}',
    '<c:nope>',
    '${a b}</c:nope>',
    '<c:if test="true"><c:forEach items="a"></c:if>',
    '<%@ include file="a.jspf" %><t:bad/>',
    '${1 +\r\n\r\n *}',
  ];
  const errors = await errorsOf(page.join('\n'), { '/a.jspf': '\r\r<c:out/>', '/WEB-INF/tags/bad.tag': '\n${(}' });
  expect(errors.map((error) => error.split(': ')[0])).toEqual([
    ...[1, 2, 3, 4, 8].map((line) => `/p.jsp:${line}`),
    '/a.jspf:3',
    '/WEB-INF/tags/bad.tag:2',
  ]);
});

test.each([
  ['a library that is declared and not used', '<%@ taglib prefix="sql" uri="jakarta.tags.sql" %>'],
  ['an import that is not used', '<%@ page import="org.apache.commons.Lang" %><%= 1 %>'],
  ['a bare quote in EL or in an expression', '<c:out value="${a == "b"}"/><c:out value="<%= "a" %>"/>'],
  ['a copy of a JSTL descriptor', '<%@ taglib prefix="k" uri="WEB-INF/c.tld" %><k:out value="1"/>'],
  ['a library that web.xml names', '<%@ taglib prefix="k" uri="mapped" %><k:out value="1"/>'],
])('%s is accepted', async (_title, page) => {
  const tld = { '/WEB-INF/c.tld': '<taglib><uri>http://java.sun.com/jsp/jstl/core</uri></taglib>' };
  expect(await errorsOf(page, tld, { taglibs: new Map([['mapped', 'c.tld']]) })).toEqual([]);
});

test.each([
  [{ scriptingInvalid: true }, '<%= 1 %>', 'has scripting-invalid'],
  [{ errorOnUndeclaredNamespace: true }, '<no:tag></no:tag>', 'The prefix no has no taglib directive'],
  [{ includePreludes: ['/no.jspf'] }, '', 'There is no file /no.jspf'],
  [{ isXml: true }, '<a/>', 'The XML is not well-formed'],
])('the property group %j refuses %s', async (settings, page, message) => {
  expect(await errorsOf(page, {}, { settingsFor: () => settings })).toEqual([expect.stringContaining(message)]);
});

test('a class that fails to load is reported with its cause', async () => {
  const loadClass = () => Promise.reject(new Error('line 3 is wrong'));
  expect(await errorsOf('<jsp:useBean id="a" class="A"/>', {}, { loadClass })).toEqual([
    '/p.jsp:1: The class A does not load: line 3 is wrong',
  ]);
});

test.each([
  ['a.tag', '<%@ page %>', 'A tag file takes tag, attribute, variable'],
  ['a.tag', '<%@ attribute %>', 'The attribute directive needs a name'],
  ['a.tag', '<%@ attribute name="a" %><%@ attribute name="a" %>', 'The attribute a is declared twice'],
  ['a.tag', '<%@ variable alias="a" %>', 'needs name-given, or else'],
  ['a.tag', '<%@ variable name-given="a" scope="ALWAYS" %>', 'It takes NESTED, AT_BEGIN or AT_END'],
  ['a.tag', '<jsp:invoke fragment="a"/>', 'a is not declared as an attribute with fragment="true"'],
  ['a.tagx', '<a xmlns:t="urn:jsptld:no"/>', 'No tag library has the URI no'],
  ['a.tld', '<taglib><tag></taglib>', 'The XML is not well-formed'],
  ['a.tld', '<web-app/>', 'The root of a .tld must be <taglib>'],
  ['a.tld', '<taglib><tag><name>a</name></tag></taglib>', '<tag> needs a <tag-class>'],
  ['a.tld', tldOf({ a: { body: 'some' } }), 'body-content is "some"'],
  ['a.tld', '<taglib><listener/></taglib>', 'A <listener> in a .tld is not supported'],
  ['a.tld', '<taglib><validator/></taglib>', 'A <validator> is not supported'],
  ['a.tld', `<taglib>${FUNCTION.replace(/\(.*\)/, '')}</taglib>`, 'A <function-signature> looks like'],
])('the file %s with %s is refused', async (name, text, message) => {
  const path = `/WEB-INF/tags/${name}`;
  expect(await compilerOf({ [path]: text }).check(path)).toEqual([
    { path, line: 1, message: expect.stringContaining(message) },
  ]);
});

test('a missing library names the descriptors that cannot be read', async () => {
  expect(await errorsOf(MY, { '/WEB-INF/my.tld': '<taglib>' })).toEqual([
    expect.stringContaining('/WEB-INF/my.tld cannot be read'),
  ]);
});

describe('limits', () => {
  const nest = (depth) => '<c:if test="true">'.repeat(depth) + '</c:if>'.repeat(depth);
  const chain = (count, body) =>
    Object.fromEntries(
      Array.from({ length: count }, (_, n) => [
        `/${n}.jspf`,
        n + 1 < count ? body(`<%@ include file="${n + 1}.jspf" %>`) : '',
      ]),
    );

  test('tags may be nested 200 deep', async () => {
    expect(await errorsOf(nest(200))).toEqual([]);
    expect(await errorsOf(nest(20_000))).toEqual([expect.stringContaining('Tags are nested more than 200 deep')]);
    expect(show(await compilerOf({ '/a.tagx': '<a>'.repeat(500) }).check('/a.tagx'))).toEqual([
      expect.stringContaining('more than 200 deep'),
    ]);
  });

  test.each([
    [chain(70, (include) => include), 'Includes are nested more than 64 deep'],
    [chain(40, (include) => include + include), 'A page may include files 2000 times in all'],
  ])('includes are bounded', async (included, message) => {
    expect(await errorsOf('<%@ include file="0.jspf" %>', included)).toContainEqual(expect.stringContaining(message));
  });
});
