import { promiseHooks } from 'node:v8';
import { describe, expect, test } from 'vitest';
import { failureOf, render, servePages } from '../../../../test/support/jsp-pages.ts';

describe('sessions', () => {
  test.each([
    ['text', false],
    [
      '${a}${sessionScope.a}<c:remove var="a"/><c:set var="a" value="${null}" scope="session"/><fmt:message key="a"/>',
      false,
    ],
    ['<%= "no session here" %>', false],
    ['<% const session = await request.getSession(false); %><%= session %>', false],
    ['<c:if test="false"><c:set var="a" value="1" scope="session"/></c:if>', false],
    ['<c:set var="a" value="1" scope="session"/><% out.flush() %>', true],
    ['<c:set var="a" value="1" scope="session"/><c:redirect url="/"/>', true],
    ['${sessionScope.a = 1}', true],
    ['${sessionScope.a = 1}<jsp:include page="other.jsp"/>', true],
    ['${sessionScope.a = 1}<jsp:forward page="other.jsp"/>', true],
    ['<fmt:setLocale value="de" scope="session"/>', true],
    ['${pageContext.session.id}', true],
    ['${pageContext.request.session.id}', true],
    ['<%= session.getId() %>', true],
  ])('%s makes a session: %s', async (page, makesOne) => {
    const server = await servePages({ 'p.jsp': page, 'other.jsp': '${a}' });
    expect((await server.fetch('/p.jsp')).headers.has('Set-Cookie')).toBe(makesOne);
    expect(server.errors()).toEqual([]);
  });

  test('EL finds the session that a servlet has just made', async () => {
    const login = async (request, response) => {
      (await request.getSession()).setAttribute('user', 'Ann');
      await request.getRequestDispatcher('/p.jsp').forward(request, response);
    };
    const server = await servePages({ 'p.jsp': '${user}' }, { routes: { '/login': login } });
    expect(await server.text('/login')).toBe('Ann');
  });

  test('an attribute that is set after a logout goes to a new session', async () => {
    const page =
      '<% session.setAttribute("a", 1); session.invalidate(); %><c:set var="b" value="2" scope="session"/>${sessionScope}';
    expect(await render(page)).toBe('{b=2}');
  });

  test('a session that is not made yet takes attributes', async () => {
    const page = `<% const s = pageContext.getSession(); s.setAttribute('a', 1); s.setAttribute('b', 2); s.removeAttribute('a'); %><%=
      [s.getAttribute('b'), s.getAttributeNames(), s.isNew(), s.getServletContext() === application, s.invalidate(), s.getAttribute('b')] %>`;
    expect(await render(page)).toBe('2,b,true,true,,');
    expect((await failureOf('<%= pageContext.getSession().getId() %>')).message).toContain(
      'The client has no session yet',
    );
  });

  test('session="false" has no session scope', async () => {
    expect(await render('<%@ page session="false" %>${a}<c:remove var="a"/><%= pageContext.getSession() %>')).toBe(
      'null',
    );
    expect((await failureOf('<%@ page session="false" %>${sessionScope.a}')).message).toContain('has session="false"');
  });
});

test.each([
  [
    'scopes',
    `<% pageContext.setAttribute('a', 1, 2); pageContext.setAttribute('b', 1); pageContext.removeAttribute('b'); %><%= [pageContext.getAttributesScope('a'), pageContext.getAttributesScope('b'), pageContext.getAttributeNamesInScope(2), pageContext.getAttributeNamesInScope(1)] %>`,
    '2,0,a,',
  ],
  [
    'assignments',
    '<c:set var="a" value="1" scope="request"/>${a = 2; b = 3; ""}${requestScope.a}${pageScope.b}${pageScope.remove("b"); b}',
    '23',
  ],
  [
    'implicit maps',
    '${header.size() > 0}${headerValues.accept[0]}${headerValues.size() > 0}${cookie}${initParam}${initParam.a}${paramValues}',
    'true*/*true{}{}{}',
  ],
  [
    'a pushed body',
    '<% const body = pageContext.pushBody(); pageContext.getOut().append(1).println(); pageContext.popBody(); pageContext.popBody(); body.writeOut(out); body.close(); body.clear(); %><%= [body.getString(), body.isAutoFlush(), body.getRemaining() > 0] %>',
    '1\n,false,true',
  ],
  [
    'the buffer',
    '<%@ page buffer="2kb" autoFlush="false" %>ab<%= [out.getBufferSize(), out.getRemaining(), out.isAutoFlush()] %>',
    'ab2048,2046,false',
  ],
  ['a closed writer', 'a<% out.close(); out.close(); out.flush(); %>b', 'a'],
  [
    'errorData',
    '${pageContext.errorData.statusCode}${pageContext.errorData.throwable}${pageContext.errorData.servletName}',
    '0',
  ],
  [
    'readers',
    '<c:import url="a.txt" varReader="r"><%= (await pageContext.getAttribute("r").toArray()).join() %></c:import>${r}<t:read>b</t:read>',
    'ab',
  ],
  ['included files without their byte-order marks', '<jsp:include page="8.txt"/><c:import url="16.txt"/>', 'éé'],
  ['the attributes of a forward under their older names', '<jsp:forward page="old.jsp"/>', '/page.jsp'],
  ['its own context in c:import', '<c:import url="/a.txt" context="/"/>', 'a'],
  ['a string as a bean', '<jsp:useBean id="s" class="java.lang.String"/>${s == ""}', 'true'],
])('a page has %s', async (_title, page, expected) => {
  const files = {
    'a.txt': 'a',
    '8.txt': '\ufeffé',
    '16.txt': Buffer.from('\ufeffé', 'utf16le'),
    'old.jsp': '${requestScope["javax.servlet.forward.request_uri"]}',
    'WEB-INF/tags/read.tag': '<jsp:doBody varReader="r"/><%= await jspContext.getAttribute("r").toArray() %>',
  };
  expect(await render(page, files)).toBe(expected);
});

