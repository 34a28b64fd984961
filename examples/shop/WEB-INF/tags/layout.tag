<%@ tag description="The frame of every page" pageEncoding="UTF-8" trimDirectiveWhitespaces="true" %>
<%@ attribute name="page" required="true" description="The key of the page's title" %>
<%@ taglib prefix="c" uri="jakarta.tags.core" %>
<%@ taglib prefix="fmt" uri="jakarta.tags.fmt" %>
<!doctype html>
<html lang="${language}">
<head>
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title><fmt:message key="${page}"/> · <fmt:message key="shop"/></title>
  <link rel="icon" href="<c:url value="/icon.svg"/>">
  <link rel="stylesheet" href="<c:url value="/style.css"/>">
</head>
<body>
  <header>
    <a class="brand" href="<c:url value="/"/>"><img src="<c:url value="/icon.svg"/>" alt=""><fmt:message key="shop"/></a>
    <nav>
      <c:forEach var="name" items="${pageContext.request.isUserInRole('cook') ? 'menu,orders,kitchen,cart' : 'menu,orders,cart'}">
        <a href="<c:url value="/${name == 'menu' ? '' : name}"/>" aria-current="${name == page ? 'page' : 'false'}">
          <fmt:message key="${name}"/>
          <c:if test="${name == 'cart' and sessionScope.cart.count > 0}"><b>${sessionScope.cart.count}</b></c:if>
        </a>
      </c:forEach>
    </nav>
    <div class="account">
      <c:url var="otherLanguage" value="/language">
        <c:param name="to" value="${language == 'de' ? 'en' : 'de'}"/>
        <c:param name="back" value="${requestScope['jakarta.servlet.forward.servlet_path']}"/>
      </c:url>
      <a href="${otherLanguage}">${language == 'de' ? 'English' : 'Deutsch'}</a>
      <c:if test="${not empty pageContext.request.remoteUser}">
        <form method="post" action="<c:url value="/logout"/>"><button><fmt:message key="logout"/></button></form>
      </c:if>
    </div>
  </header>
  <main class="${page}">
    <jsp:doBody/>
  </main>
</body>
</html>
