import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compilerOf, servePages } from '../../../../test/support/jsp-pages.ts';

// FUZZ_RUNS=200000 runs longer, and from a new seed, which a failure prints.
const { FUZZ_RUNS } = process.env;
const SETTINGS = FUZZ_RUNS ? { numRuns: Number(FUZZ_RUNS) } : { numRuns: 1500, seed: 1 };
const OPTIONS = { timeout: 60_000 + SETTINGS.numRuns * 20 };

const madeOf = (pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 14, size: 'max' }).map((chosen) => chosen.join(''));

// prettier-ignore
const PIECES = [
  '<', '>', '/>', '</', '<%', '<%=', '<%!', '<%@', '<%--', '--%>', '%>', '<\\%', '%\\>', '${', '#{', '}', '{', '\\', '"', "'", '`', '=',
  ' ', '\n', '\r', '\u2028', '\0', 'a', '1', '$o', '*/', '/*', '//', '&quot;', '${a}', '${a.b[1]}', '${"}"}', '<% if (1) { %>', '<% } %>',
  '<%= 1 %>', '<%@ page ', '<%@ include file="p.jsp" %>', '<%@ page isELIgnored="true" %>', ' value="', ' var="a"', ' test="${a}"',
  '<c:out', '<c:out value="${a}"/>', '<c:if test="${a}">', '</c:if>', '<c:set var="a">', '</c:set>', '<c:choose>', '</c:choose>',
  '<c:when test="a">', '</c:when>', '<c:forEach items="a" var="__proto__">', '</c:forEach>', '<c:url value="a">', '</c:url>',
  '<c:param name="a"/>', '<c:catch>', '</c:catch>', '<fmt:message key="a">', '</fmt:message>', '<t:box>', '</t:box>',
  '<jsp:attribute name="part">', '</jsp:attribute>', '<jsp:body>', '</jsp:body>', '<jsp:text>', '</jsp:text>', '<![CDATA[', ']]>',
  '<jsp:include page="a"/>', '<jsp:useBean id="new" type="A"/>', '<jsp:scriptlet>', '</jsp:scriptlet>', '<jsp:directive.',
];
const TAG = { '/WEB-INF/tags/box.tag': '<%@ attribute name="part" fragment="true" %><jsp:doBody/>' };

const wellFormed = fc.letrec((tie) => ({
  nodes: fc
    .array(
      fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(...PIECES.filter((piece) => !/^<\/?(?:c|t|fmt|jsp):.*[^/]>$/.test(piece))),
        tie('element'),
      ),
      { maxLength: 3 },
    )
    .map((all) => all.join('')),
  element: fc
    .tuple(fc.constantFrom(...PIECES.filter((piece) => /^<\w+:.*[^/]>$/.test(piece))), tie('nodes'))
    .map(([start, body]) => `${start}${body}</${/[\w:]+/.exec(start)[0]}>`),
})).nodes;

test('any text compiles, or gets errors on its own lines', OPTIONS, async () => {
  const property = fc.asyncProperty(fc.oneof(madeOf(PIECES), wellFormed), async (text) => {
    const { page, errors } = await compilerOf({ '/p.jsp': text, ...TAG }).compile('/p.jsp');
    expect(page === null).toBe(errors.length > 0);
    for (const { line, message } of errors) {
      expect(message).not.toContain('The compiler failed');
      expect(line).toBeGreaterThan(0);
      expect(line).toBeLessThanOrEqual(text.split(/\r\n?|\n/).length);
    }
  });
  await fc.assert(property, SETTINGS);
});

test('quoted text comes out as it went in, as template text and as an attribute', OPTIONS, async () => {
  const texts = fc.sample(madeOf(PIECES.filter((piece) => !/\\%|%\\|&quot;|:/.test(piece))), {
    ...SETTINGS,
    numRuns: 300,
  });
  const quoteText = (text) => text.replace(/[$#]/g, '\\$&').replaceAll('<%', '<\\%');
  const quoteValue = (text) => text.replace(/[\\"$#]/g, '\\$&').replaceAll('<%', '<\\%');
  const page = texts
    .map((text) => `${quoteText(text)}|<c:out escapeXml="false" value="${quoteValue(text)}"/>|`)
    .join('');
  const server = await servePages({ 'p.jsp': `<%= "" %>${page}` });
  expect((await server.text('/p.jsp')).split('|')).toEqual([...texts.flatMap((text) => [text, text]), '']);
});
