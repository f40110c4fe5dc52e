/** From a source in any encoding to valid UTF-8 without a byte-order mark, which is all that the scanners know. */
import { isUtf8 } from 'node:buffer';
import { InputError } from '../../shared/errors';
import { quoted } from '../../shared/format';
import type { Work } from '../../shared/work';
import { checkLimit } from '../limits';
import type { Doubt } from '../table';
import { codePageGuesses, encodingFix, looksWestern, plainGuess } from './codePages';
import { decoderFor, type Decoder } from './decoders';
import { memoryStore, rangeReader, readRange, sliceStore, startOf, type Store } from './store';
import { BLOCK_BYTES, surveyOf, type Survey } from './survey';

export interface Utf8File {
  readonly store: Store;
  readonly survey: Survey;
}

/** What is known of a file's encoding beside its bytes. */
export interface EncodingHints {
  readonly override?: string;
  /** As VS Code names it. */
  readonly editorEncoding?: string;
  /** The bytes are an editor's text, whatever the file on disk is in. */
  readonly fromEditor?: boolean;
}

export interface DecodedFile extends Utf8File {
  /** The encoding that it came in, and how we know. */
  readonly encoding: string;
  /** The hint that was followed, where the bytes alone did not decide. */
  readonly told?: string;
  /** The encoding is a guess: all that is known is that the file is not UTF-8. */
  readonly guessed?: boolean;
  readonly notes: readonly string[];
  readonly doubts: readonly Doubt[];
}

const BYTE_ORDER_MARKS = [
  ['utf-32le', '\xff\xfe\0\0'],
  ['utf-32be', '\0\0\xfe\xff'],
  ['utf-8', '\xef\xbb\xbf'],
  ['utf-16le', '\xff\xfe'],
  ['utf-16be', '\xfe\xff'],
] as const;

/** UTF-16 without a mark shows in the zero half of every digit and delimiter. */
function unmarkedUtf16(head: string): string | undefined {
  const zeros = [0, 0];
  for (let at = 0; at < head.length; at++) if (head[at] === '\0') zeros[at % 2]++;
  const [even, odd] = zeros;
  if (Math.max(even, odd) < head.length / 8 || Math.min(even, odd) > head.length / 20) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

async function knownDecoder(name: string): Promise<Decoder> {
  const decoder = await decoderFor(name);
  if (decoder) return decoder;
  throw new InputError(`The encoding ${quoted(name)} is not known. Try utf-8, utf-16le, windows-1252 or shift_jis.`);
}

interface ChosenEncoding {
  readonly name: string;
  readonly reason: string;
  readonly told?: string;
  /** Whether to look for another encoding should the bytes not be UTF-8 after all. */
  readonly open?: boolean;
}

async function chooseEncoding(head: string, hints: EncodingHints, notes: string[]): Promise<ChosenEncoding> {
  const { override, editorEncoding } = hints;
  if (hints.fromEditor) return { name: 'utf-8', reason: 'the text in the editor' };
  if (override !== undefined && override.toLowerCase() !== 'auto')
    return { name: override, reason: 'as set', told: override };
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => head.startsWith(mark));
  if (marked) return { name: marked[0], reason: 'by its byte-order mark' };
  const wide = head.length > 1 && unmarkedUtf16(head);
  if (wide) return { name: wide, reason: 'detected' };
  if (editorEncoding !== undefined) {
    const decoder = await decoderFor(editorEncoding);
    if (!decoder) notes.push(`The editor's encoding, ${quoted(editorEncoding)}, is not supported, so it was detected.`);
    else if (decoder.name !== 'utf-8')
      return { name: editorEncoding, reason: 'as in the editor', told: editorEncoding };
  }
  return { name: 'utf-8', reason: 'detected', open: true };
}

function transcode(store: Store, decoder: Decoder, work: Work): Store {
  const read = rangeReader(store);
  const parts: Buffer[] = [];
  let size = 0;
  for (let start = 0; start < store.size; start += BLOCK_BYTES) {
    const end = start + BLOCK_BYTES;
    const part = Buffer.from(decoder.decode(read(start, end).subarray(0, -1), end >= store.size));
    checkLimit(store.name, 'bytes', (size += part.length));
    parts.push(part);
    work.progress(`Decoding ${store.name}`, start / store.size);
  }
  return memoryStore(store.name, parts);
}

/** Whether a file that fails as UTF-8 is UTF-8 with a few damaged bytes, rather than another encoding. */
function isMostlyUtf8(store: Store): boolean {
  const head = startOf(store, BLOCK_BYTES);
  const runs = head.match(/[\x80-\xff]+/g)?.slice(0, 1000) ?? [];
  const valid = runs.filter((run) => isUtf8(Buffer.from(run, 'latin1'))).length;
  return valid > 0 && 2 * valid >= runs.length;
}

/** Drops the byte-order mark, and the Ctrl-Z with which DOS ends a file. */
function withoutMarks(store: Store): Store {
  const marks = /^(?:\xef\xbb\xbf)*/.exec(readRange(store, 0, 9).toString('latin1'));
  const ended = store.size > 0 && readRange(store, store.size - 1, store.size)[0] === 0x1a;
  return sliceStore(store, marks?.[0].length ?? 0, store.size - Number(ended));
}

const WESTERN = 'windows-1252';

/** The encoding of a file that is not UTF-8. Says which was taken, and offers the others that fit. */
async function guessEncoding(raw: Store, notes: string[], doubts: Doubt[]): Promise<string> {
  const advice = 'If names look wrong, set the encoding (--encoding).';
  const asWestern = `The file is not UTF-8, so it was read as ${WESTERN}. ${advice}`;
  if (looksWestern(raw)) {
    notes.push(asWestern);
    return WESTERN;
  }
  const guesses = await codePageGuesses(raw);
  const plain = plainGuess(raw, guesses);
  const fixes = guesses.filter((guess) => guess !== plain).map(encodingFix);
  if (!plain) {
    doubts.push({ text: asWestern, fixes });
    return WESTERN;
  }
  doubts.push({
    text: `The file is not UTF-8, and was read as ${plain.encoding}, which fits its bytes best. ${advice}`,
    fixes: [...fixes, { text: `Read as ${WESTERN}`, change: { set: { encoding: WESTERN } } }],
  });
  return plain.encoding;
}

export async function openUtf8(raw: Store, hints: EncodingHints, work: Work): Promise<DecodedFile> {
  const notes: string[] = [];
  const doubts: Doubt[] = [];
  const chosen = await chooseEncoding(startOf(raw), hints, notes);
  const { told } = chosen;
  let { reason } = chosen;
  let decoder = await knownDecoder(chosen.name);
  let guessed = false;
  if (decoder.name === 'utf-8') {
    const store = withoutMarks(raw);
    const survey = await surveyOf(store, work);
    if (survey.validUtf8) return { store, survey, encoding: `utf-8 (${reason})`, told, notes, doubts };
    guessed = chosen.open === true && !isMostlyUtf8(store);
    if (guessed) {
      [decoder, reason] = [await knownDecoder(await guessEncoding(raw, notes, doubts)), 'a guess'];
    } else {
      notes.push('Some bytes of the file are not valid UTF-8, and were read as “\ufffd”.');
    }
  }
  const store = withoutMarks(transcode(raw, decoder, work));
  const survey = await surveyOf(store, work);
  return { store, survey, encoding: `${decoder.name} (${reason})`, told, guessed, notes, doubts };
}
