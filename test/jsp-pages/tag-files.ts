import { lines, products } from './shared.ts';

let folders = 0;

/** A page with tag files of its own, under the prefix `t`. */
function withTags(page: string, tags: Record<string, string>, more = {}) {
  const folder = `/WEB-INF/tags/f${++folders}`;
  const directive = `<%@ taglib prefix="t" tagdir="${folder}" %>`;
  const files = Object.entries(tags).map(([name, text]) => [`${folder}/${name}.tag`, directive + text]);
  return { page: directive + page, ...more, files: { ...Object.fromEntries(files), ...more.files } };
}

export const tagFiles = {
  'a layout with fragments': withTags(
    lines(
      '<t:layout title="Shop">',
      '  <jsp:attribute name="head">',
      '    <link href="<c:url value="/a.css"/>">',
      '  </jsp:attribute>',
      '  <jsp:body>',
      '    <c:forEach items="${products}" var="p"><t:card product="${p}"/></c:forEach>',
      '  </jsp:body>',
      '</t:layout>',
    ),
    {
      layout: lines(
        '<%@ tag description="Page layout" pageEncoding="UTF-8" %>',
        '<%@ attribute name="title" required="true" %>',
        '<%@ attribute name="head" fragment="true" %>',
        '<%@ attribute name="foot" fragment="true" %>',
        '<html><head><title>${title}</title><jsp:invoke fragment="head"/></head>',
        '<body><jsp:doBody/><jsp:invoke fragment="foot"/>${empty foot} ${empty head}</body></html>',
      ),
      card: '<%@ tag body-content="empty" %><%@ attribute name="product" type="java.lang.Object" %>\n<div class="card">${product.title}</div>',
    },
    { model: { products } },
  ),
  'types of attributes': withTags(
    '<t:a s="${1}" n="2" d="3" b="true"/><t:a s="${no}" n="${no}" d="${no}" b="${no}"/><t:a/>',
    {
      a: '<%@ attribute name="s" %><%@ attribute name="n" type="java.lang.Integer" %><%@ attribute name="d" type="java.lang.Double" %><%@ attribute name="b" type="java.lang.Boolean" %>[${s += 1} ${s == null} ${n} ${d} ${b}]',
    },
  ),
  'page scopes stay apart': withTags('<c:set var="a" value="page"/><t:a>${a}${b}</t:a>[${b}]${c}', {
    a: '[${a}]<c:set var="b" value="tag"/><c:set var="c" value="request" scope="request"/><jsp:doBody/>',
  }),
  'a body in a variable': withTags('<t:a> <b>${1}</b> </t:a><t:a/>', {
    a: '<jsp:doBody var="body"/>[${fn:toUpperCase(body)}]',
  }),
  'a fragment in a variable': withTags('<t:a><jsp:attribute name="f">x${1}</jsp:attribute></t:a>${kept}', {
    a: '<%@ attribute name="f" fragment="true" %><jsp:invoke fragment="f" var="kept" scope="request"/>',
  }),
  'a body that runs several times': withTags('<c:set var="n" value="outer"/><t:times count="3">${n} </t:times>${n}', {
    times:
      '<%@ attribute name="count" %><%@ variable name-given="n" %><c:forEach begin="1" end="${count}" var="n"><jsp:doBody/></c:forEach>',
  }),
  'variables at the begin and the end': withTags('<t:a var="result">[${early}|${result}]</t:a>${early} ${result}', {
    a: '<%@ attribute name="var" required="true" rtexprvalue="false" %><%@ variable name-from-attribute="var" alias="own" scope="AT_END" %><%@ variable name-given="early" scope="AT_BEGIN" %><c:set var="early" value="1"/><c:set var="own" value="2"/><jsp:doBody/><c:set var="early" value="3"/>',
  }),
  'dynamic attributes': withTags('<t:input name="q" class="wide ${1}"/>', {
    input:
      '<%@ tag dynamic-attributes="more" %><%@ attribute name="name" %><input name="${name}"<c:forEach items="${more}" var="a"> ${a.key}="${a.value}"</c:forEach>>',
  }),
  'a tag that uses itself': withTags(
    '<t:tree node="${root}"/>',
    {
      tree: '<%@ attribute name="node" type="java.util.Map" %><li>${node.name}<c:if test="${not empty node.children}"><ul><c:forEach items="${node.children}" var="child"><t:tree node="${child}"/></c:forEach></ul></c:if></li>',
    },
    {
      model: { root: { name: 'a', children: [{ name: 'b', children: [{ name: 'c' }] }, { name: 'd' }] } },
    },
  ),
  'a layout that extends another': withTags('<t:admin>${1}</t:admin>', {
    admin: '<t:base><nav/><jsp:doBody/></t:base>',
    base: '<main><jsp:doBody/></main>',
  }),
  'a body that is plain text': withTags('<t:code><c:if test="${a}"> <%= b %></t:code>', {
    code: '<%@ tag body-content="tagdependent" %><pre><jsp:doBody/></pre>',
  }),
  'includes in a tag and in its body': withTags(
    '<t:a><jsp:include page="part.jsp"/></t:a>',
    { a: '(<jsp:include page="part.jsp"/><jsp:doBody var="b"/>[${b}])' },
    { files: { 'part.jsp': '${"part"}' } },
  ),
  'a guard that redirects': withTags(
    '<t:guard/>${"x" * 2}',
    { guard: '<c:if test="${empty user}"><c:redirect url="/login"/></c:if>' },
    { status: 302 },
  ),
  'a forward in a body': withTags(
    '<t:a><jsp:forward page="to.jsp"/></t:a>lost',
    { a: 'a<jsp:doBody/>b' },
    { files: { 'to.jsp': 'to' } },
  ),
  'a scriptlet in a tag file': withTags('<t:a name="Ann"/>', {
    a: '<%@ attribute name="name" %><% out.print(name); %> <%= jspContext.getAttribute("name") %>',
  }),
  'trimmed white space': withTags('[<t:a/>]', {
    a: '<%@ tag trimDirectiveWhitespaces="true" %>\n<%@ attribute name="x" %>\n<b>${1}</b>\n',
  }),
};

