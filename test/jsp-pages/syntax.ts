import { lines } from './shared.ts';

const latin1 = (text) => Buffer.from(text, 'latin1');

export const templateText = {
  'the line ends after directives': lines(
    '<%@ page language="java" %>',
    '<%@ page session="false" %>',
    '',
    '<p>Hello</p>',
    '',
  ),
  'CRLF and a lone CR': '<%@ page info="x" %>\r\n<p>\r\n\t${1}\r</p>\r\n',
  comments: 'a<%-- <c:if> ${broken <% --%>b<!-- ${1 + 1} --><%--\n--%>\nc',
  'an empty page': '',
  'escaped EL': '\\${a} \\#{b} \\\\${1} $ # $$${2} \\a \\$x ${3}}',
  'an escaped scriptlet': 'a <\\% b %> <\\%= c %\\>',
  'less-than signs': '1 < 2 <= 3 << 4 <',
  'braces and quotes inside EL': '${"}"}|${\'{\'}|${"a\\"}"}|${{1, 2}.size()}',
  'a script with jQuery': '<script>$(function () { $("#a").on("click", () => { alert(`\\${x}`); }); });</script>',
  'markup with undeclared prefixes': '<svg:rect x="1"/><o:p></o:p><fb:like href="${1}"></fb:like>',
  'backslashes, quotes and separators': '<%@ page pageEncoding="UTF-8" %>"\\n" \'\\\' `a` \u2028 \u2029 \0 */',
  'jsp:text': '<jsp:text> a ${1} <![CDATA[<b>${2}</b>]]></jsp:text>|<jsp:text/>',
  'a directive in XML':
    '<jsp:directive.page contentType="text/plain;charset=UTF-8"/>a<jsp:directive.page info="x"></jsp:directive.page>',
  'directives without spaces, in single quotes':
    "<%@page contentType='text/html' pageEncoding='UTF-8'%><%@taglib prefix = 'k' uri = 'jakarta.tags.core'%><k:out value='é'/>",
  'a directive that is repeated':
    '<%@ page contentType="text/html;charset=UTF-8" %>\n<%@ page contentType="text/html;charset=UTF-8" %>x',
  "imports of Java's packages": '<%@ page import="java.util.*, java.io.File" import="java.text.*" %>x',
  'EL ignored': '${1} \\${2} #{3}<%@ page isELIgnored="true" %><c:out value="${4}\\$"/>',
  'deferred syntax as text': '<%@ page deferredSyntaxAllowedAsLiteral="true" %>#{a} ${1}<c:out value="#{b}"/>',
  'trimmed white space': lines(
    '<%@ page trimDirectiveWhitespaces="true" %>',
    '<ul>',
    '  <c:forEach begin="1" end="2" var="i">',
    '    <li>${i} ${i}</li>',
    '    text',
    '  </c:forEach>',
    '  <%-- comment --%>',
    '  after',
    '</ul>',
    '',
  ),
  'no buffer': '<%@ page buffer="none" %>a${1}b',
  'a page longer than its buffer': '<%@ page buffer="1kb" %><c:forEach begin="1" end="3000" var="i">${i},</c:forEach>',
};

export const attributeValues = {
  'quoted quotes': `<c:out escapeXml="false" value="a \\"b\\" &quot;c&quot; &apos;d&apos; \\'e\\' &amp; \\\\ \\n"/>`,
  'quoted quotes in EL': '<c:out value="${\\"a\\" == \'a\'} ${\'b\\\\\\\\c\'}"/>',
  'escaped EL': '<c:out value="\\${a} \\#{b} $ # ${1}"/>',
  'escaped scriptlet marks': '<c:out escapeXml="false" value="<\\% a %\\>"/>',
  'a value on several lines': '<c:out\n  value="${1 +\n 2} and\n more"\n  default = "x"\n/>',
  'a greater-than sign': '<c:if test="${2 > 1}">yes</c:if ><c:out value="a/>b"></c:out>',
  'a space after the EL of a test': '<c:if test="${true} ">yes</c:if>no',
  'jsp:attribute and jsp:body': lines(
    '<c:if>',
    '  <jsp:attribute name="test">',
    '    ${1 < 2}',
    '  </jsp:attribute>',
    '  <jsp:body> body </jsp:body>',
    '</c:if>',
  ),
  'jsp:attribute without trim': '[<c:out><jsp:attribute name="value" trim="false"> a ${1} </jsp:attribute></c:out>]',
  'an empty value': '[<c:out value="" default="d"/>]',
};

