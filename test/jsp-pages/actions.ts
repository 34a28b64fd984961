import { lines } from './shared.ts';

export const includes = {
  'a static include shares variables and prefixes': {
    page: '<%@ include file="parts/head.jspf" %>\n<k:out value="${title}"/>',
    files: {
      'parts/head.jspf':
        '<%@ taglib prefix="k" uri="jakarta.tags.core" %>\n<k:set var="title" value="T"/><%@ include file="../tail.html" %>',
      'tail.html': '<hr>${1}',
    },
  },
  'a static include of a style sheet, twice': {
    page: '<style><%@include file="a.css"%><%@include file="a.css"%></style>',
    files: { 'a.css': '#a { width: 5%; }\n' },
  },
  'jsp:include with parameters': {
    page: lines(
      '<c:set var="own" value="page"/><c:set var="shared" value="request" scope="request"/>',
      '<jsp:include page="part.jsp?q=1">',
      '  <jsp:param name="a" value="x &amp; ${1}"/>',
      '  <jsp:param name="b" value=""/>',
      '</jsp:include>${param.a} ${back}',
    ),
    files: {
      'part.jsp':
        '${param.q} ${paramValues.a[0]} ${paramValues.a[1]} [${param.b}] [${own}] ${shared}<c:set var="back" value="back" scope="request"/>',
    },
    query: 'a=outer',
  },
  'jsp:include of a file': {
    page: 'a<jsp:include page="part.html" flush="true"></jsp:include>b',
    files: { 'part.html': '<p>${not EL}</p>\n' },
  },
  'jsp:include from a folder': {
    page: '<jsp:include page="${\'sub/one\'}.jsp"/>',
    files: {
      'sub/one.jsp': '1<jsp:include page="two.jsp"/><jsp:include page="../three.jsp"/>',
      'sub/two.jsp': '2',
      'three.jsp': '3',
    },
  },
  'jsp:include in a loop': {
    page: '<c:forEach begin="1" end="3" var="i">(<jsp:include page="row.jsp"><jsp:param name="i" value="${i}"/></jsp:include>)</c:forEach>',
    files: { 'row.jsp': '${param.i * 2}' },
  },
  'jsp:include into a variable': {
    page: '<c:set var="x">a<jsp:include page="part.jsp"/>c</c:set>[${x}]',
    files: { 'part.jsp': 'b' },
  },
  'an included page keeps the type': {
    page: '<%@ page contentType="text/html;charset=UTF-8" %><jsp:include page="part.jsp"/>',
    files: { 'part.jsp': '<%@ page contentType="text/plain" %>a<c:redirect url="/x"/>b' },
  },
  'an included page makes the session': {
    page: '<jsp:include page="part.jsp" flush="true"/>${made}',
    files: { 'part.jsp': '<c:set var="made" value="yes" scope="session"/>' },
  },
  'jsp:forward': {
    page: 'lost<jsp:forward page="to.jsp">\n<jsp:param name="a" value="1"/>\n</jsp:forward>${"x" * 2}',
    files: { 'to.jsp': '<%@ page contentType="text/plain;charset=UTF-8" %>to ${param.a}' },
  },
  'jsp:forward from an included page': {
    page: '<%@ page pageEncoding="UTF-8" %>a<jsp:include page="guard.jsp"/>secret',
    files: { 'guard.jsp': 'b<jsp:forward page="login.jsp"/>', 'login.jsp': '<%@ page pageEncoding="UTF-8" %>log in' },
  },
  'jsp:forward inside c:catch': {
    page: '<c:catch><jsp:forward page="to.jsp"/></c:catch>lost',
    files: { 'to.jsp': 'to' },
  },
  errorPage: {
    page: '<%@ page errorPage="oops.jsp" %>lost ${"x" * 2}',
    files: {
      'oops.jsp':
        '<%@ page isErrorPage="true" %>${pageContext.errorData.statusCode} ${pageContext.exception != null} ${fn:endsWith(pageContext.errorData.requestURI, "/page.jsp")}',
    },
    status: 500,
  },
  'an errorPage that does not say so': {
    page: '<%@ page errorPage="oops.jsp" %><jsp:include page="bad.jsp"/>',
    files: { 'oops.jsp': 'Sorry', 'bad.jsp': '${"x" * 2}' },
  },
  'an error page that is asked for': '<%@ page isErrorPage="true" %>[${pageContext.exception}]',
};

const visitor = {
  '/WEB-INF/classes/shop/Visitor.java': `package shop;
    public class Visitor implements java.io.Serializable {
      private String name = "nobody", note; private int age; private boolean member; private String[] likes = {};
      public String getName() { return name; } public void setName(String v) { name = v; }
      public String getNote() { return note; }
      public int getAge() { return age; } public void setAge(int v) { age = v; }
      public boolean isMember() { return member; } public void setMember(boolean v) { member = v; }
      public String[] getLikes() { return likes; } public void setLikes(String[] v) { likes = v; }
      public static final String GREETING = "Hello";
    }`,
  '/WEB-INF/classes/shop/Visitor.js': `export class Visitor {
      name = 'nobody'; note = null; age = 0; member = false; likes = [];
      getNote() { return this.note; }
      static GREETING = 'Hello';
    }`,
};
const withVisitor = (page, query?) => ({
  page: `<jsp:useBean id="v" class="shop.Visitor"/>${page}`,
  query,
  files: visitor,
});

