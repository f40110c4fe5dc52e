/** All that must be known of a delimited file before its rows are scanned, worked out from its first lines. */
import { InputError } from '../../shared/errors';
import { formatCount } from '../../shared/format';
import { afterBreak, CR, LF, nextBreak, SPACE } from '../bytes/ascii';
import { readRange, type Store } from '../bytes/store';
import type { LineStart } from '../bytes/survey';
import type { MissingMarkers } from '../cells/missing';
import { numberedName, ROW_NAME } from '../cells/names';
import { checkLimit, LIMITS } from '../limits';
import type { Range } from '../places';
import type { Dialect } from './dialect';
import type { ReadOptions } from '../readOptions';
import { delimiterFrom, detectDialect, type Sampled } from './detect';
import { unclosedQuote } from './fields';
import { findHeader, openingOf, type Opening } from './header';
import { RowPattern } from './rowPattern';
import { FEWEST_RECORDS, fieldRanges, sampleRecords, usualWidth, type TextRecord } from './records';
import type { RowFormat } from './rows';

export interface TextStructure extends Opening {
  readonly format: RowFormat;
  readonly pattern: RowPattern;
  /** As written, one for each field; empty where there is none. */
  readonly names: readonly string[];
  readonly namePlaces: readonly (Range | undefined)[];
  /** The header is one field short, and so stands over the second field onwards. */
  readonly shifted: boolean;
}

function lineStart(head: Buffer, line: number): LineStart {
  let at = 0;
  for (let passed = 0; passed < line && at < head.length; passed++) at = afterBreak(head, nextBreak(head, at));
  return { at, line };
}

function sampleHead(head: Buffer, options: ReadOptions, markers: MissingMarkers, known?: Dialect): Sampled {
  const declared = /^"?sep=([^a-z\d."+\r\n\x80-\xff-]|\\t)"?[,;\t ]*[\r\n]/i.exec(head.toString('latin1', 0, 200));
  const from = lineStart(head, options.headerRow ? options.headerRow - 1 : Number(declared !== null));
  if (known) return { dialect: known, records: sampleRecords(head, from, known) };
  return detectDialect(head, from, delimiterFrom(options.delimiter) ?? delimiterFrom(declared?.[1]), markers);
}

/** Reads more and more of the file until it has enough whole records to judge by. */
function readHead(
  store: Store,
  options: ReadOptions,
  markers: MissingMarkers,
  known?: Dialect,
): Sampled & { head: Buffer } {
  for (let length = 1 << 18; ; length *= 8) {
    const bytes = readRange(store, 0, length);
    const whole = length >= store.size;
    const head = whole ? bytes : bytes.subarray(0, Math.max(0, bytes.lastIndexOf(LF, -2), bytes.lastIndexOf(CR)) + 1);
    head[head.length - 1] = LF;
    const sampled = sampleHead(head, options, markers, known);
    checkLimit(store.name, 'columns', usualWidth(sampled.records) - 1);
    const enough = sampled.records.filter((record) => !record.remark).length >= FEWEST_RECORDS;
    if (whole || enough || (length > 1 << 20 && sampled.records.length >= FEWEST_RECORDS)) return { ...sampled, head };
    if (length > LIMITS['bytes in one row']) {
      if (sampled.records.length < 2) checkLimit(store.name, 'bytes in one row', length);
      return { ...sampled, head };
    }
  }
}

/** The records less the comments: those at the top, and later ones that are not as wide as a row. */
function withoutComments(records: readonly TextRecord[]): readonly TextRecord[] {
  const first = records.findIndex((record) => !record.remark);
  if (first < 0) return records;
  const rest = records.slice(first);
  const width = usualWidth(rest.filter((record) => !record.remark));
  return rest.filter((record) => !record.remark || record.cells.length === width);
}

function withoutTrailingEmpties(cells: readonly string[], least: number): string[] {
  return cells.slice(0, Math.max(least, cells.findLastIndex((cell) => cell !== '') + 1));
}

