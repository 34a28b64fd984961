import { bean } from '../support/jasper.ts';
import { lines, users } from './shared.ts';

const STATUS = '${s.index}/${s.count}/${s.first}/${s.last}/${s.current}/${s.begin}/${s.end}/${s.step};';
const letters = { letters: ['a', 'b', 'c', 'd', 'e'] };

export const output = {
  'c:out escapes': {
    page: '<c:out value="${text}"/>|<c:out value="${text}" escapeXml="false"/>|<c:out value="${text}" escapeXml="${1 == 1}"/>',
    model: { text: `<a href="x">'&'</a>` },
  },
  'c:out with defaults':
    '<c:out value="${no}"/>|<c:out value="${no}" default="<none>"/>|<c:out value="${no}">\n <b>${1}</b> </c:out>|<c:out value="x">y</c:out>',
  'c:out of numbers and lists': '<c:out value="${4 / 2}"/> <c:out value="${[1, 2]}"/> <c:out value="${true}"/>',
  'c:set in each scope': lines(
    '<c:set var="x" value="application" scope="application"/>${x}<c:set var="x" value="session" scope="session"/>${x}',
    '<c:set var="x" value="request" scope="request"/>${x}<c:set var="x" value="page"/>${x}',
    '${pageScope.x} ${requestScope.x} ${sessionScope.x} ${applicationScope.x}',
    '<c:remove var="x" scope="request"/>[${requestScope.x}]${x}<c:remove var="x"/>[${x}]',
  ),
  'c:set from a body':
    '<c:set var="x">\n  <b>${1 + 1}</b>\n</c:set>[${x}]${fn:length(x)}<c:set var="y"/>[${y}]${y == null}',
  'c:set to null': {
    page: '<c:set var="x" value="${null}" scope="page"/>[${x}]<c:set var="x" value="${null}"/>[${x}]',
    model: { x: 'request' },
  },
  'c:set keeps a double': '<c:set var="a" value="${6 / 2}"/><c:set var="b" value="${6 / 2}" scope="request"/>${a} ${b}',
  'c:set on a bean': {
    page: '<c:set target="${user}" property="age" value="41"/><c:set target="${user}" property="name"> Eve </c:set>${user.age + 1} ${user.name}',
    model: { user: bean({ age: 1, name: 'x' }) },
  },
  'c:set on a map': {
    page: '<c:set target="${map}" property="b" value="2"/><c:set target="${map}" property="a" value="${null}"/>${map}',
    model: { map: new Map([['a', 1]]) },
  },
  'a running total':
    '<c:set var="total" value="0"/><c:forEach items="${[1, 2.5, 3]}" var="n"><c:set var="total" value="${total + n}"/></c:forEach>${total}',
  'c:catch':
    '<c:catch var="e">a${1 + "x"}b</c:catch>${e != null}<c:catch var="e">c</c:catch>${e == null}<c:catch>${"x" * 2}</c:catch>d',
  'c:catch around a kept body': '<c:catch><c:set var="x">lost ${"x" * 2}</c:set></c:catch>[${x}] goes on',
};

export const conditions = {
  'c:if':
    '<c:if test="${1 < 2}">a</c:if><c:if test="false">b</c:if><c:if test="TRUE">c</c:if><c:if test="${no}">d</c:if>',
  'c:if with a variable':
    '<c:if test="${empty no}" var="isNew" scope="request"/>${requestScope.isNew}<c:if test="${!isNew}" var="other">x</c:if>${other}',
  'c:choose with its white space': lines(
    '<c:choose>',
    '  <%-- first --%>',
    '  <c:when test="${false}">a</c:when>',
    '\t<c:when test="${true}">b</c:when>',
    '  <c:when test="${true}">c</c:when>',
    '  <c:otherwise>d</c:otherwise>',
    '</c:choose>.',
  ),
  'c:choose without a match': '<c:choose> <c:when test="${false}">a</c:when> </c:choose>.',
  'c:choose inside c:choose, in a loop':
    '<c:forEach begin="1" end="4" var="i"><c:choose><c:when test="${i % 2 == 0}"><c:choose><c:when test="${i == 2}">two</c:when><c:otherwise>even</c:otherwise></c:choose></c:when><c:otherwise>odd</c:otherwise></c:choose> </c:forEach>',
};

