import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import Ajv2020 from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { MockServer } from 'tureen/mock';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { runTureen, startTureen, tempFolder } from './support/index.ts';
import { send, startMockServer } from './support/mock.ts';
import { recordingLogger } from './support/serve.ts';

const PETS = `openapi: 3.0.3
servers:
  - url: https://{host}/{base}/
    variables: { host: { default: pets.test }, base: { default: v1, enum: [v1, v2] } }
paths:
  /pets/{id}:
    parameters: [{ name: id, in: path, required: true, schema: { type: integer } }]
    get:
      operationId: getPet
      responses:
        default: { description: Error, content: { application/json: { example: { error: true } } } }
        '200':
          description: A pet
          headers:
            X-Left: { schema: { type: integer, minimum: 5 } }
            X-Tags: { example: [a, b] }
            Content-Length: { schema: { type: integer } }
          content:
            application/xml: { schema: &pet { $ref: 'schemas/pet.yaml' } }
            application/json: { schema: *pet }
    delete:
      security: [{ token: [] }, { key: [] }]
      responses: { '204': { description: Gone } }
  /pets/mine:
    get:
      operationId: mine
      responses:
        2XX: { description: Mine, content: { application/json: { examples: { a: { $ref: '#/components/examples/Mine' } } } } }
  /pets:
    post:
      operationId: addPet
      requestBody:
        required: true
        content:
          application/json: { schema: *pet }
          application/xml: { schema: *pet }
          application/x-www-form-urlencoded: { schema: *pet }
          multipart/form-data: { schema: *pet }
          image/*: { schema: { type: string, format: binary } }
          text/plain: { schema: { type: string, maxLength: 3 } }
      responses: { '201': { description: Added } }
components:
  examples:
    Mine: { value: { id: 9007199254740993, born: 2020-01-02 } }
  securitySchemes:
    token: { type: http, scheme: bearer }
    key: { type: apiKey, in: query, name: key }
`;
const PET = `type: object
xml: { name: pet, namespace: 'urn:pets' }
required: [id, name]
additionalProperties: false
properties:
  id: { type: integer, readOnly: true, xml: { attribute: true } }
  name: { type: string, example: Rex & Co }
  password: { type: string, writeOnly: true }
  age: { type: integer, minimum: 0, exclusiveMinimum: true, nullable: true }
  tags: { type: array, items: { type: string, enum: [calm, wild], xml: { name: tag } }, xml: { wrapped: true } }
  legs: { type: array, items: { type: boolean } }
`;
const petsFolder = () => tempFolder({ 'api.yaml': PETS, 'schemas/pet.yaml': PET });
const describing = (operation: object, more = {}, path = '/a') => ({
  openapi: '3.1.0',
  paths: { [path]: { get: operation } },
  ...more,
});
const answering = (schema: unknown, schemas = {}, type = 'application/json') =>
  describing({ responses: { 200: { content: { [type]: { schema } } } } }, { components: { schemas } });
const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });

let shared: MockServer;
beforeAll(async () => {
  shared = await MockServer.start({ logger: recordingLogger().logger });
});
afterAll(() => shared.stop());

function load(specUrlOrPayload: unknown, more = {}) {
  shared.reset();
  return send(`${shared.url}/mockserver/openapi`, {
    method: 'PUT',
    body: JSON.stringify({ specUrlOrPayload, ...more }),
  });
}

async function answerOf(spec: object | string, path = '/a', options = {}) {
  expect(await load(spec)).toMatchObject({ status: 201 });
  return send(shared.url + path, options);
}

