import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { startMockServer } from './support/mock.ts';

const json = (value: unknown) => ({ body: JSON.stringify(value) });
const body = (text: string | Buffer, headers?: object) => ({ body: text, headers });
const FORM = { 'content-type': 'application/x-www-form-urlencoded' };
const XML = { 'content-type': 'text/xml' };
const header = (headers: object) => ({ headers });

/** Each case is a matcher, a matching request, a non-matching request, and the logged reason for the mismatch. */
// prettier-ignore
const CASES = [
  [{ method: 'get' }, {}, { method: 'DELETE' }, 'method: expected "get", got "DELETE"'],
  [{ method: '!P.*' }, {}, { method: 'PUT' }, 'method: expected "!P.*"'],
  [{ path: '/Users' }, { path: '/users' }, { path: '/users/1' }, 'path: expected "/Users", got "/users/1"'],
  [{ path: '/café' }, { path: '/caf%C3%A9' }, { path: '/cafe' }, 'path:'],
  [{ path: '/v1.0/a.json' }, { path: '/v1x0/a.json' }, { path: '/v1.0/b.json' }, 'path:'],
  [{ path: '/a/\\d+|/b' }, { path: '/a/12' }, { path: '/a/12x' }, 'path:'],
  [{ path: '(?i)\\Q/a+b\\E\\p{L}' }, { path: '/a+b%C3%A9' }, { path: '/aabx' }, 'path:'],
  [{ path: '/a(' }, { path: '/a(' }, { path: '/a' }, 'path:'],
  [{ path: { not: true, value: '/a' } }, { path: '/b' }, { path: '/a' }, 'path:'],
  [{ path: '/u/{id}', pathParameters: { id: ['\\d+'] } }, { path: '/u/7' }, { path: '/u/x' }, 'pathParameters.id'],
  [{ path: '/u/{id}', pathParameters: { id: ['.+'] } }, { path: '/u/7' }, { path: '/u/7/8' }, 'path:'],
  [{ queryStringParameters: { a: ['1', 'é b'] } }, { path: '/?a=%C3%A9+b&x=&a=1' }, { path: '/?a=1' }, 'got "1"'],
  [{ queryStringParameters: [{ name: '?a', values: ['1'] }] }, {}, { path: '/?a=2' }, 'queryStringParameters.a'],
  [{ queryStringParameters: { a: '!1' } }, { path: '/?a=2' }, { path: '/?a=1' }, 'expected "!1"'],
  [{ headers: { 'X-.*': 5 } }, header({ 'x-a': '5' }), {}, 'got none'],
  [{ headers: { '!X-A': [] } }, {}, header({ 'x-a': '5' }), 'expected none'],
  [{ headers: [{ name: { value: 'A', optional: true }, values: ['é'] }] }, header({ a: 'Ã©' }), header({ a: 'e' }), 'headers.A'],
  [{ headers: { Authorization: 'a' } }, header({ authorization: 'a' }), header({ authorization: 'b' }), 'not shown'],
  [{ cookies: [{ name: 's', value: '1' }] }, header({ cookie: 'x; t=2; s="1"' }), header({ cookie: 's=2' }), 'cookies.s'],
  [{ body: 'żółw' }, body('żółw'), body('ŻÓŁW'), 'body: expected "żółw"'],
  [{ body: 'é' }, body(Buffer.of(0xe9), { 'content-type': 'text/plain; charset=latin1' }), body(Buffer.of(0xe9)), 'body:'],
  [{ body: 'a' }, body(gzipSync('a'), { 'content-encoding': 'gzip' }), body('b', { 'content-encoding': 'gzip' }), 'body:'],
  [{ body: { type: 'STRING', string: 'b', subString: true } }, body('abc'), body('ac'), 'text with "b"'],
  [{ body: { type: 'STRING', string: 'b', not: true } }, body('a'), body('b'), 'anything but "b"'],
  [{ body: { type: 'REGEX', regex: 'a.*' } }, body('a\nb'), body('ba'), 'a match of'],
  [{ body: { type: 'user', a: { b: 1 } } }, json({ a: { b: 1, c: 2 }, type: 'user' }), json({ type: 'user', a: { b: 2 } }), '$.a.b expected 1, got 2'],
  [{ body: [{ a: 1 }, { a: 1, b: 2 }] }, json([{ a: 1, b: 2 }, 3, { a: 1 }]), json([{ a: 1, b: 2 }]), 'an item like'],
  [{ body: { a: 1 } }, json({ a: 1 }), body('{'), 'cannot be read'],
  [{ body: { a: null } }, json({ a: null }), {}, 'expected one, got none'],
  [{ body: { password: 'a' } }, json({ password: 'a' }), json({ password: 'b' }), 'not shown'],
  [{ body: { type: 'JSON', json: '{"a":[1,2]}', matchType: 'STRICT' } }, body('{ "a": [1, 2.0] }'), json({ a: [2, 1] }), '$.a[0]'],
  [{ body: { type: 'JSON', json: { a: [] }, matchType: 'STRICT' } }, json({ a: [] }), json({ a: [], b: 1 }), '$.b expected nothing'],
  [{ body: { type: 'JSON', json: '[9007199254740993]' } }, body('[9007199254740993]'), body('[9007199254740992]'), 'like 9007199254740993'],
  [{ body: { a: '${json-unit.any-number}', b: '${json-unit.any-string}', c: '${json-unit.any-boolean}', d: '${json-unit.ignore-element}' } }, json({ a: 1, b: '', c: true }), json({ a: '1' }), '$.a'],
  [{ body: { type: 'JSON_SCHEMA', jsonSchema: { $schema: 'http://json-schema.org/draft-04/schema#', properties: { a: { format: 'email' } } } } }, json({ a: 'a@example.com' }), json({ a: 'a' }), 'must match format'],
  [{ body: { type: 'JSON_SCHEMA', jsonSchema: '{"$schema":"https://json-schema.org/draft/2020-12/schema","prefixItems":[{"type":"string"}]}' } }, json(['a']), json([1]), 'must be string'],
  [{ body: { type: 'JSON_PATH', jsonPath: '$.b[?(@.p < 10)]' } }, json({ b: [{ p: 9 }] }), json({ b: [{ p: 10 }] }), 'nothing is at'],
  [{ body: { type: 'PARAMETERS', parameters: { a: ['x y'] } } }, body('b=1&a=x+y', { 'content-type': 'application/x-www-form-urlencoded' }), body('a=x'), 'parameters.a'],
  [{ body: { type: 'XML', xml: '<a x="1" y="2"><b>t</b></a>' } }, body('<a y="2" x="1">\n<!-- c --><b><![CDATA[t]]></b></a>'), body('<a x="1" y="2"><b>u</b></a>'), '/a/b = "u"'],
  [{ body: { type: 'XML', xml: '<a xmlns="urn:a"/>' } }, body('<p:a xmlns:p="urn:a"/>'), body('<a>'), 'cannot be read'],
  [{ body: { type: 'XPATH', xpath: '/a/p:b[. > 3]' } }, body('<a><p:b xmlns:p="urn:p">4</p:b></a>'), body('<a xmlns:p="urn:p"><p:b>3</p:b></a>'), 'nothing is at'],
  [{ body: { type: 'BINARY', base64Bytes: '/wA=' } }, body(Buffer.of(255, 0)), body(Buffer.of(255)), '2 given bytes'],
  [{ path: '/users/ab%40c.de' }, { path: '/users/ab%40c.de' }, { path: '/users/ab%41c.de' }, 'path:'],
  [{ path: '/a%2Fb+c==' }, { path: '/a%2Fb+c==' }, { path: '/a/b+c==' }, 'path:'],
  [{ path: '/a;v=1//b' }, { path: '/a;v=1//b' }, { path: '/a/b' }, 'path:'],
  [{ path: '!/a%40b' }, { path: '/a' }, { path: '/a%40b' }, 'path:'],
  [{ path: '/u/{id}', pathParameters: { id: ['a%40b'] } }, { path: '/u/a%40b/' }, { path: '/u/a' }, 'pathParameters.id'],
  [{ path: '/u/{;id}', pathParameters: { id: ['1', '2'] } }, { path: '/u/;id=1,2' }, { path: '/u/;id=1' }, 'path'],
  [{ path: '/u/{.id*}', pathParameters: { id: { parameterStyle: 'LABEL_EXPLODED', values: ['2'] } } }, { path: '/u/.1.2' }, { path: '/u/.1' }, 'pathParameters.id'],
  [{ path: '/u/{id}', pathParameters: { id: [{ schema: { type: 'integer' } }] } }, { path: '/u/7' }, { path: '/u/7.5' }, 'integer'],
  [{ path: { schema: { type: 'string', pattern: '^/a\\-\\p{Digit}' } } }, { path: '/a-1x' }, { path: '/A-1' }, 'path:'],
  [{ headers: { a: '?b' } }, header({ a: 'b' }), header({ a: 'c' }), 'headers.a'],
  [{ method: 'P.*{2,3}' }, { method: 'PUT' }, {}, 'method:'],
  [{ method: 'GET', path: '/a', not: true }, { path: '/b' }, { path: '/a' }, 'not:'],
  [{ body: 'a', not: true }, body('b'), body('a'), 'not:'],
  [{ keepAlive: true, protocol: 'HTTP_1_1', not: false, socketAddress: { host: 'a' } }, header({ connection: 'keep-alive' }), header({ connection: 'close' }), 'keepAlive: expected true'],
  [{ queryStringParameters: { a: ['\\d', '\\d'] } }, { path: '/?a=1&a=2' }, { path: '/?a=1' }, 'expected 2 matching values'],
  [{ queryStringParameters: { a: ['!1', '2'] } }, { path: '/?a=2&a=3&a=1' }, { path: '/?a=2' }, 'got fewer'],
  [{ queryStringParameters: { '!a': ['1'] } }, { path: '/?b=1' }, { path: '/?a=2&b=1' }, 'expected none'],
  [{ queryStringParameters: { '!a': ['1'] } }, {}, { path: '/?b=2' }, 'another name with "1"'],
  [{ queryStringParameters: { b: '2' } }, { path: '/?a=1;b=2' }, { path: '/?a=1;b=3' }, 'queryStringParameters.b'],
  [{ queryStringParameters: { keyMatchStyle: 'MATCHING_KEY', a: ['\\d'], '?b': 'x' } }, { path: '/?a=1&a=2' }, { path: '/?a=1&a=x' }, 'got "1", "x"'],
  [{ queryStringParameters: { keyMatchStyle: 'MATCHING_KEY', a: { parameterStyle: 'PIPE_DELIMITED', values: [{ schema: { type: 'array', items: { type: 'integer' }, minItems: 2 } }] } } }, { path: '/?a=1|2' }, { path: '/?a=%221|2%22' }, 'queryStringParameters.a'],
  [{ queryStringParameters: { a: [{ schema: { enum: ['1'] } }], b: [{ schema: '{type: "integer", nullable: true}' }] } }, { path: '/?a=1&b=' }, { path: '/?a=2&b=' }, 'queryStringParameters.a'],
  [{ headers: { 'A|B': ['.*'], '?A': ['1'], '?B': ['2'] } }, header({ b: '2' }), header({ a: '2' }), 'headers.A'],
  [{ headers: [{ name: { value: 'A', not: false, optional: false }, values: [{ not: true, schema: { type: 'boolean' } }] }] }, header({ a: 'x' }), header({ a: 'true' }), 'headers.A'],
  [{ cookies: { s: { schema: { type: 'string', format: 'uuid' } } } }, header({ cookie: 's=4930456C-C718-476F-971F-CB8E047AB349' }), header({ cookie: 's=1' }), 'cookies.s'],
  [{ body: { json: { a: 1 } } }, json({ a: 1, b: 2 }), json({ a: 2 }), '$.a'],
  [{ body: { json: { a: 1 } } }, json({ json: { a: 1 } }), json({ json: { a: 2 } }), '$.a'],
  [{ body: { xml: '<' } }, json({ xml: '<' }), json({ xml: '>' }), 'is matched as plain JSON'],
  [{ body: { string: 'b', substring: true, rawBytes: 'Yg==', not: false, optional: true } }, {}, body('ac'), 'text with "b"'],
  [{ method: 'POST', body: { type: 'STRING', string: '' } }, body('any'), {}, 'method:'],
  [{ body: '!a' }, body('!a'), body('b'), 'starts with !'],
  [{ body: '我说' }, body(Buffer.from('我说', 'utf16le').swap16(), { 'content-type': 'text/plain; charset=utf-16' }), body(Buffer.from('ab', 'utf16le'), { 'content-type': 'text/plain; charset=utf-16' }), 'got "ab"'],
  [{ body: 'é' }, body(Buffer.from('\ufeffé', 'utf16le').swap16()), body(Buffer.from('\ufeffe', 'utf16le')), 'got "e"'],
  [{ body: { type: 'STRING', string: 'é', contentType: 'text/plain; charset=latin1' } }, body(Buffer.of(0xe9)), body('e'), 'body:'],
  [{ body: { type: 'JSON', json: "{a: 'x', // c\n}" } }, body("{'a':'x'}"), json({ a: 'y' }), '$.a'],
  [{ body: { a: '${json-unit.regex}[a-z]+', b: '#{json-unit.ignore}' } }, json({ a: 'x', b: 1 }), json({ a: 'X', b: 1 }), 'expected "${json-unit.regex}[a-z]+"'],
  [{ body: { a: 1, b: [true, 1.5], c: 'x y' } }, body('a=1&b=TRUE&b=1.50&c=x+y', FORM), body('a=2', FORM), '$.a expected 1, got 2'],
  [{ body: { a: 1 } }, body('{"a":1}', FORM), body('<r><a>2</a></r>', XML), '$.a expected 1, got 2'],
  [{ body: { type: 'JSON_SCHEMA', jsonSchema: { required: ['a'], properties: { a: { type: 'array' } } }, parameterStyles: { a: 'FORM' } } }, body('a=1,2', FORM), body('a=1', FORM), 'must be array'],
  [{ body: { type: 'JSON_SCHEMA', jsonSchema: { id: 'x', properties: { id: { minimum: 0, exclusiveMinimum: true, maximum: 1, exclusiveMaximum: false } } } } }, json({ id: 1 }), json({ id: 0 }), 'must be > 0'],
  [{ body: { type: 'JSON_PATH', jsonPath: "$[?(@.name == 'x')]" } }, json({ name: 'x' }), json({ name: 'y' }), 'nothing is at'],
  [{ body: { type: 'PARAMETERS', parameters: { b: '2' } } }, body('a=1;b=2'), body('a=1;b=3'), 'parameters.b'],
  [{ body: { type: 'XML', xml: '<a><b>x y</b><c/><b>z</b></a>' } }, body('<a><c/><b>z</b><b> x\n  y </b></a>'), body('<a><b>x y</b><d/><b>z</b></a>'), 'expected /a/c'],
  [{ body: { type: 'XML', xml: '<a i="${xmlunit.isNumber}"><b>${xmlunit.ignore}</b><c>${xmlunit.matchesRegex(^\\d)}</c><d>${xmlunit.isDateTime}</d></a>' } }, body('<a i="1.5"><b/><c>1x</c><d>2020-01-02T03:04:05Z</d></a>'), body('<a i="1"><b/></a>'), 'expected 3 elements'],
  [{ body: { type: 'XML_SCHEMA', xmlSchema: '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="é" type="int"/></schema>' } }, body('<?xml version="1.0" encoding="UTF-16"?><é>1</é>'), body('<é>x</é>'), "'x' is not a valid value"],
  [{ body: { type: 'XML', xml: '<a/>' } }, body('<?xml version="1.0"?><a></a>'), body('<b/>'), 'expected /a, got /b'],
  [{ body: { type: 'XPATH', xpath: '/E/B[c = 1]' } }, body('<s:E xmlns:s="urn:s" xmlns="urn:d"><s:B><c>1</c></s:B></s:E>'), body('<E/>'), 'nothing is at'],
  [{ body: { type: 'XPATH', xpath: '/p:a', namespacePrefixes: { p: 'urn:a' } } }, body('<a xmlns="urn:a"/>'), body('<p:a xmlns:p="urn:b"/>'), 'nothing is at'],
];

