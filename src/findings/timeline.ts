/** Where each row of a table stands in time, and which unit it belongs to. */
import { cellNumbers, rowLabeller } from '../table/rowLabels';
import { type Column, type Layout, levelText, type Table } from '../table/table';
import { instantsOfLevels, timeNames, unitNames } from './layout';

export interface Timeline {
  /**
   * For each row of the table: milliseconds since 1970 for a date, else the number or the label's rank, or the row's
   * number where the layout names no time. NaN where the row has no time.
   */
  readonly times: Float64Array;
  /** Whether the times are milliseconds since 1970, to be shown as dates in UTC. */
  readonly instants: boolean;
  /** For each row of a panel, its unit, counted from 0 in order of first appearance; −1 where it has none. */
  readonly unitIds?: Int32Array;
  /** What the table calls each unit, by its id. */
  readonly unitLabels?: readonly string[];
}

function timesOf(column: Column): Float64Array {
  if (column.kind === 'number') return column.values;
  const ofLevel = instantsOfLevels(column);
  return new Float64Array(column.levelIds).map((levelId) => ofLevel[levelId] ?? NaN);
}

function timesIn(table: Table, columns: readonly Column[]): Pick<Timeline, 'times' | 'instants'> {
  if (columns.length === 0) return { times: new Float64Array(table.rowCount).map((_, i) => i + 1), instants: false };
  const times = columns.map(timesOf).reduce((larger, part) => larger.map((at, i) => 100 * at + part[i]));
  const [first] = columns;
  return { times, instants: columns.length === 1 && first.kind === 'text' && first.holds === 'dates or times' };
}

function unitsIn(table: Table, columns: readonly Column[]): Pick<Timeline, 'unitIds' | 'unitLabels'> {
  const labelOf = rowLabeller(columns.map(cellNumbers));
  const unitIds = new Int32Array(table.rowCount);
  const unitLabels: string[] = [];
  for (let i = 0; i < unitIds.length; i++) {
    const missing = columns.some((each) => (each.kind === 'text' ? each.levelIds[i] < 0 : isNaN(each.values[i])));
    unitIds[i] = missing ? -1 : labelOf(i);
    if (unitIds[i] < unitLabels.length) continue;
    const cells = columns.map((each) => (each.kind === 'text' ? levelText(each, each.levelIds[i]) : each.values[i]));
    unitLabels.push(cells.join(', '));
  }
  return { unitIds, unitLabels };
}

const known = new WeakMap<Table, { layout: Layout; timeline: Timeline }>();

export function timelineOf(table: Table, layout: Layout): Timeline {
  const cached = known.get(table);
  if (cached?.layout === layout) return cached.timeline;
  const named = (names: readonly string[]): Column[] =>
    names.flatMap((each) => table.columns.filter(({ name }) => name === each));
  const units = named(unitNames(layout, table));
  const timeline = {
    ...timesIn(table, named(timeNames(layout, table))),
    ...(units.length > 0 && unitsIn(table, units)),
  };
  known.set(table, { layout, timeline });
  return timeline;
}

/**
 * The rows that have a time and a unit, unit by unit and earliest first. Rows are counted from 0, and those of equal
 * time keep the file's order.
 */
export function byUnitAndTime({ times, unitIds }: Timeline, indices: Int32Array): Int32Array {
  const placed = indices.filter((index) => !Number.isNaN(times[index]) && unitIds?.[index] !== -1);
  const compare = (a: number, b: number): number =>
    (unitIds ? unitIds[a] - unitIds[b] : 0) || times[a] - times[b] || a - b;
  return placed.every((index, i) => i === 0 || compare(placed[i - 1], index) < 0) ? placed : placed.sort(compare);
}