describe('a description as the file', () => {
  let mock: MockServer;
  beforeAll(async () => {
    mock = await MockServer.start({ file: join(petsFolder(), 'api.yaml'), logger: recordingLogger().logger });
  });
  afterAll(() => mock.stop());
  const ask = (path: string, options = {}) => send(mock.url + path, options);
  const post = (type: string, body: string) => ask('/pets', { body, headers: { 'Content-Type': type } });

  test.each(['/pets/7', '/v1/pets/7', '/v2/pets/7/'])('answers %s from schemas', async (path) => {
    const answer = await ask(path);
    expect(answer).toMatchObject({
      status: 200,
      headers: { 'content-type': 'application/json', 'x-left': '5', 'x-tags': 'a,b' },
    });
    expect(JSON.parse(answer.text)).toEqual({ id: 0, name: 'Rex & Co', age: 1, tags: ['calm'], legs: [true] });
  });

  test('answers from an example, and a literal path first', async () => {
    expect((await ask('/pets/mine')).text).toBe('{"id":9007199254740993,"born":"2020-01-02"}');
  });

  test('answers in the type that the client accepts, and takes that answer as a request', async () => {
    const { text } = await ask('/pets/7', { headers: { Accept: 'application/json;q=0.5, application/*' } });
    expect(text).toContain(
      '<pet xmlns="urn:pets" id="0"><name>Rex &amp; Co</name><age>1</age><tags><tag>calm</tag></tags><legs>true</legs></pet>',
    );
    expect((await post('application/xml', text)).status).toBe(201);
  });

  const part = (name: string, value: string) =>
    `--b\r\nContent-Disposition: form-data; name="${name}"\r\n\r\n${value}\r\n`;
  // prettier-ignore
  test.each([
    ['application/json; charset=utf-8', '{"name": "Rex", "age": null}', 201, ''],
    ['application/json', '{"age": 0, "tags": ["odd"], "x": 1}', 400, 'body.name is required; body.x is not allowed; body.age must be > 0, but is 0; body.tags[0] must be one of [\\"calm\\",\\"wild\\"], but is \\"odd\\"'],
    ['application/json', '{', 400, 'body is not application/json'],
    ['application/json', '', 400, 'body is required'],
    ['application/xml', '<pet><age>x</age></pet>', 400, 'body.age must be integer or null'],
    ['application/x-www-form-urlencoded', 'name=7&age=3&tags[]=calm&legs=true&legs=false', 201, ''],
    ['application/x-www-form-urlencoded', 'name=Rex&age=x', 400, 'body.age must be'],
    ['multipart/form-data; boundary=b', `${part('name', 'Rex')}${part('age', '3')}--b--`, 201, ''],
    ['multipart/form-data; boundary=b', `${part('age', '3')}--b--`, 400, 'body.name is required'],
    ['multipart/form-data', 'x', 400, 'no boundary'],
    ['image/png', 'x', 201, ''],
    ['text/plain', 'long', 400, 'more than 3 characters'],
    ['text/csv', 'x', 415, 'header.Content-Type must be one of application/json'],
  ])('judges the body %s %s', async (type, body, status, message) => {
    expect(await post(type, body)).toMatchObject({ status, text: expect.stringContaining(message) });
  });

  test('tells what else is wrong', async () => {
    const answer = await ask('/pets/x');
    expect(answer).toMatchObject({ status: 400, headers: { 'content-type': 'application/problem+json' } });
    expect(JSON.parse(answer.text).errors).toEqual([{ location: 'path.id', message: 'must be integer, but is "x"' }]);
    expect(await ask('/pets/7', { method: 'PUT' })).toMatchObject({ status: 405, headers: { allow: 'GET, DELETE' } });
    expect(await ask('/pets/7', { method: 'DELETE' })).toMatchObject({
      status: 401,
      headers: { 'www-authenticate': 'bearer realm="mock"' },
    });
    expect((await ask('/pets/7?key=k', { method: 'DELETE' })).status).toBe(204);
    expect((await ask('/pets/7', { method: 'DELETE', headers: { Authorization: 'Bearer t' } })).status).toBe(204);
    expect(await ask('/cats')).toMatchObject({ status: 404, text: '' });
  });

  test('is served and checked by the command', async () => {
    const cwd = petsFolder();
    const server = await startTureen(['mock', 'api.yaml'], { cwd });
    expect((await fetch(`${server.url}/pets/7`)).status).toBe(200);
    expect(await runTureen(['mock', 'check', 'api.yaml'], { cwd })).toMatchObject({ code: 0 });
    const broken = await runTureen(['mock', 'check', 'api.yaml'], { cwd: tempFolder({ 'api.yaml': PETS }) });
    expect(broken.stdout + broken.stderr).toContain('in GET /pets/{id}, the $ref schemas/pet.yaml cannot be followed');
  });

  test('may be JSON with comments, unlike expectations that only mention OpenAPI', async () => {
    const folder = tempFolder({
      'api.json': `// Pets\n${JSON.stringify(answering({ const: 1 }))}`,
      'mocks.json': JSON.stringify({ httpResponse: { body: { openapi: '3.0.0' } } }),
    });
    expect((await (await startMockServer({ file: join(folder, 'api.json') })).ask('/a')).text).toBe('1');
    expect((await (await startMockServer({ file: join(folder, 'mocks.json') })).ask('/a')).text).toContain('3.0.0');
  });

  test('is never overwritten by persist', async () => {
    const file = join(petsFolder(), 'api.yaml');
    await expect(MockServer.start({ file, persist: file, logger: recordingLogger().logger })).rejects.toThrow(
      'OpenAPI description',
    );
  });
});