test.each(CASES)('matches %j', async (httpRequest, taken, refused, reason) => {
  const { control, ask, log } = await startMockServer();
  expect((await control('expectation', { id: 'one', httpRequest, httpResponse: {} })).status).toBe(201);
  expect((await ask('/', taken)).status).toBe(200);
  expect((await ask('/', refused)).status).toBe(404);
  expect(log()).toContain('(one), which differs in');
  expect(log()).toContain(reason);
});

test('the highest priority answers, then the oldest, however the paths are written', async () => {
  const { mock, ask } = await startMockServer();
  const stubs = [
    mock.get('/a.*').reply(200, 'pattern'),
    mock.get('/a.b').reply(200, 'dot'),
    mock.get('/axb').reply(200, 'literal'),
  ];
  stubs.unshift(mock.get('/AXB').priority(1).reply(200, 'urgent'));
  for (const [index, text] of ['urgent', 'pattern', 'dot', 'literal'].entries()) {
    expect((await ask('/axb')).text).toBe(text);
    stubs[index].remove();
  }
  expect((await ask('/axb')).status).toBe(404);
});

test('an id that is used again replaces the expectation in its place', async () => {
  const { mock, ask } = await startMockServer();
  for (const [id, body] of ['a1', 'b2', 'a3']) mock.expect({ id, httpResponse: { body } });
  expect((await ask('/')).text).toBe('3');
  expect(mock.expectations()).toHaveLength(2);
});