export const loops = {
  'a list with its status': {
    page: `<c:forEach items="\${letters}" var="x" varStatus="s">\${x}:${STATUS}</c:forEach>`,
    model: letters,
  },
  'a part of a list': {
    page: `<c:forEach items="\${letters}" begin="1" end="9" step="2" varStatus="s">${STATUS}</c:forEach>`,
    model: letters,
  },
  'the first two': {
    page: `<c:forEach items="\${letters}" end="1" varStatus="s">${STATUS}</c:forEach>`,
    model: letters,
  },
  'a begin past the end': {
    page: '[<c:forEach items="${letters}" begin="7" var="x">${x}</c:forEach>]',
    model: letters,
  },
  'a range': `<c:forEach begin="2" end="\${3 + 4}" step="2" var="i" varStatus="s">\${i}:${STATUS}</c:forEach>`,
  'an empty range': '[<c:forEach begin="1" end="0">x</c:forEach>]',
  'an end that is a fraction': '<c:forEach begin="1" end="${7 / 2}" var="i">${i}</c:forEach>',
  'an end from a parameter': { page: '<c:forEach begin="1" end="${param.n}" var="i">${i}</c:forEach>', query: 'n=3' },
  'items that are missing':
    '[<c:forEach items="${no}" var="x">${x}</c:forEach><c:forEach items="${no}" begin="1" end="2" var="x">${x}</c:forEach>]',
  'a map': {
    page: '<c:forEach items="${map}" var="e">${e.key}=${e.value} ${e};</c:forEach>',
    model: {
      map: new Map([
        ['b', 1],
        ['a', 2],
      ]),
    },
  },
  'a set': { page: '<c:forEach items="${set}" var="x">${x};</c:forEach>', model: { set: new Set(['b', 'a']) } },
  'a string with commas': '<c:forEach items="a, b,,c" var="x">[${x}]</c:forEach>',
  'an item that is null': {
    page: '<c:forEach items="${list}" var="x">[${x}]</c:forEach>',
    model: { list: ['a', null], x: 'outer' },
  },
  'variables after the loop':
    '<c:set var="x" value="before"/><c:forEach items="a" var="x" varStatus="s">${pageScope.x}</c:forEach>[${x}][${s}]',
  'nested loops':
    '<c:forEach begin="1" end="3" var="i" varStatus="a"><c:forEach begin="1" end="${i}" var="j">${a.count * j} </c:forEach>\n</c:forEach>',
  'a variable changed in the body':
    '<c:forEach begin="1" end="3" var="i"><c:set var="i" value="${i * 10}"/>${i} </c:forEach>',
  'parameter values': {
    page: '<c:forEach items="${paramValues.a}" var="x">${x};</c:forEach><c:forEach items="${param}" var="p">${p.key}=${p.value};</c:forEach>',
    query: 'a=1&a=2',
  },
  'c:forTokens': `<c:forTokens items="a;b,,c d" delims=";," var="x" varStatus="s">\${x}:${STATUS}</c:forTokens>`,
  'c:forTokens with bounds and nothing':
    '<c:forTokens items="a b c d" delims=" " begin="1" step="2" var="x">${x}</c:forTokens>[<c:forTokens items="${no}" delims=",">x</c:forTokens>]',
  'a list joined by commas': {
    page: '<c:forEach items="${users}" var="u" varStatus="s">${u.name}<c:if test="${not s.last}">, </c:if></c:forEach>',
    model: { users },
  },
};

export const urls = {
  'c:url':
    '<c:url value="/a/b.css"/> <c:url value="rel?x=1&y=2"/> <c:url value="https://example.com/a"/> <c:url value="/"/> <c:url value="mailto:a@example.com"/>',
  'c:url in an attribute': `<a href="<c:url value='/users/\${1}'/>">x</a><img src='<c:url value="/i.png" />'>`,
  'c:param': lines(
    '<%@ page pageEncoding="UTF-8" %><c:url value="/find?old=1" var="u">',
    '  <c:param name="q" value="a b&c=d/é*~$\'"/>',
    '  <c:param name="body"> x y </c:param><c:param name="no" value="${no}"/><c:param name="${no}" value="x"/>',
    '  <c:forEach begin="1" end="2" var="i"><c:param name="n" value="${i}"/></c:forEach>',
    '</c:url><c:out value="${fn:substringAfter(u, \'?\')}"/>',
  ),
  'c:param in Latin-1': {
    page: '<%@ page contentType="text/html;charset=ISO-8859-1" %><c:url value="a"><c:param name="q" value="${word}"/></c:url>',
    model: { word: 'é' },
  },
  'c:url of another context': '<c:url value="/a" context="/other"/> <c:url value="/a" context="/"/>',
  'c:redirect': {
    page: 'lost<c:redirect url="/login.jsp"><c:param name="next" value="/a b"/></c:redirect>${"x" * 2}',
    status: 302,
  },
  'c:redirect to another site': {
    page: '<c:if test="${empty sessionScope.user}"><c:redirect url="https://example.com/login"/></c:if>secret',
    status: 302,
  },
  'c:import of a page': {
    page: 'a<c:import url="part.jsp?x=1"><c:param name="y" value="2"/></c:import>b',
    files: { 'part.jsp': '[${param.x}${param.y}]' },
  },
  'c:import into a variable': {
    page: '<c:import url="/WEB-INF/imported.txt" var="text"/>${fn:toUpperCase(text)}',
    files: { '/WEB-INF/imported.txt': ' some\ntext ' },
  },
  'c:import with an encoding': {
    page: '<%@ page pageEncoding="UTF-8" %><c:import url="part.html" charEncoding="UTF-8"/>',
    files: { 'part.html': '<p>é</p>' },
  },
  "JSTL 1.0's URIs":
    '<%@ taglib prefix="a" uri="http://java.sun.com/jstl/core_rt" %><a:if test="${true}"><a:out value="${1 + 1}"/></a:if>',
};
