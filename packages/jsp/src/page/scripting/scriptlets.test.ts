import { expect, test } from 'vitest';
import { compilerOf, failureOf, render, servePages } from '../../../../../test/support/jsp-pages.ts';

class Price {
  static of(cents) {
    return `$${cents / 100}`;
  }
}
const classes = { 'shop.Price': Price, 'shop.Event': { name: 'own' } };

test.each([
  [
    'types',
    '<%! interface A { n: number } enum Size { S, M } %><% const a = { n: 1 } as A; const all: Array<A> = [a]; %><%= all[0]!.n + Size.M %>',
    '2',
  ],
  [
    'await',
    '<% const n = await new Promise<number>((done) => setTimeout(done, 1, 2)); %><%= n %><%= await Promise.resolve(3) %>',
    '23',
  ],
  ['await in a declaration', '<%! const n = await Promise.resolve(1); %><%= n %>', '1'],
  [
    'await inside tags',
    '<c:forEach begin="1" end="2" var="i"><c:set var="v"><%= await pageContext.getAttribute("i") %></c:set>${v}</c:forEach>',
    '12',
  ],
  [
    'implicit objects',
    '<%= [request.getMethod(), response.getStatus(), session.isNew(), application === config.getServletContext(), exception, page === pageContext.getPage()] %>',
    'GET,200,true,true,,true',
  ],
  ['an imported class', '<%@ page import="shop.Price" %><%= Price.of(250) %>', '$2.5'],
  [
    'an imported package',
    '<%@ page import="java.util.*, other.*, shop.*" %><%= Price.of(100) + Event.name + Math.abs(-1) %>',
    '$1own1',
  ],
  [
    'the servlet API',
    '<%= new Cookie("a", "b").getValue() + HttpServletResponse.SC_OK + PageContext.REQUEST_SCOPE %>',
    'b2002',
  ],
  [
    'names that the generated code has',
    '<% for (const el of [1]) { const { a = el, ...rest } = { b: 2 }; %>${1 + 1}<%= a + rest["b"] + typeof missing %><% } %>',
    '23undefined',
  ],
  ['a switch', '<% switch (2) { %><% case 1: %>a<% break; %><% case 2: %>b<% } %>', 'b'],
  [
    'a function around text',
    '<% const row = (n: number) => { %><li><%= n %><% }; [1, 2].forEach(row); %>',
    '<li>1<li>2',
  ],
  ['a session that the page asks for', '<% (await request.getSession()).setAttribute("a", 1); %>${a}', '1'],
  [
    'getSession without await',
    '<%= request.getSession(false) %><% let n = 1\nrequest.getSession().setAttribute("a", n) %><%= request.getSession(false)?.getAttribute("a") %>${a}',
    'null11',
  ],
  ['getSession in an expression only', '<%= request.getSession().isNew() %>', 'true'],
  ['an if without braces', '<% if (request.getSession(false) != null) %>in<% else %>out<% if (false) %>${1}', 'out'],
  [
    'getSession in a declaration',
    '<%! function sessionOf(request) { return request.getSession(); } %><%= (await sessionOf(request)).isNew() %>',
    'true',
  ],
  ['getSession as a promise', '<%= await request.getSession().then((made) => made.isNew()) %>', 'true'],
  ['getSession in an include', '<% pageContext.include(request.getSession().isNew() ? "part.jsp" : "") %>c', 'bc'],
  ['output without a buffer', '<%@ page buffer="none" %>a<% response.getWriter().print("b") %>c', 'abc'],
  ['an include that is not awaited', 'a<% pageContext?.include("part.jsp", false) %>c', 'abc'],
  [
    'a declared function that calls a method named forward',
    '<%! function move(pen) { pen.forward(1); } %><% move({ forward: (n) => out.print(n) }) %>',
    '1',
  ],
  ['declarations in a tag file', '<t:count/><t:count/>', '11'],
])('a scriptlet may have %s', async (_title, page, expected) => {
  const files = {
    'part.jsp': '${"b"}',
    'WEB-INF/tags/count.tag': '<%@ attribute name="class" %><%! let n = 0 %><%= ++n %>',
  };
  expect(await render(page, files, { classes })).toBe(expected);
});