test('a limited expectation answers exactly so many of the requests that come at once', async () => {
  const { mock, ask, log } = await startMockServer();
  mock.post('/a').times(3).delay(5).reply(200);
  const answers = await Promise.all(Array.from({ length: 10 }, () => ask('/a', { body: 'x' })));
  expect(answers.filter(({ status }) => status === 200)).toHaveLength(3);
  expect(log()).toContain('times: used up');
});

test('an expectation expires', async () => {
  const { mock, ask, log } = await startMockServer();
  mock.expect({ httpResponse: {}, timeToLive: { timeUnit: 'MILLISECONDS', timeToLive: 1 } });
  mock.expect({ httpRequest: { path: '/b' }, httpResponse: {}, timeToLive: { timeUnit: 'DAYS', timeToLive: 1 } });
  await expect.poll(async () => (await ask('/a')).status).toBe(404);
  expect(log()).toContain('timeToLive: expired');
  expect(mock.expectations()).toHaveLength(1);
});

test('the nearest expectation is the one with the most similar path', async () => {
  const { mock, ask, log } = await startMockServer();
  for (const path of ['/orders', '/users/list', '/health'])
    mock.expect({ httpRequest: { path, secure: true }, httpResponse: {} });
  await ask('/user/list');
  expect(log()).toMatch(/nearest is ANY \/users\/list .* secure: expected true, got false/);
});

