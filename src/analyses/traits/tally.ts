/** How many rows each level of a label has, so that a set of marked rows is set against it without a pass over all rows. */
import { type Overlap, overlapOf, overlapOfCounts } from '../../stats/traits/overlap';
import { type Column, levelCount } from '../../table/table';
import type { Sample } from '../selection/sample';
import type { MarkedRows } from './marked';

/** By level: a number, a text's id, or NaN for a blank. */
export type Tally = ReadonlyMap<number, number>;

/** Gives the level in a row of the sample: a number, a text's id, or NaN for a blank. */
export function levelsOf(column: Column, rows: Int32Array): (i: number) => number {
  if (column.kind === 'number') return (i) => column.values[rows[i] - 1] + 0;
  return (i) => (column.levelIds[rows[i] - 1] < 0 ? NaN : column.levelIds[rows[i] - 1]);
}

/** The same for some rows of the sample at once. */
export function levelsIn(column: Column, rows: Int32Array, indices: Int32Array): Float64Array {
  const levels = new Float64Array(indices.length);
  if (column.kind === 'number')
    for (let at = 0; at < levels.length; at++) levels[at] = column.values[rows[indices[at]] - 1] + 0;
  else {
    for (let at = 0; at < levels.length; at++) {
      const levelId = column.levelIds[rows[indices[at]] - 1];
      levels[at] = levelId < 0 ? NaN : levelId;
    }
  }
  return levels;
}

/** The rows or weight of each level, in order of first appearance: in some of a sample's rows, or in all that have a value. */
export function tallyOf({ rows, columns: [values], weighting }: Sample, column: Column, some?: Int32Array): Tally {
  const count = some?.length ?? rows.length;
  const weights = weighting?.values;
  const tally = new Map<number, number>();
  // Text is counted in an array, unless its levels outnumber the rows.
  const masses = column.kind === 'text' && levelCount(column) < count && new Float64Array(levelCount(column) + 1);
  const cells = column.kind === 'text' ? column.levelIds : column.values;
  const levelOf = (cell: number): number => (column.kind === 'text' && cell < 0 ? NaN : cell + 0);
  const seen: number[] = [];
  for (let at = 0; at < count; at++) {
    const i = some ? some[at] : at;
    if (Number.isNaN(values[i])) continue;
    const cell = cells[rows[i] - 1];
    const weight = weights ? weights[i] : 1;
    if (!masses) tally.set(levelOf(cell), (tally.get(levelOf(cell)) ?? 0) + weight);
    else if ((masses[cell + 1] += weight) === weight) seen.push(cell);
  }
  if (masses) for (const cell of seen) tally.set(levelOf(cell), masses[cell + 1]);
  return tally;
}

const known = new WeakMap<object, Map<Column, Tally>>();

/** Of all the rows that take part. Columns without gaps share it. */
export function wholeTally({ sample, present }: MarkedRows, column: Column): Tally {
  const owner = present === sample.rows.length && !sample.weighting ? sample.rows : sample.columns[0];
  const tallies = known.get(owner) ?? new Map<Column, Tally>();
  known.set(owner, tallies);
  const tally = tallies.get(column) ?? tallyOf(sample, column);
  tallies.set(column, tally);
  return tally;
}

/** `rows` of the marked ones have the level. */
export function overlapWith(marked: MarkedRows, column: Column, level: number, rows: number): Overlap {
  const { sample, marks, indices, present } = marked;
  if (!sample.weighting)
    return overlapOfCounts(rows, indices.length, wholeTally(marked, column).get(level) ?? 0, present);
  const levelAt = levelsOf(column, sample.rows);
  return overlapOf(marks, (i) => Object.is(levelAt(i), level), sample.weighting);
}
