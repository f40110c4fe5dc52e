/** What a sample of a table's rows says of whether the levels of a column are different quantities. */
import { range } from '../../shared/arrays';
import { median } from '../../stats/order/order';
import { MOST_METRICS } from '../../table/metricNames';
import { cellNumbers, rowLabeller } from '../../table/rowLabels';
import { type Column, levelCount, levelText, type NumberColumn, type Table } from '../../table/table';
import { isNamed } from '../../table/vocabulary';
import { roleOf } from '../roles';
import { holdsUnits, isValueName, keyNaming, MOST_UNITS_TRIED } from './names';

const MOST_ROWS = 12_000;
/** A long table is narrow, so a wider one is judged by its first columns. */
const MOST_COLUMNS = 100;
/** The average level must have so many rows, and a level needs so many values to have a size. */
const LEAST_ROWS = 3;

/** A column that could name the metrics, in the sampled rows. */
export interface Key {
  readonly column: Column;
  /** Each row's level, from 0; −1 where it has none. */
  readonly ids: Int32Array;
  readonly count: number;
  readonly texts: readonly string[];
}

/** A column that could pool them. */
export interface Value {
  readonly column: NumberColumn;
  /** In the sampled rows. */
  readonly numbers: Float64Array;
}

export interface RowSample {
  readonly table: Table;
  /** Indices into the table. */
  readonly rows: Int32Array;
  readonly keys: readonly Key[];
  readonly values: readonly Value[];
}

/** Steps of the golden ratio spread evenly over the file, and never fall in with a cycle of metrics. */
function sampledRows(rowCount: number): Int32Array {
  if (rowCount <= MOST_ROWS) return Int32Array.from(range(rowCount));
  const step = (Math.sqrt(5) - 1) / 2;
  return Int32Array.from({ length: MOST_ROWS }, (_, i) => Math.floor(((i * step) % 1) * rowCount)).sort();
}

/** Labels that repeat, and whole numbers that stand for labels. A coordinate is neither. */
export function keysOf(table: Table): Column[] {
  return table.columns.slice(0, MOST_COLUMNS).filter((column) => {
    if (isNamed(column.name, 'latitude', 'longitude', 'grid')) return false;
    if (column.kind === 'number')
      return isNumberedKey(column) || (isWhole(column) && ['code', 'id', 'flag'].includes(roleOf(column, table).role));
    const count = levelCount(column);
    return (
      column.holds !== 'dates or times' && count > 1 && count <= Math.min(MOST_METRICS, table.rowCount / LEAST_ROWS)
    );
  });
}

function isWhole({ values }: NumberColumn): boolean {
  return values.subarray(0, 100).every((value) => !(value % 1));
}

function isNumberedKey(column: NumberColumn): boolean {
  return keyNaming(column.name) === 'metric' && isWhole(column);
}

function keyOf(column: Column, rows: Int32Array): Key {
  const cells = cellNumbers(column);
  const known = new Map<number, number>();
  const ids = rows.map((row) => {
    const cell = cells[row];
    if (column.kind === 'text' ? cell < 0 : Number.isNaN(cell)) return -1;
    return known.get(cell) ?? known.set(cell, known.size).size - 1;
  });
  const texts = [...known.keys()].map((cell) => (column.kind === 'text' ? levelText(column, cell) : String(cell)));
  return { column, ids, count: known.size, texts };
}

/**
 * The measurements. A column called "value" may pool anything, even if that is mostly flags and counters, so it counts
 * whatever its role, unless a measurement has such a name too: beside `y_value`, a setting called `x_value` is a setting.
 */
export function valuesOf(table: Table): NumberColumn[] {
  const numbers = table.columns
    .slice(0, MOST_COLUMNS)
    .flatMap((column) => (column.kind === 'number' && !isNumberedKey(column) ? column : []));
  const measurements = numbers.filter((column) => roleOf(column, table).role === 'measurement');
  if (measurements.some(({ name }) => isValueName(name))) return measurements;
  const mayPool = (column: NumberColumn): boolean =>
    isValueName(column.name) && !column.role && roleOf(column, table).role !== 'constant';
  return numbers.filter((column) => measurements.includes(column) || mayPool(column));
}