test('a body past maxBodySize matches no body matcher, and is still answered', async () => {
  const { mock, ask, log } = await startMockServer({ maxBodySize: 4 });
  mock.post('/a').withBody(/.*/).reply(200);
  mock.post('/b').reply(201);
  expect((await ask('/a', { body: '1234' })).status).toBe(200);
  expect((await ask('/a', { body: '12345' })).status).toBe(404);
  expect((await ask('/b', { body: 'x'.repeat(1e6) })).status).toBe(201);
  expect(log()).toContain('larger than maxBodySize');
  expect(mock.requests('/b')[0].text).toBe('xxxx');
});

test.each([
  [{ path: '/(a+)+' }, { path: `/${'a'.repeat(60)}!` }, 'the regular expression "/(a+)+"'],
  [{ body: { type: 'XPATH', xpath: '//a[//a[//a[//b]]]' } }, body(`<r>${'<a/>'.repeat(500)}</r>`), 'the XPath'],
  [
    { body: { type: 'JSON_PATH', jsonPath: '$[?(@.a =~ /(a|a)*/)]' } },
    json({ a: `${'a'.repeat(60)}!` }),
    'the JSONPath',
  ],
  [{ headers: { a: { schema: { pattern: '^(a+)+$' } } } }, header({ a: `${'a'.repeat(60)}!` }), 'the schema'],
])(
  '%j is stopped at the time limit, and verifying "never" does not pass',
  async (httpRequest, slow, subject) => {
    const { mock, ask, control, log } = await startMockServer();
    mock.get('/other').reply(200);
    mock.expect({ httpRequest, httpResponse: {} });
    expect((await ask('/', slow)).status).toBe(404);
    expect(log()).toContain(`differs in ${subject}`);
    const verified = await control('verify', { httpRequest, times: { atMost: 0 } });
    expect(verified).toMatchObject({ status: 400, text: expect.stringContaining('was stopped at the time limit') });
  },
  20_000,
);

