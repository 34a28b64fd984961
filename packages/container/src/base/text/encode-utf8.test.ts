import { expect, test } from 'vitest';
import { borrowUtf8, encodeUtf8 } from './encode-utf8.ts';

test.each([0, 255, 256, 174_762, 174_763])('%d characters are encoded whole, and outlast the next call', (length) => {
  const text = '€\ud800😀'.repeat(length).slice(0, length);
  const bytes = encodeUtf8(text);
  borrowUtf8('x'.repeat(1000));
  expect(bytes.equals(Buffer.from(text))).toBe(true);
});
