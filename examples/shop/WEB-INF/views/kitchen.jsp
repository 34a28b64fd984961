<shop:layout page="kitchen">
  <h1><fmt:message key="kitchen"/></h1>
  <c:if test="${not empty problem}"><p class="note bad" role="alert"><fmt:message key="${problem}"/></p></c:if>
  <form class="card fields" method="post" enctype="multipart/form-data">
    <c:forTokens var="field" items="name en de" delims=" ">
      <label><fmt:message key="kitchen.${field}"/> <input name="${field}" value="${param[field]}" required></label>
    </c:forTokens>
    <label>
      <fmt:message key="kitchen.price"/>
      <input type="number" name="price" value="${param.price}" min="0.01" max="999" step="0.01" required>
    </label>
    <label>
      <fmt:message key="kitchen.photo"/>
      <input type="file" name="photo" accept="image/png, image/jpeg, image/webp" required>
    </label>
    <button><fmt:message key="kitchen.add"/></button>
  </form>
</shop:layout>
