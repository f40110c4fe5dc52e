import { sharedInt32 } from '../../shared/arrays';
import { InputError } from '../../shared/errors';
import { formatCount, listOf, plural, quoted } from '../../shared/format';
import type { Column, Table } from '../../table/table';
import { filterTest, type RowTest } from './filter';
import { unusableCells } from './names';

/** Indices into a table, ascending, with what to tell the user about the rest. */
export interface KeptRows {
  readonly indices: Int32Array;
  readonly notes: readonly string[];
}

export function keep(indices: Int32Array, test: RowTest): Int32Array {
  const kept = new Int32Array(indices.length);
  let count = 0;
  for (let i = 0; i < indices.length; i++) if (test(indices[i])) kept[count++] = indices[i];
  return kept.subarray(0, count);
}

/** The indices of the values that are not missing. */
export function presentIndices(values: Float64Array): Int32Array {
  const present = new Int32Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) present[count++] = i;
  return present.subarray(0, count);
}

export function filteredRows(table: Table, where: readonly string[]): KeptRows {
  const all = new Int32Array(table.rowCount);
  for (let i = 0; i < all.length; i++) all[i] = i;
  if (where.length === 0) return { indices: all, notes: [] };
  const notes: string[] = [];
  const indices = keep(all, filterTest(table, where, notes));
  const filter = where.map(quoted).join(' and ');
  if (indices.length === 0) throw new InputError(`No row of ${table.name} passes the filter ${filter}.`);
  return {
    indices,
    notes: [
      `The filter ${filter} keeps ${formatCount(indices.length)} of ${plural(table.rowCount, 'row')}.`,
      ...new Set(notes),
    ],
  };
}

function gapWords(column: Column): string {
  if (column.kind !== 'number') return 'missing';
  const causes = [
    column.missing > 0 && 'missing',
    column.infinite > 0 && 'infinite',
    column.stray > 0 && 'not a number',
  ];
  return listOf(
    causes.filter((cause) => cause !== false),
    3,
    'or',
  );
}

/** The rows that have a value in each of the columns. */
export function completeRows(rows: Int32Array, columns: readonly Column[]): KeptRows {
  let indices = rows;
  const causes: { count: number; text: string }[] = [];
  for (const column of columns) {
    if ((column.kind === 'number' ? unusableCells(column) : column.missing) === 0) continue;
    const present: RowTest =
      column.kind === 'number' ? (i) => !Number.isNaN(column.values[i]) : (i) => column.levelIds[i] >= 0;
    const count = rows.length - keep(rows, present).length;
    if (count === 0) continue;
    causes.push({ count, text: `${quoted(column.name)} is ${gapWords(column)} in ${formatCount(count)}` });
    indices = keep(indices, present);
  }
  if (causes.length === 0) return { indices, notes: [] };
  const dropped = rows.length - indices.length;
  const why = listOf(causes.sort((a, b) => b.count - a.count).map((cause) => cause.text));
  return {
    indices,
    notes: [
      `${formatCount(dropped)} of ${plural(rows.length, 'row')} ${dropped === 1 ? 'is' : 'are'} left out: ${why}.`,
    ],
  };
}

/** The rows' numbers, counted from 1, for each file in turn. */
export function rowNumbers(parts: readonly Int32Array[]): Int32Array {
  const numbers = sharedInt32(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) for (let i = 0; i < part.length; i++) numbers[at++] = part[i] + 1;
  return numbers;
}
