import { gather, range, sharedInt32 } from '../../shared/arrays';
import { InputError } from '../../shared/errors';
import { listOf, quoted } from '../../shared/format';
import { type Column, levelCount, levelText, type Table } from '../../table/table';
import { columnNamed } from './names';
import type { Group, Grouping, Sample } from './sample';

export const MOST_GROUPS = 60;

/** A numeric column with more values than this is a measurement, and is not offered as a group. */
const MOST_NUMERIC_LEVELS = 12;

/** A column's different values as text, numbers in ascending order; undefined if there are more than `most`. */
export function fewValues(
  column: Column,
  most = column.kind === 'number' ? MOST_NUMERIC_LEVELS : MOST_GROUPS,
): string[] | undefined {
  if (column.kind !== 'number') {
    return levelCount(column) > most
      ? undefined
      : range(levelCount(column)).map((groupId) => levelText(column, groupId));
  }
  const seen = new Set<number>();
  for (const value of column.values) if (!Number.isNaN(value) && seen.add(value).size > most) return undefined;
  return [...seen].sort((a, b) => a - b).map(String);
}

/** The columns that split the rows into a few groups, text first. */
export function groupableColumns(table: Table): string[] {
  const splits = (column: Column): boolean => {
    const count = fewValues(column)?.length ?? 0;
    return count >= 2 && 2 * count <= table.rowCount;
  };
  const { columns } = table;
  return [...columns.filter(({ kind }) => kind !== 'number'), ...columns.filter(({ kind }) => kind === 'number')]
    .filter(splits)
    .map((column) => column.name);
}

function groupsOf(
  sample: Sample,
  factors: readonly string[],
  names: readonly string[],
  groupIds: Int32Array,
): Grouping {
  const sizes = new Int32Array(names.length);
  for (const groupId of groupIds) sizes[groupId]++;
  const members = names.map((_, groupId) => new Int32Array(sizes[groupId]));
  sizes.fill(0);
  for (let i = 0; i < groupIds.length; i++) members[groupIds[i]][sizes[groupIds[i]]++] = i;
  const groups = members.map((indices, groupId): Group => {
    const rows = sharedInt32(indices.length);
    for (let i = 0; i < rows.length; i++) rows[i] = sample.rows[indices[i]];
    const secondFileFrom = sample.secondFileFrom === undefined || groupId === 0 ? undefined : 0;
    const columns = sample.columns.map((values) => gather(values, indices));
    return {
      name: names[groupId],
      names: sample.names,
      tables: sample.tables,
      columns,
      size: rows.length,
      rows,
      secondFileFrom,
      weighting: sample.weighting && { ...sample.weighting, values: gather(sample.weighting.values, indices) },
    };
  });
  return { name: factors.join(' × ') || 'File', factors, groups, groupIds };
}

interface Levels {
  readonly names: readonly string[];
  /** Each row's index into `names`. */
  readonly groupIds: Int32Array;
}

function levelsOf(sample: Sample, column: Column): Levels {
  const cells = column.kind === 'number' ? column.values : column.levelIds;
  const seen = new Set<number>();
  for (const row of sample.rows) {
    if (seen.add(cells[row - 1]).size <= MOST_GROUPS) continue;
    throw new InputError(
      `${quoted(column.name)} has more than ${MOST_GROUPS} different values, too many to group by. Choose another column, or filter the rows.`,
    );
  }
  const keys = [...seen].sort((a, b) => a - b);
  const idOf = new Map(keys.map((key, groupId) => [key, groupId]));
  const groupIds = sharedInt32(sample.size);
  for (let i = 0; i < groupIds.length; i++) groupIds[i] = idOf.get(cells[sample.rows[i] - 1]) ?? 0;
  const names = keys.map((key) => (column.kind === 'number' ? String(key) : levelText(column, key)));
  return { names, groupIds };
}

/** The cells of two factors that hold rows, in the order of the first factor and then of the second. */
function cellsOf(sample: Sample, columns: readonly Column[]): Levels {
  const [outer, inner] = columns.map((column) => {
    const { names, groupIds } = levelsOf(sample, column);
    // A bare number would not say which factor it belongs to.
    return { groupIds, names: column.kind === 'number' ? names.map((name) => `${column.name} ${name}`) : names };
  });
  const width = inner.names.length;
  const cells = outer.groupIds.map((groupId, i) => groupId * width + inner.groupIds[i]);
  const keys = [...new Set(cells)].sort((a, b) => a - b);
  if (keys.length > MOST_GROUPS) {
    throw new InputError(
      `${listOf(columns.map(({ name }) => quoted(name)))} make ${keys.length} cells, and ${MOST_GROUPS} groups are the most. Choose other columns, or filter the rows.`,
    );
  }
  const idOf = new Map(keys.map((key, groupId) => [key, groupId]));
  const groupIds = sharedInt32(sample.size);
  for (let i = 0; i < groupIds.length; i++) groupIds[i] = idOf.get(cells[i]) ?? 0;
  return { groupIds, names: keys.map((key) => `${outer.names[Math.floor(key / width)]}, ${inner.names[key % width]}`) };
}

/** Splits a sample by one column of its table or two, in which each of its rows has a value. Undefined for none. */
export function groupByColumns(sample: Sample, factors: readonly string[]): Grouping | undefined {
  if (factors.length === 0) return undefined;
  const columns = factors.map((name) => columnNamed(sample.tables[0], name));
  const { names, groupIds } = columns.length > 1 ? cellsOf(sample, columns) : levelsOf(sample, columns[0]);
  return groupsOf(sample, factors, names, groupIds);
}

export function groupByFile(sample: Sample): Grouping {
  const [first, second] = sample.tables.map((table) => table.name);
  const names = first === second ? [`${first} (first)`, `${second} (second)`] : [first, second];
  return groupsOf(sample, [], names, sharedInt32(sample.size).fill(1, sample.secondFileFrom));
}
