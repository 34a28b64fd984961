import { bean } from '../support/jasper.ts';
import { products, users } from './shared.ts';

const HEAD = `<%@ page language="java" contentType="text/html; charset=UTF-8"
\tpageEncoding="UTF-8"%>
<%@ taglib uri="http://java.sun.com/jsp/jstl/core" prefix="c"%>
<%@ taglib uri="http://java.sun.com/jsp/jstl/fmt" prefix="fmt"%>
<%@ taglib uri="http://java.sun.com/jsp/jstl/functions" prefix="fn"%>
`;

const userForm = `${HEAD}<div class="card"><div class="card-body">
  <c:if test="\${user != null}"><form action="update" method="post"></c:if>
  <c:if test="\${user == null}"><form action="insert" method="post"></c:if>
  <h2><c:out value="\${empty user ? 'Add' : 'Edit'}" /> user</h2>
  <c:if test="\${user != null}"><input type="hidden" name="id" value="<c:out value='\${user.id}' />" /></c:if>
  <input type="text" value="<c:out value='\${user.name}' />" class="form-control" name="name" required="required">
  <select name="role">
    <c:forTokens items="admin,staff,guest" delims="," var="role">
      <option value="\${role}" \${role eq user.role ? 'selected="selected"' : ''}>\${fn:toUpperCase(fn:substring(role, 0, 1))}\${fn:substring(role, 1, -1)}</option>
    </c:forTokens>
  </select>
  <input type="checkbox" name="active" <c:if test="\${user.active}">checked</c:if>>
</form></div></div>`;

const navigation = `${HEAD}<c:set var="ctx" value="\${pageContext.request.contextPath}" scope="request" />
<nav class="navbar">
  <a class="nav-link \${param.active == 'home' ? 'active' : ''}" href="\${ctx}/">Home</a>
  <c:choose>
    <c:when test="\${sessionScope.account.role == 'admin'}"><a href="\${ctx}/admin">Manage</a></c:when>
    <c:when test="\${not empty account}">Hello, \${account.name}</c:when>
    <c:otherwise><a href="\${ctx}/login">Log in</a></c:otherwise>
  </c:choose>
</nav>`;
const home = {
  page: `${HEAD}<body>\n<jsp:include page="common/nav.jsp">\n  <jsp:param name="active" value="home" />\n</jsp:include>\n<script src="\${ctx}/app.js"></script>\n</body>`,
  files: { 'common/nav.jsp': navigation },
};

const login = `${HEAD}<form method="post" action="\${pageContext.request.contextPath}/login">
  <c:if test="\${not empty sessionScope.flash}">
    <div class="alert alert-success">\${flash}</div>
    <c:remove var="flash" scope="session" />
  </c:if>
  <c:forEach items="\${errors}" var="error"><p class="text-danger" id="\${error.key}">\${error.value}</p></c:forEach>
  <input name="email" value="\${fn:escapeXml(empty param.email ? cookie.email.value : param.email)}" class="form-control\${errors.containsKey('email') ? ' is-invalid' : ''}">
  [\${flash}]
</form>`;

const pagination = `${HEAD}<c:set var="current" value="\${empty param.page ? 1 : param.page}" />
<fmt:parseNumber var="pages" integerOnly="true" value="\${(total + 9) / 10}" parseLocale="en" />
<ul class="pagination">
  <c:if test="\${current gt 1}"><li><a href="?page=\${current - 1}">&laquo;</a></li></c:if>
  <c:forEach begin="\${current > 2 ? current - 2 : 1}" end="\${current + 2 < pages ? current + 2 : pages}" var="i">
    <c:url var="link" value=""><c:param name="q" value="\${param.q}" /><c:param name="page" value="\${i}" /></c:url>
    <li class="page-item<c:if test='\${i == current}'> active</c:if>">\${i} \${fn:substringAfter(link, '?')}</li>
  </c:forEach>
</ul>`;