const TLD = `<taglib xmlns="https://jakarta.ee/xml/ns/jakartaee" version="3.0">
  <tlib-version>1.0</tlib-version><short-name>my</short-name><uri>https://example.com/my</uri>
  <tag><name>repeat</name><tag-class>my.Repeat</tag-class><body-content>scriptless</body-content>
    <attribute><name>times</name><rtexprvalue>true</rtexprvalue><type>int</type></attribute>
    <attribute><name>between</name><fragment>true</fragment></attribute></tag>
  <tag><name>upper</name><tag-class>my.Upper</tag-class><body-content>JSP</body-content></tag>
  <tag><name>count</name><tag-class>my.Count</tag-class><body-content>JSP</body-content>
    <variable><name-from-attribute>id</name-from-attribute></variable>
    <attribute><name>id</name></attribute><attribute><name>to</name><type>int</type></attribute></tag>
  <tag><name>stop</name><tag-class>my.Stop</tag-class><body-content>empty</body-content></tag>
  <tag-file><name>box</name><path>/WEB-INF/tags/my/box.tag</path></tag-file>
  <function><name>pad</name><function-class>my.Text</function-class>
    <function-signature>java.lang.String pad( java.lang.String, int )</function-signature></function>
</taglib>`;

const java = (body) =>
  `package my; import jakarta.servlet.jsp.*; import jakarta.servlet.jsp.tagext.*; import java.io.*; ${body}`;
