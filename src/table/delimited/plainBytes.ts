/** Odd dialects, rewritten as plain ones. What is taken out becomes padding, so that every cell stays at its byte. */
import { afterBreak, CR, LF, nextBreak, QUOTE, SPACE } from '../bytes/ascii';
import type { Dialect } from './dialect';

/** One quoted field, and any semicolons that a spreadsheet added. */
const WRAPPED_LINE = /^"[^"]*(?:""[^"]*)*";*$/;
const LONGEST_WRAPPED_LINE = 1 << 20;

export function isWrapped(bytes: Buffer, start: number, end: number): boolean {
  if (bytes[start] !== QUOTE || end - start > LONGEST_WRAPPED_LINE) return false;
  return WRAPPED_LINE.test(bytes.toString('latin1', start, end));
}

function unwrap(bytes: Buffer, start: number, end: number, delimiter: number): void {
  const closing = bytes.lastIndexOf(QUOTE, end - 1);
  let to = start;
  let inQuotes = false;
  bytes[to++] = SPACE;
  for (let at = start + 1; at < closing; at++) {
    if (bytes[at] === QUOTE) {
      inQuotes = !inQuotes;
      at++;
    } else if (bytes[at] === delimiter && !inQuotes) while (to < at) bytes[to++] = SPACE;
    bytes[to++] = bytes[at];
  }
  bytes.fill(SPACE, to, end);
}

function replaceSigns(bytes: Buffer, sign: Buffer, { delimiter, quote }: Dialect): void {
  let inQuotes = false;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === LF || byte === CR) inQuotes = false;
    else if (byte === quote) inQuotes = !inQuotes && (at === 0 || bytes[at - 1] <= SPACE || bytes[at - 1] === quote);
    else if (byte === sign[0] && !inQuotes && sign.equals(bytes.subarray(at, at + sign.length))) {
      bytes.fill(SPACE, at, (at += sign.length - 1))[at] = delimiter;
    }
  }
}

/** The bytes themselves where the dialect is plain, and otherwise a copy. They start at the start of a line. */
export function plainBytes(bytes: Buffer, dialect: Dialect): Buffer {
  if (!dialect.wrapped && dialect.sign === undefined) return bytes;
  const copy = Buffer.from(bytes);
  for (let start = 0; dialect.wrapped && start < copy.length;) {
    const end = nextBreak(copy, start);
    if (isWrapped(copy, start, end)) unwrap(copy, start, end, dialect.delimiter);
    start = afterBreak(copy, end);
  }
  if (dialect.sign !== undefined) replaceSigns(copy, Buffer.from(dialect.sign), dialect);
  return copy;
}
