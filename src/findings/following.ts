/** Whether a table without times is a series all the same: its rows follow each other, and no sorting explains that. */
import { autocorrelation, CLIPPED, movesOf } from '../stats/column/serial';
import { quantiles } from '../stats/order/order';
import type { Table } from '../table/table';
import { evenStepOf, present, stepsOf } from './gaps';
import { roleOf } from './roles';
import { isSorted, type RowOrder, rowOrderOf, sortsRows } from './sorting';

/** It is judged on so many first rows of so many measurements. */
const FIRST_ROWS = 500;
const MOST_COLUMNS = 30;
const LEAST_ROWS = 8;
/**
 * A column follows its last row if its autocorrelation is this high and significant, few neighbours are equal, and
 * values two rows apart differ more than neighbours do, which they do not in a file that is merely sorted.
 */
const FOLLOWING = { correlation: 0.6, level: 0.002, ties: 0.3, growth: 1.5 };
/** A category that the file is sorted by explains the likeness, if less than this is left within its runs. */
const LEAST_WITHIN_RUNS = 0.3;
/** The ends of a sorted amount lie far apart, so beside one the steps are cut off at this quantile. */
const CUT_STEPS = 0.8;

function followsLastRow(
  cells: Float64Array,
  values: Float64Array,
  { sorted, keys }: Omit<RowOrder, 'layout'>,
): boolean {
  const [low, high] = quantiles(values, [CLIPPED, 1 - CLIPPED]);
  const { correlation, p } = autocorrelation(values, [low, high]);
  if (correlation < FOLLOWING.correlation || p > FOLLOWING.level) return false;
  const withinRuns = keys.map((runs) => autocorrelation(cells, [low, high], runs));
  if (withinRuns.some((within) => within.correlation < LEAST_WITHIN_RUNS || within.p > FOLLOWING.level)) return false;
  const { up, down } = movesOf(values);
  const steps = [1, 2].map((lag) => values.subarray(lag).map((value, i) => Math.abs(value - values[i])));
  const most = sorted ? quantiles(steps[1], [CUT_STEPS])[0] : Infinity;
  const [one, two] = steps.map((each) => each.reduce((sum, step) => sum + Math.min(step, most) ** 2, 0) / each.length);
  return up + down >= (1 - FOLLOWING.ties) * values.length && two >= FOLLOWING.growth * one;
}

/** Whether most measurements follow their last row. Sorted ones say nothing either way. */
export function mostlyFollows(table: Table): boolean {
  const rows = new Int32Array(Math.min(FIRST_ROWS, table.rowCount)).map((_, i) => i + 1);
  const measurements: Float64Array[] = [];
  const doses: Float64Array[] = [];
  let sorted = false;
  for (const column of table.columns) {
    if (measurements.length === MOST_COLUMNS) break;
    if (column.kind !== 'number' || roleOf(column, table).role !== 'measurement') continue;
    const cells = column.values.subarray(0, FIRST_ROWS);
    const values = present(cells);
    if (values.length < LEAST_ROWS) continue;
    if (!isSorted(movesOf(values))) measurements.push(cells);
    else if (sortsRows(cells)) doses.push(cells);
    else sorted ||= evenStepOf(stepsOf(values)) === undefined && new Set(values).size > values.length / 2;
  }
  const following = (keys: RowOrder['keys']): boolean =>
    2 * measurements.filter((cells) => followsLastRow(cells, present(cells), { sorted, keys })).length >
    measurements.length;
  return following(doses) && following(rowOrderOf(table, rows, { kind: 'independent', time: null, unit: null }).keys);
}