/** A quick screen, which spares most tables a sample: a long one has one measurement, a "value", a "metric", or units. */
export function mayBeLong(table: Table): boolean {
  const values = valuesOf(table);
  if (values.length < 2 || values.some(({ name }) => isValueName(name))) return values.length > 0;
  return table.columns.slice(0, MOST_COLUMNS).some((column) => {
    if (keyNaming(column.name) === 'metric') return true;
    if (column.kind !== 'text' || levelCount(column) < 2) return false;
    const texts = range(Math.min(MOST_UNITS_TRIED, levelCount(column))).map((levelId) => levelText(column, levelId));
    return holdsUnits({ column, texts }, false);
  });
}

/** `chosen` are the user's own key and values, which need not look like any. */
export function sampleOf(table: Table, chosen: { key?: Column; values?: readonly NumberColumn[] }): RowSample {
  const columns = (chosen.values ?? valuesOf(table)).filter((column) => column !== chosen.key);
  const rows = sampledRows(table.rowCount);
  const keys = [...new Set([...(chosen.key ? [chosen.key] : []), ...keysOf(table)])]
    .filter((column) => !columns.some((value) => value === column))
    .map((column) => keyOf(column, rows))
    .filter(
      ({ column, count }) =>
        count <= (column === chosen.key ? MOST_METRICS : Math.min(MOST_METRICS, rows.length / LEAST_ROWS)),
    );
  const values = columns.map((column) => ({ column, numbers: Float64Array.from(rows, (row) => column.values[row]) }));
  return { table, rows, keys, values };
}

/** Mean ranks, with NaN at the gaps. */
function ranksOf(numbers: Float64Array): Float64Array {
  const sorted = numbers.filter((number) => !Number.isNaN(number)).sort();
  const rankOf = new Map<number, number>();
  for (let start = 0, end = 1; start < sorted.length; start = end++) {
    while (sorted[end] === sorted[start]) end++;
    rankOf.set(sorted[start], (start + end - 1) / 2);
  }
  return numbers.map((number) => rankOf.get(number) ?? NaN);
}

const knownRanks = new WeakMap<Value, Float64Array>();

function ranksIn(value: Value): Float64Array {
  const ranks = knownRanks.get(value) ?? ranksOf(value.numbers);
  knownRanks.set(value, ranks);
  return ranks;
}

function byLevel(numbers: Float64Array, { ids, count }: Key): number[][] {
  const levels = range(count).map((): number[] => []);
  ids.forEach((id, i) => id >= 0 && !Number.isNaN(numbers[i]) && levels[id].push(numbers[i]));
  return levels;
}

const meanOf = (numbers: readonly number[]): number => numbers.reduce((sum, each) => sum + each, 0) / numbers.length;

function squaresAboutMean(numbers: readonly number[]): number {
  const mean = meanOf(numbers);
  return numbers.reduce((sum, each) => sum + (each - mean) ** 2, 0);
}

/**
 * The share of the ranks' variance that lies between the levels, less what so many levels would get by chance. It is
 * relative to the share that levels of these sizes have if they do not overlap at all.
 */
function shareBetween(levels: readonly number[][]): number {
  const all = levels.flat();
  const within = levels.reduce((sum, level) => sum + squaresAboutMean(level), 0) / (all.length - levels.length);
  const most = 1 - levels.reduce((sum, { length }) => sum + (length / all.length) ** 3, 0);
  return (1 - within / (squaresAboutMean(all) / (all.length - 1))) / most || 0;
}

/** A level's typical size as a power of ten; NaN where it has too few values, or only zeros. */
function decadeOf(level: readonly number[]): number {
  const sizes = level.filter((number) => number !== 0).map(Math.abs);
  return level.length >= LEAST_ROWS && sizes.length > 0 ? Math.log10(median(sizes)) : NaN;
}