describe('a sample', () => {
  const object = (properties: object, more = {}) => ({ type: 'object', properties, ...more });
  const formats =
    'email uuid date date-time time duration byte hostname ipv4 ipv6 uri uri-reference json-pointer'.split(' ');
  const schemas = {
    Node: object({ children: { type: 'array', items: ref('Node') }, next: ref('Node') }, { required: ['children'] }),
    Sum: { oneOf: [object({ left: ref('Sum') }, { required: ['left'] }), { type: 'integer' }] },
    Base: object({ id: { type: 'integer' } }, { required: ['id'], example: { id: 4 } }),
    Link: { $id: 'urn:link', $defs: { a: { $anchor: 'name', type: 'boolean' } }, ...object({ a: { $ref: '#name' } }) },
  };
  // prettier-ignore
  test.each([
    object(Object.fromEntries(formats.map((format) => [format, { type: 'array', minItems: 2, uniqueItems: true, items: { type: 'string', format } }]))),
    object({ a: { type: 'string', minLength: 30 }, b: { maxLength: 2 }, c: { pattern: '^[A-Z]{2}-\\d+$', minLength: 9 }, d: { pattern: '^\\p{Lu}\\p{N}\\p{L}$' }, e: { format: 'email', maxLength: 12 } }),
    object({ a: { type: 'integer', exclusiveMaximum: -3 }, b: { exclusiveMinimum: 0, exclusiveMaximum: 0.1 }, c: { type: 'integer', multipleOf: 7, minimum: 10 }, d: { multipleOf: 0.25, minimum: 2.1 } }),
    object({ a: { const: null }, b: { type: ['null', 'boolean'] }, c: { type: 'null' }, d: false, e: true, f: { enum: [1, 2], default: 2 }, g: { type: 'integer', default: 'x' } }),
    object({ a: { type: 'string', example: 5 }, b: { type: 'integer', examples: ['5'] }, c: { type: 'array', example: 'x', items: { type: 'integer' } } }),
    { type: 'array', prefixItems: [{ type: 'string' }, { type: 'integer' }], items: false },
    { type: 'array', minItems: 3, uniqueItems: true, items: object({ a: { enum: ['x', 'y', 'z'] } }) },
    { type: 'array', contains: { const: 3 } },
    { type: 'object', additionalProperties: { type: 'integer' }, minProperties: 2 },
    { type: 'object', patternProperties: { '^x-\\d$': { type: 'integer' } }, additionalProperties: false, minProperties: 1 },
    object({ a: {}, b: {}, c: {} }, { maxProperties: 1, required: ['c'] }),
    { allOf: [ref('Base'), object({ name: { type: 'string' } }, { required: ['name'] })] },
    { allOf: [{ type: 'number', enum: [1, 2] }, { type: 'integer', enum: [2] }] },
    { oneOf: [object({ a: { type: 'string' } }), object({ b: { type: 'string' } }, { required: ['b'] })] },
    object({ a: { type: 'string' }, b: { type: 'string' } }, { oneOf: [{ required: ['a'] }, { required: ['b'] }] }),
    { anyOf: [{ type: 'null' }, { type: 'string' }] },
    { type: 'array', minItems: 2, uniqueItems: true, items: object({ a: { type: 'boolean' }, b: { type: 'number', maximum: 0 }, c: { pattern: '^[a-c]{20}$' } }) },
    { enum: [{ a: [1] }], dependentRequired: { a: [] } },
    { type: 'integer', not: { const: 0 } },
    object({ kind: { enum: ['a', 'b'] } }, { if: object({ kind: { const: 'a' } }), then: { required: ['extra'] } }),
    ref('Node'), ref('Sum'), ref('Link'),
  ])('is valid against its schema: %j', async (schema) => {
    const value = JSON.parse((await answerOf(answering(schema, schemas))).text);
    const ajv = addFormats(new Ajv2020({ strict: false }));
    ajv.validate({ ...schema, components: { schemas } }, value);
    expect(ajv.errors, JSON.stringify(value)).toBeNull();
  });

  test('names its kind in the discriminator, which also chooses what a request must be', async () => {
    const kinds = {
      Pet: {
        oneOf: [ref('Cat'), ref('Dog')],
        discriminator: { propertyName: 'kind', mapping: { cat: ref('Cat').$ref } },
        ...object({ kind: { type: 'string' } }),
      },
      Cat: { allOf: [ref('Pet'), object({ lives: { type: 'integer' } })] },
      Dog: { allOf: [ref('Pet'), object({ bark: { type: 'string' } }, { required: ['bark'] })] },
    };
    const content = { 'application/json': { schema: ref('Pet') } };
    const spec = describing(
      { requestBody: { content }, responses: { 200: { content } } },
      { components: { schemas: kinds } },
    );
    expect(JSON.parse((await answerOf(spec)).text)).toEqual({ kind: 'cat', lives: 0 });
    const headers = { 'Content-Type': 'application/json', 'Content-Length': 14 };
    expect((await answerOf(spec, '/a', { method: 'GET', body: '{"kind":"Dog"}', headers })).text).toContain(
      'body.bark is required',
    );
  });

  // prettier-ignore
  test.each([
    ['*/*', { type: 'string' }, 'text/plain', 'some_string_value'],
    ['*/*', { type: 'integer' }, 'application/json', '0'],
    ['image/*', { type: 'string', example: 'x' }, 'application/octet-stream', 'x'],
    ['application/json', { type: 'string', example: '[a]' }, 'application/json', '"[a]"'],
    ['application/json', { example: '{"a": 1}' }, 'application/json', '{"a": 1}'],
    ['application/json', undefined, 'application/json', ''],
    ['application/x-www-form-urlencoded', { example: { a: [1, 2] } }, 'application/x-www-form-urlencoded', 'a=1&a=2'],
    ['text/xml', { items: { type: 'null', xml: { name: 'i', prefix: 'p', namespace: 'urn:p' } } }, 'text/xml', '<?xml version="1.0" encoding="UTF-8"?><root><p:i xmlns:p="urn:p"></p:i></root>'],
  ])('is written as %s: %j', async (range, schema, type, text) => {
    expect(await answerOf(answering(schema, {}, range))).toMatchObject({ text, headers: { 'content-type': expect.stringContaining(type) } });
  });
});

