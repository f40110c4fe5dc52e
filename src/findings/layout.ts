/** Decides once for a table whether its rows are independent, a series or a panel. */
import { InputError } from '../shared/errors';
import { joinList, splitList } from '../shared/lists';
import { movesOf } from '../stats/column/serial';
import { type Column, type Layout, levelCount, type NumberColumn, type Table, type TextColumn } from '../table/table';
import { dateReadingOf } from '../table/time/dateColumn';
import { labelOrderOf } from '../table/time/labels';
import { plainlyDates } from '../table/time/numberedDates';
import { PARTS, partOf, runningOn, timesOf } from '../table/time/times';
import { isNamed } from '../table/vocabulary';
import { mostlyFollows } from './following';
import { evenStepOf, present, stepsOf } from './gaps';
import { combinations, MOST_ROWS, panelIn, UNIQUE_SHARE } from './panels';
import { largestMetricOf } from './long/largestMetric';
import { roleOf } from './roles';
import { isSparseLogTime } from './sparseLog';
import { oneWay } from './sorting';

/** The layout is judged on so many columns of each sort. */
const MOST_COLUMNS = 30;
/** Order is judged in so many first rows. */
const FIRST_ROWS = 500;
const LEAST_ROWS = 8;
/** The share of a series' rows that may be out of order, or have no time. */
const STRAYS = 0.1;
/** Labels of time, such as "pre" and "post", are at most so many. */
const MOST_STAGES = 100;

function holdsTimes(column: Column, table: Table): boolean {
  if (column.kind === 'number') return isNamed(column.name, 'elapsed', 'occasion') || isClock(column, table);
  if (column.holds === 'dates or times' && dateReadingOf(column)) return true;
  if (isNamed(column.name, 'clock', 'year', 'quarter')) return true;
  return (
    levelCount(column) > 1 &&
    levelCount(column) <= MOST_STAGES &&
    ['months', 'stages'].includes(labelOrderOf(column).by)
  );
}

/** A date with its time of day, and a year with more and more of its smaller parts. */
function partsTogether(times: readonly Column[]): Column[][] {
  const parts = times.map(partOf);
  const first = (...wanted: string[]): Column[] =>
    PARTS.filter((part) => wanted.includes(part)).flatMap((part) => times[parts.indexOf(part)] ?? []);
  const withinYear = parts.includes('month')
    ? ['month', 'day']
    : parts.includes('day')
      ? ['day']
      : parts.includes('week')
        ? ['week']
        : ['quarter'];
  const withinDay = parts.includes('clock') ? ['clock'] : ['hour', 'minute', 'second'];
  const chains = [
    parts.includes('date') ? first('date', ...withinDay) : [],
    first('year', ...withinYear, ...withinDay),
    first('year', 'week'),
  ];
  return chains.flatMap((chain) => chain.slice(1).map((_, i) => chain.slice(0, i + 2)));
}

/** The ways to say when a row was observed: a column of times, or the parts of a date together. The best come first. */
export function timeCandidates(table: Table): Column[][] {
  const times = table.columns.filter((column) => holdsTimes(column, table)).slice(0, MOST_COLUMNS);
  const lastResort = ([first, ...others]: Column[]): number => {
    if (isNamed(first.name, 'elapsed') || (first.kind === 'number' && !isClock(first, table))) return 2;
    // Rounded fractions, as a log's epochs are, step unevenly.
    return Number(
      others.length === 0 && first.kind === 'number' && first.values.subarray(0, LEAST_ROWS).some((at) => at % 1),
    );
  };
  const all = [...times.map((column) => [column]), ...partsTogether(times)];
  return [...new Map(all.map((time) => [nameOf(time), time])).values()].sort((a, b) => lastResort(a) - lastResort(b));
}

/** Numbers that say when, and not only how old or which attempt. */
function isClock(column: NumberColumn, table: Table): boolean {
  if (plainlyDates(column, Math.min(FIRST_ROWS, table.rowCount))) return true;
  return (isNamed(column.name, 'clock') || roleOf(column, table).role === 'time') && !isNamed(column.name, 'elapsed');
}

/** The columns that could name units: labels or whole numbers that repeat. */
export function unitCandidates(table: Table): Column[] {
  return table.columns
    .filter((column) => {
      if (column.kind === 'text') return 2 * levelCount(column) <= table.rowCount && !isCalendar(column);
      if (!column.values.subarray(0, LEAST_ROWS).every(Number.isInteger)) return false;
      const { role } = roleOf(column, table);
      return role === 'code' || (role === 'id' && isNamed(column.name, 'id', 'unit', 'numbered', 'idSuffix'));
    })
    .slice(0, MOST_COLUMNS);
}

/** Dates, months and weekdays are never units. */
function isCalendar(column: TextColumn): boolean {
  return (
    column.holds === 'dates or times' ||
    (levelCount(column) <= 12 && ['months', 'weekdays'].includes(labelOrderOf(column).by))
  );
}

function namesEachRow(time: readonly Column[]): boolean {
  const { ids, count } = combinations(time);
  return count >= UNIQUE_SHARE * ids.length;
}

