/** Puts rows in order of time, however the file lists them. */
import { instantsOfLevels } from '../../findings/layout';
import { oneWay } from '../../findings/sorting';
import { movesOf } from '../../stats/column/serial';
import type { Column, Table } from '../../table/table';
import { columnNamed } from './names';
import { keep } from './rows';

/** Each row's time as a number; NaN where it has none. */
function instantsOf(column: Column): Float64Array {
  if (column.kind === 'number') return column.values;
  const ofLevel = instantsOfLevels(column);
  return new Float64Array(column.levelIds).map((levelId) => ofLevel[levelId] ?? NaN);
}

/**
 * Times that wrap round, such as two-digit years, run against their usual direction in at most this share of the steps.
 */
const MOST_BACKWARD_SHARE = 0.1;

/** Two-digit years wrap round at the end of a century. Sorted, they leave a gap of more than half their range. */
function wrapsRound(times: Float64Array): boolean {
  const moves = movesOf(times);
  if (oneWay(moves) || !oneWay(moves, MOST_BACKWARD_SHARE)) return false;
  const sorted = times.toSorted();
  const range = sorted[sorted.length - 1] - sorted[0];
  return sorted.some((at, i) => 2 * (at - sorted[i - 1]) > range);
}

/**
 * `indices` without the rows that have no time, earliest first. `time` names the parts of a date, the largest first.
 * Rows of equal time keep the file's order. Where nothing changes, `indices` itself is returned.
 */
export function inTimeOrder(table: Table, time: readonly string[], indices: Int32Array): Int32Array {
  if (time.length === 0) return indices;
  const parts = time.map((name) => instantsOf(columnNamed(table, name)));
  const timed = keep(indices, (index) => parts.every((part) => !Number.isNaN(part[index])));
  const compare = (a: number, b: number): number => {
    for (const part of parts) if (part[a] !== part[b]) return part[a] - part[b];
    return a - b;
  };
  if (timed.every((index, i) => i === 0 || compare(timed[i - 1], index) < 0))
    return timed.length === indices.length ? indices : timed;
  const leading = new Float64Array(timed).map((index) => parts[0][index]);
  if (!wrapsRound(leading)) return timed.sort(compare);
  const { up, down } = movesOf(leading);
  return up >= down ? timed : timed.reverse();
}
