import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MockServer } from 'tureen/mock';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { send, startMockServer } from './support/mock.ts';
import { recordingLogger } from './support/serve.ts';
import { tempFolder } from './support/temp-folder.ts';

const STORE = JSON.stringify({
  books: [
    { title: 'Soup', price: 8.5, pages: 90 },
    { title: 'Stew', price: 20, pages: 0 },
  ],
  owner: { name: 'Ada' },
  open: true,
}).replace('{', '{"id":12345678901234567890,');
const XML =
  '<s:shop xmlns:s="urn:s" id="7"><book lang="en"><title>Soup</title></book><book><title>Stew</title></book></s:shop>';

let mock: MockServer;
beforeAll(async () => {
  mock = await MockServer.start({ logger: recordingLogger().logger, maxBodySize: 10_000 });
});
afterAll(() => mock.stop());

function expectTemplate(templateType: string, template: string) {
  mock.reset();
  mock.expect({ httpRequest: { path: '/shops/{shop}' }, httpResponseTemplate: { templateType, template } });
}

function render(templateType: string, template: string, body = STORE, headers = {}) {
  expectTemplate(templateType, template);
  return send(`${mock.url}/shops/north?tag=a&tag=b&n=7`, {
    body,
    headers: { 'User-Agent': 'spoon', Cookie: 'session=s1', ...headers },
  });
}

const bodyOf = async (type: string, text: string, body?: string) =>
  (await render(type, `{"body": "${text}"}`, body)).text;

describe('a Mustache template', () => {
  // prettier-ignore
  test.each([
    ['{{ request.method }} {{request.path}} {{request.secure}} {{request.keepAlive}}', 'POST /shops/north false false'],
    ['{{request.pathParameters.shop.0}} {{request.queryStringParameters.tag.1}} {{request.cookies.session}}', 'north b s1'],
    ['{{request.headers.User-Agent.0}} {{request.headers.user-agent.0}} [{{request.headers.none.0}}{{nothing}}]', 'spoon spoon []'],
    ['{{request.queryStringParameters.tag}} {{request.queryStringParameters.tag.size}} {{request.queryStringParameters.tag.5}}', '[a, b] 2 '],
    ['{{#request.queryStringParameters.entrySet}}{{^-first}}, {{/-first}}{{-index}}:{{key}}={{value.0}}{{#-last}}.{{/-last}}{{/request.queryStringParameters.entrySet}}', '1:tag=a, 2:n=7.'],
    ['{{#request.queryStringParameters.values}}{{this.0}}{{/request.queryStringParameters.values}}{{#request.cookies.keySet}}{{.}}{{/request.cookies.keySet}}{{-index}}', 'a7session0'],
    ['{{#jsonPath}}$.books{{/jsonPath}}{{#jsonPathResult}}{{title}} {{price}}{{#pages}} ({{.}}){{/pages}};{{/jsonPathResult}}', 'Soup 8.5 (90);Stew 20;'],
    ['{{#jsonPath}}$.id{{/jsonPath}}{{jsonPathResult}} {{#jsonPath}}owner{{/jsonPath}}{{{jsonPathResult}}} {{jsonPathResult.name}}', '12345678901234567890 {name=Ada} Ada'],
    ['{{#jsonPath}}$.books[?(@.price > {{request.queryStringParameters.n.0}})].title{{/jsonPath}}{{{jsonPathResult}}}', '["Soup","Stew"]'],
    ['{{#jsonPath}}$.open{{/jsonPath}}{{#jsonPathResult}}yes{{/jsonPathResult}}{{#jsonPath}}$.none{{/jsonPath}}{{^jsonPathResult}}no{{/jsonPathResult}}', 'yesno'],
    ['{{#jsonPath}}$.books[?(@.price > 99)]{{/jsonPath}}{{^jsonPathResult}}none{{/jsonPathResult}}{{#xPath}}/a{{/xPath}}{{! note }}', 'none'],
  ])('renders %s', async (template, text) => {
    expect(await bodyOf('MUSTACHE', template)).toBe(text);
  });

  test('reads XML, and escapes HTML as JMustache does', async () => {
    expect(
      await bodyOf('MUSTACHE', '{{#xPath}}//book[2]/title{{/xPath}} {{#xPath}}count(/s:shop/book){{/xPath}}', XML),
    ).toBe('Stew 2');
    expect(await bodyOf('MUSTACHE', '{{request.body}} {{{request.body}}}', '<a="/">')).toBe(
      '&lt;a&#x3D;&quot;/&quot;&gt; <a="/">',
    );
  });

  test('gives a new value for each use of a dynamic variable', async () => {
    const names = 'uuid uuid now_iso_8601 now_epoch rand_int_10 rand_int_100 rand_bytes_32 now_rfc_1123'.split(' ');
    const text = await bodyOf('MUSTACHE', names.map((name) => `{{{${name}}}}`).join(' '));
    expect(text).toMatch(
      /^([\da-f-]{36}) (?!\1)[\da-f-]{36} \d{4}-\S+Z \d{10} \d \d\d? \S{43}= \w{3}, [1-9]\d? \w{3} .* GMT$/,
    );
  });
});

