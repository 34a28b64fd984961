import { type } from 'arktype';
import { HttpServletRequestWrapper, ValidationException } from 'tureen';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { serve } from '../../../../test/support/serve.ts';
import { checkValidationCost } from '../message/validation-cost.ts';

const post = (value, headers = {}) => ({
  method: 'POST',
  headers: { 'content-type': 'application/json', ...headers },
  body: typeof value === 'string' ? value : JSON.stringify(value),
});
const start = (schema, wrap = (request) => request) =>
  serve({ routes: { '/*': async (request, response) => response.sendJson(await wrap(request).readJson(schema)) } });
const isKnown = async (soup) => soup === 'pho';

test.each([
  ['zod', z.object({ soup: z.literal('pho'), items: z.array(z.object({ n: z.string().transform(Number) })) })],
  [
    'async zod',
    z.object({ soup: z.string().refine(isKnown), items: z.array(z.object({ n: z.string().transform(Number) })) }),
  ],
  [
    'valibot',
    v.object({ soup: v.literal('pho'), items: v.array(v.object({ n: v.pipe(v.string(), v.transform(Number)) })) }),
  ],
  [
    'async valibot',
    v.objectAsync({
      soup: v.pipeAsync(v.string(), v.checkAsync(isKnown)),
      items: v.array(v.object({ n: v.pipe(v.string(), v.transform(Number)) })),
    }),
  ],
  ['arktype', type({ soup: '"pho"', items: type({ n: 'string.numeric.parse' }).array() })],
])('a schema of %s gives its output, or 422 with each problem', async (_, schema) => {
  const { fetch, json, errors } = await start(schema);
  expect(await json('/', post({ soup: 'pho', items: [{ n: '2' }] }))).toEqual({ soup: 'pho', items: [{ n: 2 }] });
  const refused = await fetch('/', post({ soup: 'tea', items: [{ n: '1' }, { n: true }] }));
  expect(refused.status).toBe(422);
  expect(refused.headers.get('content-type')).toBe('application/problem+json');
  const { issues, detail } = await refused.json();
  expect(issues).toHaveLength(2);
  for (const path of [['soup'], ['items', 1, 'n']])
    expect(issues).toContainEqual({ path, message: expect.any(String) });
  expect(detail).toContain('items.1.n: ');
  expect(await json('/', post(null))).toMatchObject({ status: 422, issues: [{ path: [] }] });
  expect(await json('/', post('{'))).toMatchObject({ status: 400 });
  expect(errors()).toEqual([]);
});

test('the answer is bounded, and keys stay text in its HTML', async () => {
  const { json, text } = await start(v.record(v.string(), v.number()));
  const fields = (count, key, value) => Object.fromEntries(Array.from({ length: count }, (_, at) => [key + at, value]));
  const many = await json('/', post(fields(5000, 'k', null)));
  expect(many.issues).toHaveLength(100);
  expect(many.detail).toMatch(/and more$/);
  expect((await text('/', post(fields(200, '\u0001'.repeat(2000), 'v'.repeat(2000))))).length).toBeLessThan(40_000);
  expect(await text('/', post({ '<script>': '' }, { accept: 'text/html' }))).toContain('&lt;script&gt;: Invalid type');
});

test('a body with more values than the heap could hold issues for is refused', () => {
  const limit = 100 * 1024;
  expect(() => checkValidationCost({ list: Array(90).fill(null) }, limit)).not.toThrow();
  for (const value of [Array(101).fill(1), Array(20).fill({})])
    expect(() => checkValidationCost(value, limit)).toThrow(expect.objectContaining({ status: 413 }));
});

class Trimming extends HttpServletRequestWrapper {
  override async readJson() {
    return (await super.readJson<string>()).trim() as never;
  }
}

test.each([HttpServletRequestWrapper, Trimming])('the schema applies through a wrapper (%#)', async (Wrapper) => {
  const { json } = await start(z.string().min(3), (request) => new Wrapper(request));
  expect(await json('/', post('"pho"'))).toBe('pho');
  expect(await json('/', post('"a"'))).toMatchObject({ status: 422 });
  expect(await (await start(undefined, (request) => new Wrapper(request))).json('/', post('"a"'))).toBe('a');
});

test('a servlet can throw its own issues, and what is no schema is named', async () => {
  const issues = [{ path: ['name'], message: 'Taken' }];
  const own = await serve({ routes: { '/*': () => Promise.reject(new ValidationException(issues)) } });
  expect(await own.json('/', post({}))).toMatchObject({ status: 422, issues });
  const { fetch, errors } = await start({ type: 'object' });
  expect((await fetch('/', post({}))).status).toBe(500);
  expect(errors()[0].err.message).toContain('readJson takes a Standard Schema');
});

test('a client that sends JSON gets its error as JSON, unless it asks for HTML', async () => {
  const { fetch } = await serve({ routes: { '/*': (_, response) => response.sendError(409) } });
  for (const [contentType, accept, expected] of [
    ['application/json', '*/*', 'application/problem+json'],
    ['Application/merge-patch+JSON; charset=utf-8', '', 'application/problem+json'],
    ['application/json', 'text/html, */*;q=0.8', 'text/html'],
    ['application/json', 'application/json;q=0, */*', 'text/html'],
    ['text/plain', '*/*', 'text/html'],
  ]) {
    const { headers } = await fetch('/', post({}, { 'content-type': contentType, accept }));
    expect(headers.get('content-type'), `${contentType}, ${accept}`).toContain(expected);
  }
});
