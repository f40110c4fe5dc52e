import { readFile } from 'node:fs/promises';
import { sharedFloat64, sharedInt32 } from '../shared/arrays';
import { InputError } from '../shared/errors';
import type { Work } from '../shared/work';
import { formatOf, NotATableError } from './formats';
import { createSpans } from './places';
import type { ReadOptions } from './readOptions';
import type { Column, Source, Table } from './table';

function columnOf(name: string, cells: string[]): Column {
  const absent = (cell: string): boolean => /^(|NA|NaN|null)$/.test(cell);
  const missing = cells.filter(absent).length;
  if (cells.every((cell) => absent(cell) || Number.isFinite(Number(cell)))) {
    const values = sharedFloat64(cells.length);
    values.set(cells.map((cell) => (absent(cell) ? NaN : Number(cell))));
    return {
      kind: 'number',
      name,
      values,
      missing,
      infinite: 0,
      stray: 0,
      identifier: false,
      strays: [],
      notation: [],
    };
  }
  const levels = new Map([...new Set(cells.filter((cell) => !absent(cell)))].map((text, code) => [text, code]));
  const codes = sharedInt32(cells.length);
  codes.set(cells.map((cell) => levels.get(cell) ?? -1));
  const offsets = sharedInt32(levels.size + 1);
  for (const [text, code] of levels) offsets[code + 1] = offsets[code] + Buffer.byteLength(text);
  return { kind: 'text', name, codes, missing, levels: { bytes: Buffer.from([...levels.keys()].join('')), offsets } };
}

function jsonRows(name: string, text: string): string[][] {
  const records = JSON.parse(text) as Record<string, string | number | null>[];
  if (!Array.isArray(records)) throw new NotATableError(`${name} is not a table.`);
  const names = Object.keys(records[0]);
  return [names, ...records.map((record) => names.map((key) => String(record[key] ?? '')))];
}

/** Reads a file into typed columns, or throws an `InputError` that names the cause and the place. */
export async function readTable(source: Source, options: ReadOptions, work: Work): Promise<Table> {
  work.progress(`Reading ${source.name}`);
  const text =
    'text' in source
      ? source.text
      : Buffer.from('path' in source ? await readFile(source.path) : source.bytes).toString();
  const lines = text.trimEnd().split(/\r?\n/);
  const [names, ...rows] =
    formatOf(source.name, text) === 'json'
      ? jsonRows(source.name, text)
      : lines.map((line) => line.split(options.delimiter ?? /[,\t]/));
  if (rows.length === 0) throw new InputError(`${source.name} is empty.`);
  const spans = createSpans(rows.length);
  rows.forEach((_, row) => {
    spans.startLines[row] = spans.endLines[row] = row + 1;
    spans.endCharacters[row] = lines[row + 1]?.length ?? 0;
  });
  return {
    name: source.name,
    rowCount: rows.length,
    columns: names.map((name, index) =>
      columnOf(
        name,
        rows.map((row) => row[index] ?? ''),
      ),
    ),
    notes: [],
    reading: [],
    places: { rows: spans, names: [], cells: { by: 'field', dialect: { delimiter: 44, quote: 34 }, fields: [] } },
  };
}