describe('an included servlet', () => {
  test.each([
    [
      'its writer',
      (response) => {
        const out = response.getWriter();
        out.append(1).println(out.checkError());
        out.flush();
        out.close();
      },
      '1false\n',
    ],
    [
      'its stream',
      async (response) => {
        const out = response.getOutputStream();
        for (const byte of Buffer.from('é')) out.write(Buffer.from([byte]));
        await response.flushBuffer();
        out.println();
        response.getOutputStream().print(1);
        out.close();
      },
      'é\r\n1',
    ],
    [
      "Java's methods of its stream",
      (response) => {
        const out = response.getOutputStream();
        out.write(65);
        out.write(Buffer.from('xBy'), 1, 1);
      },
      'AB',
    ],
    ['sendJson', (response) => response.sendJson([1]), '[1]'],
  ])('writes in place through %s', async (_title, write, text) => {
    const routes = { '/s': (_request, response) => write(response) };
    expect(await render('(<jsp:include page="/s"/>)<c:import url="/s" var="v"/>[${v}]', {}, { routes })).toBe(
      `(${text})[${text}]`,
    );
  });

  test('can forward in place of the page', async () => {
    const routes = { '/s': (request, response) => request.getRequestDispatcher('/to.jsp').forward(request, response) };
    expect(await render('secret<jsp:include page="/s"/>secret', { 'to.jsp': '${"to"}' }, { routes })).toBe('to');
  });
});

test("a scriptlet's forward replaces the page that includes it", async () => {
  const files = {
    'guard.jsp': 'secret<% await request.getRequestDispatcher("to.jsp").forward(request, response) %>secret',
    'to.jsp': '${"to"}',
  };
  expect(await render('secret<jsp:include page="guard.jsp"/>secret', files)).toBe('to');
});

describe('errorPage', () => {
  const error = { 'e.jsp': '<%@ page isErrorPage="true" %>Sorry: <%= exception.message %>' };

  test('answers with the exception, which is logged', async () => {
    const server = await servePages({
      'p.jsp': '<%@ page errorPage="e.jsp" %>lost<c:set var="a"><% throw new Error("<no>") %></c:set>',
      ...error,
    });
    const response = await server.fetch('/p.jsp');
    expect({ status: response.status, body: await response.text() }).toEqual({
      status: 500,
      body: 'Sorry: &lt;no&gt;',
    });
    expect(server.errors()).toMatchObject([{ err: { message: '<no>' } }]);
  });

  test('is included once the response is committed', async () => {
    const server = await servePages({
      'p.jsp': '<%@ page errorPage="e.jsp" %>sent <% out.flush(); throw new Error("no") %>',
      ...error,
    });
    expect(await server.text('/p.jsp')).toBe('sent Sorry: no');
  });

  test('does not loop', async () => {
    const server = await servePages({ 'p.jsp': '<%@ page errorPage="p.jsp" %><% throw new Error("no") %>' });
    expect(await server.fetch('/p.jsp')).toMatchObject({ status: 500 });
    expect(server.errors()).toHaveLength(2);
  });
});