export const encodings = {
  'UTF-8 by pageEncoding': '<%@ page pageEncoding="UTF-8" %>Grüße 世界 😀',
  'UTF-8 by contentType': '<%@ page contentType="text/html; charset=UTF-8" %>Grüße ${"世界"}',
  "Eclipse's ISO-8859-1": {
    page: latin1(
      '<%@ page language="java" contentType="text/html; charset=ISO-8859-1"\n    pageEncoding="ISO-8859-1"%>Grüße \x80 ${word}',
    ),
    model: { word: 'é世' },
  },
  'Windows-1252 sent as UTF-8': {
    page: latin1('<%@ page contentType="text/html;charset=UTF-8" pageEncoding="windows-1252" %>\x80 5, \x93a\x94'),
  },
  'Windows-1251': { page: latin1('<%@ page pageEncoding="windows-1251" %>\xcf\xf0\xe8\xe2\xe5\xf2') },
  GBK: { page: latin1('<%@ page contentType="text/html;charset=GBK" %>\xc4\xe3\xba\xc3') },
  'Shift_JIS with a backslash byte': { page: latin1('<%@ page pageEncoding="Shift_JIS" %>\x95\x5c${1}') },
  'a byte-order mark': '\ufeff<%@ page contentType="text/html;charset=UTF-8" %>é',
  'a declaration in a comment': '<%-- <%@ page pageEncoding="GBK" %> --%><%@ page pageEncoding="UTF-8" %>é',
  'an include in its own encoding': {
    page: '<%@ page pageEncoding="UTF-8" %>é<%@ include file="old.jspf" %>',
    files: { 'old.jspf': latin1('<%@ page pageEncoding="ISO-8859-1" %>ü') },
  },
  JSON: { page: '<%@ page contentType="application/json;charset=UTF-8" %>{"name": "${name}"}', model: { name: 'a<b' } },
};

const JSP = 'xmlns:jsp="http://java.sun.com/JSP/Page"';
const CORE = 'xmlns:c="http://java.sun.com/jsp/jstl/core"';
const document = (page, more = {}) => ({ name: 'page.jspx', page, ...more });

export const documents = {
  'an XML declaration': document(
    `<list ${JSP} ${CORE}>\n  <c:forEach begin="1" end="2" var="i">\n <item n="\${i}"> é \${i} </item>\n</c:forEach>\n<empty></empty></list>`,
  ),
  'jsp:root': document(
    `<?xml version="1.0"?>\n<jsp:root ${JSP} version="2.0"><jsp:directive.page contentType="text/html"/><!-- gone --><p>a &amp;amp; b</p><jsp:text> </jsp:text><![CDATA[<br>]]></jsp:root>`,
  ),
  'a document type': document(
    `<html ${JSP} xmlns="http://www.w3.org/1999/xhtml" lang="en"><jsp:output omit-xml-declaration="true" doctype-root-element="html" doctype-public="-//W3C//DTD XHTML 1.0 Strict//EN" doctype-system="about:legacy-compat"/><body/></html>`,
  ),
  'EL in attributes and text': document(
    `<a ${JSP} title="x &amp; \${text}" b='"&amp;&lt;>&apos;' xmlns:y="urn:y" xmlns:z="urn:z">\${text} \\\${no}</a>`,
    { model: { text: '<"&>' } },
  ),
  'jsp:element': document(
    `<a ${JSP}><jsp:element name="h\${1}"><jsp:attribute name="id">x</jsp:attribute><jsp:attribute name="no" omit="true">y</jsp:attribute><jsp:body>text</jsp:body></jsp:element><jsp:element name="br"/></a>`,
  ),
  'a tag file in XML': document(`<a ${JSP} xmlns:t="urn:jsptagdir:/WEB-INF/tags/xml"><t:box title="T">in</t:box></a>`, {
    files: {
      '/WEB-INF/tags/xml/box.tagx': `<div ${JSP}><jsp:directive.attribute name="title"/><h1>\${title}</h1><jsp:doBody/></div>`,
    },
  }),
  'scripting elements': document(
    `<a ${JSP} ${CORE}><jsp:scriptlet>var n = 2;</jsp:scriptlet><jsp:expression>n * 2</jsp:expression><c:out value="%= n %"/></a>`,
  ),
};