test('declarations last as long as the page, between jspInit and jspDestroy', async () => {
  const events = [];
  const page = `<%@ page import="Log" %><%! let hits = 0;
    function jspInit() { if (Log.push('init') === 1) throw new Error('not yet'); }
    function jspDestroy() { Log.push('destroy'); } %><%= ++hits %>`;
  const server = await servePages({ 'p.jsp': page }, { classes: { Log: events } });
  expect(await server.fetch('/p.jsp')).toMatchObject({ status: 500 });
  expect(server.errors()[0].err.stack).toMatch(/p\.jsp:2:1/);
  expect(await server.text('/p.jsp')).toBe('1');
  expect(await server.text('/p.jsp')).toBe('2');
  await server.server.stop();
  expect(events).toEqual(['init', 'init', 'destroy']);
});

const errorsOf = async (page) => (await compilerOf({ '/p.jsp': page }).compile('/p.jsp')).errors;

test.each([
  ['<% String name = request.getParameter("a"); %>', 'declare name with "const name = …"'],
  ['<% List<User> users = null; %>', 'declare users with'],
  ['<%! private int count = 0; %>', 'declare count with'],
  ['<%! public String twice(String s) { return s + s; } %>', 'write "function twice(…)"'],
  ['<% for (User user : users) { %><% } %>', 'write "for (const user of …)"'],
  ['<% for (int i = 0; i < 3; i++) { } %>', 'declare i with'],
  ['<%= (String) session.getAttribute("a") %>', 'leave out the cast (String)'],
  ['<% try { } catch (Exception e) { } %>', 'write "catch (e)"'],
  ['<% [1].forEach(n -> n); %>', 'write a lambda with "=>"'],
  ['<%= 1L %>', 'without its suffix'],
  [
    '<%= new java.util.Date() %>',
    "java is not defined. Scriptlets hold TypeScript, not Java: Java's classes are not there",
  ],
  ['<% System.out.println(1); %>', 'System is not defined. Scriptlets hold TypeScript, not Java: use console.log'],
  ['<%= String.valueOf(1) %>', "String.valueOf is Java's"],
  ['<%= total %>', 'total is not defined'],
  ['<%@ page import="shop.Cart" %><%= new Cart() %>', 'There is no class shop.Cart'],
  ['<% let = = 1 %>', 'Scriptlets hold TypeScript, not Java'],
  ['<% if (true) { %>\n\ntext', 'check its braces'],
])('%s gets its line and a hint', async (source, message) => {
  expect(await errorsOf(`<% let a = 1; %>\n${source}`)).toEqual([
    { path: '/p.jsp', line: 2, message: expect.stringContaining(message) },
  ]);
});

test('each line of Java is reported', async () => {
  const errors = await errorsOf(
    '<%\r\n int a = 1;\r\n for (String s : list) {\r\n%>\r\n<%= (String) s %>\r\n<% } %><%! int b; %>\n<% int c; %>',
  );
  expect(errors.map(({ line }) => line)).toEqual([2, 3, 5, 6, 7]);
});

test.each([
  ['<%= "a".equals("b") %>', 'equals is not a function. Scriptlets hold TypeScript, not Java: compare with ==='],
  ['<% const get = () => request.getSession().getAttribute("a"); get() %>', 'write "await request.getSession()"'],
  ['<%= Promise.reject(new Error()) %>', 'The value of <%= %> is a promise'],
  ['<% const req = request; if (req.getSession(false) != null) { %>secret<% } %>', 'was never awaited'],
])('%s fails with a hint', async (page, message) => {
  expect((await failureOf(page)).message).toContain(message);
});
