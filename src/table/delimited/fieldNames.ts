/** The name of each field, and where it stands. */
import { SPACE } from '../bytes/ascii';
import { numberedName, ROW_NAME } from '../cells/names';
import { isNumberText } from '../cells/written';
import type { Range } from '../places';
import type { Dialect } from './dialect';
import type { Opening } from './opening';
import { FieldReader } from './fields';
import { fieldRanges, filledCount, readRecord, type TextRecord } from './records';
import type { RowPattern } from './rowPattern';

export interface FieldNames {
  /** As written, one for each field; empty where there is none. */
  readonly names: readonly string[];
  readonly namePlaces: readonly (Range | undefined)[];
  /** The header is one field short, and so stands over the second field onwards. */
  readonly shifted: boolean;
}

export function withoutTrailingEmpties(cells: readonly string[], least: number): string[] {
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
  const reader = new FieldReader(head.subarray(header.at, header.end + 1), dialect);
  reader.verbatim = true;
  const padded = head.subarray(header.at, header.end).includes(dialect.quote)
    ? readRecord(reader, { at: 0, line: 0 }).cells
    : [];
  for (const [field, name] of padded.entries()) if (cells[field] && name.trim() === cells[field]) cells[field] = name;
  return aligned ?? { cells, places: fieldRanges(head, header, dialect).slice(-header.cells.length) };
}

/** A name that spans several columns, as a merged cell does, is written over the first of them only. */
function completeNames(names: string[], { cells }: TextRecord, pattern: RowPattern): void {
  let spanning = '';
  for (const [field, cell] of cells.entries()) {
    const name = names[field] ?? '';
    const numeric = isNumberText(cell) || pattern.numeric.includes(field);
    spanning = numeric ? name || spanning : '';
    names[field] = numeric && cell !== '' ? `${spanning} ${cell}`.trim() : name || cell;
  }
}

export function nameFields(
  head: Buffer,
  { header, secondHeader, indexNames }: Opening,
  pattern: RowPattern,
  dialect: Dialect,
): FieldNames {
  if (!header) {
    const names = Array.from({ length: pattern.width }, (_, field) =>
      field < pattern.used ? numberedName(field) : '',
    );
    return { names, namePlaces: [], shifted: false };
  }
  const { cells, places } = headerCells(head, header, pattern, dialect);
  if (secondHeader) completeNames(cells, secondHeader, pattern);
  if (indexNames) {
    const count = filledCount(indexNames);
    cells.splice(0, count, ...indexNames.cells.slice(0, count));
    places.splice(0, count, ...fieldRanges(head, indexNames, dialect).slice(0, count));
  }
  const named = withoutTrailingEmpties(cells, 0).length;
  const oneShort = cells.length === pattern.width - 1 && named < pattern.used;
  if (oneShort && pattern.rowNames)
    return { names: [ROW_NAME, ...cells], namePlaces: [undefined, ...places], shifted: true };
  return { names: cells, namePlaces: places, shifted: false };
}
