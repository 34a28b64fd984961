<shop:layout page="login">
  <h1><fmt:message key="login"/></h1>
  <c:if test="${not empty param.failed}"><p class="note bad" role="alert"><fmt:message key="login.failed"/></p></c:if>
  <form class="card fields" method="post" action="<c:url value="/j_security_check"/>">
    <label><fmt:message key="login.name"/> <input name="j_username" autocomplete="username" required autofocus></label>
    <label>
      <fmt:message key="login.password"/>
      <input type="password" name="j_password" autocomplete="current-password" required>
    </label>
    <button><fmt:message key="login"/></button>
    <small><fmt:message key="login.hint"/></small>
  </form>
</shop:layout>
