/** The bytes that the scanners look for. */

export const TAB = 0x09;
export const LF = 0x0a;
export const CR = 0x0d;
export const SPACE = 0x20;
export const QUOTE = 0x22;
export const HASH = 0x23;
export const APOSTROPHE = 0x27;
export const STAR = 0x2a;
export const PLUS = 0x2b;
export const COMMA = 0x2c;
export const MINUS = 0x2d;
export const POINT = 0x2e;
export const SLASH = 0x2f;
export const ZERO = 0x30;
export const COLON = 0x3a;
export const SEMICOLON = 0x3b;
export const OPEN_LIST = 0x5b;
export const BACKSLASH = 0x5c;
export const CLOSE_LIST = 0x5d;
export const LETTER_E = 0x65;
export const OPEN_OBJECT = 0x7b;
export const PIPE = 0x7c;
export const CLOSE_OBJECT = 0x7d;
/** Stands for "none" where a byte is expected: it equals no byte. */
export const NONE = -1;

/** How many UTF-16 units a byte of UTF-8 adds to its line. */
export function utf16UnitsOf(byte: number): number {
  if (byte < 0x80) return 1;
  if (byte < 0xc0) return 0;
  return byte < 0xf0 ? 1 : 2;
}

/** The length in UTF-16 units, as editors count, of some UTF-8. */
export function utf16UnitsBetween(bytes: Uint8Array, start: number, end: number): number {
  let units = 0;
  for (let at = start; at < end; at++) units += utf16UnitsOf(bytes[at]);
  return units;
}

/** Where the next line starts, given the line break at `at`. */
export function afterBreak(bytes: Uint8Array, at: number): number {
  return bytes[at] === CR && bytes[at + 1] === LF ? at + 2 : at + 1;
}

/** The first line break from `at` on. There must be one. */
export function nextBreak(bytes: Uint8Array, at: number): number {
  while (bytes[at] !== LF && bytes[at] !== CR) at++;
  return at;
}

/** A text's bytes and the line feed that scanners expect after them. */
export function bytesWithLineFeed(text: string): Buffer {
  return Buffer.from(`${text}\n`);
}