describe('a Velocity template', () => {
  const parsed = '#set($j = $json.parse($!request.body))';
  // prettier-ignore
  test.each([
    ["$!request.method ${request.getPath()} $request.headers['User-Agent'][0] $request.cookies.session $request.pathParameters.shop.get(0)", 'POST /shops/north spoon s1 north'],
    ["$none $!none $request.headers['x'][0] ${none|'other'} ${request.method|1} \\$request #[[$raw]]# #* c *##unknown(1)", "$none  $request.headers['x'][0] other POST $request $raw #unknown(1)"],
    [`${parsed}#foreach($b in $j.books)$foreach.count:$b.title=$b.price#if($foreach.hasNext), #end#end $j.id $json.owner.name $json.get('open') $j.owner`, '1:Soup=8.5, 2:Stew=20 12345678901234567890 Ada true {name=Ada}'],
    [`${parsed}$j.books[-1].title $j['books'][$j.books.size() - 2].title $!j.books[9] $!j.books['a'] $!j.none.x $json.root().open #foreach($v in $json)$foreach.index#end`, 'Stew Soup    true 0123'],
    ['#set($a = 7 / 2)#set($b = 7.0 / 2)#set($c = 1 + 2 * (3 - 1) % 3)#set($d = -$a)#set($e = 1 / 0)#set($f = 2.0 * 5000000)#set($g = -(1))$a $b $c $d $!e $f $g', '3 3.5 2 -3  1.0E7 -1'],
    ["#set($n = $request.queryStringParameters.n[0])#set($s = $n + 1)#set($p = $n * 2)#set($q = 'x' * 2)$s $p $!q", '71 14 '],
    ["#if(1 == '1' && 2 > 1.5 && 'a' < 'b' && 1 <= 1 && 2 >= 1 && !('x' > 1) && 1 != 2 && $none == $nothing && 1 != 'x')yes#end", 'yes'],
    ["#if($none || '' || 0 || [] || {} || false || null)a#elseif($request and not $none)b#{else}c#end#if(false)a#{else}c#end", 'bc'],
    ["#foreach($i in [3..1])$i#end #set($n = 9)#foreach($i in [1..$n])#if($i == 3)#break#end$i#end #foreach($i in $none)x#{else}empty#end $!i", '321 12 empty '],
    ["#foreach($e in $request.cookies.entrySet())$e $e.key $e.getValue()#end #foreach($v in {'a': 1, 'b': 2})$v#if($foreach.last)!#end#end", 'session=s1 session s1 12!'],
    ["#macro(pair $a $b)$a/$!b$!bodyContent#end#pair(1 'x') #@pair(2)body#end #define($d)<$x>#end#set($x = 5)$d $d.toString() #ifnull($none)null#end#ifnull($x)no#end", '1/x 2/body <5> <5> null'],
    ["#set($s = ' It''s a-b ')#set($t = $s.trim())$t.length() $t.toUpperCase() $t.substring(1, $t.length() - 1) $t.charAt(0) $t.indexOf('a') $t.split('[ -]') $t.replace('-', '+')", "8 IT'S A-B t's a- I 5 [It's, a, b] It's a+b"],
    ["#set($s = 'ab12')$s.replaceAll('(\\p{Alpha})', '$1\\$') $s.replaceFirst('(?<d>\\d)', '<${d}>') $s.replaceFirst('x', 'y') $s.matches('\\w+') $s.matches('a') $s.hashCode() $s.compareTo('ab') $s.compareToIgnoreCase('B')", 'a$b$12 ab<1>2 ab12 true false 2985474 2 -1'],
    ["#set($s = 'a,b,,')$s.split(',') $s.split(',', 2) $s.substring(2) $s.startsWith('a') $s.endsWith('a') $s.contains('b') $s.lastIndexOf(',') $s.empty $s.equals('a') $s.equalsIgnoreCase('A,B,,') $s.concat('c').repeat(2).toCharArray().size()", '[a, b] [a, b,,] b,, true false true 4 false false true 12'],
    ["#set($l = [1])$l.add(3)$l.add(1, 2) $l.addAll([4]) $l.contains(2) $l.indexOf(3) $l.subList(1, 3) $l.remove(0) $l.remove('x') $l.remove('4') #set($l[0] = 'x')$l $l.equals(['x', 3])$l.clear() $l.isEmpty()", 'true true true 2 [2, 3] 1 false true [x, 3] true true'],
    ["#set($m = {'a': 1})#set($m.b = 2)#set($m['c'] = 3)$!m.put('d', 4)$m.remove('a') $!m.remove('z')$m.putAll({'e': 5})$m.putIfAbsent('e', 6) $m.keySet() $m.getOrDefault('z', 0) $m.containsKey('b') $m.containsValue(9) $m.size() $!m.get('z')$!m.z", '1 5 [b, c, d, e] 0 true false 4 '],
    ["#set($i = 0)#set($d = 2.5)$i.parseInt('12') $d.intValue() $i.longValue() $i.doubleValue() $i.parseDouble('1') $i.toString().length()", '12 2 0 0.0 1.0 1'],
    ["$math.add('1', 2, 3) $math.sub(1, 0.5) $math.mul(2, 3) $math.div(7, 2) $math.div(6, 2) $!math.div(1, 0) $math.idiv(7, 2) $math.mod(7, 2) $math.pow(2, 3) $math.max(1, 2.5) $math.abs(-1) $!math.abs('x')", '6 0.5 6 3.5 3  3 1 8 2.5 1 '],
    ["$math.ceil(1.2) $math.floor(1.8) $math.round(2.5) $math.roundToInt(2.6) $math.roundTo(2, 1.236) $math.roundTo(0, 1.5) $math.toInteger('3.9') $math.toDouble('3') $math.random(4, 5) $math.random(1.5, 1.5) $math.floor($math.random)", '2 1 2 3 1.24 2 3 3.0 4 1.5 0'],
    ["$number.format(1234.5678) $number.format('00.00', -1.5) $number.currency(5) $number.percent(0.25) $number.integer(2.5) $!number.integer('x')", '1,234.568 -01.50 $5.00 25% 2 '],
    ["$esc.html('<&>') $esc.xml('''') $esc.url('a b&') $esc.unurl('a+%26') $esc.sql('o''x') $esc.unicode('00e9') $esc.d$esc.hash $!esc.html($none)", "&lt;&amp;&gt; &apos; a+b%26 a & o''x é $# "],
    ["$display.alt($none, 'x') $display.capitalize('ab') $display.uncapitalize('AB') $display.truncate('abcdefg', 5) $display.truncate('a') $display.list([1, 2, 3]) $display.list([1, 2], '-') $display.list([1]) $display.stripTags('<b>x</b>')$display.space(1)", 'x Ab aB ab... a 1, 2 and 3 1-2 1 x '],
    [`${parsed}$collection.split('b, a') $collection.sort([2, 1]) $collection.sort($j.books, 'price:desc')[0].title`, '[b, a] [1, 2] Stew'],
    ["#set($d = $date.toDate(1592222400000))$date.format('yyyy-MM''''yy MMM MMMM ''at'' SSS', $d) $d.time", "2020-06'20 Jun June at 000 1592222400000"],
    ["#set($k = 'x')#set($n = 2)#set($m = {$k: $n + 1, 'l': [{'a': -$n}, [$n * 2]], 1: !$none})$m #if($m.l != [])full#end #foreach($i in [0..$m.size()])$i#end", '{x=3, l=[{a=-2}, [4]], 1=true} full 0123'],
    ["#set($s = 'a\\b')$s.replace('\\', '/') #set($t = $s.substring($s.indexOf('b') - 2, 1) + $s.length())$t #if ( $s.length() gt 2 )long#end #set($u = -$s.length())$u $s.replaceAll('a', '$0$0').length()", 'a/b a3 long -3 4'],
    ["#set($s = ' a ')[$s.strip()|$s.stripLeading()|$s.stripTrailing()] $s.blank $s.contentEquals(' a ') #set($l = [1, 1])$l.lastIndexOf(1) $l.toArray() $n.parseLong('5')#set($m = {'a': 1}) $m.keys()$m.clear() $m.isEmpty()", "[a|a | a] false true 1 [1, 1] $n.parseLong('5') [a] true"],
    ['a\n  #if(true)\n  b\n  #end\n#set($x = 1)\nc ## note\n$x #if(true)d#end\n', 'a\n  b\nc \n1 d\n'],
    ['#set($name = "x")#set($s = "a $name \\u0041")$s $request.constructor $!request.path.constructor.name', 'a x A $request.constructor '],
  ])('renders %s', async (template, text) => {
    expect(await bodyOf('VELOCITY', template)).toBe(text);
  });

  test('formats the time', async () => {
    const text = await bodyOf(
      'VELOCITY',
      "$date.get('iso_tz')|$date|$date.date|$date.get('Z X XX EEEE')|$date.format($date)|$date.year|$date.systemTime|$uuid.length()",
    );
    expect(text).toMatch(
      /^\d{4}-\d\d-\d\dT[\d:]{8}(Z|[+-][\d:]+)\|\w{3} \d+, \d{4}, [\d:]+ [AP]M\|\w{3} \w{3} .* \d{4}\|[+-]\d{4} \S+ \S+ \w+day\|.*M\|\d{4}\|\d{13}\|36$/,
    );
  });

  test('reads XML', async () => {
    const template =
      "#set($x = $xml.parse($request.body))$x.id $xml.find('/shop/book[1]/title/text()') $x.book.size() #foreach($b in $x.children())$b.name:$!b.lang:$b.find('./title').text #end" +
      "$x.title.first $x.title.last.parent.nodeName $x.get('book').get(0).attributes() $!x.none#if($x.book)yes#end $!json.parse($request.body)$!xml.parse('<')";
    expect(await bodyOf('VELOCITY', template, XML)).toBe(
      '7 Soup 2 book:en:Soup book::Stew <title>Soup</title> book {lang=en} yes ',
    );
  });

  test('chooses a whole response, in single quotes', async () => {
    const template = `#if ( $request.method == 'GET' ) { 'statusCode': 200 } #else { 'statusCode': 406, 'cookies': { 's': '$!request.headers['User-Agent'][0]' }, 'body': "$!request.body" } #stop x #end`;
    expect(await render('VELOCITY', template)).toMatchObject({
      status: 406,
      text: STORE,
      headers: { 'set-cookie': ['s=spoon'] },
    });
  });
});

