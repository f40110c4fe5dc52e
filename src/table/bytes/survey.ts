import { isUtf8 } from 'node:buffer';
import { defineTask, type Work } from '../../shared/work';
import { CR, LF } from './ascii';
import { rangeReader, type Store } from './store';

/** The start of a line: its byte, and its number from 0. */
export interface LineStart {
  readonly at: number;
  readonly line: number;
}

/** What one quick pass tells of a file. */
export interface Survey {
  readonly validUtf8: boolean;
  /** The number of the last line. */
  readonly lastLine: number;
  /** Places at which to cut the file into pieces, about one for each block. */
  readonly cuts: readonly LineStart[];
}

export const BLOCK_BYTES = 1 << 20;

function isBreak(bytes: Buffer, at: number): boolean {
  return bytes[at] === LF || (bytes[at] === CR && (bytes[at + 1] !== LF || at + 2 === bytes.length));
}

/** Counts line feeds four bytes at a time. Each byte of `others` counts the bytes in its place that are not one. */
function countLineFeeds(words: Int32Array): number {
  let count = 0;
  for (let start = 0; start < words.length; start += 255) {
    const end = Math.min(words.length, start + 255);
    let others = 0;
    for (let i = start; i < end; i++) {
      const word = words[i] ^ 0x0a0a0a0a;
      others = (others + (((((word & 0x7f7f7f7f) + 0x7f7f7f7f) | word) >>> 7) & 0x01010101)) | 0;
    }
    count += 4 * (end - start) - (others & 255) - ((others >> 8) & 255) - ((others >> 16) & 255) - (others >>> 24);
  }
  return count;
}

function countBreaks(bytes: Buffer, length: number): number {
  let count = countLineFeeds(new Int32Array(bytes.buffer, bytes.byteOffset, length >> 2));
  for (let at = length & ~3; at < length; at++) if (bytes[at] === LF) count++;
  for (let at = bytes.indexOf(CR); at >= 0 && at < length; at = bytes.indexOf(CR, at + 1)) {
    if (isBreak(bytes, at)) count++;
  }
  return count;
}

/** The first byte from `at` on that does not continue a character, looking no further than a character goes. */
function characterStart(bytes: Buffer, at: number): number {
  const last = at + 3;
  while (at < last && (bytes[at] & 0xc0) === 0x80) at++;
  return at;
}

const surveyTask = defineTask('table.survey', (store: Store) => {
  const read = rangeReader(store);
  return (index) => {
    const start = index * BLOCK_BYTES;
    const length = Math.min(BLOCK_BYTES, store.size - start);
    const bytes = read(start, start + length + 3);
    const breaks = countBreaks(bytes, length);
    let last = length - 1;
    while (breaks > 0 && !isBreak(bytes, last)) last--;
    const characters = bytes.subarray(index === 0 ? 0 : characterStart(bytes, 0), characterStart(bytes, length));
    return { breaks, cut: start + last + 1, validUtf8: isUtf8(characters) };
  };
});

export async function surveyOf(store: Store, work: Work): Promise<Survey> {
  const blocks = await work.map(surveyTask, store, Math.ceil(store.size / BLOCK_BYTES));
  const cuts: LineStart[] = [];
  let line = 0;
  for (const { breaks, cut } of blocks) {
    line += breaks;
    if (breaks > 0) cuts.push({ at: cut, line });
  }
  return { validUtf8: blocks.every((block) => block.validUtf8), lastLine: line, cuts };
}