export const beans = {
  getProperty: withVisitor(
    '<jsp:getProperty name="v" property="name"/> <jsp:getProperty name="v" property="note"/> <jsp:getProperty name="v" property="member"/>',
  ),
  'setProperty with values': withVisitor(
    '<jsp:setProperty name="v" property="age" value="41"/><jsp:setProperty name="v" property="name" value="${1}a"/>${v.age + 1} ${v.name}',
  ),
  'setProperty from parameters': withVisitor(
    '<jsp:setProperty name="v" property="age"/><jsp:setProperty name="v" property="name" param="n"/><jsp:setProperty name="v" property="member"/>${v.age} ${v.name} ${v.member}',
    'age=7&n=Ann',
  ),
  'setProperty of everything': withVisitor(
    '<jsp:setProperty name="v" property="*"/>${v.name} ${v.age + 1} ${v.member} ${fn:join(v.likes, "+")} [${v.note}]',
    'name=&age=3&member=true&likes=a&likes=b&note=x&other=1',
  ),
  'a body runs only for a new bean': {
    page: '<c:forEach begin="1" end="2"><jsp:useBean id="v" class="shop.Visitor" scope="request">new </jsp:useBean></c:forEach>${requestScope.v.name}',
    files: visitor,
  },
  'a bean in a scriptlet': withVisitor('<%= v.getNote() %>'),
  'a bean that a servlet made': {
    page: '<jsp:useBean id="list" type="java.util.List" scope="request"/>${list}',
    model: { list: [1] },
  },
  'a date as a bean':
    '<jsp:useBean id="d" class="java.util.Date"/><jsp:setProperty name="d" property="time" value="${86400000}"/><fmt:formatDate value="${d}" pattern="yyyy-MM-dd" timeZone="UTC"/>',
  'a map as a bean':
    '<jsp:useBean id="m" class="java.util.LinkedHashMap"/><c:set target="${m}" property="a" value="1"/>${m}',
  'a static field of an imported class': { page: '<%@ page import="shop.*" %>${Visitor.GREETING}', files: visitor },
};

const both = (jasper, tureen) => ({ page: { jasper, tureen } });

export const scriptlets = {
  'a loop around text': both(
    '<% for (int i = 0; i < 3; i++) { %>\n <li><%= i %></li>\n<% } %>',
    '<% for (let i: number = 0; i < 3; i++) { %>\n <li><%= i %></li>\n<% } %>',
  ),
  'if and else': {
    page: '<% if (request.getParameter("a") == null) { %>none<% } else { %>some<% } %><% if (false) { %>a<% } %><% else { %>b<% } %>',
    query: 'a=1',
  },
  'if without braces': '<% if (false) %>a<% if (false) %><%= "b" %><% ; %>c',
  'out and null':
    '<% out.println("a"); out.print(1); out.write("xyz", 1, 1); out.newLine(); // comment\n%><%= request.getParameter("no") %><%= "%\\>" %>',
  declarations: both(
    '<%= twice(2) %><%! int twice(int n) { return n * 2; } %>',
    '<%= twice(2) %><%! function twice(n: number): number { return n * 2; } %>',
  ),
  'attributes that EL reads':
    '<% pageContext.setAttribute("a", "1"); request.setAttribute("b", "2"); session.setAttribute("c", "3"); %>${a}${b}${c}<c:set var="d" value="4"/><%= pageContext.findAttribute("d") %>',
  'an expression as an attribute': '<c:out value=\'<%= "a" + 1 %>\'/><c:if test="<%= \\"a\\" != null %>">b</c:if>',
  'a return': 'a<% if (true) return; %>b',
  'a redirect': { page: 'a<% response.sendRedirect("/login"); %>b', status: 302 },
  'a forward that is not awaited': {
    page: 'a<% request.getRequestDispatcher("to.jsp").forward(request, response); %>b',
    files: { 'to.jsp': '${"to"}' },
  },
  'pageContext.include': { page: 'a<% pageContext.include("part.jsp"); %>c', files: { 'part.jsp': '${"b"}' } },
  'a status and a header': {
    page: '<% response.setStatus(201); response.setHeader("X-Made", "yes"); %>made',
    status: 201,
  },
  'out.clear': 'lost<% out.clear(); %>kept',
  'a logout': { page: '${user}<% session.invalidate(); %>[${user}]', session: { user: 'ann' } },
  'scripting elements in XML':
    '<jsp:scriptlet><![CDATA[ if (1 < 2) { ]]></jsp:scriptlet>a<jsp:expression>1 + 1</jsp:expression><jsp:scriptlet>}</jsp:scriptlet>',
};
