<?xml version="1.0" encoding="UTF-8"?>
<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee" version="6.0">
  <display-name>The soup shop</display-name>

  <!-- A relative path starts from the application's folder. A dot folder is never served. -->
  <context-param>
    <param-name>database</param-name>
    <param-value>${SHOP_DATABASE:-.tureen/shop.db}</param-value>
  </context-param>

  <jsp-config>
    <jsp-property-group>
      <url-pattern>*.jsp</url-pattern>
      <page-encoding>UTF-8</page-encoding>
      <include-prelude>/WEB-INF/views/prelude.jspf</include-prelude>
      <trim-directive-whitespaces>true</trim-directive-whitespaces>
      <default-content-type>text/html;charset=UTF-8</default-content-type>
    </jsp-property-group>
  </jsp-config>

  <!-- The users are in users.properties, and each servlet's @ServletSecurity says who may use it. -->
  <login-config>
    <auth-method>FORM</auth-method>
    <form-login-config>
      <form-login-page>/WEB-INF/views/login.jsp</form-login-page>
      <form-error-page>/WEB-INF/views/login.jsp?failed=true</form-error-page>
    </form-login-config>
  </login-config>
  <security-role><role-name>customer</role-name></security-role>
  <security-role><role-name>cook</role-name></security-role>

  <error-page><location>/WEB-INF/views/error.jsp</location></error-page>
</web-app>
