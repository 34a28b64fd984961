import { execFileSync } from 'node:child_process';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FileSystemResourceProvider, ZipResourceProvider } from 'tureen';
import { resourceProviderContract } from 'tureen/testing';
import { describe, expect, test } from 'vitest';
import { describeWith, systemProgram, tempFolder } from '../../../../../../test/support/index.ts';
import { serve } from '../../../../../../test/support/serve.ts';
import { portableCrc32 } from '../../../base/platform/crc32.ts';

function zip(files, ...flags) {
  const file = join(tempFolder(), 'files.zip');
  execFileSync('zip', ['-qr', ...flags, file, '.'], { cwd: tempFolder(files) });
  return file;
}

describe('FileSystemResourceProvider', () => {
  for (const { name, run } of resourceProviderContract((files) => new FileSystemResourceProvider(tempFolder(files))))
    test(name, run);
});

test('the portable CRC-32 gives the standard check value, also in parts', () => {
  expect(portableCrc32(Buffer.from('6789'), portableCrc32(Buffer.from('12345'), 0))).toBe(0xcbf43926);
});

describeWith(await systemProgram('zip'), 'ZipResourceProvider', () => {
  describe.each([[['-6']], [['-0', '-D']], [['-fz']]])('on an archive made with %j', (flags) => {
    for (const { name, run } of resourceProviderContract((files) => new ZipResourceProvider(zip(files, ...flags))))
      test(name, run);
  });

  const withZip = (file, options, properties = {}) =>
    serve({ properties, context: (context) => context.withResourceProvider(new ZipResourceProvider(file, options)) });

  test('comes after the folder, hides what is private, and serves a replaced archive', async () => {
    const file = zip({ 'web/a.txt': 'zip', 'web/b.txt': 'b'.repeat(999), 'web/WEB-INF/x': '', 'other.txt': '' });
    const properties = {
      'server.static.path': tempFolder({ 'a.txt': 'disk' }),
      'server.static.dirAllowed': true,
      'server.static.maxCachedFileSize': 10,
    };
    const { text, fetch } = await withZip(file, { folder: 'web' }, properties);
    expect(await text('/a.txt')).toBe('disk');
    expect(await text('/b.txt', { headers: { range: 'bytes=1-1,4-4' } })).toBe('bbbb');
    for (const path of ['/WEB-INF/x', '/other.txt']) expect((await fetch(path)).status, path).toBe(404);
    expect(await text('/')).toContain('2 items');
    renameSync(zip({ 'web/b.txt': 'new' }), file);
    expect(await text('/b.txt')).toBe('new');
  });

  test('finds and lists a name that macOS wrote in decomposed form', async () => {
    const file = zip({ 'e\u0301te\u0301/cafe\u0301.txt': 'text' });
    const { text } = await withZip(file, {}, { 'server.static.dirAllowed': true });
    for (const form of ['NFC', 'NFD']) expect(await text('/été/café.txt'.normalize(form)), form).toBe('text');
    expect(await text('/été/')).toContain('>café.txt<');
  });

  test.each([
    ['as it was', [], false],
    ['in the ZIP64 format', ['-fz'], false],
    ['with adjusted offsets', [], true],
  ])('serves an archive that follows a script, %s', async (_how, flags, isAdjusted) => {
    const file = zip({ 'a.txt': 'text'.repeat(99) }, ...flags);
    writeFileSync(file, Buffer.concat([Buffer.from('#!/bin/sh\nexec java -jar "$0"\n'), readFileSync(file)]));
    if (isAdjusted) execFileSync('zip', ['-qA', file]);
    expect(await (await withZip(file)).text('/a.txt')).toBe('text'.repeat(99));
  });

  test('a file that is not an archive stops the start, and a damaged entry is not served', async () => {
    await expect(withZip(join(tempFolder({ 'a.zip': 'text' }), 'a.zip'))).rejects.toThrow(
      /a\.zip cannot be read as a ZIP archive/,
    );
    const file = zip({ 'a.txt': 'original' }, '-0');
    await expect(withZip(file, { folder: 'web' })).rejects.toThrow('has no folder /web');
    writeFileSync(file, readFileSync(file, 'latin1').replace('original', 'tampered'), 'latin1');
    expect((await (await withZip(file)).fetch('/a.txt')).status).toBe(500);
  });
});
