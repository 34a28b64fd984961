<%@ tag description="A soup's photo, or else a drawing in its colour" body-content="empty" trimDirectiveWhitespaces="true" %>
<%@ attribute name="soup" required="true" type="java.lang.Object" %>
<%@ taglib prefix="c" uri="jakarta.tags.core" %>
<c:choose>
  <c:when test="${soup.hasPhoto}"><img class="picture" src="<c:url value="/photos/${soup.id}"/>" alt=""></c:when>
  <c:otherwise>
    <svg class="picture" viewBox="0 0 320 170" preserveAspectRatio="xMidYMid slice" aria-hidden="true">
      <rect width="320" height="170" fill="${soup.color}" opacity=".2"/>
      <circle cx="163" cy="90" r="68" opacity=".08"/>
      <circle cx="160" cy="85" r="68" fill="#fff"/>
      <circle cx="160" cy="85" r="55" fill="${soup.color}"/>
      <g transform="translate(160 85) rotate(${soup.id * 70})">
        <path d="M0 0a7 7 0 0 1 13 4a15 15 0 0 1-29 1a24 24 0 0 1 38-22" fill="none" stroke="#fff" stroke-width="4" stroke-linecap="round" opacity=".65"/>
        <c:forEach var="leaf" begin="1" end="7">
          <ellipse cx="${30 + leaf % 3 * 7}" rx="3" ry="6" fill="#35602c" transform="rotate(${leaf * 23})"/>
        </c:forEach>
      </g>
    </svg>
  </c:otherwise>
</c:choose>
