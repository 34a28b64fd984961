import {
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ExpectationError, MockServer } from 'tureen/mock';
import { describe, expect, test } from 'vitest';
import { tempFolder } from './support/index.ts';
import { startMockServer } from './support/mock.ts';

const answering = (path: string, body: string) => ({ httpRequest: { path }, httpResponse: { body } });
const fileOf = (...expectations: unknown[]) => JSON.stringify(expectations, null, 2);
const pathsIn = (file: string) => JSON.parse(readFileSync(file, 'utf8')).map(({ httpRequest }) => httpRequest.path);
const eventually = (read: () => unknown) => expect.poll(read, { timeout: 10_000 });

function writeFile(content: string | Buffer) {
  const file = join(tempFolder(), 'expectations.json');
  writeFileSync(file, content);
  return file;
}

describe('the expectations file', () => {
  const text = fileOf(answering('/a', 'é'));
  test.each([
    ['a byte-order mark', `\ufeff${text}`],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['Latin-1', Buffer.from(text, 'latin1')],
    ['comments and a trailing comma', `// Mocks\r\n${text.replace(/\n]$/, ',]')}`],
    ["Jackson's leniencies", "# Mocks\n[{httpRequest: {'path': '/a'}, priority: 01, 'httpResponse': {body: '\\é'}}]"],
    ['one expectation alone', JSON.stringify(answering('/a', 'é'))],
  ])('may have %s', async (name, content) => {
    const { ask, log } = await startMockServer({ file: pathToFileURL(writeFile(content)) });
    expect((await ask('/a')).text).toBe('é');
    expect(log().includes('read as Windows-1252')).toBe(name === 'Latin-1');
  });

  test('stops the start if it is missing or broken', async () => {
    await expect(startMockServer({ file: join(tempFolder(), 'none.json') })).rejects.toThrow('there is no such file');
    await expect(startMockServer({ file: writeFile('{') })).rejects.toThrow(ExpectationError);
    await expect(startMockServer({ file: writeFile('[\n{') })).rejects.toThrow(
      'expectations.json:2:2: this is not JSON',
    );
  });

  test('reloads, keeps the last good set through a broken edit, and leaves other expectations alone', async () => {
    const file = writeFile(fileOf(answering('/a', 'one'), answering('/gone', '')));
    const { ask, mock, log } = await startMockServer({ file });
    mock.get('/.*').reply(200, 'added');
    writeFileSync(file, fileOf({ httpResponse: { statuscode: 200 } }));
    await eventually(log).toContain('expectations.json:4:21: [0].httpResponse.statuscode is not supported');
    writeFileSync(file, '');
    await eventually(log).toContain('is empty');
    rmSync(file);
    await eventually(log).toContain('no such file');
    expect((await ask('/a')).text).toBe('one');
    writeFileSync(`${file}.new`, fileOf(answering('/a', 'two')));
    renameSync(`${file}.new`, file);
    await eventually(async () => (await ask('/a')).text).toBe('two');
    expect((await ask('/gone')).text).toBe('added');
  });
});

test.each([
  ['Shift JIS', [0x95, 0x5c, 0x8e, 0xa6]],
  ['Shift JIS', [0x82, 0xb1, 0x82, 0xf1]],
  ['Big5 or GBK', [0xb3, 0x5c, 0xa5, 0xfe]],
])('a file in %s is refused by that name', async (encoding, bytes) => {
  const file = writeFile(Buffer.from(`{"httpResponse":{"body":"${String.fromCharCode(...bytes)}"}}`, 'latin1'));
  await expect(startMockServer({ file })).rejects.toThrow(encoding);
});

test('a string keeps its quotes and line breaks, and an error after it keeps its place', async () => {
  const body = String.raw`'it\'s "a" # b` + "\n// c'";
  const { ask } = await startMockServer({ file: writeFile(`{httpResponse: {body: ${body}}}`) });
  expect((await ask('/')).text).toBe('it\'s "a" # b\n// c');
  await expect(startMockServer({ file: writeFile(`{httpResponse: {body: ${body}, x: 1}}`) })).rejects.toThrow(
    ':2:11: ',
  );
});

