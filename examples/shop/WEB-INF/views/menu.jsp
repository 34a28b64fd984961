<shop:layout page="menu">
  <section class="intro">
    <div>
      <h1><fmt:message key="menu.heading"/></h1>
      <p><fmt:message key="menu.lead"/></p>
    </div>
    <form role="search">
      <input type="search" name="q" value="${param.q}" aria-label="<fmt:message key="menu.search"/>">
      <button class="quiet"><fmt:message key="menu.search"/></button>
    </form>
  </section>
  <c:if test="${empty soups}">
    <p class="note"><fmt:message key="menu.none"><fmt:param value="${param.q}"/></fmt:message></p>
  </c:if>
  <div class="soups">
    <c:forEach var="soup" items="${soups}">
      <article id="soup-${soup.id}" class="card">
        <shop:picture soup="${soup}"/>
        <h2>${soup.name}</h2>
        <p>${soup[language]}</p>
        <form method="post" action="<c:url value="/cart"/>">
          <shop:price cents="${soup.cents}"/>
          <button name="soup" value="${soup.id}"><fmt:message key="menu.add"/></button>
        </form>
      </article>
    </c:forEach>
  </div>
</shop:layout>
