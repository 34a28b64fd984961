import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MockServer, type RequestDefinition } from 'tureen/mock';
import { describe, expect, expectTypeOf, test } from 'vitest';
import { tempFolder } from './support/index.ts';
import { startMockServer } from './support/mock.ts';

const eventually = (read: () => unknown) => expect.poll(read, { timeout: 10_000 });

async function problemsOf(expectation: object) {
  const file = join(tempFolder({ 'a.json': JSON.stringify(expectation) }), 'a.json');
  return (await MockServer.check({ file })).map(({ message }) => message).join('\n');
}

describe('a file is reloaded', () => {
  test('when its template changes, also after a broken edit', async () => {
    const folder = tempFolder({
      'a.json': JSON.stringify({ httpResponseTemplate: { templateType: 'VELOCITY', templateFile: 't.vm' } }),
      't.vm': '{"body": "one"}',
    });
    const { ask, log } = await startMockServer({ file: join(folder, 'a.json') });
    writeFileSync(join(folder, 't.vm'), '#if(');
    await eventually(log).toContain('it ends inside a directive');
    expect((await ask('/')).text).toBe('one');
    writeFileSync(join(folder, 't.vm'), '{"body": "two"}');
    await eventually(async () => (await ask('/')).text).toBe('two');
  });

  test('when a template that was missing appears', async () => {
    const folder = tempFolder({ 'a.json': '[]' });
    const file = join(folder, 'a.json');
    const { ask, log } = await startMockServer({ file });
    writeFileSync(file, JSON.stringify({ httpResponseTemplate: { templateType: 'MUSTACHE', templateFile: 't' } }));
    await eventually(log).toContain('no such file');
    writeFileSync(join(folder, 't'), '{"body": "here"}');
    await eventually(async () => (await ask('/')).text).toBe('here');
  });

  test.each(['a.json', 'api.json'])('when a document that %s refers to changes', async (name) => {
    const content = { 'application/json': { schema: { $ref: 'pet.yaml' } } };
    const folder = tempFolder({
      'a.json': '[{"specUrlOrPayload": "api.json"}]',
      'api.json': JSON.stringify({ openapi: '3.0.3', paths: { '/pet': { get: { responses: { 200: { content } } } } } }),
      'pet.yaml': 'example: { name: Rex }',
    });
    const { ask } = await startMockServer({ file: join(folder, name) });
    expect((await ask('/pet')).text).toBe('{"name":"Rex"}');
    writeFileSync(join(folder, 'pet.yaml'), 'example: { name: Fido }');
    await eventually(async () => (await ask('/pet')).text).toBe('{"name":"Fido"}');
  });
});

describe("a body whose value is in another type's field", () => {
  test.each([
    [{ string: { a: 1 }, type: 'JSON' }, 'application/json', '{"a":1}'],
    [{ type: 'JSON', string: { a: 1 } }, 'text/plain', '{"a":1}'],
    [{ type: 'STRING', xml: '<a/>' }, 'application/xml', '<a/>'],
  ])('%j is sent as %s', async (body, type, text) => {
    const { mock, ask, log } = await startMockServer();
    mock.expect({ httpResponse: { body } });
    expect(await ask('/')).toMatchObject({ text, headers: { 'content-type': `${type}; charset=utf-8` } });
    expect(log()).toContain(`has the type ${body.type} but the field`);
  });

  test('matches as the later field says', async () => {
    const { mock, ask } = await startMockServer();
    mock.when({ body: { type: 'STRING', regex: 'a+' } }).reply(200);
    expect((await ask('/', { body: 'aaa' })).status).toBe(200);
    expect((await ask('/', { body: 'b' })).status).toBe(404);
  });
});

test.each([
  ['/META-INF/a', 404, 'never matches'],
  ['/caf%E9', 400, 'has %E9'],
  ['/a%5Cb', 400, 'has %5C'],
  ['/a%0Ab', 400, 'has %0A'],
  ['/caf%C3%A9', 200, /^$/],
])('the path %s gets %i, and is warned of if the mock never sees it', async (path, status, warning) => {
  const expectation = { httpRequest: { path }, httpResponse: {} };
  const { mock, ask } = await startMockServer();
  mock.expect(expectation);
  expect((await ask(path)).status).toBe(status);
  expect(await problemsOf(expectation)).toMatch(warning);
});

test("a Velocity syntax error quotes the template, not the parser's tokens", async () => {
  const template = '#if($a ==) yes, and a long way from the end #end';
  expect(await problemsOf({ httpResponseTemplate: { templateType: 'VELOCITY', template } })).toMatch(
    /syntax error on line 1, near #if\(\$a ==\)[^\n]*$/,
  );
});

test('a recording of a parameter named keyMatchStyle replays', async () => {
  const upstream = await startMockServer();
  upstream.mock.get('/a').reply(200, 'real');
  const recorder = await startMockServer({ upstream: upstream.url });
  await recorder.ask('/a?keyMatchStyle=1');
  const { control, ask } = await startMockServer();
  await control('expectation', recorder.mock.recordings());
  expect((await ask('/a?keyMatchStyle=1')).text).toBe('real');
  expect((await ask('/a')).status).toBe(404);
});

test('code may give schemas, and a pattern that is not a string still has a value', async () => {
  expectTypeOf<Exclude<RequestDefinition['path'], string | undefined>['value']>().toEqualTypeOf<string>();
  const { mock, ask } = await startMockServer();
  const httpRequest = { queryStringParameters: { n: [{ schema: { type: 'integer' } }] } };
  mock.expect({ httpRequest, httpResponse: { statusCode: 201 }, times: { remainingTimes: 1 } });
  mock.when(httpRequest).reply(202);
  expect((await ask('/?n=x')).status).toBe(404);
  expect((await ask('/?n=1')).status).toBe(201);
  expect((await ask('/?n=2')).status).toBe(202);
  mock.verify(httpRequest, 2);
});

test("an unquoted number in a string's schema keeps its digits", async () => {
  const properties =
    'zip: {type: string, example: 01234}, v: {type: string, enum: [1.10]}, n: {type: integer, example: 07}';
  const content = `{application/json: {schema: {type: object, properties: {${properties}}}}}`;
  const folder = tempFolder({
    'api.yaml': `openapi: 3.0.3\npaths: {/a: {get: {responses: {200: {content: ${content}}}}}}`,
  });
  const { ask } = await startMockServer({ file: join(folder, 'api.yaml') });
  expect((await ask('/a')).text).toBe('{"zip":"01234","v":"1.10","n":7}');
});