/** One row for each time, evenly spaced, and in order unless the times are dates. */
function isSeriesTime(time: readonly Column[], table: Table): boolean {
  const [first] = time;
  if (
    first.kind === 'number'
      ? !isClock(first, table)
      : !dateReadingOf(first) && labelOrderOf(first).by === 'first appearance'
  )
    return false;
  const start = timesOf(time, Math.min(FIRST_ROWS, table.rowCount));
  const times = present(runningOn(start));
  if (times.length < (1 - STRAYS) * start.values.length || new Set(times).size < (1 - STRAYS) * times.length)
    return false;
  if (oneWay(movesOf(times), STRAYS))
    return evenStepOf(stepsOf(times)) !== undefined && (start.cycle !== undefined || namesEachRow(time));
  if (start.scale !== 'instants' || table.rowCount > MOST_ROWS || !namesEachRow(time)) return false;
  return evenStepOf(stepsOf(present(timesOf(time, table.rowCount).values).sort())) !== undefined;
}

/** A clock that starts again, as the hours or the months do, serves only where nothing better does. */
function seriesTimeAmong(times: readonly Column[][], table: Table): Column[] | undefined {
  const restarts = (time: Column[]): number =>
    Number(timesOf(time, Math.min(FIRST_ROWS, table.rowCount)).cycle !== undefined);
  return times.toSorted((a, b) => restarts(a) - restarts(b)).find((time) => isSeriesTime(time, table));
}

/** A layout's time or unit: one column's name, or a list of several. */
export function nameOf(columns: readonly Column[]): string {
  return columns.length === 1 ? columns[0].name : joinList(columns.map(({ name }) => name));
}

function namesIn(list: string | null, table: Table): string[] {
  if (list === null) return [];
  return table.columns.some(({ name }) => name === list) ? [list] : splitList(list);
}

/** The names of the columns that make up a layout's time. */
export function timeNames({ time }: Layout, table: Table): string[] {
  return namesIn(time, table);
}

/** The names of the columns that together name a panel's units. */
export function unitNames({ unit }: Layout, table: Table): string[] {
  return namesIn(unit, table);
}

const INDEPENDENT: Layout = { kind: 'independent', time: null, unit: null };

export function columnsNamed(table: Table, names: readonly string[]): Column[] {
  return names.flatMap((each) => table.columns.filter(({ name }) => name === each));
}

function decided(table: Table): Layout {
  const { kind, unit, time } = table.chosenLayout ?? {};
  if (kind === 'independent' || (table.rowCount < LEAST_ROWS && !kind && !unit && !time)) return INDEPENDENT;
  const units = unit && kind !== 'series' ? columnsNamed(table, unit) : undefined;
  const times = time ? [columnsNamed(table, time)] : timeCandidates(table);
  // A time that names each row wins over a "panel" of its own parts, such as weekdays over weeks.
  const clock = time || units || kind === 'panel' ? undefined : seriesTimeAmong(times, table);
  const dated = clock !== undefined && timesOf(clock, LEAST_ROWS).scale === 'instants';
  const panel =
    kind === 'series' || dated || times.length === 0
      ? undefined
      : panelIn(times, units ? [units] : unitCandidates(table).map((column) => [column]));
  if (panel) return { kind: 'panel', time: nameOf(panel.time), unit: nameOf(panel.unit) };
  if (units) {
    const within = time
      ? times[0]
      : times.find(
          (each) =>
            !each.some((part) => units.includes(part)) &&
            namesEachRow([...units, ...each]) &&
            timesOf(each, LEAST_ROWS).scale === 'instants',
        );
    return { kind: 'panel', time: within ? nameOf(within) : null, unit: nameOf(units) };
  }
  if (kind === 'panel')
    throw new InputError(`No column of ${table.name} names the units of a panel beyond doubt. Choose the unit.`);
  const order = time ? times[0] : (clock ?? times.find((each) => isSparseLogTime(each, table)));
  if (order) return { kind: 'series', time: nameOf(order), unit: null };
  if (kind !== 'series' && !mostlyFollows(table)) return INDEPENDENT;
  const dates = datesOfRows(table);
  return { kind: 'series', time: dates ? nameOf(dates) : null, unit: null };
}

/** Times at any spacing that put the rows in order: the file follows them, or they are dates that no two rows share. */
export function datesOfRows(table: Table): Column[] | undefined {
  const rows = Math.min(FIRST_ROWS, table.rowCount);
  const dated = timeCandidates(table).flatMap((time) => {
    const read = timesOf(time, rows);
    const times = present(runningOn(read));
    const dates = read.scale === 'instants' || isNamed(nameOf(time), 'plainYear');
    if (!(dates || read.scale === 'clock') || 2 * times.length <= rows) return [];
    const [count, inOrder] = [new Set(times).size, oneWay(movesOf(times), STRAYS)];
    const fits = inOrder ? count > 1 : dates && count >= (1 - STRAYS) * times.length;
    return fits ? { time, count, inOrder } : [];
  });
  return dated.sort((a, b) => Number(b.inOrder) - Number(a.inOrder) || b.count - a.count).at(0)?.time;
}

const known = new WeakMap<Table, Layout>();

/** What the user chose, completed from the table's columns. */
export function layoutOf(table: Table): Layout {
  if (table.asRead) return layoutOf(table.asRead);
  const layout = known.get(table) ?? decided(largestMetricOf(table));
  known.set(table, layout);
  return layout;
}
