/** Which delimiter and quote a file uses: the ones that split its first lines most evenly into the cleanest cells. */
import { InputError } from '../../shared/errors';
import { quoted } from '../../shared/format';
import { APOSTROPHE, COMMA, NONE, PIPE, QUOTE, SEMICOLON, SPACE, TAB } from '../bytes/ascii';
import type { LineStart } from '../bytes/survey';
import type { MissingMarkers } from '../cells/missing';
import { isNumberText } from '../cells/written';
import type { Dialect } from './dialect';
import { sampleRecords, usualWidth, type TextRecord } from './records';

/** In order of preference, where two split a file equally well. */
const DELIMITERS = new Map([
  ['tab', TAB],
  ['semicolon', SEMICOLON],
  ['comma', COMMA],
  ['pipe', PIPE],
  ['none', NONE],
  ['spaces', SPACE],
]);

export function delimiterName(delimiter: number): string {
  return [...DELIMITERS].find(([, byte]) => byte === delimiter)?.[0] ?? quoted(String.fromCharCode(delimiter));
}

/** The delimiter that a user, or Excel's `sep=` line, asks for; undefined says "detect". */
export function delimiterFrom(text: string | undefined): number | undefined {
  const word = text
    ?.toLowerCase()
    .replace(/^\\t$/, 'tab')
    .replace(/^(?:white)?space$/, 'spaces');
  if (word === undefined || word === 'auto') return undefined;
  const named = DELIMITERS.get(word);
  if (named !== undefined) return named;
  if (/^[^a-z\d."+\r\n\x80-\uffff-]$/.test(word)) return word.charCodeAt(0);
  throw new InputError(
    `The delimiter must be comma, semicolon, tab, pipe, spaces, none or one ASCII sign that is no part of a number, not ${quoted(word)}.`,
  );
}

/** 1 for a number, less for a word, and least for a cell that seems to be several. */
function cleanness(cell: string, delimiter: number, markers: MissingMarkers): number {
  if (isNumberText(cell)) return 1;
  if (/[;\t|"]|^,|,$|\d,|,-?\d/.test(cell) || (cell.includes(',') && delimiter !== COMMA && !cell.includes(', ')))
    return 0.2;
  // Prose splits at spaces too, so there words alone must lose to not splitting at all.
  if (delimiter === SPACE) return 0.59;
  if (delimiter === NONE) return cell.includes(',') ? 0.5 : 0.6;
  return markers.has(cell) ? 0.7 : 0.62;
}

const RECORDS_JUDGED = 50;
const CELLS_JUDGED = 30;

function scoreOf(all: readonly TextRecord[], delimiter: number, markers: MissingMarkers): number {
  const plain = all.filter((record) => !record.remark);
  const records = (plain.length > 1 ? plain : all).slice(-RECORDS_JUDGED);
  const width = usualWidth(records);
  if (width === 1 && delimiter !== NONE) return 0;
  let sum = 0;
  for (const { cells, end, at } of records) {
    const judged = cells.slice(0, CELLS_JUDGED).filter((cell) => cell !== '');
    const fits = cells.length === width;
    if (judged.length === 0 || (!fits && (cells.length === 1 || !judged.some(isNumberText)))) continue;
    // A quoted cell may hold anything. Its quotes show in the bytes that the cells do not account for.
    const quotes = end - at - cells.reduce((length, cell) => length + Buffer.byteLength(cell) + 1, -1) >= 2;
    const least = quotes && delimiter !== NONE && delimiter !== SPACE ? 0.4 : 0;
    const mean =
      judged.reduce((total, cell) => total + Math.max(least, cleanness(cell, delimiter, markers)), 0) / judged.length;
    sum += fits ? mean : mean / 2;
  }
  return sum / records.length;
}

/**
 * A lone column of numbers with decimal commas or thousands separators splits evenly too. What gives it away is a
 * name, or a whole number, that does not split; unless the first parts count the rows, as R's row names do.
 */
function isOneColumn(lines: readonly TextRecord[], split: readonly TextRecord[], markers: MissingMarkers): boolean {
  const first = lines.findIndex(({ cells }) => isNumberText(cells[0]));
  if (first < 0) return false;
  const body = lines.slice(first).filter(({ cells }) => !markers.has(cells[0]));
  if (body.filter(({ cells }) => isNumberText(cells[0])).length < 0.8 * body.length) return false;
  const name = split.find((record) => record.line === lines[first - 1]?.line);
  const rows = split.filter((record) => record.line >= lines[first].line);
  if (name?.cells.length === usualWidth(rows) && name.cells.length > 1 && rows.every(({ cells }) => cells.length > 1))
    return false;
  if (rows.length > 2 && rows.every(({ cells }, row) => cells.length > 1 && cells[0] === String(row + 1))) return false;
  return name
    ? name.cells.length === 1 || 2 * rows.filter(({ cells }) => cells.length === 1).length > rows.length
    : rows.some(({ cells }) => cells.length === 1 && isNumberText(cells[0]));
}

function usesApostrophes(head: Buffer, from: LineStart): boolean {
  const text = head.toString('latin1', from.at, from.at + 4096);
  const wrapped = text.match(/(?:^|[,;\t| ])'[^'\r\n]*'(?=$|[,;\t| ])/gm)?.length ?? 0;
  return (
    !text.includes('"') && wrapped >= 2 && 2.2 * wrapped >= text.split("'").length - 1 && /(?:^|[,;\t|])'/m.test(text)
  );
}

export interface Sampled {
  readonly dialect: Dialect;
  readonly records: readonly TextRecord[];
}

export function detectDialect(
  head: Buffer,
  from: LineStart,
  given: number | undefined,
  markers: MissingMarkers,
): Sampled {
  const quote = usesApostrophes(head, from) ? APOSTROPHE : QUOTE;
  const sample = (delimiter: number): Sampled => {
    const dialect = { delimiter, quote };
    return { dialect, records: sampleRecords(head, from, dialect) };
  };
  if (given !== undefined) return sample(given);
  const lines = sample(NONE);
  const seen = head.subarray(from.at, lines.records.at(-1)?.end);
  let best = lines;
  let bestScore = 0;
  for (const delimiter of DELIMITERS.values()) {
    if (delimiter !== NONE && !seen.includes(delimiter)) continue;
    const margin = delimiter === SPACE && best.dialect.delimiter === TAB ? 0.1 : 1e-9;
    const candidate = delimiter === NONE ? lines : sample(delimiter);
    const score = scoreOf(candidate.records, delimiter, markers);
    if (score > bestScore + margin) [best, bestScore] = [candidate, score];
  }
  return isOneColumn(lines.records, best.records, markers) ? lines : best;
}
