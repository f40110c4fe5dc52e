/** Where each row of a table stands in time, and which unit it belongs to. */
import { sharedFloat64, sharedInt32 } from '../shared/arrays';
import { movesOf } from '../stats/column/serial';
import { cellNumbers, cellText, rowLabeller } from '../table/rowLabels';
import type { Column, Layout, Table } from '../table/table';
import { runningOn, timesOf } from '../table/time/times';
import { columnsNamed, timeNames, unitNames } from './layout';

export interface Timeline {
  /**
   * For each row of the table: milliseconds since 1970 for a date, else the number or the label's rank, or the row's
   * number where the layout names no time. NaN where the row has no time.
   */
  readonly times: Float64Array;
  /** Whether the times are milliseconds since 1970, to be shown as dates in UTC. */
  readonly instants: boolean;
  /** Whether they are milliseconds of a clock or a calendar that lacks the day or the year. It runs on past its end. */
  readonly clock?: boolean;
  /** No column gives the time, so the times are the rows' numbers. */
  readonly byRow?: true;
  /** For each row of a panel, its unit, counted from 0 in order of first appearance; −1 where it has none. */
  readonly unitIds?: Int32Array;
  /** What the table calls each unit, by its id. */
  readonly unitLabels?: readonly string[];
}

function unitsIn(table: Table, columns: readonly Column[]): Pick<Timeline, 'unitIds' | 'unitLabels'> {
  if (columns.length === 0) return {};
  const cells = columns.map(cellNumbers);
  const labelOf = rowLabeller(cells);
  const gappy = columns.filter((column) => column.missing > 0 || column.kind === 'number');
  const unitIds = sharedInt32(table.rowCount);
  const unitLabels: string[] = [];
  for (let row = 0; row < unitIds.length; row++) {
    const asBefore = row > 0 && cells.every((each) => each[row] === each[row - 1]);
    if (asBefore) unitIds[row] = unitIds[row - 1];
    else if (gappy.some((each) => (each.kind === 'text' ? each.levelIds[row] < 0 : Number.isNaN(each.values[row]))))
      unitIds[row] = -1;
    else unitIds[row] = labelOf(row);
    if (unitIds[row] === unitLabels.length) unitLabels.push(columns.map((column) => cellText(column, row)).join(', '));
  }
  return { unitIds, unitLabels };
}

function built(table: Table, time: readonly Column[], unit: readonly Column[]): Timeline {
  const units = unitsIn(table, unit);
  if (time.length > 0) {
    const read = timesOf(time, table.rowCount);
    const { scale } = read;
    return {
      times: runningOn(read, units.unitIds),
      instants: scale === 'instants',
      clock: scale === 'clock',
      ...units,
    };
  }
  const times = sharedFloat64(table.rowCount);
  for (let row = 0; row < times.length; row++) times[row] = row + 1;
  return { times, instants: false, byRow: true, ...units };
}

/** By the table's first column, which a table with derived columns shares with its file. */
const known = new WeakMap<Column, { time: readonly Column[]; unit: readonly Column[]; timeline: Timeline }[]>();

export function timelineOver(table: Table, time: readonly Column[], unit: readonly Column[]): Timeline {
  const same = (a: readonly Column[], b: readonly Column[]): boolean =>
    a.length === b.length && a.every((column, i) => column === b[i]);
  const earlier = known.get(table.columns[0]) ?? [];
  const found = earlier.find((each) => same(each.time, time) && same(each.unit, unit));
  if (found) return found.timeline;
  const timeline = built(table, time, unit);
  known.set(table.columns[0], [...earlier, { time, unit, timeline }]);
  return timeline;
}

export function timelineOf(table: Table, layout: Layout): Timeline {
  return timelineOver(
    table,
    columnsNamed(table, timeNames(layout, table)),
    columnsNamed(table, unitNames(layout, table)),
  );
}

/** Sorts one unit's rows in place. */
function sortByTime(rows: Int32Array, times: Float64Array): void {
  const own = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) own[i] = times[rows[i]];
  const { up, down } = movesOf(own);
  if (down > up) rows.reverse();
  if (up > 0 && down > 0) rows.sort((a, b) => times[a] - times[b]);
}

/**
 * The rows that have a time and a unit, unit by unit and earliest first. Rows are counted from 0. Those of equal time
 * keep the file's order, or its reverse where the file lists the newest first.
 */
export function byUnitAndTime({ times, unitIds }: Timeline, indices: Int32Array): Int32Array {
  const unitOf = (index: number): number => (Number.isNaN(times[index]) ? -1 : (unitIds?.[index] ?? 0));
  let units = 0;
  for (let i = 0; i < indices.length; i++) units = Math.max(units, unitOf(indices[i]) + 1);
  const ends = new Int32Array(units + 1);
  for (let i = 0; i < indices.length; i++) ends[unitOf(indices[i]) + 1]++;
  ends[0] = 0;
  for (let unit = 1; unit <= units; unit++) ends[unit] += ends[unit - 1];
  const ordered = new Int32Array(ends[units]);
  const next = ends.slice();
  for (let i = 0; i < indices.length; i++) {
    const unit = unitOf(indices[i]);
    if (unit >= 0) ordered[next[unit]++] = indices[i];
  }
  for (let unit = 0; unit < units; unit++) sortByTime(ordered.subarray(ends[unit], ends[unit + 1]), times);
  return ordered;
}

/** Among rows in order of unit and time, each that has both in common with the one before, together with that one. */
export function repeatedTimes({ times, unitIds }: Timeline, ordered: Int32Array): [first: number, second: number][] {
  const pairs: [number, number][] = [];
  for (let i = 1; i < ordered.length; i++) {
    const before = ordered[i - 1];
    if (times[before] === times[ordered[i]] && unitIds?.[before] === unitIds?.[ordered[i]])
      pairs.push([before, ordered[i]]);
  }
  return pairs;
}