describe("a client's text", () => {
  const hostile = [
    '", "statusCode": 500, "x": "',
    "', 'statusCode': 500, 'x': '",
    'C:\\new\\',
    'a\nb\u0001é',
    '$request #end {{uuid}}',
    '"',
    "'",
  ];
  const templates = [
    ['VELOCITY', '{"body": "$request.body"}'],
    ['VELOCITY', "/* it's */ { // don't $request.body\n'body': '$request.body'}"],
    ['VELOCITY', '{"body": "$esc.java($request.body)"}'],
    ['VELOCITY', "{'body': '$esc.javascript($request.body)'}"],
    ['VELOCITY', "{'body': '$esc.java($request.body)'}"],
    ['VELOCITY', '#set($a = "$request.body")#set($b = "" + $a){"body": "$b"}'],
    ['MUSTACHE', '{"body": "{{{request.body}}}"}'],
    ['JAVASCRIPT', 'return { body: request.body };'],
  ];
  test.each(templates)('stays text in %s: %s', async (type, template) => {
    for (const text of hostile) expect(await render(type, template, text)).toMatchObject({ status: 200, text });
  });

  test('stays text in JSON inside a string', async () => {
    for (const said of hostile)
      expect(
        JSON.parse(await bodyOf('VELOCITY', '{\\"a\\\\\\"\\": 1, \\"said\\": \\"$request.body\\"}\\n', said)),
      ).toEqual({ 'a"': 1, said });
  });

  test('is one value outside a string', async () => {
    const template = '{"body": {"said": $request.body, "tags": $request.queryStringParameters.tag}}';
    const said = async (body: string) => JSON.parse((await render('VELOCITY', template, body)).text);
    expect(await said('{"a": [1]}')).toEqual({ said: { a: [1] }, tags: ['a', 'b'] });
    expect(await said('1}, "statusCode": 500, "x": {"a": 1')).toMatchObject({
      said: '1}, "statusCode": 500, "x": {"a": 1',
    });
  });

  test("does not hinder the template's own JSON", async () => {
    const template = `#set($q = $esc.q)#set($all = '')#foreach($t in $request.queryStringParameters.tag)#set($all = $all + "{'t': '$t'},")#end{'body': [$all \${q}x$q]}`;
    expect(JSON.parse((await render('VELOCITY', template)).text)).toEqual([{ t: 'a' }, { t: 'b' }, 'x']);
  });

  test('cannot name a file', async () => {
    const answer = await render('VELOCITY', '{"body": $request.body}', '{"type": "FILE", "filePath": "package.json"}');
    expect(answer).toMatchObject({ status: 500, text: expect.stringContaining('files are read only from') });
  });
});