describe('a parameter', () => {
  const numbers = { type: 'array', items: { type: 'integer' }, minItems: 2 };
  const point = { type: 'object', properties: { x: { type: 'integer' } }, required: ['x'] };
  // prettier-ignore
  test.each([
    [{ in: 'query', schema: numbers }, '?p=1&p=2', '?p=1,2'],
    [{ in: 'query', schema: numbers, explode: false }, '?p=1,2', '?p=1,x'],
    [{ in: 'query', schema: numbers, style: 'pipeDelimited' }, '?p=1|2', '?p=1'],
    [{ in: 'query', schema: point }, '?x=1', '?y=1'],
    [{ in: 'query', schema: point, explode: false }, '?p=x,1', '?p=x'],
    [{ in: 'query', schema: point, style: 'deepObject' }, '?p[x]=1&q=1', '?p[x]=a'],
    [{ in: 'query', schema: { properties: { a: { items: point } } }, style: 'deepObject' }, '?p[a][0][x]=1', '?p[a][0][x]=a'],
    [{ in: 'query', content: { 'application/json': { schema: point } } }, '?p={"x":1}', '?p={'],
    [{ in: 'query', schema: { type: 'boolean' }, allowEmptyValue: true }, '?p=', '?p=1'],
    [{ in: 'query', schema: { anyOf: [{ type: 'integer', maximum: 5 }, { type: 'string', minLength: 3 }] } }, '?p=100', '?p=10'],
    [{ in: 'query', schema: { type: 'string', enum: [1] } }, '?p=1', '?p=2'],
    [{ in: 'query', schema: { allOf: [{ type: 'integer' }], nullable: true } }, '?p=', '?p=x'],
    [{ in: 'path', schema: numbers }, '/1,2', '/1'],
    [{ in: 'path', schema: numbers, style: 'label', explode: true }, '/.1.2', '/.1.x'],
    [{ in: 'path', schema: numbers, style: 'matrix', explode: true }, '/;p=1;p=2', '/;p=1'],
    [{ in: 'path', schema: point, explode: true }, '/x=1', '/x=a'],
  ])('is read by its style: %j', async (parameter, good, bad) => {
    const spec = describing({ parameters: [{ name: 'p', required: true, ...parameter }] }, {}, parameter.in === 'path' ? '/a/{p}' : '/a');
    expect(await answerOf(spec, `/a${good}`)).toMatchObject({ status: 200 });
    expect(await send(`${shared.url}/a${bad}`)).toMatchObject({ status: 404, text: expect.stringContaining(`${parameter.in}.p`) });
  });

  test('may be a header, a cookie or a part of a segment', async () => {
    const parameter = (place: string, name: string) => ({
      in: place,
      name,
      required: true,
      schema: { type: 'integer' },
    });
    const parameters = [
      parameter('header', 'X-N'),
      parameter('header', 'Accept'),
      parameter('cookie', 'c'),
      parameter('path', 'n'),
    ];
    const spec = describing({ parameters }, {}, '/{n}.{format}');
    expect((await answerOf(spec, '/1.tar.gz', { headers: { 'x-n': '1', Cookie: 'c=2' } })).status).toBe(200);
    expect((await answerOf(spec, '/1.json')).text).toContain('header.X-N is required; cookie.c is required');
  });
});

