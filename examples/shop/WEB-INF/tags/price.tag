<%@ tag description="An amount in euros, written as the page's language does" body-content="empty" trimDirectiveWhitespaces="true" %>
<%@ attribute name="cents" required="true" type="java.lang.Integer" %>
<%@ taglib prefix="fmt" uri="jakarta.tags.fmt" %>
<span class="price"><fmt:formatNumber value="${cents / 100}" type="currency" currencyCode="EUR"/></span>
