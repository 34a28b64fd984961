import { bean, compareWithJasper, twin } from './support/jasper.ts';

const group = (pattern, properties) =>
  `<jsp-config><jsp-property-group><url-pattern>${pattern}</url-pattern>${properties}</jsp-property-group></jsp-config>`;
const ERROR_PAGE = '<%@ page isErrorPage="true" %>${pageContext.errorData.statusCode}';

compareWithJasper({
  models: {
    'each kind of value': {
      page: '<%@ page pageEncoding="UTF-8" %>${a.name} ${a.open} ${list} ${set} ${map} ${big} ${half} ${own} ${s}<c:out value="${day.time}"/>',
      model: {
        a: bean({ name: 'Zoë', open: true }),
        list: [1, null],
        set: new Set(['x']),
        map: { k: 2 ** 40 },
        big: 2n ** 70n,
        half: 0.5,
        day: new Date(5),
        own: twin('"a" + 1', () => 'a1'),
      },
      session: { s: 'kept' },
    },
  },
  methods: {
    HEAD: { page: 'a', method: 'HEAD' },
    POST: { page: '${param.a}', body: 'a=1' },
    OPTIONS: { page: 'a', method: 'OPTIONS' },
    PUT: { page: 'a', method: 'PUT', status: 405 },
    DELETE: { page: 'a', method: 'DELETE', status: 405 },
    'PUT to an error page': { page: '<%@ page isErrorPage="true" %>a', method: 'PUT' },
    'the error page of a PUT': {
      page: 'a',
      method: 'PUT',
      status: 405,
      files: { '/error.jsp': ERROR_PAGE },
      webXml: '<error-page><error-code>405</error-code><location>/error.jsp</location></error-page>',
    },
  },
  'missing pages': {
    'a forward': { page: '<jsp:forward page="none.jsp"/>', status: 404 },
    'an include': { page: 'a<jsp:include page="none.jsp"/>', status: 500 },
  },
  'web.xml': {
    'a prelude and a coda': {
      page: 'page',
      files: { '/WEB-INF/top.inc': '${1}', '/WEB-INF/end.jspf': '${2}' },
      webXml: group(
        '*.jsp',
        '<include-prelude>/WEB-INF/top.inc</include-prelude><include-coda>/WEB-INF/end.jspf</include-coda>',
      ),
    },
    'a group makes pages of other files': { page: '${1 + 1}', name: 'a.html', webXml: group('*.html', '') },
    'el-ignored': { page: '${1}', webXml: group('*.jsp', '<el-ignored>true</el-ignored>') },
    'page-encoding': { page: 'é', webXml: group('*.jsp', '<page-encoding>UTF-8</page-encoding>') },
    'scripting-invalid': {
      page: '<%= 1 %>',
      status: 500,
      webXml: group('*.jsp', '<scripting-invalid>true</scripting-invalid>'),
    },
    'default-content-type and trimming': {
      page: '${1}\n\n${2}\n',
      webXml: group(
        '*.jsp',
        '<trim-directive-whitespaces>true</trim-directive-whitespaces><default-content-type>text/plain;charset=UTF-8</default-content-type>',
      ),
    },
    'the most specific group wins': {
      page: '${1}',
      webXml: `<jsp-config>
        <jsp-property-group><url-pattern>*.jsp</url-pattern><el-ignored>true</el-ignored></jsp-property-group>
        <jsp-property-group><url-pattern>/*</url-pattern><el-ignored>false</el-ignored></jsp-property-group>
      </jsp-config>`,
    },
    'a jsp-file': {
      page: '<jsp:forward page="/named/x"/>',
      files: {
        '/WEB-INF/named.jsp': '${pageContext.servletConfig.getInitParameter("a")} ${pageContext.request.pathInfo}',
      },
      webXml: `<servlet><servlet-name>named</servlet-name><jsp-file>/WEB-INF/named.jsp</jsp-file>
          <init-param><param-name>a</param-name><param-value>1</param-value></init-param></servlet>
        <servlet-mapping><servlet-name>named</servlet-name><url-pattern>/named/*</url-pattern></servlet-mapping>`,
    },
  },
});
