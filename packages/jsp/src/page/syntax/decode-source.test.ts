import { expect, test } from 'vitest';
import { decodeSource } from './decode-source.ts';

const TEXT = '<p>Grüße €</p>';
const DECLARED = `<%@ page pageEncoding="UTF-8" %>${TEXT}`;
const windows = (text) => Buffer.from(text.replace('€', '\x80'), 'latin1');

test.each([
  ['UTF-8', Buffer.from(TEXT), TEXT, undefined],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${DECLARED}`), DECLARED, 'UTF-8'],
  ['UTF-16LE with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le'), TEXT, undefined],
  ['UTF-16BE without a mark', Buffer.from(DECLARED, 'utf16le').swap16(), DECLARED, 'UTF-8'],
  ['Windows-1252', windows(TEXT), TEXT, undefined],
  ['Windows-1252 that claims to be UTF-8', windows(DECLARED), DECLARED, 'UTF-8'],
  ['UTF-8 with a stray byte', Buffer.concat([Buffer.from(TEXT), windows('é')]), `${TEXT}é`, undefined],
  [
    'UTF-8 that claims to be UTF-16',
    Buffer.from('<%@page pageEncoding="UTF-16"%>é'),
    '<%@page pageEncoding="UTF-16"%>é',
    undefined,
  ],
])('a page in %s is read', (_title, bytes, text, encoding) => {
  expect(decodeSource(bytes, '/p.jsp', {})).toEqual({ text, encoding });
});

test("a property group's encoding applies to a page that declares none", () => {
  const bytes = Buffer.from('\x1b$B$"\x1b(B');
  expect(decodeSource(bytes, '/p.jsp', { pageEncoding: 'ISO-2022-JP' })).toEqual({
    text: 'あ',
    encoding: 'ISO-2022-JP',
  });
});

test('a document is read in the encoding of its declaration', () => {
  expect(
    decodeSource(windows('<?xml version="1.0" encoding="ISO-8859-2"?>\xb1'), '/p.jspx', { isXml: true }).text,
  ).toMatch(/ą$/);
});

test('UTF-32 is refused', () => {
  expect(() => decodeSource(Buffer.from([0xff, 0xfe, 0, 0]), '/p.jsp', {})).toThrow('Save it as UTF-8');
});