test('an XML schema that runs out of time is stopped, and works again afterwards', async () => {
  const { mock, ask, log } = await startMockServer();
  const type = '<simpleType><restriction base="string"><pattern value="(a|aa)+b?c?"/></restriction></simpleType>';
  const list = `<complexType><sequence><element name="a" maxOccurs="unbounded">${type}</element></sequence></complexType>`;
  const xmlSchema = `<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="r">${list}</element></schema>`;
  mock.expect({ httpRequest: { body: { xmlSchema } }, httpResponse: {} });
  expect((await ask('/', body(`<r>${`<a>${'a'.repeat(30)}!</a>`.repeat(2000)}</r>`))).status).toBe(404);
  expect(log()).toContain('the XML schema was stopped at the time limit');
  expect((await ask('/', body('<r><a>a</a></r>'))).status).toBe(200);
}, 30_000);

test.each([
  [{ body: { value: '{}', matchType: 'STRICT' } }, 'body has matchType, but is taken as plain JSON'],
  [{ path: '/a?b=1' }, 'httpRequest.path has a query'],
  [{ path: '/{a}', pathParameters: { b: '1' } }, 'pathParameters has b, which is no {name}'],
])('warns that %j never matches', async (httpRequest, warning) => {
  const { control, log } = await startMockServer();
  expect((await control('expectation', { httpRequest, httpResponse: {} })).status).toBe(201);
  expect(log()).toContain(warning);
});

