import { compareWithJasper, twin } from './support/jasper.ts';

const UTF_8 = '<%@ page contentType="text/html;charset=UTF-8" pageEncoding="UTF-8" %>';
const STYLES = ['short', 'medium', 'long', 'full'];

const model = {
  day: new Date('2024-03-09T14:05:09.023Z'),
  summer: new Date('2021-07-04T00:30:00Z'),
  newYear: new Date('2021-01-01T12:00:00Z'),
  yearEnd: new Date('2024-12-30T12:00:00Z'),
  huge: 123456789012345678901234567890n,
  swiss: twin('new Locale("de", "CH")', () => new Intl.Locale('de-CH')),
};

const files = {
  '/WEB-INF/classes/texts.properties': String.raw`# A comment
! Another
hello=Hello
only.root = From the root
name=Hello, {0}!
it=It's {0}
quotes=It''s '{0}' and '{'{0}'}' or ''{1}''
spaced : ends with spaces${'  '}
bare value without a sign
long=one \
     two\\
escapes=tab\there\nline \u00e9\= \q
key\ with\:signs=odd
empty=
twice=first
twice=second
markup=<b>{0}</b> &amp; more
form.title=Title
order={2} {0} {1} {0} {3}
plain={0} | {1} | {2} | {3}
numbers={0,number} | {0,number,integer} | {0,number,percent} | {0,number,currency} | {0,number,#.0} | {0, Number , '#'0}
dates={0,date} | {0,date,short} | {0,date,long} | {0,time} | {0,time,short} | {0,date,yyyy-MM-dd 'at' HH:mm} | {0}
files={0,choice,0#no files|1#one file|1<{0,number,integer} files of {1}|1000#it''''s '|' many for {1}}
signs={0,choice,-\u221e<negative|0\u2264zero|0<it''s positive}
open=A { brace
named=Hi {name}
`,
  '/WEB-INF/classes/texts_de.properties': 'hello=Grüß Gott\nname=Hallo, {0}!\nonly.de=Nur deutsch\n',
  '/WEB-INF/classes/texts_de_CH.properties': Buffer.from('hello=Grüezi\n', 'latin1'),
  '/WEB-INF/classes/texts_de_CH_BE.properties': 'hello=Grüessech\n',
  '/WEB-INF/classes/texts_ru.properties': 'hello=\\u041f\\u0440\\u0438\\u0432\\u0435\\u0442\r\nname=Привет, {0}!\r\n',
  '/WEB-INF/classes/texts_pt_BR.properties': 'hello=Olá\n',
  '/WEB-INF/classes/texts_zh_TW.properties': 'hello=你好\n',
  '/WEB-INF/classes/texts_iw.properties': 'hello=שלום\n',
  '/WEB-INF/classes/texts_en_UK.properties': 'hello=Cheers\n',
  '/WEB-INF/classes/i18n/labels_en.properties': 'yes=Yes\n',
  '/WEB-INF/classes/i18n/labels_fr.properties': 'yes=Oui\n',
};

const page = (...parts) => ({ model, page: UTF_8 + parts.flat(2).join('\n') });
const inLocale = (locale, ...parts) => page(`<fmt:setLocale value="${locale}"/>`, ...parts);
const accepting = (languages, ...parts) => ({ ...page(...parts), headers: { 'Accept-Language': languages } });
const fails = (...tags) => tags.map((tag) => `<c:catch var="e">${tag}</c:catch>\${e != null}`);
const each = (name, items, ...parts) =>
  `<c:forEach var="${name}" items="\${[${items}]}">${parts.flat().join(' | ')}\n</c:forEach>`;

const number = (value, attributes = '') => `<fmt:formatNumber value="${value}" ${attributes}/>`;
const numberPatterns = (values, ...patterns) =>
  each(
    'n',
    values,
    patterns.map((text) => number('${n}', `pattern="${text}"`)),
  );
const date = (attributes, value = 'day') => `<fmt:formatDate value="\${${value}}" ${attributes}/>`;
const datePatterns = (...patterns) =>
  each(
    'd',
    'day, summer, newYear, yearEnd',
    patterns.map((text) => date(`pattern="${text}"`, 'd')),
  );
