<shop:layout page="cart">
  <h1><fmt:message key="cart"/></h1>
  <c:choose>
    <c:when test="${empty cart.lines}"><p class="note"><fmt:message key="cart.empty"/></p></c:when>
    <c:otherwise>
      <ul class="card rows">
        <c:forEach var="line" items="${cart.lines}">
          <li>
            <shop:picture soup="${line.soup}"/>
            <h2>${line.soup.name}</h2>
            <form method="post">
              <input type="hidden" name="soup" value="${line.soup.id}">
              <button class="quiet" name="change" value="less" aria-label="<fmt:message key="cart.less"/>">−</button>
              ${line.count}
              <button class="quiet" name="change" value="more" aria-label="<fmt:message key="cart.more"/>">+</button>
            </form>
            <shop:price cents="${line.soup.cents * line.count}"/>
          </li>
        </c:forEach>
        <li class="total">
          <p><fmt:message key="cart.total"><fmt:param value="${cart.count}"/></fmt:message></p>
          <shop:price cents="${cart.cents}"/>
        </li>
      </ul>
      <form class="actions" method="post" action="<c:url value="/orders"/>">
        <button><fmt:message key="cart.order"/></button>
      </form>
    </c:otherwise>
  </c:choose>
</shop:layout>