describe('several files', () => {
  const once = (path: string) => ({ ...answering(path, ''), times: { remainingTimes: 1 } });

  test('load in order, and a change to one leaves the others alone', async () => {
    const folder = tempFolder({
      'first.json': fileOf(answering('/a', 'first'), once('/once')),
      'more/b.json': fileOf(answering('/a', 'second'), answering('/b', '')),
      'more/saved.json': fileOf(answering('/saved', '')),
    });
    const [first, glob, persist] = ['first.json', 'more/**.json', 'more/saved.json'].map((name) => join(folder, name));
    const { ask, mock, log } = await startMockServer({ file: first, files: [glob, join(folder, '*.no')], persist });
    expect(mock.expectations()).toHaveLength(5);
    expect((await ask('/a')).text).toBe('first');
    expect(log()).toContain('No file matches');
    await ask('/once');
    mkdirSync(join(folder, 'more/deep'));
    writeFileSync(join(folder, 'more/deep/c.json'), fileOf(answering('/c', '')));
    rmSync(join(folder, 'more/b.json'));
    const paths = () => mock.expectations().map(({ httpRequest }) => httpRequest.path);
    await eventually(paths).toEqual(['/a', '/c', '/saved']);
  });

  test('that repeat an id are warned of', async () => {
    const withId = (id: string, body: string) => ({ ...answering(`/${id}`, body), id });
    const folder = tempFolder({
      'a.json': fileOf(withId('x', 'first'), withId('x', 'second'), withId('y', 'first')),
      'b.json': fileOf(withId('y', 'second')),
    });
    const { ask, log } = await startMockServer({ file: join(folder, '*.json') });
    expect((await ask('/x')).text).toBe('first');
    expect((await ask('/y')).text).toBe('second');
    expect(log()).toMatch(/a\.json: \[1\]\.id is also the id.*\nThe id y is in both/);
  });

  test('are checked for every problem', async () => {
    const folder = tempFolder({
      'a.json': `[
        {"id": "x", "httpRequest": {"metod": "GET", "headers": {"a": [{}, "\\d", {}]}}, "httpResponse": {"statusCode": 1}}
        {"id": "x", "httpClassCallback": {}, "times": {"unlimited": false}},
        null
      ]`,
      'b.json': '[{"a": }]',
      'c.json': '',
      'd.json': '{"httpRequest": {"body": {"type": "JSON", "json": "{"}}, "httpError": {}}',
    });
    const problems = await MockServer.check({ files: [join(folder, '*.json'), join(folder, '*.no'), folder] });
    expect(problems.map(({ severity, message }) => `${severity} ${message.replaceAll(folder, '')}`)).toEqual(
      [
        'error No file matches /*.no',
        'error /a.json:3:9: this is not JSON: comma expected',
        'warning /a.json:2:76: the backslash of \\d is dropped',
        '[0].httpRequest.metod is not supported',
        '[0].httpRequest.headers.a[0].value is missing',
        '[0].httpRequest.headers.a[2].value is missing',
        '[0].httpResponse.statusCode is 1',
        'error /a.json:3:16: the id x is also used at /a.json:2:16',
        '[1].httpClassCallback',
        '[1].times.remainingTimes is missing',
        '[2] is missing',
        'error /b.json:1:8: this is not JSON: value expected',
        'warning /c.json is empty',
        'httpRequest.body.json is not JSON',
        'it is a folder',
      ].map((part) => expect.stringContaining(part)),
    );
  });
});

describe('persisted expectations', () => {
  test('are on disk when the call returns, and come back after a restart', async () => {
    const folder = tempFolder({ 'real.json': '' });
    const persist = join(folder, 'link.json');
    symlinkSync('real.json', persist);
    const options = { file: writeFile(fileOf(answering('/file', ''))), persist };
    const first = await startMockServer(options);
    first.mock.get('/code').reply(() => ({}));
    await Promise.all(
      ['/a', '/b', '/c'].map((path) =>
        first.control('expectation', { ...answering(path, path), times: { remainingTimes: 1 } }),
      ),
    );
    expect(pathsIn(persist).sort()).toEqual(['/a', '/b', '/c']);
    await first.control('clear', { path: '/b' });
    await first.ask('/c');
    await first.mock.stop();
    expect(readdirSync(folder).sort()).toEqual(['link.json', 'real.json']);
    expect(lstatSync(persist).isSymbolicLink()).toBe(true);
    const second = await startMockServer(options);
    expect(second.mock.expectations().map(({ httpRequest }) => httpRequest.path)).toEqual(['/file', '/a']);
  });

  test('may share the expectations file, whose unfinished edit is not overwritten', async () => {
    const file = writeFile(fileOf(answering('/a', '')));
    const { control, mock } = await startMockServer({ file, persist: file });
    await control('expectation', answering('/b', ''));
    expect(pathsIn(file)).toEqual(['/a', '/b']);
    writeFileSync(file, '[{');
    expect(await control('expectation', answering('/c', ''))).toMatchObject({
      status: 500,
      text: expect.stringContaining('unfinished edit'),
    });
    expect(readFileSync(file, 'utf8')).toBe('[{');
    writeFileSync(file, fileOf(answering('/d', '')));
    await control('expectation', answering('/e', ''));
    expect(pathsIn(file)).toEqual(['/d', '/c', '/e']);
    expect(mock.expectations()).toHaveLength(3);
  });

  test('that cannot be written are reported', async () => {
    const persist = join(tempFolder(), 'saved.json');
    const { control, mock, log } = await startMockServer({ persist });
    mkdirSync(persist);
    expect(await control('reset')).toMatchObject({ status: 500, text: expect.stringContaining('cannot be written') });
    mock.get('/a').reply(200);
    await eventually(log).toContain('Not persisted');
  });
});