/** Pages as typical applications write them. */
export const applications = {
  'a table of users': {
    page: `${HEAD}<!DOCTYPE html>
<html>
<head><title>Users (\${users.size()})</title></head>
<body>
\t<table class="table table-bordered">
\t\t<%-- one row for each user --%>
\t\t<c:forEach var="user" items="\${users}" varStatus="loop">
\t\t\t<tr class="\${loop.index % 2 == 0 ? 'even' : 'odd'}">
\t\t\t\t<td>\${loop.count }</td>
\t\t\t\t<td><c:out value="\${user.name}" /></td>
\t\t\t\t<td>\${empty user.email ? '–' : user.email}</td>
\t\t\t\t<td><a href="edit?id=<c:out value="\${user.id}" />">Edit</a> &nbsp; <a href="#" onclick="remove(\${user.id})">Delete</a></td>
\t\t\t</tr>
\t\t</c:forEach>
\t</table>
</body>
</html>
`.replaceAll('\n', '\r\n'),
    model: { users },
  },
  'a form for a new user': userForm,
  'a form for a user': { page: userForm, model: { user: users[1] } },
  'a home page for a guest': home,
  'a home page for a user': { ...home, session: { account: { name: 'Ann', role: 'staff' } } },
  'a home page for an admin': { ...home, session: { account: { name: 'Ann', role: 'admin' } } },
  'a login form with a message': { page: login, session: { flash: 'Registered' }, headers: { Cookie: 'email=ann' } },
  'a login form with errors': {
    page: login,
    body: 'email=%22%3E',
    model: { errors: new Map([['email', 'Not an address']]) },
  },
  'the first of some pages': { page: pagination, model: { total: 25 } },
  'one of many pages': { page: pagination, query: 'page=5&q=leek+soup', model: { total: 95 } },
  'a grid of products': {
    page: `${HEAD}<fmt:setLocale value="en_US" />
<c:forEach items="\${products}" var="p" varStatus="s">
  <c:if test="\${s.index mod 2 eq 0}"><div class="row"></c:if>
  <h5>\${fn:length(p.title) > 15 ? fn:substring(p.title, 0, 15).concat('…') : p.title}</h5>
  <b><fmt:formatNumber value="\${p.price}" type="currency" /></b>
  <c:forEach items="\${p.tags}" var="tag"><span class="badge">\${tag}</span></c:forEach>
  <button \${p.stock le 0 ? 'disabled' : ''}>Add</button>
  <c:if test="\${s.count mod 2 eq 0 or s.last}"></div></c:if>
</c:forEach>`,
    model: { products },
  },
  'a cart with its total': {
    page: `${HEAD}<fmt:setLocale value="de_DE" /><c:set var="total" value="\${0}" />
<c:forEach items="\${cart.lines}" var="line">
  <c:set var="total" value="\${total + line.product.price * line.quantity}" />
  <tr><td>\${line.product.title}</td><td>\${line.quantity} × \${line.product.price}</td></tr>
</c:forEach>
<p>\${total}, or <fmt:formatNumber value="\${total}" pattern="#,##0.00" /> €</p>`,
    model: { cart: bean({ lines: products.map((product, index) => bean({ product, quantity: index + 2 })) }) },
  },
  'orders in two languages': {
    page: `${HEAD}<c:set var="language" value="\${not empty param.lang ? param.lang : 'en'}" scope="session" />
<fmt:setLocale value="\${language}" /><fmt:setBundle basename="orders" />
<fmt:message key="search" var="label" /><input type="submit" value="\${label}">
<c:forEach items="\${orders}" var="order">
  <fmt:message key="placed"><fmt:param value="\${order.id}" /><fmt:param><fmt:formatDate value="\${order.date}" pattern="d MMMM yyyy" timeZone="UTC" /></fmt:param></fmt:message>
</c:forEach>`,
    query: 'lang=de',
    model: { orders: [bean({ id: 1200, date: new Date('2024-03-05T10:00:00Z') })] },
    files: { '/WEB-INF/classes/orders_de.properties': 'search=Suchen\nplaced=Bestellung {0} vom {1}\n' },
  },
  'data for a chart': {
    page: `${HEAD}<script>
  const labels = [<c:forEach items="\${products}" var="p" varStatus="s">'\${fn:replace(p.title, "'", "")}'\${s.last ? '' : ', '}</c:forEach>];
  $('#chart').data(\${json});
</script>`,
    model: { products, json: '{"a":[1,2]}' },
  },
  'a page chosen by a template': {
    page: `${HEAD}<main><jsp:include page="\${view}" /></main>`,
    model: { view: 'views/list.jsp', users },
    files: {
      'views/list.jsp': `${HEAD}<c:if test="\${fn:length(users) gt 0}">\${users[0].name} and \${fn:length(users) - 1} more</c:if>`,
    },
  },
};