/** In an aligned table, single spaces may lie within names. */
function alignedNames(
  head: Buffer,
  header: TextRecord,
  width: number,
): { cells: string[]; places: Range[] } | undefined {
  const names = [...head.toString('utf8', header.at, header.end).matchAll(/\S+(?: \S+)*/g)];
  if (header.cells.length <= width || names.length !== width) return undefined;
  const { line } = header;
  const places = names.map(({ index, 0: name }) => ({
    start: { line, character: index },
    end: { line, character: index + name.length },
  }));
  return { cells: names.map(([name]) => name), places };
}

function headerCells(
  head: Buffer,
  header: TextRecord,
  pattern: RowPattern,
  dialect: Dialect,
): { cells: string[]; places: Range[] } {
  const aligned = dialect.delimiter === SPACE ? alignedNames(head, header, pattern.width) : undefined;
  const cells = withoutTrailingEmpties(header.cells, pattern.width);
  return aligned ?? { cells, places: fieldRanges(head, header, dialect).slice(-header.cells.length) };
}

function nameFields(
  head: Buffer,
  { header }: Opening,
  pattern: RowPattern,
  dialect: Dialect,
): Pick<TextStructure, 'names' | 'namePlaces' | 'shifted'> {
  if (!header) {
    const names = Array.from({ length: pattern.width }, (_, field) =>
      field < pattern.used ? numberedName(field) : '',
    );
    return { names, namePlaces: [], shifted: false };
  }
  const { cells, places } = headerCells(head, header, pattern, dialect);
  const named = withoutTrailingEmpties(cells, 0).length;
  const oneShort = cells.length === pattern.width - 1 && named < pattern.used;
  if (oneShort && pattern.rowNames)
    return { names: [ROW_NAME, ...cells], namePlaces: [undefined, ...places], shifted: true };
  return { names: cells, namePlaces: places, shifted: false };
}

function checkIsText(name: string, head: Buffer): void {
  const start = head.toString('latin1', 0, 4096);
  if (start.split('\0').length > start.length / 100 + 3)
    throw new InputError(`${name} is not a text file, or its encoding is set wrongly.`);
  if (/^\s*<(?:!doctype|html|table|\?xml)\b/i.test(start))
    throw new InputError(`${name} is a web page or XML, not CSV or JSON.`);
}

export function structureOf(
  store: Store,
  options: ReadOptions,
  markers: MissingMarkers,
  known?: Dialect,
): TextStructure {
  const { head, dialect, records } = readHead(store, options, markers, known);
  const { name } = store;
  const { headerRow } = options;
  checkIsText(name, head);
  if (headerRow && records.at(0)?.line !== headerRow - 1) {
    throw new InputError(`Line ${formatCount(headerRow)} of ${name}, set as the header row, is empty or past the end.`);
  }
  if (records.length === 0) throw new InputError(`${name} is empty.`);

  const body = headerRow ? [records[0], ...withoutComments(records.slice(1))] : withoutComments(records);
  const pattern = new RowPattern(body, markers);
  let opening: Opening = { above: records.slice(0, records.indexOf(body[0])), units: [], rows: body };
  if (headerRow !== 0) {
    opening = openingOf(
      records,
      body,
      headerRow ? records[0] : findHeader(records, body, pattern, dialect.delimiter),
      pattern,
    );
  }
  if (opening.rows.length === 0) throw new InputError(`${name} has a header but no rows.`);

  const { header } = opening;
  if (header?.unclosed) throw unclosedQuote(name, header.line);
  const fields = nameFields(head, opening, pattern, dialect);
  const width = fields.names.length;
  checkLimit(name, 'columns', width);
  const format = {
    dialect,
    width,
    used: withoutTrailingEmpties(fields.names, Math.min(width, pattern.used)).length,
    startsWithNumber: pattern.numeric[0] === 0,
    header: Uint8Array.from(header ? head.subarray(header.at, header.end) : []),
  };
  return { ...opening, ...fields, pattern, format };
}
