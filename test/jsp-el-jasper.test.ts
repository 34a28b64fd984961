import { bean, compareWithJasper, twin } from './support/jasper.ts';

const UTF_8 = '<%@ page contentType="text/html;charset=UTF-8" pageEncoding="UTF-8" %>';
const split = (text) => text.raw[0].trim().split(/\s*\n\s*|\s+¦\s+/);

const model = {
  user: bean({ name: 'Ann', age: 41, admin: true, URL: 'u', score: 2.5, nick: null, address: bean({ city: 'Oslo' }) }),
  list: ['a', 'b', 'c'],
  numbers: [5, 3, 8, 1, 3],
  none: [],
  set: new Set(['x', 'y']),
  map: { one: 1, two: 2, size: 'big', 'a b': 'spaced', nothing: null },
  ordered: new Map([
    ['z', [1, 2]],
    ['y', { k: 'v' }],
  ]),
  noKeys: {},
  people: [bean({ name: 'Bo', age: 30 }), bean({ name: 'Al', age: 17 }), bean({ name: 'Cy', age: 52 })],
  text: 'Hello, World',
  html: '<a href="x">Tom & \'Jerry\'</a>',
  blank: '',
  seven: 7,
  price: 19.99,
  huge: 12345678901234567890n,
  day: new Date('2024-03-09T14:05:09.123Z'),
  later: new Date('2025-01-01T00:00:00Z'),
  words: twin('new String[] {"p", "q"}', () => ['p', 'q']),
  swiss: twin('new Locale("de", "CH")', () => new Intl.Locale('de-CH')),
  state: twin('Thread.State.RUNNABLE', () => 'RUNNABLE'),
  failure: twin(
    'new RuntimeException("outer", new Error("inner"))',
    () => new Error('outer', { cause: new Error('inner') }),
  ),
};

const request = {
  model,
  query: 'n=5&d=2.5&s=abc&e=&many=1&many=2&t=TRUE',
  headers: { 'X-Thing': 'thing', Cookie: 'theme=dark', 'Accept-Language': 'pt-BR,en;q=0.5' },
};

/** A page with a numbered line for each expression. Expressions are separated by line breaks or ¦. */
const values = (text) => ({
  ...request,
  page:
    UTF_8 +
    split(text)
      .map((source, index) => `${index} [\${${source}}]\n`)
      .join(''),
});

/** A page that says for each expression whether it fails. */
const failures = (text) => ({
  ...request,
  page: split(text)
    .map((source, index) => `<c:catch var="e">\${${source}}</c:catch>${index} \${e != null}\n`)
    .join(''),
});