describe('the control API', () => {
  async function start(options = {}, expectations: unknown = []) {
    const folder = tempFolder({
      'in/api.yaml': PETS,
      'in/schemas/pet.yaml': PET,
      'in/all.json': JSON.stringify(expectations),
      'out.yaml': PET,
    });
    return { folder, ...(await startMockServer({ file: join(folder, 'in/all.json'), ...options })) };
  }
  const operation = (operationId?: string) => ({ specUrlOrPayload: 'api.yaml', operationId });

  test('mocks the chosen operations and responses, as a file does', async () => {
    const { control, ask } = await start({}, [
      { specUrlOrPayload: 'file:api.yaml', operationsAndResponses: { mine: '202' } },
    ]);
    const added = await control('openapi', { specUrlOrPayload: 'api.yaml', operationsAndResponses: { getPet: 500 } });
    expect(JSON.parse(added.text)).toMatchObject([
      { httpRequest: operation('getPet'), httpResponse: { statusCode: 500 } },
    ]);
    expect(await ask('/pets/7')).toMatchObject({ status: 500, text: '{"error":true}' });
    expect((await ask('/pets/mine')).status).toBe(202);
    expect(await ask('/pets/7', { method: 'DELETE' })).toMatchObject({ status: 404, text: '' });
  });

  test('matches, verifies, retrieves and clears by operation', async () => {
    const { mock, control, ask } = await start();
    const template = { templateType: 'MUSTACHE', template: '{"body": "{{request.pathParameters.id.0}}"}' };
    await control('expectation', [
      { id: 'get', httpRequest: operation('getPet'), httpResponseTemplate: template },
      { id: 'plain', httpRequest: { method: 'POST', path: '/v1/pets' }, httpResponse: {} },
      { id: 'mine', httpRequest: operation('mine'), httpResponse: {} },
    ]);
    expect((await ask('/pets/7')).text).toBe('7');
    expect(await ask('/pets/x')).toMatchObject({
      status: 404,
      text: expect.stringContaining('path.id must be integer'),
    });
    expect((await control('verify', { httpRequest: operation('getPet') })).status).toBe(202);
    expect((await control('verify', { httpRequest: operation('addPet') })).status).toBe(406);
    expect((await control('verifySequence', { httpRequests: [operation()] })).status).toBe(202);
    expect(JSON.parse((await control('retrieve', operation())).text)).toMatchObject([{ path: '/pets/7' }]);
    mock.verify(operation('getPet'));
    const left = async (filter: object) => (await control('clear', filter), mock.expectations().map(({ id }) => id));
    expect(await left(operation('addPet'))).toEqual(['get', 'mine']);
    expect(await left({ path: '/pets/7' })).toEqual(['mine']);
    expect(await left(operation())).toEqual([]);
  });

  test('reads no file outside the folder', async () => {
    const { folder, control } = await start();
    const outside = pathToFileURL(join(folder, 'out.yaml')).href;
    for (const specUrlOrPayload of [
      '../out.yaml',
      outside,
      answering({ $ref: '../out.yaml' }),
      answering({ $ref: outside }),
    ])
      expect(await control('openapi', { specUrlOrPayload })).toMatchObject({
        status: 400,
        text: expect.stringContaining('outside'),
      });
  });

  test('fetches from another host only if that is allowed', async () => {
    const host = await startMockServer();
    host.mock.get('/api.yaml').reply(200, PETS);
    host.mock.get('/schemas/pet.yaml').reply(200, PET);
    const specs = [`${host.url}/api.yaml`, answering({ $ref: `${host.url}/schemas/pet.yaml` })];
    for (const spec of specs) expect((await load(spec)).text).toContain('-Dmock.allowRemoteRefs=true');
    expect(host.mock.requests()).toEqual([]);
    const { folder, control, ask } = await start({ allowRemoteRefs: true });
    for (const specUrlOrPayload of specs) expect((await control('openapi', { specUrlOrPayload })).status).toBe(201);
    expect((await ask('/pets/7')).text).toContain('Rex');
    host.mock.get('/local').reply(200, answering({ $ref: pathToFileURL(join(folder, 'in/schemas/pet.yaml')).href }));
    expect((await control('openapi', { specUrlOrPayload: `${host.url}/local` })).text).toContain(
      'may not name a local file',
    );
    expect((await control('openapi', { specUrlOrPayload: `${host.url}/none` })).text).toContain('the status is 404');
  });

  test('persists its expectations', async () => {
    const persist = join(tempFolder({}), 'saved.json');
    const first = await startMockServer({ persist });
    await first.control('openapi', { specUrlOrPayload: JSON.stringify(answering({ const: 1 })) });
    await first.mock.stop();
    expect((await (await startMockServer({ persist })).ask('/a')).text).toBe('1');
  });

  test('warns of a schema that no value fits, and answers all the same', async () => {
    const { control, ask, log } = await startMockServer();
    const Loop = {
      required: ['next'],
      properties: { next: ref('Loop'), twice: { oneOf: [{ const: 1 }, { const: 1 }] } },
    };
    await control('openapi', { specUrlOrPayload: answering(ref('Loop'), { Loop }) });
    expect((await ask('/a')).text).toBe('{"next":{"twice":1},"twice":1}');
    expect(log()).toMatch(/requires itself[^]*No sample was found/);
  });

  test('reads merge keys and long integers in YAML, and null for a oneOf that nothing else fits', async () => {
    const spec = `openapi: 3.0.0
x-long: &long { type: integer, maximum: 9223372036854775807, exclusiveMinimum: false }
paths:
  /a:
    get:
      responses:
        200:
          content:
            application/json:
              schema:
                properties:
                  id: { <<: *long, example: 9223372036854775807 }
                  none: { nullable: true, oneOf: [{ type: string }, { type: string }] }
`;
    expect((await answerOf(spec)).text).toBe('{"id":9223372036854775807,"none":null}');
  });

  test('names each operation that is broken', async () => {
    const paths = { '/a': { get: { responses: { 200: ref('A') } } }, '/b': { put: { requestBody: ref('B') } } };
    expect((await load({ openapi: '3.0.0', paths })).text).toMatch(/in GET \/a, .*\n.*in PUT \/b, /);
  });

  test('warns of a keyword that it cannot check', async () => {
    const { control, log } = await startMockServer();
    await control('openapi', {
      specUrlOrPayload: answering({ type: 'file', pattern: '(', required: true, minimum: 'x', enum: [] }),
    });
    expect(log()).toMatch(/type: "file"[^]*pattern: "\("[^]*required: "true"/);
  });

  // prettier-ignore
  test.each([
    [{ swagger: '2.0' }, {}, 'Swagger 2.0, which is not supported'],
    [{ openapi: '4.0.0' }, {}, 'its version is 4.0.0'],
    [{ openapi: '3.1.0' }, {}, 'it has no paths'],
    [{ a: 1 }, {}, 'no "openapi" field'],
    [7, {}, 'must be an OpenAPI description'],
    ['openapi: 3.0.0\npaths: [\n', {}, 'at line 3'],
    ['openapi: 3.0.0\npaths: &a { x: *a }\n', {}, 'too large or too deep'],
    [`a0: &a0 { x: 1 }\n${Array.from({ length: 40 }, (_, n) => `a${n + 1}: &a${n + 1} { <<: [*a${n}, *a${n}] }\n`).join('')}`, {}, 'Merging its keys was stopped'],
    ['openapi: 3.0.0\nopenapi: 3.1.0\n', {}, 'keys must be unique'],
    [describing({}, {}, 'a'), {}, 'does not start with a slash'],
    [describing({ parameters: [{ name: 'p', in: 'body' }] }), {}, 'in GET /a, the parameter p needs'],
    [describing({ parameters: [ref('A')] }, { components: { schemas: { A: ref('A') } } }), {}, 'leads back to itself'],
    [answering(ref('None')), {}, 'the $ref #/components/schemas/None cannot be followed'],
    [answering({ $ref: 'urn:other' }), {}, 'urn: URLs are not supported'],
    [answering({ type: 'array', minItems: 1e9 }), {}, 'more than 200000 values'],
    [answering({}), { operationsAndResponses: { other: '200' } }, 'an operation of the description: GET /a'],
    [answering({}), { operationsAndResponses: { 'GET /a': '404' } }, 'no response 404, only 200'],
    [answering({}), { operationsAndResponses: [] }, 'must be an object'],
  ])('refuses %j %j', async (spec, more, message) => {
    expect(await load(spec, more)).toMatchObject({ status: 400, text: expect.stringContaining(message) });
  });
});
