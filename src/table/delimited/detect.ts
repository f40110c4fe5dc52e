/** Which delimiter and quote a file uses: the ones that split its first lines most evenly into the cleanest cells. */
import { InputError } from '../../shared/errors';
import { APOSTROPHE, COMMA, NONE, PIPE, QUOTE, SEMICOLON, SPACE, TAB } from '../bytes/ascii';
import type { LineStart } from '../bytes/survey';
import type { MissingMarkers } from '../cells/missing';
import { isDateOrTime, isNumberText } from '../cells/written';
import { alignedColumns } from './aligned';
import { delimiterOf, USUAL_DELIMITERS, type Delimiter } from './delimiters';
import type { Dialect } from './dialect';
import { oneColumn } from './oneColumn';
import { isWrapped } from './plainBytes';
import { filledCount, sampleRecords, usualWidth, type TextRecord } from './records';

export interface Sampled {
  readonly dialect: Dialect;
  readonly records: readonly TextRecord[];
  /** Another delimiter that fits the lines too. */
  readonly rival?: number;
  /** How to read the file if rows further down prove to have blank cells, or cells with spaces. */
  readonly aligned?: Dialect;
}

/** The first lines of a table, and what the user or the file says of them. */
export interface Head {
  readonly bytes: Buffer;
  readonly from: LineStart;
  readonly markers: MissingMarkers;
  readonly delimiter?: Delimiter | 'aligned';
  readonly quote?: number;
}

export function sampleWithDialect({ bytes, from }: Head, dialect: Dialect): Sampled {
  return { dialect, records: sampleRecords(bytes, from, dialect) };
}

const NUMBER_AND_WORD = /^-?\d+(?:[.,]\d+)? ?[a-z°µ/]{1,6}$/i;