compareWithJasper({
  literals: {
    integers: values`0 ¦ 007 ¦ -5 ¦ 2147483648 ¦ 9007199254740993 ¦ 9223372036854775807 ¦ -0`,
    doubles: values`1.0 ¦ 1. ¦ .5 ¦ 1e3 ¦ 1E-3 ¦ 1.5e-4 ¦ 9999999.0 ¦ 10000000.0 ¦ 12345678.9 ¦ 1e10 ¦ 1e100 ¦ -0.0 ¦ 0.0`,
    strings: values`'a' ¦ "b" ¦ 'it\'s' ¦ "say \"x\"" ¦ 'a\\b' ¦ '}' ¦ '"' ¦ 'é€😀' ¦ '' ¦ '#{x}' ¦ '%>'`,
    constants: values`true ¦ false ¦ null ¦ missing ¦ missing.a.b ¦ missing[0] ¦ missing.call(1 % 0)`,
    'white space': { page: '${\n1\t+\r\n2 }|${ list [ 0 ] }|${user . name}|${1+1}${2}|${not(true)}|${1lt 2}', model },
    lists: values`[] ¦ [1, 'a', null, 2.0, true] ¦ [[1, 2], [3]] ¦ [1, 2, 3][1] ¦ [1, 2][5] ¦ [1, 2] == [1, 2] ¦ [1] == [2]`,
    sets: values`{} ¦ {3, 1, 2, 1} ¦ {'pear', 'apple', 'fig', 'kiwi'} ¦ {1, 2}.contains(2) ¦ {1, 2} == {2, 1} ¦ {100, 17, -4, 33} ¦ {true, false}
      {'a','b','c','d','e','f','g','h','i','j','k','l','m','n','o','p','q'}`,
    maps: values`{'b': 1, 'a': 2.0} ¦ {'name': 'x', 'age': 3, 'city': [1]} ¦ {'a': 1}.a ¦ {1: 'x'}[1] ¦ {1: 'x'}['1'] ¦ {'a': 1, 'a': 2} ¦ {'a': 1} == {'a': 1} ¦ {'a': 1} == {'a': 2}`,
  },
  arithmetic: {
    longs: values`1 + 2 ¦ 5 - 7 ¦ 6 * 7 ¦ 7 % 3 ¦ -7 % 3 ¦ 7 mod -3 ¦ 0 * -1 ¦ - -2 ¦ 4294967296 * 1073741825 ¦ 9007199254740991 + 2 ¦ 9007199254740993 - 9007199254740992 ¦ 9007199254740993 % 10`,
    doubles: values`1.5 + 1.5 ¦ 0.1 + 0.2 ¦ 2 * 2.5 ¦ 5.5 % 2 ¦ 1.0 - 1 ¦ 1e7 * 10 ¦ -(2.0) ¦ price * 100 ¦ price * seven ¦ 5.0 % 0 ¦ (4 / 2) + 1`,
    division: values`4 / 2 ¦ 1 / 3 ¦ 7 div 2 ¦ 1 / 0 ¦ -1 / 0 ¦ 0 / 0 ¦ 1 / 10000 ¦ '9' / '3' ¦ 100000000 / 1`,
    strings: values`'1' + '2' ¦ '1.5' + 1 ¦ '1e2' + 1 ¦ '' + 1 ¦ '2.0' * 2 ¦ -'3' ¦ -'3.0' ¦ '+4' + 0 ¦ param.n * 2 ¦ param.d * 2 ¦ param.e + 1 ¦ '9007199254740993' + 0`,
    nulls: values`null + null ¦ null + 1 ¦ null * 2.5 ¦ null / null ¦ null / 2 ¦ null % null ¦ -null ¦ 2 - missing`,
    precedence: values`1 + 2 * 3 ¦ (1 + 2) * 3 ¦ 10 - 2 - 3 ¦ 2 * 3 % 4 ¦ 1 + 2 += 3 + 4 ¦ 1 < 2 == true ¦ true || false && false ¦ !true == false ¦ -2 * -3 ¦ 'a' += 1 == 'a1' ¦ empty blank && true`,
    'big integers': values`huge ¦ huge + 1 ¦ huge * huge ¦ -huge ¦ huge > 1 ¦ huge == 12345678901234567890 ¦ huge % 7`,
    errors: failures`'a' + 1 ¦ true + 1 ¦ 1 % 0 ¦ list * 2 ¦ -'x' ¦ ' 1x' / 2 ¦ day + 1 ¦ '0x10' + 0`,
  },
  comparison: {
    numbers: values`1 == 1.0 ¦ 1 != 2 ¦ 1 < 2 ¦ 2 <= 2 ¦ 3 > 2.5 ¦ 2 >= 3 ¦ 1 eq 1 ¦ 1 ne 1 ¦ 1 lt 1 ¦ 1 le 1 ¦ 1 gt 1 ¦ 1 ge 1 ¦ 0 / 0 == 0 / 0 ¦ 0 / 0 > 5 ¦ 4 / 2 == 2 ¦ 2.0 <= 2`,
    'strings and numbers': values`'10' == 10 ¦ '10' < 9 ¦ '10' < '9' ¦ '' == 0 ¦ '1.0' == 1.0 ¦ '01' == 1 ¦ '01' == '1' ¦ param.n > 4 ¦ param.n == 5`,
    strings: values`'a' < 'b' ¦ 'B' < 'a' ¦ 'a' == 'A' ¦ 'abc' >= 'ab' ¦ 'é' > 'z' ¦ list == '[a, b, c]' ¦ state == 'RUNNABLE'`,
    nulls: values`null == null ¦ null == 0 ¦ null == '' ¦ null == false ¦ null != 1 ¦ null < 1 ¦ null > 1 ¦ null <= null ¦ null >= 0 ¦ 0 <= null ¦ null < null ¦ user.nick == null`,
    booleans: values`true == 'true' ¦ true == 'TRUE' ¦ false == 'no' ¦ false == '' ¦ true > false ¦ param.t == true ¦ true != false`,
    objects: values`day < later ¦ day == later ¦ day >= day ¦ user == user ¦ user == people[0] ¦ list == ['a', 'b', 'c'] ¦ list == set ¦ swiss == 'de_CH' ¦ swiss == pageContext.request.locale ¦ day == list`,
    errors: failures`'a' == 1 ¦ 'a' < 1 ¦ true == 1 ¦ list < set ¦ day > 5 ¦ user == 1`,
  },
  logic: {
    operators: values`true && false ¦ true and 'true' ¦ null || true ¦ '' or false ¦ !null ¦ not 'yes' ¦ !!'True' ¦ false && 1 % 0 ¦ true || 1 % 0`,
    conditionals: values`true ? 1 : 2 ¦ null ? 1 : 2 ¦ 'true' ? 'a' : 'b' ¦ false ? 1 : false ? 2 : 3 ¦ true ? false ? 1 : 2 : 3 ¦ true ? seven : text ¦ true?seven:text ¦ false ? seven : fn:length(list)`,
    empty: values`empty null ¦ empty '' ¦ empty ' ' ¦ empty none ¦ empty list ¦ empty noKeys ¦ empty map ¦ empty 0 ¦ empty false ¦ empty user ¦ empty set ¦ empty {} ¦ not empty param.s ¦ empty param.e ¦ empty param ¦ empty day ¦ empty ordered`,
    errors: failures`1 && true ¦ !0 ¦ list ? 1 : 2`,
  },
  properties: {
    beans: values`user.name ¦ user['age'] ¦ user.admin ¦ user.URL ¦ user.score ¦ user.nick ¦ user.address.city ¦ user['na' += 'me'] ¦ user[null] ¦ user.getName() ¦ user.isAdmin() ¦ user['getAge']() ¦ user.nick.length()`,
    lists: values`list[0] ¦ list['1'] ¦ list[1.9] ¦ list[3] ¦ list[-1] ¦ list[null] ¦ words[1] ¦ people[1].name ¦ list[list.size() - 1] ¦ list[4 / 2]`,
    maps: values`map.one ¦ map['a b'] ¦ map.size ¦ map.size() ¦ map.other ¦ map.nothing ¦ map['empty'] ¦ ordered.z[1] ¦ ordered.y.k ¦ ordered.size ¦ map.toString ¦ map.constructor ¦ map['class']`,
    printing: values`list ¦ set ¦ map ¦ ordered ¦ none ¦ noKeys ¦ day ¦ swiss ¦ price ¦ map.keySet() ¦ map.values() ¦ map.entrySet()`,
    entries: {
      model,
      page: '<c:forEach var="e" items="${ordered}">${e} ${e.key} ${e.value} ${e.getKey()} ${e.getValue()} ${e == e};</c:forEach>',
    },
    errors: failures`text.nope ¦ list.nope ¦ day.nope ¦ seven.nope ¦ list['1x'] ¦ user.nope() ¦ text.nope() ¦ text.concat() ¦ pageContext.request.nope ¦ set[0]`,
    request: values`pageContext.request.contextPath ¦ pageContext.request.method ¦ pageContext.request.requestURI ¦ pageContext.request.queryString ¦ pageContext.request.secure
      pageContext.request.scheme ¦ pageContext.request.servletPath ¦ pageContext.request.pathInfo ¦ pageContext.request.remoteUser ¦ pageContext.request.userPrincipal.name
      pageContext.request.isUserInRole('a') ¦ pageContext.request.getParameter('s') ¦ pageContext.request.getHeader('x-thing') ¦ pageContext.request.getAttribute('seven')
      pageContext.request.locale ¦ pageContext.request.locale.language ¦ pageContext.request.dispatcherType ¦ pageContext.request.cookies[0].name ¦ pageContext.request.parameterMap.many[1]
      pageContext.response.status ¦ pageContext.response.contentType ¦ pageContext.response.committed ¦ pageContext.servletContext.contextPath ¦ pageContext.request.servletContext.contextPath
      pageContext.getRequest().getContextPath() ¦ pageContext.request.httpServletMapping.pattern ¦ pageContext.findAttribute('seven') ¦ pageContext.exception`,
    session: {
      session: { who: 'me' },
      page: "${pageContext.session.getAttribute('who')} ${pageContext.request.session.getAttribute('who')} ${pageContext.request.getSession(false).id == pageContext.session.id} ${pageContext.session.creationTime > 0}",
    },
    'implicit objects': values`param.s ¦ param['many'] ¦ paramValues.many[1] ¦ header['x-thing'] ¦ cookie.theme.value ¦ cookie.none.value ¦ param.get('n') ¦ param.containsKey('e') ¦ param.containsKey('z') ¦ param.size() ¦ requestScope.seven ¦ param.getOrDefault('z', 'd')`,
  },
  statements: {
    concatenation: values`'a' += 'b' ¦ 1 += 2 ¦ null += 'x' ¦ 'n' += 4 / 2 ¦ list += true ¦ null += null`,
    assignment: values`x = 5 ¦ x + 1 ¦ a = b = 2; a * b ¦ pageScope.x ¦ seven = 8; requestScope.seven ¦ x = null; x ¦ h = 4 / 2; h ¦ 1; 2; 3`,
    'setting properties': values`user.name = 'Bea'; user.name ¦ user.age = '12'; user.age + 1 ¦ user.admin = 'false'; user.admin ¦ map.three = 3; map.three ¦ list[0] = 'z'; list ¦ ordered['n'] = 1; ordered ¦ requestScope.r = 1; r`,
    'what cannot be set': failures`missing.a = 1 ¦ param.n = 1 ¦ list[9] = 1 ¦ text.x = 1 ¦ pageContext.request.method = 'PUT'`,
    lambdas: values`(x -> x + 1)(2) ¦ ((x, y) -> x * y)(3, 4) ¦ (() -> 64)() ¦ f = x -> x * 2; f(4) ¦ f(f(1)) ¦ (x -> y -> x - y)(5)(3) ¦ (seven -> seven + 1)(1) ¦ (x -> x)(1, 2) ¦ (x -> x)(4 / 2)
      fact = n -> n == 0 ? 1 : n * fact(n - 1); fact(20) ¦ (g -> g(3))(x -> x * x) ¦ (x -> (x -> x + 1)(x * 2))(5) ¦ (seven) + 1`,
    'lambdas that fail': failures`((x, y) -> x)(1) ¦ h = 1; h(2)`,
  },
  streams: {
    'filter and map': values`numbers.stream().filter(n -> n > 2).toList() ¦ numbers.stream().map(n -> n / 1).toList() ¦ people.stream().filter(p -> p.age >= 18).map(p -> p.name).toList()
      [[1, 2], [3]].stream().flatMap(l -> l.stream()).toList() ¦ set.stream().toArray()[0] ¦ map.entrySet().stream().map(e -> e.key).toList() ¦ words.stream().count()`,
    order: values`numbers.stream().sorted().toList() ¦ numbers.stream().sorted((a, b) -> b - a).toList() ¦ numbers.stream().distinct().toList() ¦ [[1], [1], [2]].stream().distinct().toList()
      people.stream().sorted((a, b) -> a.name.compareTo(b.name)).map(p -> p.name).toList() ¦ numbers.stream().limit(2).toList() ¦ numbers.stream().substream(3).toList() ¦ numbers.stream().substream(1, 3).toList()`,
    reductions: values`numbers.stream().sum() ¦ [1.5, 2.5].stream().sum() ¦ none.stream().sum() ¦ numbers.stream().count() ¦ numbers.stream().average().get() ¦ numbers.stream().max().get() ¦ list.stream().min().get()
      people.stream().max((a, b) -> a.age - b.age).get().name ¦ numbers.stream().reduce((a, b) -> a * b).get() ¦ numbers.stream().reduce(100, (a, b) -> a - b)`,
    optionals: values`numbers.stream().anyMatch(n -> n > 7).get() ¦ numbers.stream().allMatch(n -> n > 1).get() ¦ numbers.stream().noneMatch(n -> n > 9).get() ¦ none.stream().anyMatch(n -> true).orElse('none')
      list.stream().findFirst().get() ¦ none.stream().findFirst().orElseGet(() -> 'made') ¦ none.stream().average().orElse(0) ¦ seen = []; list.stream().findFirst().ifPresent(x -> seen.add(x)); none.stream().findFirst().ifPresent(x -> seen.add(x)); seen`,
    effects: values`seen = []; list.stream().peek(x -> seen.add(x)).count(); seen ¦ list.stream().forEach(x -> seen.add(x += x)); seen ¦ i = list.stream().iterator(); i.next() += i.next() += i.hasNext()`,
    errors: failures`none.stream().max().get() ¦ none.iterator().next()`,
  },
  methods: {
    'searching strings': values`text.length() ¦ text.isEmpty() ¦ blank['empty'] ¦ ' '.blank ¦ text.contains('lo, ') ¦ text.startsWith('Hell') ¦ text.startsWith('World', 7) ¦ text.startsWith('H', -1) ¦ text.endsWith('x') ¦ text.indexOf('o') ¦ text.indexOf('o', 5)
      text.lastIndexOf('o') ¦ text.lastIndexOf('o', 5) ¦ text.lastIndexOf('H', -1) ¦ text.charAt(1) ¦ text.codePointAt(0) ¦ text.toCharArray()[4] ¦ text.hashCode()`,
    'comparing strings': values`text.equals('Hello, World') ¦ '1'.equals(1) ¦ text.equals(null) ¦ 'a'.equalsIgnoreCase('A') ¦ 'a'.contentEquals('a') ¦ 'apple'.compareTo('apricot') ¦ 'ab'.compareTo('abcd') ¦ 'a'.compareToIgnoreCase('B') ¦ state.name() ¦ state.toString() ¦ 'a'.equals(missing)`,
    'changing strings': values`text.concat('!').concat(seven) ¦ text.substring(7) ¦ text.substring(0, 5) ¦ text.subSequence(1, 2) ¦ text.toUpperCase() ¦ text.toLowerCase() ¦ 'straße'.toUpperCase() ¦ '  a b '.trim() ¦ ' a '.strip() ¦ ' a '.stripLeading() ¦ ' a '.stripTrailing()
      'a.b.c'.replace('.', '$&') ¦ 'ab'.replace('', '-') ¦ 'ab'.repeat(3) ¦ 'a'.concat(null) ¦ 'a'.intern()`,
    'regular expressions': values`'abc'.matches('b') ¦ 'abc'.matches('a|abc') ¦ 'ABC'.matches('(?i)[a-c]+') ¦ 'a-b'.matches('[\\w-.]+') ¦ 'é'.matches('\\p{L}') ¦ 'é'.matches('\\p{Alpha}') ¦ 'Ж-'.matches('\\p{IsCyrillic}\\-') ¦ 'a.b'.matches('\\Qa.b\\E') ¦ 'aa'.matches('\\Aa++\\z') ¦ 'a 1'.matches('\\S[\\s]\\P{Alpha}')
      html.replaceAll('<[^>]*>', '') ¦ '2024-03-09'.replaceAll('(\\d+)-(\\d+)-(\\d+)', '$3.$2.$1') ¦ 'a  b c'.replaceAll('\\s+', '_') ¦ 'aaa'.replaceFirst('a', '\\$') ¦ 'abc'.replaceAll('', '-') ¦ 'ab'.replaceAll('(x)?b', '[$1$0]') ¦ 'a'.replaceAll('(a)', '$10')`,
    split: values`fn:join('a,b,,c,,'.split(','), '|') ¦ fn:join('a,b,,'.split(',', -1), '|') ¦ fn:join('a,b,c'.split(',', 2), '|') ¦ fn:join('abc'.split(''), '|') ¦ fn:length(''.split(',')) ¦ fn:length(','.split(',')) ¦ fn:length('a.b'.split('.')) ¦ 'a.b'.split('\\.')[1] ¦ fn:join(' a b'.split(' '), '|') ¦ fn:join('a1b'.split('(\\d)'), '|')`,
    'strings that fail': failures`text.substring(20) ¦ text.substring(3, 2) ¦ text.substring(-1) ¦ text.charAt(99) ¦ text.matches('(') ¦ text.repeat(-1)`,
    lists: values`list.size() ¦ list.isEmpty() ¦ list.get(1) ¦ list.contains('b') ¦ list.contains('q') ¦ list.indexOf('c') ¦ ['a', 'b', 'a'].lastIndexOf('a') ¦ list.subList(1, 3) ¦ list.containsAll(['a', 'c']) ¦ list.equals(['a']) ¦ list.toString() ¦ list.toArray()[0] ¦ numbers.contains(seven) ¦ list.iterator().next() ¦ [1, 2].contains('1')`,
    'changing lists': values`list.add('d'); list ¦ list.add(0, 'z'); list ¦ list.set(1, 'y') ¦ list.remove('b') ¦ list.remove('q') ¦ list.addAll(set); list ¦ list.sort(null); list ¦ list.clear(); list`,
    sets: values`set.size() ¦ set.contains('x') ¦ set.contains(1) ¦ set.isEmpty() ¦ set.add('x') ¦ set.add('z') ¦ set.remove('y') ¦ set ¦ set.clear(); set`,
    maps: values`map.get('two') ¦ map.get('x') ¦ map.containsKey('nothing') ¦ map.containsKey('toString') ¦ map.containsValue('big') ¦ map.getOrDefault('x', 0) ¦ map.getOrDefault('one', 0) ¦ map.isEmpty() ¦ map.keySet().size() ¦ map.put('one', 'uno') ¦ map.remove('two') ¦ map.remove('x') ¦ map ¦ ordered.size() ¦ ordered.containsKey('z') ¦ ordered.remove('z') ¦ ordered.clear(); ordered`,
    'collections that fail': failures`list.get(3) ¦ list.get(-1) ¦ list.subList(2, 1) ¦ list.subList(0, 9) ¦ list.containsAll(1)`,
    numbers: values`price.intValue() ¦ seven.doubleValue() ¦ seven.floatValue() ¦ price.longValue() ¦ seven.toString().length() ¦ (7 / 2).intValue() ¦ (4 / 2).toString() ¦ seven.equals(seven) ¦ price.compareTo(9.5) ¦ price.isNaN() ¦ (1 / 0).isInfinite() ¦ huge.add(huge) ¦ huge.negate().abs() ¦ huge.signum() ¦ true.booleanValue() ¦ true.toString()`,
    dates: values`day.time ¦ day.year + 1900 ¦ day.month ¦ day.date ¦ day.day ¦ day.hours ¦ day.minutes ¦ day.seconds ¦ day.timezoneOffset ¦ day.before(later) ¦ day.after(later) ¦ day.compareTo(later) ¦ day.equals(later) ¦ day.toInstant() ¦ later.toInstant() ¦ (later.time - day.time) / 86400000 ¦ day.time = 0; day`,
    locales: values`swiss.language ¦ swiss.country ¦ swiss.script ¦ swiss.variant ¦ swiss.toLanguageTag() ¦ swiss.displayName ¦ swiss.displayLanguage ¦ swiss.displayCountry ¦ swiss.getDisplayLanguage(swiss) ¦ swiss.toString()`,
    exceptions: values`failure.message ¦ failure.localizedMessage ¦ failure.cause.message ¦ failure.cause.cause ¦ failure.getMessage() ¦ fn:length(failure.stackTrace) > 0 ¦ failure.cause['class'].simpleName ¦ text.getClass().simpleName`,
  },
  'static references': {
    fields: values`Integer.MAX_VALUE ¦ Integer.MIN_VALUE ¦ Long.MAX_VALUE ¦ Long.MIN_VALUE ¦ Double.MAX_VALUE ¦ Double.NaN ¦ Boolean.TRUE ¦ Math.PI ¦ Math.E ¦ Integer.MAX_VALUE + 1`,
    conversions: values`Integer.parseInt('42') + 1 ¦ Integer.valueOf('-7') ¦ Long.parseLong('9007199254740993') ¦ Double.parseDouble('3') ¦ Double.toString(3) ¦ Double.isNaN(1) ¦ Boolean.parseBoolean('TRUE') ¦ Boolean.valueOf('no') ¦ Integer.toString(5) ¦ Integer.toHexString(255) ¦ Integer.toHexString(-1) ¦ Integer.toBinaryString(5) ¦ String.valueOf(seven) ¦ Integer.sum(1, 2) ¦ Integer.compare(1, 2) ¦ System.currentTimeMillis() > 0`,
    Math: values`Math.max(1, 2) ¦ Math.min(1.5, 2.0) ¦ Math.max(1.5, 2.0) ¦ Math.abs(-3) ¦ Math.abs(2.5) ¦ Math.round(2.5) ¦ Math.round(-2.5) ¦ Math.round(-0.2) ¦ Math.floor(2.7) ¦ Math.ceil(7 / 2) ¦ Math.pow(2, 10) ¦ Math.sqrt(16) ¦ Math.floorDiv(-7, 2) ¦ Math.floorMod(-7, 3) ¦ Math.signum(-2.0) ¦ Math.random() < 1`,
    'String.format': values`String.format('%.2f', price) ¦ String.format('%,.1f', 1234567.25) ¦ String.format('%05d|%-5d|%5d|%+d', 42, 42, 42, 42) ¦ String.format('%s and %S, %.2s%%', 'a', 'b', 'xyz') ¦ String.format('%2$s %1$s', 'a', 'b') ¦ String.format('%x %04X %o', 255, 255, 8) ¦ String.format('%08.2f %(d %f', -3.14159, -5, 1.0) ¦ String.format('%.0f %.2f %.1f', 0.5, 1.005, 0.04) ¦ String.format('%b %s%n', true, list) ¦ String.join('-', 'a', 'b') ¦ String.join(', ', list)`,
    'an attribute hides a class': values`Math = {'PI': 3}; Math.PI`,
    errors: failures`Integer.NOPE ¦ Integer.parseInt('1.5') ¦ Math.nope() ¦ String.format('%d', 1.5) ¦ String.format('%s %s', 1) ¦ String.format('%q', 1)`,
  },
  functions: {
    searching: values`fn:contains(text, 'World') ¦ fn:contains(null, '') ¦ fn:contains(list, 'b') ¦ fn:contains(123, 2) ¦ fn:containsIgnoreCase(text, 'WORLD') ¦ fn:startsWith(text, 'He') ¦ fn:startsWith(text, null) ¦ fn:endsWith(text, 'ld') ¦ fn:endsWith('abab', 'ab') ¦ fn:indexOf(text, 'o') ¦ fn:indexOf(text, 'z') ¦ fn:indexOf(null, null)`,
    length: values`fn:length(text) ¦ fn:length(null) ¦ fn:length(list) ¦ fn:length(map) ¦ fn:length(set) ¦ fn:length(ordered) ¦ fn:length(words) ¦ fn:length('😀') ¦ fn:length(param) ¦ fn:length(list.iterator())`,
    substrings: values`fn:substring(text, 0, 5) ¦ fn:substring(text, -3, 2) ¦ fn:substring(text, 7, -1) ¦ fn:substring(text, 7, 99) ¦ fn:substring(text, 50, 60) ¦ fn:substring(text, 5, 2) ¦ fn:substring(null, 0, 1) ¦ fn:substring(12345, '1', 3.9)
      fn:substringAfter(text, ', ') ¦ fn:substringAfter(text, 'z') ¦ fn:substringAfter(text, '') ¦ fn:substringBefore(text, ',') ¦ fn:substringBefore(text, 'z') ¦ fn:substringBefore(text, '') ¦ fn:substringBefore(7 / 2, '.')`,
    'split and join': values`fn:join(fn:split('a,b;;c,', ',;'), '|') ¦ fn:length(fn:split('', ',')) ¦ fn:length(fn:split(null, ',')) ¦ fn:length(fn:split(',,', ',')) ¦ fn:split('a b', '')[0] ¦ fn:split('a.b', '.')[1] ¦ fn:join(words, null) ¦ fn:join(null, ',')`,
    changing: values`fn:toUpperCase(text) ¦ fn:toLowerCase('ÀB') ¦ fn:toUpperCase(null) ¦ fn:trim('  a  b ') ¦ fn:trim(null) ¦ fn:replace(text, 'l', '$&') ¦ fn:replace(text, '', 'x') ¦ fn:replace('aaa', 'aa', 'b') ¦ fn:replace(text, 'o', null) ¦ fn:replace(1.5, '.', ',')`,
    escapeXml: values`fn:escapeXml(html) ¦ fn:escapeXml(null) ¦ fn:escapeXml(fn:escapeXml('<')) ¦ fn:length(fn:escapeXml('<')) ¦ fn:escapeXml('<') == '&lt;' ¦ fn:escapeXml('<') += '<' ¦ fn:replace(fn:escapeXml('<a b>'), ' ', '<br>') ¦ fn:escapeXml(html).substring(2, 9) ¦ [fn:escapeXml('<')] ¦ {'&lt;': 1}[fn:escapeXml('<')] ¦ empty fn:escapeXml('<')`,
    errors: failures`fn:length(5) ¦ fn:length(user) ¦ fn:join('a', ',') ¦ fn:substring(text, 'a', 1)`,
  },
});