describe('a JavaScript template', () => {
  test('has the request, the dynamic variables and print', async () => {
    const template = `print('hi'); var shop = JSON.parse(request.body); // java.lang.String
      return { statusCode: 201, headers: { Agent: request.headers['user-agent'] },
        body: { owner: shop.owner.name, shop: request.pathParameters.shop[0], differ: uuid !== uuid, process: typeof process } };`;
    const answer = await render('JAVASCRIPT', template);
    expect(answer).toMatchObject({ status: 201, headers: { agent: 'spoon' } });
    expect(JSON.parse(answer.text)).toEqual({ owner: 'Ada', shop: 'north', differ: true, process: 'undefined' });
  });

  test('starts each run without the globals of the last', async () => {
    await render('JAVASCRIPT', 'var seen = typeof last; last = 1; return { body: seen }');
    expect((await send(`${mock.url}/shops/south`)).text).toBe('undefined');
  });

  test('gets bytes in base64', async () => {
    expect(
      (await render('JAVASCRIPT', 'return { body: request.body }', 'abc', { 'Content-Type': 'image/png' })).text,
    ).toBe('YWJj');
  });

  const script = { httpResponseTemplate: { templateType: 'JAVASCRIPT', template: 'return { body: "ran" }' } };

  test('is taken from a file, and over the control API only with the switch', async () => {
    const folder = tempFolder({ 'mocks.json': JSON.stringify(script), 'a.js': 'return {}' });
    const { ask, control } = await startMockServer({ file: join(folder, 'mocks.json') });
    expect((await ask('/')).text).toBe('ran');
    for (const httpForwardTemplate of [
      script.httpResponseTemplate,
      { templateType: 'javascript', templateFile: 'a.js' },
    ])
      expect(await control('expectation', { httpForwardTemplate })).toMatchObject({
        status: 400,
        text: expect.stringContaining('-Dmock.allowScriptTemplates=true'),
      });
    const open = await startMockServer({ allowScriptTemplates: true });
    expect((await open.control('expectation', script)).status).toBe(201);
    expect((await open.ask('/')).text).toBe('ran');
  });

  test('does not come back through the persisted file', async () => {
    const persist = join(tempFolder({}), 'saved.json');
    const first = await startMockServer({ persist });
    first.mock.expect(script);
    first.mock.expect({ httpResponse: {} });
    await first.mock.stop();
    expect(JSON.parse(readFileSync(persist, 'utf8'))).toHaveLength(1);
    writeFileSync(persist, JSON.stringify(script));
    await expect(MockServer.start({ persist, logger: recordingLogger().logger })).rejects.toThrow(
      'allowScriptTemplates',
    );
  });
});