const script = (body) => `const { BodyTagSupport, SimpleTagSupport, TagSupport } = globalThis.jspForTests; ${body}`;
const library = {
  '/WEB-INF/my.tld': TLD,
  '/WEB-INF/tags/my/box.tag': '[<jsp:doBody/>]',
  '/WEB-INF/classes/my/Repeat.java': java(`public class Repeat extends SimpleTagSupport {
    int times; JspFragment between;
    public void setTimes(int v) { times = v; } public void setBetween(JspFragment v) { between = v; }
    public void doTag() throws JspException, IOException {
      for (int i = 0; i < times; i++) {
        if (i > 0 && between != null) between.invoke(null);
        getJspContext().setAttribute("round", i);
        getJspBody().invoke(null);
      }
    } }`),
  '/WEB-INF/classes/my/Repeat.js': script(`export class Repeat extends SimpleTagSupport {
    async doTag() {
      for (let i = 0; i < this.times; i++) {
        if (i > 0) await this.between?.invoke(null);
        this.getJspContext().setAttribute('round', i);
        await this.getJspBody().invoke(null);
      }
    } }`),
  '/WEB-INF/classes/my/Upper.java': java(`public class Upper extends BodyTagSupport {
    public int doAfterBody() throws JspException {
      try { getPreviousOut().print(bodyContent.getString().toUpperCase()); } catch (IOException e) { throw new JspException(e); }
      return SKIP_BODY;
    } }`),
  '/WEB-INF/classes/my/Upper.js': script(`export class Upper extends BodyTagSupport {
    doAfterBody() { this.getPreviousOut().print(this.bodyContent.getString().toUpperCase()); return TagSupport.SKIP_BODY; } }`),
  '/WEB-INF/classes/my/Count.java': java(`public class Count extends TagSupport {
    int to, at; public void setTo(int v) { to = v; }
    public int doStartTag() { at = 0; return next() ? EVAL_BODY_INCLUDE : SKIP_BODY; }
    public int doAfterBody() { return next() ? EVAL_BODY_AGAIN : SKIP_BODY; }
    boolean next() { pageContext.setAttribute(id, "n" + ++at); return at <= to; } }`),
  '/WEB-INF/classes/my/Count.js': script(`export class Count extends TagSupport {
    at = 0;
    doStartTag() { return this.next() ? TagSupport.EVAL_BODY_INCLUDE : TagSupport.SKIP_BODY; }
    async doAfterBody() { return this.next() ? TagSupport.EVAL_BODY_AGAIN : TagSupport.SKIP_BODY; }
    next() { this.pageContext.setAttribute(this.getId(), 'n' + ++this.at); return this.at <= this.to; } }`),
  '/WEB-INF/classes/my/Stop.java': java(
    'public class Stop extends TagSupport { public int doEndTag() { return SKIP_PAGE; } }',
  ),
  '/WEB-INF/classes/my/Stop.js': script(
    'export class Stop extends TagSupport { doEndTag() { return TagSupport.SKIP_PAGE; } }',
  ),
  '/WEB-INF/classes/my/Text.java': java(
    'public class Text { public static String pad(String s, int n) { return s + ".".repeat(n - s.length()); } }',
  ),
  '/WEB-INF/classes/my/Text.js': "export function pad(text, length) { return text.padEnd(length, '.'); }",
};
const withLibrary = (page, uri = 'https://example.com/my') => ({
  page: `<%@ taglib prefix="my" uri="${uri}" %>${page}`,
  files: library,
});

export const customTags = {
  'a simple tag': withLibrary('<my:repeat times="${1 + 2}">${round}</my:repeat>'),
  'a simple tag with a fragment': withLibrary(
    '<my:repeat times="2"><jsp:attribute name="between">${round},</jsp:attribute><jsp:body>x</jsp:body></my:repeat>',
  ),
  'a tag that reads its body': withLibrary(
    '<my:upper>a${"b"}<%= "c" %><my:repeat times="2">d</my:repeat></my:upper><my:upper/>e',
  ),
  'a tag that loops, with a variable': withLibrary(
    '<my:count id="n" to="2">${n}<%= n %> </my:count><my:count id="n" to="0">never</my:count>',
  ),
  'a tag that ends the page': withLibrary('a<my:stop/>b'),
  'a tag that ends the page from a body': withLibrary('a<my:box>b<my:stop/>c</my:box>d'),
  'a function': withLibrary('${my:pad("a", 3)} ${my:pad(12, "4")} ${my:pad(no, 1)}'),
  'a library named by its path': withLibrary('<my:box>a</my:box>', '/WEB-INF/my.tld'),
};
