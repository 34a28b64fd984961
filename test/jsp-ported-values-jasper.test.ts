import { compareWithJasper, twin } from './support/jasper.ts';

const iso = (type: string, text: string) => twin(`java.time.${type}.parse("${text}")`, () => text);

const model = {
  day: iso('LocalDate', '2024-02-28'),
  clock: iso('LocalTime', '09:05:07'),
  moment: iso('LocalDateTime', '2024-03-09T14:05'),
  abroad: iso('OffsetDateTime', '2024-03-09T23:30+05:30'),
  date: twin('java.time.LocalDateTime.parse("2024-03-09T14:05")', () => new Date('2024-03-09T14:05Z')),
};

const IMPORTS =
  '<%@ page pageEncoding="UTF-8" import="java.time.*, java.time.format.DateTimeFormatter, java.util.*, java.net.*" %>';
const show = (...expressions: string[]) => ({
  model,
  page: IMPORTS + expressions.map((each) => `\${${each}}`).join('|'),
});
const format = (value: string, pattern: string) => `${value}.format(DateTimeFormatter.ofPattern(${pattern}))`;
const broken = (page: string) => ({ page, status: 500 });

const files = {
  '/WEB-INF/classes/shop/Status.java': 'package shop; public enum Status { OPEN, PAID }',
  '/WEB-INF/classes/shop/Status.js': 'export const Status = { OPEN: "OPEN", PAID: "PAID" };',
  '/WEB-INF/classes/shop/Size.java': 'package shop; public enum Size { SMALL }',
  '/WEB-INF/classes/shop/Size.js': 'export class Size { static SMALL = new Size(); name() { return "SMALL"; } }',
};

compareWithJasper(
  {
    'java.time': {
      text: show('day', 'clock', 'moment', 'abroad', "fn:replace(moment, 'T', ' ')"),
      'parts of a day': show('day.year', 'day.monthValue', 'day.getDayOfMonth()', 'day.month', 'day.dayOfWeek'),
      'parts of a time': show('clock.hour', 'clock.minute', 'clock.second', 'moment.second', 'abroad.hour'),
      conversions: show('moment.toLocalDate()', 'moment.toLocalTime()', 'abroad.toLocalDateTime()'),
      patterns: show(
        format('day', `'dd/MM/uuuu'`),
        format('clock', `"HH 'uur' mm"`),
        format('abroad', `'d HH:mm XXX'`),
        format('moment', `'EEEE d MMMM yyyy', Locale.FRENCH`),
        `DateTimeFormatter.ofPattern('MMMM').withLocale(Locale.forLanguageTag('de')).format(day)`,
      ),
      arithmetic: show('day.plusDays(2)', 'moment.minusWeeks(2)', 'abroad.minusDays(9)', 'day.plusWeeks(1).month'),
      comparisons: show(
        'day.isBefore(LocalDate.now())',
        'moment.isAfter(LocalDateTime.now())',
        "day.isEqual(LocalDate.parse('2024-02-28'))",
        'Year.now().value == LocalDate.now().year',
        'Year.now().toString().length()',
        'LocalTime.now().hour < 24',
      ),
      'a Date in its place': show(
        format('date', `'dd.MM.yy HH:mm'`),
        'date.toLocalTime()',
        'date.dayOfWeek',
        'date.plusDays(30).toLocalDate()',
        'date.isEqual(moment)',
      ),
      'the hour of a day': { ...show('day.hour'), status: 500 },
      'the year of a time': { ...show('clock.year'), status: 500 },
      'a pattern for a formatter': { ...show("day.format('yyyy')"), status: 500 },
      'text that is no date': { ...show("LocalDate.parse('2024-13-01')"), status: 500 },
    },
    'imported classes': {
      URLs: show("URLEncoder.encode('a b&é', 'UTF-8')", "URLDecoder.decode('a+b%26%E9', 'ISO-8859-1')"),
      'names that are not imported': '[${Year.value}${Locale.language}]',
      'an enum': `<%@ page import="shop.Status" %><c:forEach items="\${Status.values()}" var="each">\${each},</c:forEach>\${Status.valueOf('PAID') == Status.PAID}`,
      'an enum in a scriptlet':
        '<%@ page import="shop.*" %><c:forEach items="<%= Status.values() %>" var="each">${each},</c:forEach>',
      'a constant that an enum lacks': {
        page: `<%@ page import="shop.Status" %>\${Status.valueOf('LOST')}`,
        status: 500,
      },
      'an enum as a class': '<%@ page import="shop.Size" %>${Size.SMALL} ${[Size.SMALL]}',
    },
    'neither a value nor a body': {
      formatNumber: broken('<fmt:formatNumber/>'),
      parseNumber: broken('<fmt:parseNumber></fmt:parseNumber>'),
      parseDate: broken('<fmt:parseDate pattern="yyyy"/>'),
      message: broken('<fmt:message/>'),
      param: broken('<fmt:message key="a"><fmt:param/></fmt:message>'),
    },
    charsets: {
      'spaces around the sign': '<%@ page contentType="text/html; charset = UTF-8" pageEncoding="UTF-8" %>é',
    },
  },
  files,
);
