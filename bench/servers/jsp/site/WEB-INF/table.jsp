<%@ page contentType="text/html;charset=UTF-8" session="false" %><%@ taglib prefix="c" uri="http://java.sun.com/jsp/jstl/core" %><!doctype html>
<title>Soups</title>
<table><c:forEach var="row" items="${rows}">
<tr><td>${row.id}</td><td><c:out value="${row.name}"/></td><td><c:out value="${row.category}"/></td><td>${row.stock}</td><td><c:if test="${row.featured}"><b>featured</b></c:if></td></tr></c:forEach>
</table>
