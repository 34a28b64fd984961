import { expect, test } from 'vitest';
import { render, servePages } from '../../../../test/support/jsp-pages.ts';

const model = { x: `<i>&'"` };
const X = '&lt;i&gt;&amp;&#039;&#034;';
const files = {
  'WEB-INF/tags/title.tag': '<%@ attribute name="text" %>${text}',
  'WEB-INF/tags/keep.tag': '<jsp:doBody var="body"/>${body}',
  'WEB-INF/tags/slot.tag':
    '<%@ attribute name="part" fragment="true" %><jsp:invoke fragment="part" var="v"/>${v}<jsp:invoke fragment="part"/>',
  'part.jsp': '<b>${x}</b>${param.p}${kept}',
  'plain.jsp': '<%@ page contentType="text/plain" %>${x}',
};

test.each([
  ['EL', '${x}', X],
  ['an expression', '<%= request.getAttribute("x") %>', X],
  ['c:out', '<c:out value="${x}"/>', X],
  ['fn:escapeXml', '${fn:escapeXml(x)}', X],
  ['c:out of fn:escapeXml', '<c:out value="${fn:escapeXml(x)}"/>', X],
  ["c:out's default body", '<c:out value="${no}">${x}</c:out>', X],
  ['a variable', '<c:set var="v" value="${x}"/>${v}', X],
  ['a variable from fn:escapeXml', '<c:set var="v" value="a${fn:escapeXml(x)}"/>${v}', `a${X}`],
  ['a literal value', '<c:set var="v" value="<b>&amp;"/>${v}', '&lt;b&gt;&amp;amp;'],
  ['a literal with references', '<c:set var="v" value="&raquo; & ${x}"/>${v}', `&raquo; &amp; ${X}`],
  ['a captured body', '<c:set var="v"><b>${x}</b></c:set>${v}', `<b>${X}</b>`],
  ['a captured c:out', '<c:set var="v"><c:out value="${x}"/></c:set>${v}<c:out value="${v}"/>', X + X],
  [
    'a capture of a capture',
    '<c:set var="a"><b>${x}</b></c:set><c:set var="b"><p>${a}</p></c:set>${b}',
    `<p><b>${X}</b></p>`,
  ],
  ['c:out of a captured value', '<c:set var="v">${x}</c:set><c:out value="${v}"/>${v == x}', `${X}true`],
  ['c:out of captured markup', '<c:set var="v"><b>${x}</b></c:set><c:out value="${v}"/>', `&lt;b&gt;${X}&lt;/b&gt;`],
  [
    'captured markup, not escaped',
    '<c:set var="v"><b>${x}</b></c:set><c:out value="${v}" escapeXml="false"/>',
    `<b>${X}</b>`,
  ],
  [
    'a capture in the request',
    '<c:set var="kept" scope="request"><hr></c:set><jsp:include page="part.jsp"/>',
    `<b>${X}</b><hr>`,
  ],
  ['an attribute of a tag file', '<t:title text="Q&amp;A ${x}"/>', `Q&amp;A ${X}`],
  ['jsp:attribute', '<t:title><jsp:attribute name="text"><b>${x}</b></jsp:attribute></t:title>', `<b>${X}</b>`],
  ['doBody into a variable', '<t:keep><b>${x}</b></t:keep>', `<b>${X}</b>`],
  ['a fragment', '<t:slot><jsp:attribute name="part"><b>${x}</b></jsp:attribute></t:slot>', `<b>${X}</b>`.repeat(2)],
  ['jsp:param', '<jsp:include page="part.jsp"><jsp:param name="p" value="${x}"/></jsp:include>', `<b>${X}</b>${X}`],
  ['c:import', '<c:import url="part.jsp" var="v"/>${v}', `<b>${X}</b>`],
  ['a text page that HTML includes', '<jsp:include page="plain.jsp"/>', X],
  [
    'jsp:getProperty',
    '<jsp:useBean id="m" class="java.util.HashMap"/><c:set target="${m}" property="a" value="${x}"/><jsp:getProperty name="m" property="a"/>',
    X,
  ],
  ['jsp:element', '<jsp:element name="a" title="${x}"/>', `<a title="${X}"/>`],
  ['a computed c:url', '<c:url value="/${x}"/>', '/%3Ci%3E&%27%22'],
  ['c:param from a body', '<c:url value="a"><c:param name="q">${x}</c:param></c:url>', 'a?q=%3Ci%3E%26%27%22'],
  ['whole attributes in a capture', `<c:set var="v"><a \${true ? 'class="on"' : ''}></c:set>\${v}`, '<a class="on">'],
  ['XHTML', '<%@ page contentType="application/xhtml+xml" %>${x}', X],
  [
    'a page that a scriptlet makes HTML',
    '<%@ page contentType="text/plain" %><% response.setContentType("text/html") %>${x}',
    X,
  ],
  [
    'a page that EL makes HTML',
    '<%@ page contentType="text/plain" %>${pageContext.response.setContentType("text/html")}${x}',
    X,
  ],
])('%s is escaped once', async (_title, page, expected) => {
  expect(await render(page, files, { model })).toBe(expected);
});

test.each([
  ['escapeXml="false"', '<c:out value="${x}" escapeXml="false"/>'],
  ['out.print', '<% out.print(request.getAttribute("x")) %>'],
  ['JSON', '<%@ page contentType="application/json" %>${x}'],
  ['a tag file in a text page', '<%@ page contentType="text/csv" %><t:keep>${x}</t:keep>'],
  ['a type that a scriptlet sets', '<% response.setContentType("text/plain") %><%= request.getAttribute("x") %>'],
])('%s gives raw text', async (_title, page) => {
  expect(await render(page, files, { model })).toBe(model.x);
});

test('a capture in the session is markup for later pages, and a string for servlets', async () => {
  const routes = {
    '/read': async (request, response) => response.sendJson((await request.getSession()).getAttribute('flash')),
    '/replace': async (request) => (await request.getSession()).setAttribute('flash', '<s>'),
  };
  const pages = {
    'set.jsp': '<c:set var="flash" scope="session"><b>${x}</b></c:set>',
    'show.jsp': '${flash} ${sessionScope.size()}',
  };
  const server = await servePages(pages, { model, routes });
  const headers = { Cookie: (await server.fetch('/set.jsp')).headers.get('Set-Cookie').split(';')[0] };
  expect(await server.text('/show.jsp', { headers })).toBe(`<b>${X}</b> 1`);
  expect(await server.json('/read', { headers })).toBe(`<b>${model.x}</b>`);
  await server.text('/replace', { headers });
  expect(await server.text('/show.jsp', { headers })).toBe('&lt;s&gt; 1');
});
