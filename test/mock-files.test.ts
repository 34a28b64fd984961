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
import { ExpectationError } from 'tureen/mock';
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
