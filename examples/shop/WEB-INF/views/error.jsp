<%@ page isErrorPage="true" %>
<c:set var="status" value="${pageContext.errorData.statusCode}"/>
<shop:layout page="error">
  <h1><fmt:message key="error"/></h1>
  <p class="note"><fmt:message key="error.${status == 403 or status == 404 or status == 413 ? status : 'other'}"/></p>
  <a href="<c:url value="/"/>"><fmt:message key="error.back"/></a>
</shop:layout>
