/** All that must be known of a table in delimited text before its rows are scanned, worked out from its first lines. */
import { InputError } from '../../shared/errors';
import { formatCount } from '../../shared/format';
import { afterBreak, APOSTROPHE, COMMA, CR, LF, nextBreak, NONE, QUOTE } from '../bytes/ascii';
import { readRange } from '../bytes/store';
import type { LineStart } from '../bytes/survey';
import { MissingMarkers } from '../cells/missing';
import { checkLimit, LIMITS } from '../limits';
import type { ReadOptions } from '../readOptions';
import { arffAttributes, type Attributes } from './arff';
import { delimiterFrom } from './delimiters';
import { detectDialect, sampleWithDialect, type Sampled } from './detect';
import type { Dialect } from './dialect';
import { nameFields, withoutTrailingEmpties, type FieldNames } from './fieldNames';
import { unclosedQuote } from './fields';
import { findHeader } from './header';
import { openingOf, type Opening } from './opening';
import type { TextPart } from './part';
import { plainBytes } from './plainBytes';
import { FEWEST_RECORDS, usualWidth, type TextRecord } from './records';
import { RowPattern } from './rowPattern';
import type { RowFormat } from './rows';

export interface TextStructure extends Opening, FieldNames, Pick<Sampled, 'rival' | 'aligned'> {
  readonly format: RowFormat;
  readonly pattern: RowPattern;
  /** Whether the file declares its names, as ARFF does. */
  readonly declared: boolean;
  /** Whether its first line is one such as "sep=;". */
  readonly declaresDelimiter: boolean;
}

interface SampledHead extends Sampled {
  readonly head: Buffer;
  readonly attributes?: Attributes;
}

const QUOTES = { auto: undefined, double: QUOTE, single: APOSTROPHE, none: NONE };
const PERCENT = 0x25;

function declaredDelimiter(head: Buffer): string | undefined {
  return /^"?sep=([^a-z\d."+\r\n\x80-\xff-]|\\t)"?[,;\t ]*[\r\n]/i.exec(head.toString('latin1', 0, 200))?.[1];
}

function lineStart(head: Buffer, firstLine: number, line: number): LineStart {
  let at = 0;
  for (let passed = firstLine; passed < line && at < head.length; passed++) at = afterBreak(head, nextBreak(head, at));
  return { at, line };
}

function sampleHead(head: Buffer, part: TextPart, options: ReadOptions, markers: MissingMarkers): SampledHead {
  const { firstLine, dialect } = part;
  const declared = declaredDelimiter(head);
  const attributes = options.headerRow ? undefined : arffAttributes(head);
  const skipped = attributes?.dataLine ?? Number(declared !== undefined);
  const lines = {
    bytes: head,
    from: lineStart(head, firstLine, options.headerRow ? options.headerRow - 1 : firstLine + skipped),
    markers,
    delimiter: delimiterFrom(options.delimiter) ?? delimiterFrom(declared),
    quote: QUOTES[options.quote],
  };
  if (dialect) return { ...sampleWithDialect(lines, dialect), head };
  if (!attributes) return { ...detectDialect(lines), head };
  const sampled = detectDialect({ ...lines, delimiter: lines.delimiter ?? { delimiter: COMMA } });
  return { ...sampled, records: sampled.records.filter(({ at }) => head[at] !== PERCENT), head, attributes };
}

/** Reads more and more of the file until it has enough whole records to judge by. */
function readHead(part: TextPart, options: ReadOptions, markers: MissingMarkers): SampledHead {
  const { store } = part;
  for (let length = 1 << 18; ; length *= 8) {
    const bytes = readRange(store, 0, length);
    const whole = length >= store.size;
    const head = whole ? bytes : bytes.subarray(0, Math.max(0, bytes.lastIndexOf(LF, -2), bytes.lastIndexOf(CR)) + 1);
    head[head.length - 1] = LF;
    const sampled = sampleHead(head, part, options, markers);
    checkLimit(store.name, 'columns', usualWidth(sampled.records) - 1);
    const enough = sampled.records.filter((record) => !record.remark).length >= FEWEST_RECORDS;
    if (whole || enough || (length > 1 << 20 && sampled.records.length >= FEWEST_RECORDS)) return sampled;
    if (length > LIMITS['bytes in one row']) {
      if (sampled.records.length < 2) checkLimit(store.name, 'bytes in one row', length);
      return sampled;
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

function checkIsText(name: string, head: Buffer): void {
  const start = head.toString('latin1', 0, 4096);
  if (start.split('\0').length > start.length / 100 + 3)
    throw new InputError(`${name} is not a text file, or its encoding is set wrongly.`);
  if (/^\s*<(?:!doctype|html|table|\?xml)\b/i.test(start))
    throw new InputError(`${name} is a web page or XML, not CSV or JSON.`);
}

function headerBytes(head: Buffer, header: TextRecord | undefined, dialect: Dialect): Uint8Array {
  return Uint8Array.from(header ? plainBytes(head.subarray(header.at, header.end + 1), dialect).subarray(0, -1) : []);
}

export function structureOf(part: TextPart, options: ReadOptions): TextStructure {
  const markers = new MissingMarkers(options.missing);
  const { head, dialect, records, attributes, rival, aligned } = readHead(part, options, markers);
  const { name } = part.store;
  const { headerRow } = options;
  checkIsText(name, head);
  if (headerRow && records.at(0)?.line !== headerRow - 1) {
    throw new InputError(`Line ${formatCount(headerRow)} of ${name}, set as the header row, is empty or past the end.`);
  }
  if (records.length === 0) throw new InputError(`${name} ${attributes ? 'has a header but no rows' : 'is empty'}.`);
  if (attributes && records[0].cells[0].startsWith('{')) {
    throw new InputError(`${name} is sparse ARFF, which cannot be read. Save it as dense ARFF or as CSV.`);
  }

  const body = headerRow ? [records[0], ...withoutComments(records.slice(1))] : withoutComments(records);
  const pattern = new RowPattern(body, markers);
  let opening: Opening = { above: records.slice(0, records.indexOf(body[0])), units: [], description: [], rows: body };
  if (headerRow !== 0 && !attributes) {
    const header = headerRow ? records[0] : findHeader(records, body, pattern, dialect.delimiter);
    opening = openingOf(records, body, header, pattern, options);
  }
  if (opening.rows.length === 0) throw new InputError(`${name} has a header but no rows.`);

  const { header } = opening;
  if (header?.unclosed) throw unclosedQuote(name, header.line);
  const { names, namePlaces, shifted } = attributes
    ? { ...attributes, shifted: false }
    : nameFields(head, opening, pattern, dialect);
  const width = names.length;
  checkLimit(name, 'columns', width);
  const format = {
    dialect,
    width,
    used: withoutTrailingEmpties(names, Math.min(width, pattern.used)).length,
    startsWithNumber: pattern.numeric[0] === 0,
    header: headerBytes(head, header, dialect),
    comment: attributes && PERCENT,
  };
  return {
    ...opening,
    names,
    namePlaces,
    shifted,
    pattern,
    format,
    rival,
    aligned,
    declared: attributes !== undefined,
    declaresDelimiter: declaredDelimiter(head) !== undefined,
  };
}
