let table: Uint32Array | undefined;

/** The CRC-32 of `zlib.crc32`, for Node.js 21 to 22.1, which lack that. `previous` continues a checksum. */
export function portableCrc32(bytes: Uint8Array, previous: number): number {
  table ??= Uint32Array.from({ length: 256 }, (_, byte) => {
    let value = byte;
    for (let bit = 0; bit < 8; bit++) value = value & 1 ? 0xedb88320 ^ (value >>> 1) : value >>> 1;
    return value;
  });
  let checksum = ~previous;
  for (const byte of bytes) checksum = (table[(checksum ^ byte) & 0xff] ?? 0) ^ (checksum >>> 8);
  return ~checksum >>> 0;
}
