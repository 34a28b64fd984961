/** A character of a string takes three bytes at most. */
const MAX_BYTES_PER_CHARACTER = 3;
const SHARED_SIZE = 512 * 1024;

let shared: Buffer | undefined;

/**
 * Text as UTF-8, valid only until the next call. Writing into a buffer with room to spare takes a third of the time of
 * `Buffer.from`, which measures the text first and then checks for the buffer's end at each character.
 */
export function borrowUtf8(text: string): Buffer {
  if (text.length * MAX_BYTES_PER_CHARACTER > SHARED_SIZE) return Buffer.from(text);
  shared ??= Buffer.allocUnsafeSlow(SHARED_SIZE);
  return shared.subarray(0, shared.write(text));
}

/** Makes the result of `borrowUtf8` safe to keep. */
export function keep(bytes: Buffer): Buffer {
  return bytes.buffer === shared?.buffer ? Buffer.from(bytes) : bytes;
}

export function encodeUtf8(text: string): Buffer {
  return text.length < 256 ? Buffer.from(text) : keep(borrowUtf8(text));
}