const parseNumber = (value, attributes = '') => `<fmt:parseNumber value="${value}" ${attributes}/>`;
const parseDate = (value, pattern, attributes = '') =>
  `<fmt:parseDate value="${value}" pattern="${pattern}" var="d" ${attributes}/>\${d} \${d.time}`;
const message = (key, ...args) =>
  `<fmt:message key="${key}">${args.map((arg) => `<fmt:param value="\${${arg}}"/>`).join('')}</fmt:message>`;
const TEXTS = '<fmt:setBundle basename="texts"/>';
const GREETING = [
  TEXTS,
  message('hello'),
  message('only.de'),
  message('only.root'),
  number(1234.5),
  '${pageContext.response.locale}',
];

const everythingIn = (locale) =>
  inLocale(
    locale,
    each(
      'n',
      '0, -1234567.891, 0.256',
      ['number', 'currency', 'percent'].map((type) => number('${n}', `type="${type}"`)),
    ),
    number(5, 'type="currency" currencyCode="EUR"'),
    each(
      's',
      STYLES.map((style) => `'${style}'`),
      date('type="both" dateStyle="${s}" timeStyle="${s}"'),
    ),
    date('type="both" dateStyle="long" timeStyle="short"', 'summer'),
    datePatterns('EEE EEEE d MMM MMMM a', 'MMMM', 'YYYY w W'),
  );

const LOCALES =
  'en en_US en_GB en_IN de de_DE de_CH fr_FR es_ES es_MX it_IT pt_BR nl_NL sv_SE pl_PL ru_RU uk_UA tr_TR ja_JP ko_KR zh_CN';
const parameter = (name, value) =>
  `<context-param><param-name>${name}</param-name><param-value>${value}</param-value></context-param>`;

