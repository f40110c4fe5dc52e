/** Delimiters by their names. */
import { InputError } from '../../shared/errors';
import { quoted, visible } from '../../shared/format';
import { COMMA, NONE, PIPE, SEMICOLON, SPACE, TAB } from '../bytes/ascii';
import type { Dialect } from './dialect';

export type Delimiter = Pick<Dialect, 'delimiter' | 'sign'>;

/** In order of preference, where two split a file equally well. */
export const USUAL_DELIMITERS = new Map([
  ['tab', TAB],
  ['semicolon', SEMICOLON],
  ['comma', COMMA],
  ['pipe', PIPE],
  ['none', NONE],
  ['spaces', SPACE],
]);

const UNIT_SEPARATOR = 0x1f;

export function delimiterOf(sign: string): Delimiter {
  return Buffer.byteLength(sign) === 1 ? { delimiter: sign.charCodeAt(0) } : { delimiter: UNIT_SEPARATOR, sign };
}

export function delimiterName({ delimiter, sign, columns }: Dialect): string {
  if (columns) return 'spaces, in aligned columns';
  const usual = [...USUAL_DELIMITERS].find(([, byte]) => byte === delimiter);
  return usual?.[0] ?? quoted(visible(sign ?? String.fromCharCode(delimiter)));
}

/** The delimiter that a user, or Excel's `sep=` line, asks for; undefined says "detect". */
export function delimiterFrom(text: string | undefined): Delimiter | 'aligned' | undefined {
  const word = text
    ?.toLowerCase()
    .replace(/^\\t$/, 'tab')
    .replace(/^(?:white)?space$/, 'spaces');
  if (text === undefined || word === undefined || word === 'auto') return undefined;
  if (word === 'aligned') return word;
  const named = USUAL_DELIMITERS.get(word);
  if (named !== undefined) return { delimiter: named };
  if (/^[^a-z\d."+\r\n-]{1,4}$/.test(word)) return delimiterOf(text);
  throw new InputError(
    `The delimiter must be comma, semicolon, tab, pipe, spaces, aligned, none or a sign that is no part of a number, not ${quoted(word)}.`,
  );
}
