<shop:layout page="orders">
  <h1><fmt:message key="orders"/></h1>
  <c:if test="${not empty param.placed}">
    <p class="note good" role="status">
      <fmt:message key="orders.placed"><fmt:param value="${pageContext.request.remoteUser}"/></fmt:message>
    </p>
  </c:if>
  <c:choose>
    <c:when test="${empty orders}"><p class="note"><fmt:message key="orders.none"/></p></c:when>
    <c:otherwise>
      <ul class="card rows">
        <c:forEach var="order" items="${orders}">
          <li>
            <p>
              ${order.summary}
              <small>№ ${order.id} · <fmt:formatDate value="${order.placed}" type="both" dateStyle="long" timeStyle="short"/></small>
            </p>
            <shop:price cents="${order.cents}"/>
          </li>
        </c:forEach>
      </ul>
    </c:otherwise>
  </c:choose>
</shop:layout>