/** How a value differs between a key's levels. */
export interface Contrast {
  /** How many levels have a value. */
  readonly levels: number;
  /** Most of those have too few values to have a size. */
  readonly mostlyTiny: boolean;
  /** From 0 for levels that are alike to 1 for levels that do not overlap. */
  readonly share: number;
  /** In powers of ten: from the smallest level to the largest, and the widest gap between two neighbours. */
  readonly span: number;
  readonly gap: number;
  /** Some levels hold only whole numbers and others mostly fractions, as counts and measurements do. */
  readonly unlike: boolean;
}

/** So many whole numbers in a row are no accident. */
const LEAST_WHOLE = 8;

export function contrastOf(value: Value, key: Key): Contrast {
  const levels = byLevel(value.numbers, key).filter(({ length }) => length > 0);
  const decades = levels
    .map(decadeOf)
    .filter((decade) => !Number.isNaN(decade))
    .sort((a, b) => a - b);
  const wholes = levels
    .filter((level) => level.length >= LEAST_WHOLE && level.some((number) => number !== 0))
    .map((level) => level.filter(Number.isInteger).length / level.length);
  return {
    levels: levels.length,
    mostlyTiny: 2 * levels.filter(({ length }) => length < LEAST_ROWS).length > levels.length,
    share: shareBetween(byLevel(ranksIn(value), key).filter(({ length }) => length > 0)),
    span: (decades.at(-1) ?? 0) - (decades.at(0) ?? 0),
    gap: Math.max(0, ...decades.slice(1).map((decade, i) => decade - decades[i])),
    unlike: wholes.includes(1) && wholes.some((share) => share < 0.5),
  };
}

/** Whether the rest of a row usually comes again with another level: one thing, measured in several ways. */
export function isCrossed(key: Key, { table, rows, values }: RowSample): boolean {
  const rest = table.columns
    .slice(0, MOST_COLUMNS)
    .filter((column) => column !== key.column && !values.some((value) => value.column === column));
  if (rest.length === 0) return false;
  const labelOf = rowLabeller(rest.map(cellNumbers));
  const firstLevels: number[] = [];
  const again = key.ids.filter((id, i) => (firstLevels[labelOf(rows[i])] ??= id) !== id).length;
  // A sample of a long file seldom has both rows of a pair.
  return again >= (0.25 * rows.length ** 2) / table.rowCount;
}

function correlation(a: readonly number[], b: readonly number[]): number {
  const [meanA, meanB] = [meanOf(a), meanOf(b)];
  const products = a.reduce((sum, each, i) => sum + (each - meanA) * (b[i] - meanB), 0);
  return products / Math.sqrt(squaresAboutMean(a) * squaresAboutMean(b));
}

function completePairs(a: ArrayLike<number>, b: ArrayLike<number>): [number[], number[]] {
  const both = range(a.length).filter((i) => !Number.isNaN(a[i] + b[i]));
  return [both.map((i) => a[i]), both.map((i) => b[i])];
}

/** In powers of ten: the least `decades` between the value's levels, and the most that the other column lies `apart`. */
const FOLLOWING = { correlation: 0.85, decades: 0.5, apart: 2, ratio: 2 };

/**
 * Whether another column is in the same units as the value: it rises and falls with it row by row, as a bound does, or
 * its size goes with the value's from level to level, as that of a change or a standard error does.
 */
export function followsValue(other: Value, value: Value, key: Key): boolean {
  const [own, its] = completePairs(value.numbers, other.numbers).map((numbers) => [
    ...ranksOf(Float64Array.from(numbers)),
  ]);
  if (correlation(own, its) >= FOLLOWING.correlation) return true;
  const [a, b] = [value, other].map(({ numbers }) => byLevel(numbers, key).map(decadeOf));
  const [sizes, otherSizes] = completePairs(a, b);
  const ratio = Math.sqrt(squaresAboutMean(otherSizes) / squaresAboutMean(sizes));
  return (
    Math.max(...sizes) - Math.min(...sizes) >= FOLLOWING.decades &&
    sizes.every((size, i) => Math.abs(size - otherSizes[i]) <= FOLLOWING.apart) &&
    correlation(sizes, otherSizes) >= FOLLOWING.correlation &&
    Math.max(ratio, 1 / ratio) <= FOLLOWING.ratio
  );
}
