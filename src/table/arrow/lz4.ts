/** LZ4's frame format, in which Arrow compresses. A block may copy from earlier ones, which Parquet's decoder cannot follow. */

const MAGIC = 0x184d2204;
const FLAGS = { dictionary: 0x01, contentChecksum: 0x04, contentSize: 0x08, blockChecksums: 0x10 };
const STORED_BLOCK = 0x80000000;
const SHORTEST_MATCH = 4;

/** Unpacks a block into `output` from `start` on, and gives where it ends there. */
function unpackBlock(block: Buffer, output: Uint8Array, start: number): number {
  let [at, end] = [0, start];
  // A length of 15 goes on in the next bytes, up to one below 255.
  const lengthFrom = (length: number): number => {
    for (let more = length === 15; more; more = block[at++] === 255) length += block.readUInt8(at);
    return length;
  };
  while (at < block.length) {
    const token = block[at++];
    const literals = lengthFrom(token >> 4);
    if (at + literals > block.length || end + literals > output.length) throw new Error('LZ4 text out of range');
    for (const stop = at + literals; at < stop;) output[end++] = block[at++];
    if (at === block.length) break;
    const distance = block.readUInt16LE(at);
    at += 2;
    const stop = end + lengthFrom(token & 15) + SHORTEST_MATCH;
    if (distance === 0 || distance > end || stop > output.length) throw new Error('LZ4 match out of range');
    for (; end < stop; end++) output[end] = output[end - distance];
  }
  return end;
}

/** Unpacks frames that must hold `length` bytes in all. Checksums are passed over. */
export function unpackLz4(packed: Uint8Array, length: number): Uint8Array {
  const bytes = Buffer.from(packed.buffer, packed.byteOffset, packed.length);
  const output = new Uint8Array(length);
  for (let [at, end] = [0, 0]; end < length;) {
    const flags = bytes.readUInt8(at + 4);
    if (bytes.readUInt32LE(at) !== MAGIC || flags & FLAGS.dictionary) throw new Error('no LZ4 frame');
    at += flags & FLAGS.contentSize ? 15 : 7;
    for (let size = bytes.readUInt32LE(at); size !== 0; size = bytes.readUInt32LE(at)) {
      const block = bytes.subarray(at + 4, at + 4 + (size % STORED_BLOCK));
      if (size >= STORED_BLOCK) output.set(block, end);
      end = size >= STORED_BLOCK ? end + block.length : unpackBlock(block, output, end);
      at += 4 + (size % STORED_BLOCK) + (flags & FLAGS.blockChecksums ? 4 : 0);
    }
    at += flags & FLAGS.contentChecksum ? 8 : 4;
  }
  return output;
}
