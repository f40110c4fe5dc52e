/** The columns that might account for another, in a bounded sample of the rows. */
import { roleOf } from '../../../findings/roles';
import { timelineOf } from '../../../findings/timeline';
import { gather } from '../../../shared/arrays';
import { Random } from '../../../stats/basic/random';
import type { Weighting } from '../../../stats/column/frequencies';
import type { Predictor } from '../../../stats/regression/leastSquares';
import { type Column, type Layout, levelCount, levelText, type NumberColumn, type Table } from '../../../table/table';
import { fewValues } from '../../selection/groups';

/** A search reads about so many cells, but never fewer or more rows than these. */
const BUDGET = { cells: 400_000, leastRows: 300, mostRows: 5000 };
export const MOST_LEVELS = 30;
/** A time with at most so many values, such as a month, is a category. */
const MOST_TIME_LEVELS = 12;
/** The least mean size of a category's levels. */
const LEAST_LEVEL_SIZE = 5;
/** The least share of the rows in which a candidate must have a value. */
const LEAST_PRESENT = 0.7;
/** Values hardly differ if their range is under this share of their size. */
const FLAT = 0.1;

export interface Candidate {
  readonly name: string;
  /** One for each sampled row: a number or a level's id, with NaN for gaps. */
  readonly cells: Float64Array;
  /** The same without gaps, which are a level of their own or hold the mean. */
  readonly predictor: Predictor;
  /** How much its levels tell a reader: 2 for a flag such as true and false, 1 for other words, 0 for numbers. */
  readonly plainness: number;
}

export function plainnessOf(column: Column): number {
  if (column.kind === 'number') return 0;
  return levelCount(column) === 2 && /^(?:true|false|yes|no)$/i.test(levelText(column, 0)) ? 2 : 1;
}

/** The times of some rows of a panel, which are counted from 1. Other layouts have no rows that share a time. */
export function wavesOf(table: Table, layout: Layout, rows: Int32Array): Float64Array | undefined {
  if (layout.kind !== 'panel') return undefined;
  const { times } = timelineOf(table, layout);
  return Float64Array.from(rows, (row) => times[row - 1]);
}

export function isCategory({ predictor }: Candidate): boolean {
  return 'levelIds' in predictor;
}

/** A few fractions that hardly differ, such as 0.085 and 0.086, are one reading and its rounding. They label nothing. */
function isFlatReading(column: NumberColumn): boolean {
  const values = fewValues(column)?.map(Number);
  if (!values || values.every(Number.isInteger)) return false;
  return values[values.length - 1] - values[0] < FLAT * Math.abs(values[0]);
}

/** Ids, survey weights, constants and text of many levels account for nothing. */
export function isEligible(column: Column, table: Table): boolean {
  if (column.kind === 'text') return levelCount(column) >= 2 && levelCount(column) <= MOST_LEVELS;
  const { role } = roleOf(column, table);
  if (role === 'flag' || role === 'discrete') return !isFlatReading(column);
  return !['id', 'weight', 'constant'].includes(role);
}

export function rowsFor(candidates: number): number {
  return Math.max(BUDGET.leastRows, Math.min(BUDGET.mostRows, Math.floor(BUDGET.cells / candidates)));
}

/** At most `most` of the `indices`. Under a weighting, rows are taken in proportion to it, some more than once. */
export function sampleOf(indices: Int32Array, most: number, seed: number, weighting?: Weighting): Int32Array {
  const random = new Random(seed, 'explain');
  if (!weighting) return random.subset(indices.length, most).map((i) => indices[i]);
  const weights = gather(weighting.values, indices);
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const size = weighting.kind === 'counts' ? total : total ** 2 / weights.reduce((sum, weight) => sum + weight ** 2, 0);
  const sample = new Int32Array(Math.min(most, Math.round(size)));
  const start = random.uniform();
  let [i, passed] = [0, weights[0]];
  return sample.map((_, k) => {
    while (passed <= ((k + start) * total) / sample.length && i < indices.length - 1) passed += weights[++i];
    return indices[i];
  });
}

function asCategory(cells: Float64Array, mostLevels: number): Predictor | undefined {
  const idOf = new Map<number, number>();
  const levelIds = new Int32Array(cells.length);
  for (let i = 0; i < cells.length && idOf.size <= mostLevels; i++)
    levelIds[i] = idOf.get(cells[i]) ?? idOf.set(cells[i], idOf.size).size - 1;
  const levels = idOf.size;
  return levels >= 2 && levels <= Math.min(mostLevels, cells.length / LEAST_LEVEL_SIZE)
    ? { levelIds, levels }
    : undefined;
}

export function asNumber(cells: Float64Array): Predictor {
  const present = cells.filter((value) => !Number.isNaN(value));
  const mean = present.reduce((sum, value) => sum + value / present.length, 0);
  return {
    values: present.length === cells.length ? cells : cells.map((value) => (Number.isNaN(value) ? mean : value)),
  };
}

function predictorOf(column: Column, table: Table, cells: Float64Array): Predictor | undefined {
  if (column.kind === 'text') return asCategory(cells, MOST_LEVELS + 1);
  const { role, sized } = roleOf(column, table);
  if (role === 'measurement') return asNumber(cells);
  if (role === 'code' && !sized) return asCategory(cells, MOST_LEVELS);
  return asCategory(cells, MOST_TIME_LEVELS) ?? asNumber(cells);
}

/** `rows` are counted from 1. */
export function candidatesIn(table: Table, columns: readonly Column[], rows: Int32Array): Candidate[] {
  return columns.flatMap((column) => {
    const cells = new Float64Array(rows.length);
    let present = 0;
    for (let i = 0; i < rows.length; i++) {
      const cell = column.kind === 'number' ? column.values[rows[i] - 1] : column.levelIds[rows[i] - 1];
      cells[i] = column.kind === 'text' && cell < 0 ? NaN : cell;
      if (!Number.isNaN(cells[i])) present++;
    }
    const predictor = present >= LEAST_PRESENT * rows.length && predictorOf(column, table, cells);
    return predictor ? { name: column.name, cells, predictor, plainness: plainnessOf(column) } : [];
  });
}