describe('refuses by name', () => {
  const request = (httpRequest: unknown) => ({ httpRequest, httpResponse: {} });
  const response = (httpResponse: unknown) => ({ httpResponse });
  // prettier-ignore
  test.each([
    ['{"httpResponse": {},\n "x" 1}', 'body:2:6: this is not JSON: colon expected'],
    ['', 'The document is missing'],
    [[null], '[0] is missing'],
    [{}, 'has no action'],
    [{ httpResponse: {}, httpError: {} }, 'httpError cannot be combined with httpResponse'],
    [{ httpResponseTemplate: {} }, 'httpResponseTemplate.templateType is missing'],
    [[{ id: 'a', httpError: {} }, { id: 'a', httpError: {} }], '[1].id is also'],
    [{ httpError: {}, times: { unlimited: false } }, 'times.remainingTimes is missing'],
    [{ httpError: {}, times: { unlimited: 'no' } }, 'true or false'],
    [{ httpError: { responseBytes: '%' } }, 'must be base64'],
    [{ httpForward: { host: 'a/b' } }, 'httpForward.host'],
    [[response({}), request({ keepalive: true })], '[1].httpRequest.keepalive is not supported'],
    [request('/a'), 'must be an object'],
    [request({ path: { schema: { type: 'text' } } }), 'path.schema is not a JSON schema'],
    [request({ path: '/a', pathParameters: { id: '1' } }), 'needs a path with {name}'],
    [request({ headers: { keyMatchStyle: 'ALL', a: 'b' } }), 'keyMatchStyle is "ALL"'],
    [request({ headers: 'a' }), 'an array of {name, values}'],
    [request({ body: { type: 'GRAPHQL', query: '' } }), 'body.type is "GRAPHQL"'],
    [request({ body: { type: 'XML_SCHEMA', xmlSchema: '<a/>' } }), 'xmlSchema is not an XML schema'],
    [request({ body: { type: 'JSON' } }), 'body.json is missing'],
    [request({ body: { type: 'json', json: '{' } }), 'body.json is not JSON'],
    [request({ body: { type: 'REGEX', regex: '(' } }), 'not a regular expression'],
    [request({ body: { type: 'JSON_PATH', jsonPath: '$[' } }), 'not a JSONPath'],
    [request({ body: { type: 'JSON_SCHEMA', jsonSchema: '1' } }), 'not a JSON schema'],
    [request({ body: { type: 'XPATH', xpath: '/[' } }), 'not an XPath'],
    [request({ body: { type: 'XML', xml: '<a>${xmlunit.isDateTime(yyyy)}</a>' } }), 'XMLUnit'],
    [request({ body: { a: '${json-unit.matches:odd}' } }), '${json-unit.matches:odd}'],
    [request({ path: '/\\p{InGreek}' }), "Java's \\p{InGreek} is not supported"],
    [request({ path: { value: 'a', schema: {} } }), 'cannot be combined with value'],
    [request({ body: { type: 'XPATH', xpath: 'matches(/a, "b")' } }), 'XPath 1.0 has no matches'],
    [request({ body: { type: 'JSON_PATH', jsonPath: '$.a.stddev()' } }), 'stddev(…) is not supported'],
    [request({ body: { type: 'JSON_PATH', jsonPath: '$[?(@.a like 1)]' } }), 'one of the operators'],
    [request({ body: { type: 'JSON_PATH', jsonPath: '$[?(@.a == b)]' } }), 'expected a value'],
    [response({ statusCode: '200' }), 'httpResponse.statusCode is "200"'],
    [response({ connectionOptions: { linger: 1 } }), 'connectionOptions.linger is not supported'],
    [response({ headers: { 'a b': 'c' } }), 'without spaces'],
    [response({ headers: { a: 'b\r\nc: d' } }), 'one line'],
    [response({ delay: { timeUnit: 'WEEKS', value: 1 } }), 'delay.timeUnit'],
    [response({ delay: { timeUnit: 'DAYS', value: 30 } }), 'longer than 24 days'],
    [response({ delay: { value: -1 } }), 'delay.value'],
    [response({ body: 'ż', headers: { 'content-type': 'text/plain; charset=latin1' } }), 'not one byte in latin1'],
    [response({ body: 'a', headers: { 'content-encoding': 'zip' } }), 'cannot be encoded as zip'],
  ])('%j', async (document, reason) => {
    const { mock, control } = await startMockServer();
    expect(await control('expectation', document)).toMatchObject({ status: 400, text: expect.stringContaining(reason) });
    expect(mock.expectations()).toEqual([]);
  });
});