describe('a bad template', () => {
  // prettier-ignore
  test.each([
    ['MUSTACHE', '{{#a}}', 'Unclosed section "a"'],
    ['MUSTACHE', '{{> header}}', 'the partial header'],
    ['MUSTACHE', '{{#jsonPath}}$.a[{{/jsonPath}}', 'is not a Mustache template'],
    ['VELOCITY', '#if($a) x', 'its #if has no #end'],
    ['VELOCITY', 'x #end', 'an #end that closes nothing'],
    ['VELOCITY', 'x #else', '#else outside an #if'],
    ['VELOCITY', '\n#set($a = "x)', 'error on line 2'],
    ['VELOCITY', "#parse('/etc/hostname')", '#parse is not supported'],
    ['VELOCITY', "$request.path.constructor.constructor('return 1')", 'constructor() is not supported'],
    ['VELOCITY', '#set($a = "$request.getClass()")', 'getClass() is not supported'],
    ['JAVASCRIPT', 'return {', 'is not a JavaScript template'],
    ['JAVASCRIPT', 'return java.util.UUID.randomUUID()', 'java.util.UUID.randomUUID needs a JVM'],
    ['', 'x', 'templateType is "", but it must be MUSTACHE, VELOCITY or JAVASCRIPT'],
  ])('is refused when it is loaded: %s %s', (type, template, message) => {
    expect(() => expectTemplate(type, template)).toThrow(message);
  });

  // prettier-ignore
  test.each([
    ['JAVASCRIPT', 'for (;;);', 500, 'ran for more than 2000 ms'],
    ['JAVASCRIPT', 'throw new Error("no soup")', 500, 'no soup'],
    ['JAVASCRIPT', 'return', 404, 'it gave nothing'],
    ['MUSTACHE', '{"status": 200}', 500, 'status is not supported'],
    ['VELOCITY', "#set($s = 'x')#foreach($i in [1..40])#set($s = $s + $s)#end", 500, 'a text of more than'],
    ['VELOCITY', '#foreach($i in [1..2000000000])#end', 500, 'too much memory'],
    ['VELOCITY', '#set($n = 2)#foreach($i in [1..40])#set($n = $n * $n)#end', 500, 'more than 2048 bits'],
    ['VELOCITY', '#macro(m)#m()#end#m()', 500, 'nested more than 20 deep'],
    ['VELOCITY', '$request.path.substring(99)', 500, 'index 99 is out of bounds'],
    ['VELOCITY', "$request.path.substring('x')", 500, 'x is not a number'],
    ['VELOCITY', '$date.locale', 500, '$date.locale is not supported'],
    ['VELOCITY', "$date.get('G')", 500, 'date format G'],
    ['VELOCITY', "$date.get('short')", 500, 'date format short'],
    ['VELOCITY', "$number.format('0;0', 1)", 500, 'number format 0;0'],
  ])('fails one request: %s %s', async (type, template, status, message) => {
    expect(await render(type, template)).toMatchObject({ status, text: expect.stringContaining(message) });
  });

  test('is not given a part of a body', async () => {
    expect((await render('MUSTACHE', '{"body": "{{request.body}}"}', 'x'.repeat(20_000))).status).toBe(413);
  });
});
