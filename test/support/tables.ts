/** Tables straight from arrays, for simulations, where writing and reading a CSV would cost more than the view. */
import { sharedFloat64, sharedInt32 } from '../../src/shared/arrays';
import { createSpans } from '../../src/table/places';
import type { Column, Table } from '../../src/table/table';

type Values = Float64Array | readonly number[] | readonly string[];

/** Named columns, or a list that gets the names x1, x2, … NaN is a missing number. */
export type Cells = Readonly<Record<string, Values>> | readonly Values[];

export function namedColumns(columns: readonly Values[]): Record<string, Values> {
  return Object.fromEntries(columns.map((values, i) => [`x${i + 1}`, values]));
}

function numberColumn(name: string, numbers: ArrayLike<number>): Column {
  const values = sharedFloat64(numbers.length);
  values.set(numbers);
  const missing = values.reduce((count, value) => count + Number(Number.isNaN(value)), 0);
  return { kind: 'number', name, values, missing, infinite: 0, stray: 0, identifier: false, strays: [], notation: [] };
}

function textColumn(name: string, texts: readonly string[]): Column {
  const levels = [...new Set(texts)];
  const idOf = new Map(levels.map((text, levelId) => [text, levelId]));
  const levelIds = sharedInt32(texts.length).map((_, row) => idOf.get(texts[row]));
  const offsets = sharedInt32(levels.length + 1);
  levels.forEach((text, levelId) => (offsets[levelId + 1] = offsets[levelId] + Buffer.byteLength(text)));
  return { kind: 'text', name, levelIds, missing: 0, levels: { bytes: Buffer.from(levels.join('')), offsets } };
}

export function tableFrom(cells: Cells): Table {
  const entries = Object.entries(Array.isArray(cells) ? namedColumns(cells) : cells);
  const rowCount = entries[0][1].length;
  return {
    name: 'data.csv',
    rowCount,
    columns: entries.map(([name, values]) => (typeof values[0] === 'string' ? textColumn : numberColumn)(name, values)),
    notes: [],
    reading: [],
    places: { rows: createSpans(0), names: [], cells: { by: 'path', paths: [] } },
  };
}