compareWithJasper(
  {
    locales: Object.fromEntries(LOCALES.split(' ').map((locale) => [locale, everythingIn(locale)])),
    formatNumber: {
      digits: inLocale(
        'en_US',
        numberPatterns(
          '0, 0.5, 7, -1234.567, 1e15',
          '#',
          '0',
          '000',
          '#.##',
          '0.00',
          '.00',
          '.##',
          '#.',
          '#,###',
          '#,##,#0.0#',
          '#.00',
          '##0.###',
        ),
      ),
      rounding: inLocale(
        'en_US',
        numberPatterns(
          '0.5, 1.5, 2.5, -0.4, 0.15, 0.25, 0.35, 1.005, 0.125, 0.375, 99.995, 999.9999, 0.0004, 0.05, 0.005, 0.06',
          '0',
          '0.0',
          '0.00',
        ),
      ),
      affixes: inLocale(
        'en_US',
        numberPatterns(
          '12.345, -12.345',
          '$#,##0.00',
          '0.0%',
          '0‰',
          '#,##0.00;(#)',
          "'#'0",
          "0 o''clock",
          '¤0.00',
          '¤¤ 0',
          '+0;-0',
          '0;0',
          '0 руб.',
          '# ##0',
          "0'%'",
          '0;',
        ),
      ),
      exponents: inLocale(
        'en_US',
        numberPatterns(
          '0, 1234, 0.00123, -123456789, 99999',
          '0.###E0',
          '00.###E0',
          '##0.##E0',
          '0.00E00',
          '#.#E0',
          '0E0',
        ),
      ),
      'special values': inLocale(
        'de_DE',
        each(
          'n',
          '1 / 0, -1 / 0, 0 / 0, huge, 9007199254740993, -0.0',
          number('${n}'),
          number('${n}', 'type="percent"'),
        ),
      ),
      attributes: inLocale(
        'en_US',
        each(
          'n',
          '1234.5678, 0.5, 3',
          [
            'maxFractionDigits="1"',
            'minFractionDigits="5"',
            'maxIntegerDigits="2"',
            'maxIntegerDigits="0"',
            'minIntegerDigits="6"',
            'groupingUsed="false"',
            'groupingUsed="${true}" pattern="0"',
            'minFractionDigits="3" maxFractionDigits="1"',
            'type="CURRENCY" maxFractionDigits="0"',
            'type="percent" minFractionDigits="1"',
          ].map((text) => number('${n}', text)),
        ),
      ),
      currencies: page(
        each(
          'l',
          "'en_US', 'de_DE', 'ja_JP', 'de_AT', 'fr_CH', 'en', 'hu_HU', 'en_UK'",
          '<fmt:setLocale value="${l}"/>',
          [
            '',
            'currencyCode="USD"',
            'currencyCode="JPY"',
            'currencySymbol="&euro;"',
            'currencySymbol=""',
            'currencyCode="GBP" currencySymbol="x"',
            'pattern="0.0 ¤" currencyCode="GBP"',
          ].map((text) => number(1234.5, `type="currency" ${text}`)),
        ),
      ),
      'body, strings and var': inLocale(
        'de',
        '<fmt:formatNumber> 1234.5 </fmt:formatNumber>',
        number('${null}'),
        number(''),
        number('12'),
        number(1.5, 'var="v" scope="request"'),
        '${requestScope.v}',
        number('', 'var="v" scope="request"'),
        '[${v}]',
      ),
      errors: inLocale(
        'en',
        fails(
          number('abc'),
          number('${day}'),
          number(1, 'type="money"'),
          number(1, 'pattern="0.0.0"'),
          number(1, 'pattern="0#.0"'),
          number(1, 'pattern="#,"'),
          number(1, `pattern="'0"`),
          number(1, 'type="currency" currencyCode="euro"'),
        ),
      ),
    },
    parseNumber: {
      numbers: inLocale(
        'en_US',
        [
          '12',
          '12.0',
          '1,234.50',
          '-7',
          '12abc',
          '1,2,3',
          '.5',
          '1E3',
          '1e3',
          '9007199254740993',
          '99999999999999999999',
          '5,',
          '1.2.3',
        ].map((text) => parseNumber(text)),
      ),
      attributes: inLocale(
        'en_US',
        parseNumber('12.9', 'integerOnly="true"'),
        parseNumber('${7 / 2}', 'integerOnly="true"'),
        parseNumber('1.234,5', 'parseLocale="de_DE"'),
        parseNumber('1’234.5', 'parseLocale="${swiss}"'),
        parseNumber('$1,000.25', 'type="currency"'),
        parseNumber('-$3.00', 'type="currency"'),
        parseNumber('45%', 'type="percent"'),
        parseNumber('(5)', 'pattern="0;(0)"'),
        parseNumber('1,234', 'pattern="0"'),
        '<fmt:parseNumber var="n"> 41 </fmt:parseNumber>${n + 1}',
        parseNumber('', 'var="n"'),
        '[${n}]',
      ),
      errors: inLocale(
        'en_US',
        fails(
          parseNumber('abc'),
          parseNumber('5', 'type="currency"'),
          parseNumber('5', 'type="percent"'),
          parseNumber('+5'),
          parseNumber(' 5'),
        ),
      ),
    },
    formatDate: {
      letters: inLocale(
        'en_US',
        datePatterns(
          'G y yy yyy yyyyy',
          'M MM MMM MMMM L LLL LLLL',
          'd dd D DDD F u',
          'E EEEE a',
          'H HH k K h hh',
          'm mm s ss S SSS SSSS',
          'z zzzz Z X XX XXX',
          'Y YY w ww W',
        ),
      ),
      quotes: inLocale('en_US', datePatterns("yyyy-MM-dd'T'HH:mm", "h 'o''clock'", "''yy", 'yyyy年M月d日', "d'<br>'M")),
      styles: inLocale(
        'en_US',
        date(''),
        date('type="time"'),
        date('type="BOTH"'),
        date('dateStyle="default"'),
        STYLES.map((style) => [
          date(`dateStyle="${style}"`),
          date(`type="time" timeStyle="${style}"`),
          date(`type="both" dateStyle="full" timeStyle="${style}"`),
        ]),
      ),
      'time zones': inLocale(
        'en_US',
        each(
          'z',
          "'GMT', 'UTC', 'GMT+3:00', 'GMT-8', 'GMT+0530', 'PST', 'America/New_York', 'America/Sao_Paulo', 'Europe/London', 'Europe/Berlin', 'Europe/Moscow', 'Asia/Kolkata', 'Asia/Tokyo', 'Australia/Sydney', 'Nowhere', ''",
          ['day', 'summer'].map((value) => date('timeZone="${z}" pattern="d HH:mm z zzzz Z X XXX"', value)),
        ),
      ),
      'the zone of a page': inLocale(
        'de_DE',
        '<fmt:setTimeZone value="Asia/Tokyo" var="tokyo"/>',
        date('type="time"'),
        '<fmt:setTimeZone value="Europe/Berlin"/>',
        date('type="time" timeStyle="full"'),
        date('type="time" timeStyle="long"', 'summer'),
        '<fmt:timeZone value="${tokyo}">',
        date('type="time"'),
        date('type="time" timeZone="GMT-1"'),
        '</fmt:timeZone><fmt:timeZone value="">',
        date('type="time"'),
        '</fmt:timeZone>',
      ),
      'var and null': inLocale(
        'en_US',
        date('var="v" pattern="yyyy"'),
        '${v + 1}',
        date('var="v"', 'null'),
        '[${v}]',
        date('', 'null'),
      ),
      'other digits': inLocale(
        'ar_EG',
        date('pattern="yyyy-MM-dd"'),
        number(1234.5),
        parseNumber('١٢٣'),
        parseDate('٢٠٢٤-٠٣-٠٩', 'yyyy-MM-dd'),
      ),
      errors: inLocale(
        'en',
        fails(
          date('type="never"'),
          date('dateStyle="tiny"'),
          date('pattern="yyyy-MM-ddTHH"'),
          date(`pattern="'open"`),
          date('pattern="XXXX"'),
          date('', "'soon'"),
        ),
      ),
    },
    parseDate: {
      numbers: inLocale(
        'en_US',
        parseDate('2024-03-09', 'yyyy-MM-dd'),
        parseDate('2024-3-9 and more', 'yyyy-MM-dd'),
        parseDate('20240309140509', 'yyyyMMddHHmmss'),
        parseDate('2024-03-09T14:05:09.5', "yyyy-MM-dd'T'HH:mm:ss.SSS"),
        parseDate('9/3/99', 'd/M/yy'),
        parseDate('9/3/05', 'd/M/yy'),
        parseDate('9/3/2005', 'd/M/yy'),
        parseDate('14:05', 'HH:mm'),
        parseDate('24', 'k'),
        parseDate('2024 60', 'yyyy D'),
        parseDate('2024-  3', 'yyyy-MM'),
        parseDate('20241231', 'yyyymmdd'),
        parseDate('2024 10', 'YYYY w'),
        parseDate('2024 10 3', 'YYYY w u'),
      ),
      names: inLocale(
        'en_US',
        parseDate('Sat, 9 march 2024 AD', 'EEE, d MMM yyyy G'),
        parseDate('Jun 1', 'MMMM d'),
        parseDate('12:30 AM', 'h:mm a'),
        parseDate('12:30 pm', 'h:mm a'),
        parseDate('9 марта 2024', 'd MMMM yyyy', 'parseLocale="ru"'),
        parseDate('${day.toString()}', 'EEE MMM dd HH:mm:ss zzz yyyy'),
      ),
      zones: inLocale(
        'en_US',
        ['+0100', 'GMT-05:00', 'PST', 'CEST', 'Eastern Standard Time', 'UTC'].map((zone) =>
          parseDate(`2024-03-09 12 ${zone}`, 'yyyy-MM-dd HH z'),
        ),
        parseDate('2024-03-09 12Z', 'yyyy-MM-dd HHX'),
        parseDate('2024-03-09 12+05:30', 'yyyy-MM-dd HHXXX'),
        ['2024-07-01 12:00', '2024-10-27 02:30', '2024-03-31 01:30', '2024-03-31 03:30'].map((text) =>
          parseDate(text, 'yyyy-MM-dd HH:mm', 'timeZone="Europe/Berlin"'),
        ),
      ),
      styles: inLocale(
        'en_US',
        '<fmt:parseDate value="Mar 9, 2024"/>',
        '<fmt:parseDate dateStyle="short"> 3/9/24 </fmt:parseDate>',
        '<fmt:parseDate value="09.03.2024, 14:05:09" type="both" parseLocale="de_DE"/>',
        '<fmt:parseDate value="" var="day" scope="request"/>[${day}]',
      ),
      errors: inLocale(
        'en_US',
        fails(
          ...[
            ['2023-02-29', 'yyyy-MM-dd'],
            ['2024-13-01', 'yyyy-MM-dd'],
            ['2024/01/01', 'yyyy-MM-dd'],
            ['2024-01', 'yyyy-MM-dd'],
            ['25:00', 'HH:mm'],
            ['13', 'hh'],
            ['Mon 2024-03-09', 'E yyyy-MM-dd'],
            ['Foo', 'MMM'],
            ['2023 366', 'yyyy D'],
            ['12 Mars', 'HH z'],
            ['2024-03-31 02:30', 'yyyy-MM-dd HH:mm', 'timeZone="Europe/Berlin"'],
          ].map((args) => parseDate(...args)),
        ),
      ),
    },
    messages: {
      'the syntax of a bundle': inLocale(
        'en',
        TEXTS,
        ['spaced', 'bare', 'long', 'escapes', 'key with:signs', 'empty', 'twice', '#', 'it', 'quotes', 'open'].map(
          (key) => `[${message(key)}]`,
        ),
      ),
      'missing keys and bundles': inLocale(
        'en',
        message('hello'),
        '<fmt:setBundle basename="nothing"/>',
        message('hello'),
        TEXTS,
        message('nope'),
        message(''),
        '<fmt:message key="${null}" var="v"/>',
        '<fmt:setBundle basename=""/>',
        message('hello'),
      ),
      arguments: inLocale(
        'en_US',
        TEXTS,
        message('name', "'Ann'"),
        message('it', "'x'"),
        message('quotes', "'x'", "'y'"),
        message('order', "'a'", "'{0}'", "'b'"),
        message('plain', 1234567, 1234.5678, 'null', '[1, 2]'),
        message('plain', 'true', '4 / 2', 'huge', "''"),
        message('markup', "'<i>'"),
      ),
      'bodies and var': inLocale(
        'en',
        TEXTS,
        '<fmt:message> hello </fmt:message>',
        '<fmt:message>name<fmt:param> <b>${1 + 1}</b> </fmt:param></fmt:message>',
        '<fmt:message key="name"><fmt:param> </fmt:param></fmt:message>',
        '<fmt:message key="name"><fmt:param><fmt:message key="hello"/></fmt:param></fmt:message>',
        '<fmt:message key="markup" var="v" scope="request"/>${requestScope.v} <c:out value="${v}"/>',
      ),
      'number formats': page(
        each(
          'l',
          "'en_US', 'de_DE', 'ru_RU'",
          '<fmt:setLocale value="${l}"/>',
          TEXTS,
          message('numbers', 1234.5),
          message('numbers', -2),
          message('numbers', 'null'),
        ),
      ),
      'date formats': page(
        each(
          'l',
          "'en_US', 'de_DE', 'fr_FR'",
          '<fmt:setLocale value="${l}"/>',
          TEXTS,
          message('dates', 'day'),
          message('dates', 86400000),
        ),
      ),
      choices: inLocale(
        'en_US',
        TEXTS,
        each('n', '-1, 0, 0.5, 1, 2, 999.5, 1000', message('files', 'n', "'{0}'"), message('signs', 'n')),
      ),
      'fmt:bundle': inLocale(
        'de',
        '<fmt:bundle basename="texts" prefix="form.">',
        message('title'),
        message('nope'),
        '<fmt:bundle basename="i18n.labels">',
        message('yes'),
        '</fmt:bundle>',
        number(1.5),
        '</fmt:bundle><fmt:bundle basename="nothing" prefix="p.">',
        message('x'),
        '</fmt:bundle>',
      ),
      'a bundle in a variable': inLocale(
        'de_CH',
        '<fmt:setBundle basename="texts" var="b" scope="session"/><fmt:setLocale value="ru"/>',
        '<fmt:message key="hello" bundle="${b}"/>',
        message('hello'),
        "${b.locale} ${b.resourceBundle.getString('only.de')} ${b.resourceBundle.containsKey('nope')} ${b.resourceBundle.keySet().size()}",
        fails("${b.resourceBundle.getString('nope')}"),
      ),
      errors: inLocale(
        'en',
        TEXTS,
        fails(
          message('open', 1),
          message('named', 1),
          message('numbers', "'x'"),
          message('dates', 'true'),
          '<fmt:message key="hello" bundle="${1}"/>',
        ),
      ),
    },
    negotiation: {
      'the chain of bundles': page(
        each(
          'l',
          "'de', 'de-AT', 'de_CH', 'DE_ch', swiss, 'ru_RU', 'pt', 'pt_BR', 'zh_TW', 'he', 'en_UK', 'fr', 'xx', '', null",
          '<fmt:setLocale value="${l}"/>',
          GREETING.slice(0, -1),
        ),
      ),
      'a variant': page('<fmt:setLocale value="de_CH" variant="BE"/>', GREETING.slice(0, -1)),
      'no file without a suffix': page(
        each(
          'l',
          "'fr_CA', 'de'",
          '<fmt:setLocale value="${l}"/><fmt:setBundle basename="i18n.labels"/>',
          message('yes'),
        ),
      ),
      'the first language': accepting('de-CH,de;q=0.9,en;q=0.8', GREETING),
      'a later language': accepting('fr-FR,ru;q=0.5,de;q=0.7', GREETING),
      'no language with a bundle': accepting('fr-FR', GREETING),
      'an unknown language': accepting('xx, de;q=0.1', number(1234.5), date('')),
      'any language': accepting(
        '*',
        GREETING.slice(0, -1),
        date('type="both"'),
        date('dateStyle="full"'),
        number(5, 'type="currency"'),
      ),
      'no language': page(
        GREETING,
        number(1234.5, 'pattern="0.00"'),
        number('${4 / 2}'),
        date('pattern="yyyy"'),
        message('plain', 1234.5),
      ),
      'the locale of the bundle formats': accepting('fr-FR,de;q=0.5', number(1234.5), TEXTS, number(1234.5), date('')),
      scopes: {
        ...accepting(
          'ru',
          '<fmt:setLocale value="de" scope="session"/><jsp:include page="part.jsp"/><fmt:setLocale value="pt_BR" scope="request"/><fmt:setLocale value="zh_TW"/><jsp:include page="part.jsp"/>',
          TEXTS,
          message('hello'),
        ),
        files: { 'part.jsp': TEXTS + message('hello') },
      },
      'a setting of a servlet': {
        ...page(GREETING, date('type="time"')),
        session: {
          'jakarta.servlet.jsp.jstl.fmt.locale.session': 'de',
          'jakarta.servlet.jsp.jstl.fmt.timeZone.session': 'GMT+2',
        },
      },
      'context parameters': {
        ...accepting('fr', message('hello'), number(1234.5), date('type="time"')),
        webXml: Object.entries({ localizationContext: 'texts', fallbackLocale: 'de_CH', timeZone: 'Asia/Tokyo' })
          .map(([name, value]) => parameter(`jakarta.servlet.jsp.jstl.fmt.${name}`, value))
          .join(''),
      },
      'a locale in the session': accepting(
        'de-CH',
        `<c:set var="language" value="\${not empty param.language ? param.language : pageContext.request.locale}" scope="session"/><fmt:setLocale value="\${language}"/>\${language}`,
        GREETING,
      ),
    },
    requestEncoding: {
      'UTF-8': { ...page('<fmt:requestEncoding value="UTF-8"/>${param.a}'), body: 'a=%C3%A9' },
      'windows-1251': { ...page('<fmt:requestEncoding value="windows-1251"/>${param.a}'), body: 'a=%C6' },
      'that of the request': {
        ...page('<fmt:requestEncoding/>${param.a}'),
        body: 'a=%E9',
        headers: { 'Content-Type': 'application/x-www-form-urlencoded;charset=ISO-8859-1' },
      },
    },
  },
  files,
);
