import { expect, test } from 'vitest';
import { failureOf, servePages } from '../../../../test/support/jsp-pages.ts';

const files = {
  'WEB-INF/tags/bad.tag': '\n\n${"a" * 2}',
  'WEB-INF/tags/box.tag': '\n<jsp:doBody/>',
  'bad.jspf': '\n\n\n${"a" * 2}',
  'bad.jsp': '\n\n\n\n${"a" * 2}',
};
const deep = (depth) => (depth === 0 ? null.x : deep(depth - 1) + 1);
const model = {
  bean: new (class {
    getDeep() {
      return deep(30);
    }
  })(),
};

test.each([
  ['EL', 'a\n${"a" * 2}', ['page.jsp:2']],
  ["a tag's attribute", '\r\n\r\n<c:forEach items="${1}"/>', ['page.jsp:3']],
  ['a getter, far down the stack', '\n${bean.deep}', ['page.jsp:2']],
  ['a line of a scriptlet', '\n<% const a = 1;\n null.x;\n %>', ['page.jsp:3']],
  ['a declared function', '<%! function f() {\n throw new Error("x"); } %>\n<%= f() %>', ['page.jsp:2', 'page.jsp:3']],
  ['a rejection', '\n<% await Promise.reject("text") %>', ['page.jsp:2']],
  ['a static include', '<%@ include file="bad.jspf" %>', ['bad.jspf:4']],
  ['an included page', '\n<jsp:include page="bad.jsp"/>', ['bad.jsp:5', 'page.jsp:2']],
  ['a tag file', '\n<t:bad/>', ['bad.tag:3', 'page.jsp:2']],
  ["a tag file's body", '<t:box>\n\n${"a" * 2}</t:box>', ['page.jsp:3', 'box.tag:2']],
])('a failure in %s points at the page', async (_title, page, places) => {
  const { stack } = await failureOf(page, files, { model });
  expect(stack.match(/\w+\.(?:jspf?|tag):\d+/g).slice(0, places.length)).toEqual(places);
});

test('a failure keeps its class and its status', async () => {
  const server = await servePages({
    'p.jsp': '<%@ page errorPage="e.jsp" %><% throw new HttpException(404, "No such soup") %>',
    'e.jsp': 'Sorry',
  });
  expect(await server.fetch('/p.jsp')).toMatchObject({ status: 404 });
});

test("the debug page shows the page's lines", async () => {
  const server = await servePages(
    { 'p.jsp': '\n<h1>Before</h1>\n<%= null.x %>' },
    { properties: { 'server.debug': true } },
  );
  const text = await server.text('/p.jsp', { headers: { Accept: 'text/html' } });
  expect(text).toContain('p.jsp:3');
  expect(text).toContain('&lt;h1&gt;Before');
});
