/** From a source in any encoding to valid UTF-8 without a byte-order mark, which is all that the scanners know. */
import { isUtf8 } from 'node:buffer';
import { InputError } from '../../shared/errors';
import { quoted } from '../../shared/format';
import type { Work } from '../../shared/work';
import { checkLimit } from '../limits';
import type { Source } from '../table';
import { decoderFor, type Decoder } from './decoders';
import { memoryStore, rangeReader, readRange, sliceStore, type Store } from './store';
import { openStore } from './source';
import { BLOCK_BYTES, surveyOf, type Survey } from './survey';

export interface Utf8File {
  readonly store: Store;
  readonly survey: Survey;
  /** The encoding that it came in, and how we know. */
  readonly encoding: string;
}

const BYTE_ORDER_MARKS = [
  ['utf-32le', '\xff\xfe\0\0'],
  ['utf-32be', '\0\0\xfe\xff'],
  ['utf-8', '\xef\xbb\xbf'],
  ['utf-16le', '\xff\xfe'],
  ['utf-16be', '\xfe\xff'],
] as const;

const OTHER_FILES = [
  ['PK\x03\x04', 'an Excel workbook or a zip archive. Save the sheet as CSV, or unpack the archive'],
  ['\xd0\xcf\x11\xe0', 'an Excel workbook. Save the sheet as CSV'],
  ['\x1f\x8b', 'compressed with gzip. Unpack it first'],
  ['PAR1\x15', 'a Parquet file. Export it as CSV'],
  ['%PDF-', 'a PDF document, not a CSV or JSON file'],
] as const;

/** UTF-16 without a mark shows in the zero half of every digit and delimiter. */
function unmarkedUtf16(head: string): string | undefined {
  const zeros = [0, 0];
  for (let at = 0; at < head.length; at++) if (head[at] === '\0') zeros[at % 2]++;
  const [even, odd] = zeros;
  if (Math.max(even, odd) < head.length / 8 || Math.min(even, odd) > head.length / 20) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function knownDecoder(name: string): Decoder {
  const decoder = decoderFor(name);
  if (decoder) return decoder;
  throw new InputError(`The encoding ${quoted(name)} is not known. Try utf-8, utf-16le, windows-1252 or shift_jis.`);
}

interface Choice {
  readonly decoder: Decoder;
  readonly reason: string;
  /** Whether to look for another encoding should the bytes not be UTF-8 after all. */
  readonly open: boolean;
}

function chooseDecoder(source: Source, head: string, override: string | undefined, notes: string[]): Choice {
  const chosen = (name: string, reason: string, open = false): Choice => ({
    decoder: knownDecoder(name),
    reason,
    open,
  });
  if ('text' in source) return chosen('utf-8', 'the text in the editor');
  if (override !== undefined && override.toLowerCase() !== 'auto') return chosen(override, 'as set');
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => head.startsWith(mark));
  if (marked) return chosen(marked[0], 'by its byte-order mark');
  const wide = head.length > 1 && unmarkedUtf16(head);
  if (wide) return chosen(wide, 'detected');
  if (source.encoding !== undefined) {
    const decoder = decoderFor(source.encoding);
    if (decoder && decoder.name !== 'utf-8') return { decoder, reason: 'as in the editor', open: false };
    if (!decoder)
      notes.push(`The editor's encoding, ${quoted(source.encoding)}, is not supported, so it was detected.`);
  }
  return chosen('utf-8', 'detected', true);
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

/** Whether a file that is not valid UTF-8 is so all the same, but for some damage. */
function isMostlyUtf8(store: Store): boolean {
  const head = readRange(store, 0, BLOCK_BYTES).toString('latin1');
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

export async function openUtf8(
  source: Source,
  override: string | undefined,
  notes: string[],
  work: Work,
): Promise<Utf8File> {
  const raw = openStore(source);
  const head = readRange(raw, 0, 4096).subarray(0, -1).toString('latin1');
  const other = OTHER_FILES.find(([start]) => head.startsWith(start));
  if (other) throw new InputError(`${source.name} is ${other[1]}.`);

  const choice = chooseDecoder(source, head, override, notes);
  let { decoder, reason } = choice;
  if (decoder.name === 'utf-8') {
    const store = withoutMarks(raw);
    const survey = await surveyOf(store, work);
    if (survey.validUtf8) return { store, survey, encoding: `utf-8 (${reason})` };
    if (choice.open && !isMostlyUtf8(store)) {
      [decoder, reason] = [knownDecoder('windows-1252'), 'a guess'];
      notes.push(
        'The file is not UTF-8, so it was read as windows-1252. If names look wrong, set the encoding (--encoding).',
      );
    } else {
      notes.push('Some bytes of the file are not valid UTF-8, and were read as “\ufffd”.');
    }
  }
  const store = withoutMarks(transcode(raw, decoder, work));
  return { store, survey: await surveyOf(store, work), encoding: `${decoder.name} (${reason})` };
}
