/** Which code page a file may be in, when nothing says so and it is not UTF-8. */
import type { Doubt } from '../table';
import { decoderFor } from './decoders';
import { startOf, type Store } from './store';
import { BLOCK_BYTES } from './survey';

export interface CodePageGuess {
  readonly encoding: string;
  /** The first of the file's words that it decodes. */
  readonly word: string;
}

/** Each with the characters that are common in its language. */
const CODE_PAGES = [
  ['shift_jis', /[\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e]/g],
  ['cp949', /[\uac00-\ud7a3]/g],
  ['gbk', /[\u3000-\u303f\u4e00-\u9fff\uff01-\uff5e]/g],
  ['big5', /[\u3000-\u303f\u4e00-\u9fff\uff01-\uff5e]/g],
  ['windows-1251', /[А-яЁё]/g],
] as const;

/** Western text has an accented letter here and there. In other scripts, bytes past ASCII come in runs. */
export function looksWestern(store: Store): boolean {
  const text = startOf(store, BLOCK_BYTES);
  const inRuns = text.match(/[\x80-\xff](?:[@-~]?[\x80-\xff])+/g)?.join('').length ?? 0;
  return 4 * inRuns <= 3 * text.replace(/[^\x80-\xff]/g, '').length;
}

/** The code pages of other scripts in which the start of a file is valid, the likeliest first. */
export async function codePageGuesses(store: Store): Promise<CodePageGuess[]> {
  const head = Buffer.from(startOf(store, BLOCK_BYTES), 'latin1');
  const guesses: (CodePageGuess & { share: number })[] = [];
  for (const [encoding, common] of CODE_PAGES) {
    const text = (await decoderFor(encoding))?.decode(head, false) ?? '';
    const words = text.match(/\P{ASCII}+/gu);
    if (!words || text.includes('\ufffd')) continue;
    const share = (text.match(common)?.length ?? 0) / words.join('').length;
    guesses.push({ encoding, word: words[0].slice(0, 12), share });
  }
  return guesses.filter(({ share }) => share > 0.25).sort((a, b) => b.share - a.share);
}

/** Fewer different characters than this can fit the wrong code page by chance. */
const LEAST_CHARACTERS = 12;
const TWO_BYTES = /[\x81-\xfe][^]/g;

/**
 * Each code page keeps its language's everyday characters in a range of its own. `shares` gives the least share of a
 * file's different characters that must lie in each range.
 */
const SIGNATURES: readonly { encoding: string; character: RegExp; shares: readonly [RegExp, number][] }[] = [
  {
    encoding: 'cp949',
    character: TWO_BYTES,
    shares: [
      [/[\xa1-\xa3\xa7\xb0-\xc8][\xa1-\xfe]/, 0.95],
      [/^[\xb0-\xc8]/, 0.5],
    ],
  },
  // Korean and EUC-JP lie in the first range too, but hardly reach its end.
  {
    encoding: 'gbk',
    character: TWO_BYTES,
    shares: [
      [/[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]/, 0.75],
      [/^[\xd0-\xd7]/, 0.08],
    ],
  },
  {
    encoding: 'big5',
    character: TWO_BYTES,
    shares: [
      [/^[\xa1-\xc6]/, 0.9],
      [/[@-~]$/, 0.15],
    ],
  },
  { encoding: 'shift_jis', character: /[\x81-\x9f\xe0-\xfc][^]/g, shares: [[/^[\x81-\x83\x88-\x98]/, 0.9]] },
];

/** The one of the guesses that the bytes plainly speak for, if there is just one. */
export function plainGuess(store: Store, guesses: readonly CodePageGuess[]): CodePageGuess | undefined {
  const head = startOf(store, BLOCK_BYTES);
  const fitting = SIGNATURES.flatMap(({ encoding, character, shares }) => {
    const characters = [...new Set(head.match(character))];
    const fits =
      characters.length >= LEAST_CHARACTERS &&
      shares.every(
        ([range, least]) => characters.filter((each) => range.test(each)).length >= least * characters.length,
      );
    return fits ? guesses.filter((guess) => guess.encoding === encoding) : [];
  });
  return fitting.length === 1 ? fitting[0] : undefined;
}

export function encodingFix({ encoding, word }: CodePageGuess): Doubt['fixes'][number] {
  return { text: `Read as ${encoding}: ${word}`, change: { set: { encoding } } };
}