test.each([
  ['<jsp:include page="page.jsp"/>', 'A dispatch loop'],
  ['<jsp:forward page="page.jsp"/>', 'A dispatch loop'],
  ['<t:self/>', 'Tag files are nested more than 200 deep at /WEB-INF/tags/self.tag'],
  ['<jsp:include page="../../x"/>', 'leads outside the application'],
  ['<c:forEach begin="0" end="${param.n}"/>', 'The loops of a page may run 10000000 rounds'],
  ['<c:forEach begin="${param.n}" end="${param.n}"/>', 'The loops of a page may run'],
  ['<c:forEach begin="-1" end="1"/>', 'must not be negative'],
  ['<c:forEach begin="1" end="1" step="0"/>', 'must be at least 1'],
  ['<c:set var="a"><c:forEach begin="0" end="9000">${big}</c:forEach></c:set>', 'A tag may keep 8388608 characters'],
  ['<%@ page buffer="1kb" autoFlush="false" %>${big}${big}', 'has overflowed its buffer'],
  ['<c:set var="a"><% out.flush() %></c:set>', 'cannot be flushed inside a tag'],
  ['<c:import url="${\'//example.com\'}"/>', 'c:import reaches only this application'],
  ['<c:import url="${\'file:/etc/passwd\'}"/>', 'c:import reaches only this application'],
  ['<c:import url="/a" context="/other"/>', 'not the context "/other"'],
  ['<c:import url="${no}"/>', 'c:import needs a url'],
  ['<c:import url="/missing.txt"/>', 'missing.txt'],
  ['<% const later = pageContext.include("/gone") %>', 'has ended before an include or a forward'],
  ['<c:import url="/gone"/>', 'c:import got the status 410'],
  ['<c:url value="a" context="/b"/>', 'must start with "/"'],
  ['<jsp:useBean id="a" type="A"/>', 'The bean a is not in its scope'],
  ['<jsp:getProperty name="a" property="b"/>', 'There is no bean a'],
  ['<jsp:element name="a b"/>', 'cannot write an element named "a b"'],
  ['<%@ page errorOnELNotFound="true" %>${Integer.MAX_VALUE}${a}', 'a is in no scope'],
  ['<%= pageContext.getAttribute("a", 9) %>', '9 is no scope'],
])('%s fails clearly', async (page, message) => {
  const options = {
    query: 'n=100000000000000000000',
    model: { big: 'x'.repeat(1000) },
    routes: { '/gone': (_request, response) => response.sendError(410) },
  };
  expect((await failureOf(page, { 'WEB-INF/tags/self.tag': '<t:self/>' }, options)).message).toContain(message);
});

test.each([
  ['<c:forEach begin="0" end="70000">${big}</c:forEach>', 'A page may write 67108864 characters'],
  ['a<% out.flush(); out.clear(); %>', 'once output has been sent'],
  ['a<% out.flush(); %><jsp:forward page="a"/>', 'the response has been committed'],
])('%s fails after it has begun to answer', async (page, message) => {
  const server = await servePages({ 'p.jsp': page }, { model: { big: 'x'.repeat(1000) } });
  await expect(server.text('/p.jsp')).rejects.toThrow();
  expect(server.errors()[0].err.message).toContain(message);
});

test('jsp:setProperty lets a client set only data that the bean has', async () => {
  class Account {
    name = '';
    role = 'guest';
    onSave = () => 'kept';
    address = { city: 'kept' };
    getRole() {
      return this.role;
    }
    set nick(value) {
      this.name += value;
    }
  }
  const page =
    '<jsp:useBean id="a" class="Account"/><jsp:setProperty name="a" property="*"/><%= JSON.stringify(a) + a.onSave() + a.getRole() %>';
  const query = 'name=A&nick=B&role=admin&onSave=x&getRole=x&address=x&extra=x&__proto__=x&constructor=x&toString=x&=x';
  expect(await render(`<%@ page contentType="text/plain" %>${page}`, {}, { classes: { Account }, query })).toBe(
    '{"name":"AB","role":"guest","address":{"city":"kept"}}keptguest',
  );
});

test('rows that do not wait make no promises', async () => {
  let promises = 0;
  const counter = { read: () => promises };
  const page =
    '${before = counter.read(); ""}<c:forEach begin="1" end="50" var="i"><t:row><fmt:formatNumber value="${i}" var="n"/></t:row></c:forEach>${counter.read() - before}';
  const stop = promiseHooks.onInit(() => promises++);
  const text = await render(page, { 'WEB-INF/tags/row.tag': '<jsp:doBody/>' }, { model: { counter } }).finally(stop);
  expect(text).toBe('0');
});