/** 1 for a number, less for a word, and least for a cell that seems to be several. */
function cleanness(cell: string, delimiter: number, markers: MissingMarkers): number {
  if (isNumberText(cell)) return 1;
  if (isExplicitDelimiter(delimiter) && NUMBER_AND_WORD.test(cell)) return 0.9;
  if (/[;\t|"]|^,|,$|\d,|,-?\d/.test(cell) || (cell.includes(',') && delimiter !== COMMA && !cell.includes(', ')))
    return 0.2;
  // Prose also splits at spaces, so a word scores just below a whole unsplit line (0.6).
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

function usesApostrophes(head: Buffer, from: LineStart): boolean {
  const text = head.toString('latin1', from.at, from.at + 4096);
  const wrapped = text.match(/(?:^|[,;\t| ])'[^'\r\n]*'(?=$|[,;\t| ])/gm)?.length ?? 0;
  return (
    !text.includes('"') && wrapped >= 2 && 2.2 * wrapped >= text.split("'").length - 1 && /(?:^|[,;\t|])'/m.test(text)
  );
}

function holdsNumber({ cells }: TextRecord): boolean {
  return cells.some(isNumberText);
}

/** The records of the usual width. */
function usualRecords({ records }: Sampled): TextRecord[] {
  const plain = records.filter((record) => !record.remark);
  const width = usualWidth(plain);
  return plain.filter((record) => record.cells.length === width && !record.unclosed);
}

function holdsNumbers(sampled: Sampled): boolean {
  const rows = usualRecords(sampled);
  return 2 * rows.filter(holdsNumber).length >= Math.max(1, rows.length);
}

/** Whether fields are separated by a character such as a comma, rather than by spaces or not at all. */
function isExplicitDelimiter(delimiter: number): boolean {
  return delimiter !== NONE && delimiter !== SPACE;
}

/**
 * Corrects the choice where cells hold lists, as in "1,2,3;4,5,6", whose inner commas score better than the true
 * delimiter. Another delimiter that fits every line wins if it is a tab, or if it still appears in several cells of
 * each row.
 */
function outerDelimiter(best: Sampled, candidates: readonly Sampled[]): Sampled {
  const rows = usualRecords(best);
  const { delimiter } = best.dialect;
  if (!isExplicitDelimiter(delimiter) || delimiter === TAB) return best;
  for (const other of candidates) {
    if (other === best || ![TAB, SEMICOLON, PIPE].includes(other.dialect.delimiter) || !holdsNumbers(other)) continue;
    const lines = new Set(usualRecords(other).map(({ line }) => line));
    const sign = String.fromCharCode(other.dialect.delimiter);
    const glued = Math.min(...rows.map(({ cells }) => cells.filter((cell) => cell.includes(sign)).length));
    if (glued === 0 || !rows.every(({ line }) => lines.has(line))) continue;
    if (other.dialect.delimiter === TAB) return other;
    return glued > 1 ? { ...other, rival: delimiter } : { ...best, rival: other.dialect.delimiter };
  }
  return best;
}

/** A delimiter that leaves the header in one piece loses to one that splits it as it splits every row. */
function headerDelimiter(best: Sampled, candidates: readonly Sampled[]): Sampled | undefined {
  const rows = best.records.filter((record) => !record.remark);
  const first = rows.findIndex(({ cells }) => cells.length > 1);
  if (first < 1 || !isExplicitDelimiter(best.dialect.delimiter) || !holdsNumber(rows[first])) return undefined;
  const header = rows[first - 1];
  const other = candidates.find((each) => {
    if (each === best || !isExplicitDelimiter(each.dialect.delimiter) || !holdsNumbers(each)) return false;
    const lines = new Set(usualRecords(each).map(({ line }) => line));
    return rows
      .slice(first - 1)
      .every(({ line, cells }) => lines.has(line) || (line > header.line && cells.length === 1));
  });
  // If the line has a space after its comma and the rows have none, it is more likely a title than a header.
  const title = header.cells[0].includes(', ') && !rows[first].cells.join('\n').includes(', ');
  return other && title ? { ...best, rival: other.dialect.delimiter } : other;
}

/**
 * Candidates for an unusual delimiter: punctuation, alone or in runs, and the þ of legal software's exports. Characters
 * that can be part of a number are excluded.
 */
const ODD_SIGN = /[~|^]{2,3}|([^\p{L}\p{N}\p{M}\s.,;|"'+()<>[\]{}%°−-]|þ)\1?/gu;

/** Looks for an unusual delimiter, such as :: or §, that splits the header and the rows alike and yields numbers. */
function oddDelimiter(head: Head, lines: Sampled, best: Sampled): Sampled | undefined {
  const least = scoreOf(best.records, best.dialect.delimiter, head.markers) + 0.05;
  if (least > 0.95 && isExplicitDelimiter(best.dialect.delimiter) && best.dialect.delimiter !== PIPE) return undefined;
  const plain = lines.records.filter((record) => !record.remark);
  const line = plain.at(plain.length >> 1)?.cells[0].slice(0, 500) ?? '';
  const signs = [...new Set(line.match(ODD_SIGN))].slice(0, 4);
  const splitsInto = (other: Sampled): boolean => {
    const rows = usualRecords(other);
    const first = rows.findIndex(holdsNumber);
    if (first < 0 || rows.length < 0.8 * plain.length - 2 || !holdsNumbers(other)) return false;
    const unnamed = filledCount(rows[0]) > 2 && rows.length === plain.length && !isDateOrTime(line);
    const clean = rows.every((row) =>
      row.cells.every((cell) => isNumberText(cell) || !/[;\t|]|,\S|\d \d/.test(cell) || isDateOrTime(cell)),
    );
    return (first > 0 ? filledCount(rows[first - 1]) > 1 : unnamed) && clean;
  };
  return signs
    .map((sign) => sampleWithDialect(head, { ...delimiterOf(sign), quote: lines.dialect.quote }))
    .find(
      (other) =>
        splitsInto(other) &&
        (other.dialect.sign?.includes('|') || scoreOf(other.records, other.dialect.delimiter, head.markers) > least),
    );
}

function alignedDialect({ bytes }: Head, lines: Sampled): Dialect | undefined {
  const starts = lines.records.filter((record) => !record.remark).map(({ at }) => at);
  const columns = alignedColumns(bytes, starts);
  return columns && { delimiter: SPACE, quote: NONE, columns };
}

/** Aligned columns are needed only where splitting at every space gives a row another number of fields. */
function withAlignment(head: Head, lines: Sampled, best: Sampled): Sampled {
  if (best.dialect.delimiter !== SPACE && holdsNumbers(best)) return best;
  if (lines.records.some(({ cells }) => /\t|(?:^| )".*"(?: |$)/.test(cells[0]))) return best;
  const aligned = alignedDialect(head, lines);
  if (!aligned?.columns) return best;
  const width = aligned.columns.length;
  const split =
    best.dialect.delimiter === SPACE ? best : sampleWithDialect(head, { ...lines.dialect, delimiter: SPACE });
  const uneven = split.records.some((record) => !record.remark && holdsNumber(record) && record.cells.length !== width);
  return uneven ? sampleWithDialect(head, aligned) : { ...best, aligned };
}

function detectDelimiter(head: Head, base: Omit<Dialect, 'delimiter'>): Sampled {
  const { markers } = head;
  const lines = sampleWithDialect(head, { ...base, delimiter: NONE });
  const seen = head.bytes.subarray(head.from.at, lines.records.at(-1)?.end);
  const candidates = [...USUAL_DELIMITERS.values()]
    .filter((delimiter) => delimiter === NONE || seen.includes(delimiter))
    .map((delimiter) => (delimiter === NONE ? lines : sampleWithDialect(head, { ...base, delimiter })));
  let best = lines;
  let bestScore = 0;
  for (const candidate of candidates) {
    const { delimiter } = candidate.dialect;
    const margin = delimiter === SPACE && best.dialect.delimiter === TAB ? 0.1 : 1e-9;
    const score = scoreOf(candidate.records, delimiter, markers);
    if (score > bestScore + margin) [best, bestScore] = [candidate, score];
  }
  const alone = oneColumn(lines.records, best.records, markers);
  if (alone) return alone === 'sure' ? lines : { ...lines, rival: COMMA };
  if (base.wrapped) return best;
  return (
    oddDelimiter(head, lines, best) ??
    headerDelimiter(best, candidates) ??
    withAlignment(head, lines, outerDelimiter(best, candidates))
  );
}

function givenDelimiter(head: Head, base: Omit<Dialect, 'delimiter'>, given: Delimiter | 'aligned'): Sampled {
  if (given !== 'aligned') return sampleWithDialect(head, { ...base, ...given });
  const aligned = alignedDialect(head, sampleWithDialect(head, { delimiter: NONE, quote: NONE }));
  if (aligned) return sampleWithDialect(head, aligned);
  throw new InputError('The delimiter is set to aligned, but the first lines do not keep to columns.');
}

function withDelimiter(head: Head, base: Omit<Dialect, 'delimiter'>): Sampled {
  return head.delimiter ? givenDelimiter(head, base, head.delimiter) : detectDelimiter(head, base);
}

/**
 * Tries reading the file without the quotes round whole lines, which a spreadsheet adds when it takes each line for one
 * cell.
 */
function unwrapped(head: Head, plain: Sampled): Sampled | undefined {
  const wrapped = plain.records.filter(({ at, end }) => isWrapped(head.bytes, at, end));
  if (wrapped.length < 2 || plain.dialect.quote !== QUOTE) return undefined;
  const other = withDelimiter(head, { quote: QUOTE, wrapped: true });
  const { delimiter } = other.dialect;
  const rows = new Set(usualRecords(other).map(({ line }) => line));
  const fit = wrapped.filter(({ line }) => rows.has(line)).length >= Math.max(2, 0.8 * wrapped.length - 1);
  const numbers = wrapped.every(({ cells }) => isNumberText(cells[0]));
  const trailing = delimiter === SEMICOLON && wrapped.some(({ end }) => head.bytes[end - 1] === SEMICOLON);
  const named = usualRecords(other).length > 0.8 * other.records.length - 2;
  return isExplicitDelimiter(delimiter) && fit && named && holdsNumbers(other) && !numbers && !trailing
    ? other
    : undefined;
}

/** Tries single quotes and backslash escapes, and keeps one if it gives more rows the usual number of fields. */
function withEscapes(head: Head, plain: Sampled): Sampled {
  const { dialect, records } = plain;
  if (dialect.delimiter === NONE || dialect.columns) return plain;
  const some = (pattern: RegExp): boolean => records.some(({ cells }) => cells.some((cell) => pattern.test(cell)));
  const others = [
    ...(head.quote === undefined && dialect.quote === QUOTE && some(/^'(?![-\d.]+$)/)
      ? [{ ...dialect, quote: APOSTROPHE }]
      : []),
    ...(isExplicitDelimiter(dialect.delimiter) && some(/\\$/) ? [{ ...dialect, escapes: true }] : []),
  ];
  const evener = others.map((other) => sampleWithDialect(head, other));
  return evener.find((other) => usualRecords(other).length > usualRecords(plain).length) ?? plain;
}

export function detectDialect(head: Head): Sampled {
  const quote = head.quote ?? (usesApostrophes(head.bytes, head.from) ? APOSTROPHE : QUOTE);
  const plain = withDelimiter(head, { quote });
  const sampled = unwrapped(head, plain) ?? withEscapes(head, plain);
  if (head.quote !== undefined || !isExplicitDelimiter(sampled.dialect.delimiter)) return sampled;
  const dialect = { ...sampled.dialect, width: usualWidth(sampled.records) };
  const quotes = head.bytes.subarray(head.from.at, sampled.records.at(-1)?.end).includes(dialect.quote);
  return { ...sampled, ...(quotes ? sampleWithDialect(head, dialect) : { dialect }) };
}
