/** Decides once for a table whether its rows are independent, a series or a panel. */
import { range } from '../shared/arrays';
import { InputError } from '../shared/errors';
import { joinList, splitList } from '../shared/lists';
import { autocorrelation, CLIPPED, movesOf } from '../stats/column/serial';
import { median, quantiles } from '../stats/order/order';
import { cellNumbers, labelCount, rowLabeller } from '../table/rowLabels';
import { type Column, type Layout, levelCount, levelText, type Table, type TextColumn } from '../table/table';
import { isNamed } from '../table/vocabulary';
import { roleOf } from './roles';
import { isSorted, oneWay } from './sorting';

/** The layout is judged on so many first rows, and on so many columns of each sort. */
const MOST_ROWS = 30_000;
const MOST_COLUMNS = 30;
/** Dates are parsed, and likeness is measured, in so many first rows. */
const FIRST_ROWS = 500;
const LEAST_ROWS = 8;
/** The least share of rows that a time, or a unit and a time, must name alone. */
const UNIQUE_SHARE = 0.98;
/** A panel has a row for at least this share of all pairs of a unit and a time. */
const LEAST_FILL = 0.4;
/** In a panel the average time has at least so many units, and the average unit so many times. */
const LEAST_UNITS_A_TIME = 1.5;
const LEAST_TIMES_A_UNIT = 2;
/** The same for units that are each seen at times of their own. */
const LEAST_VISITS = 3;
/** In a series, this share of the steps is within this share of the median step. Events come at uneven times. */
const EVEN = { share: 0.6, tolerance: 0.15, strays: 0.1 };
/**
 * A column follows its last row if its autocorrelation is this high and significant, few neighbours are equal, and
 * values two rows apart differ more than neighbours do, which they do not in a file that is merely sorted.
 */
const FOLLOWING = { correlation: 0.6, level: 0.002, ties: 0.3, growth: 1.5 };

const PARTS_OF_DATE = ['year', 'quarter', 'month', 'week', 'day', 'hour', 'minute'] as const;

function cellsOf(column: Column): Float64Array | Int32Array {
  return cellNumbers(column).subarray(0, MOST_ROWS);
}

/** Numbers each row's combination of cells from 0, in order of first appearance. */
function combinations(parts: readonly ArrayLike<number>[]): { ids: Int32Array; count: number } {
  const labelOf = rowLabeller(parts);
  const ids = new Int32Array(parts[0].length).map((_, index) => labelOf(index));
  return { ids, count: labelCount(ids) };
}

/** The numbers in a text as one, with a four-digit year first: 2020Q1, Q1 2020, wave 3. */
function byDigits(text: string): number {
  const numbers = (text.match(/\d+/g) ?? []).sort((a, b) => Number(b.length === 4) - Number(a.length === 4));
  return numbers.length > 0 ? numbers.reduce((sum, digits) => 100 * sum + Number(digits), 0) : NaN;
}

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];

/** Ways to read a date: as it stands, with the day first, as a time of day, by its digits, and as a month's name. */
const DATE_READINGS: readonly ((text: string) => number)[] = [
  Date.parse,
  (text) => Date.parse(text.replace(/^(\d\d?)[./-](\d\d?)[./-]/, '$2/$1/')),
  (text) => Date.parse(`1970-01-01 ${text}`),
  byDigits,
  (text) => MONTHS.indexOf(text.slice(0, 3).toLowerCase()) + 1 || NaN,
];

/**
 * A number for each level that puts them in order of time; NaN for one that cannot be read. Of the readings that fit,
 * the one that reads most levels is taken, and then the one by which the file is most nearly in order. Where none fits,
 * as for "before" and "after", the levels keep the order in which they first appear.
 */
export function instantsOfLevels(column: TextColumn): number[] {
  const levelIds = range(levelCount(column));
  const stride = Math.ceil(levelIds.length / FIRST_ROWS);
  const tried = levelIds.filter((id) => id % stride === 0).map((id) => levelText(column, id));
  const fits = DATE_READINGS.flatMap((read) => {
    const instants = tried.map(read);
    const different = new Set(instants.filter((at) => !Number.isNaN(at))).size;
    const { up, down } = movesOf(instants);
    return different >= (1 - EVEN.strays) * tried.length ? { read, different, disorder: Math.min(up, down) } : [];
  });
  const best = fits.sort((a, b) => b.different - a.different || a.disorder - b.disorder).at(0);
  return best ? levelIds.map((id) => best.read(levelText(column, id))) : levelIds;
}

/** The times of the first rows as numbers, once for each reading that fits nearly all of them. */
function instantsOf(column: Column): number[][] {
  const first = [...cellsOf(column).subarray(0, FIRST_ROWS)];
  const texts = column.kind === 'text' && first.map((id) => (id < 0 ? '' : levelText(column, id)));
  return (texts ? DATE_READINGS.map((read) => texts.map(read)) : [first])
    .map((instants) => instants.filter((at) => !Number.isNaN(at)))
    .filter(({ length }) => length >= (1 - EVEN.strays) * first.length);
}

function areEven(instants: readonly number[]): boolean {
  const steps = instants.slice(1).map((at, i) => Math.abs(at - instants[i]));
  const usual = median(steps);
  return (
    usual > 0 &&
    steps.filter((step) => Math.abs(step - usual) <= EVEN.tolerance * usual).length >= EVEN.share * steps.length
  );
}

/** The ways to say when a row was observed: a column of times, or the parts of a date together. */
export function timeCandidates(table: Table): Column[][] {
  const times = table.columns
    .filter((column) => {
      if (column.kind === 'text') return column.holds === 'dates or times' || isNamed(column.name, 'clock');
      return isNamed(column.name, 'clock', 'elapsed') || roleOf(column, table).role === 'time';
    })
    .slice(0, MOST_COLUMNS);
  const parts = PARTS_OF_DATE.flatMap((part) => times.find(({ name }) => isNamed(name, part)) ?? []);
  const together = parts.map((_, i) => [...new Set(parts.slice(0, i + 1))]).filter(({ length }) => length > 1);
  const amount = ([{ name }]: Column[]): number => Number(isNamed(name, 'elapsed'));
  return [...times.map((column) => [column]), ...together].sort((a, b) => amount(a) - amount(b));
}

/** The columns that could name units: labels or whole numbers that repeat. */
export function unitCandidates(table: Table): Column[] {
  return table.columns
    .filter((column) => {
      if (column.kind === 'text') return column.holds !== 'dates or times' && 2 * levelCount(column) <= table.rowCount;
      if (!column.values.subarray(0, LEAST_ROWS).every(Number.isInteger)) return false;
      const { role } = roleOf(column, table);
      return role === 'code' || (role === 'id' && isNamed(column.name, 'id', 'unit', 'numbered', 'idSuffix'));
    })
    .slice(0, MOST_COLUMNS);
}

/** Named units in runs of rows, within each of which time goes forward. */
function areVisits(unit: Column, units: number, [time]: readonly Column[]): boolean {
  if (time.kind !== 'number' || !isNamed(unit.name, 'id', 'unit')) return false;
  const [labels, times] = [cellsOf(unit), cellsOf(time)];
  const starts = labels.filter((label, row) => label !== labels[row - 1]).length;
  const forward = times.filter((at, row) => labels[row] === labels[row - 1] && at > times[row - 1]).length;
  return starts === units && LEAST_VISITS * units <= labels.length && forward >= UNIQUE_SHARE * (labels.length - units);
}

function panelIn(units: readonly Column[], times: readonly Column[][]): Layout | undefined {
  if (units.length === 0) return undefined;
  const numbered: ReturnType<typeof combinations>[] = [];
  for (const time of times) {
    const when = combinations(time.map(cellsOf));
    const rows = when.ids.length;
    if (when.count < 2 || when.count >= UNIQUE_SHARE * rows) continue;
    const unit = units.find((column, i) => {
      const who = (numbered[i] ??= combinations([cellsOf(column)]));
      if (time.includes(column) || who.count < 2 || who.count * when.count < UNIQUE_SHARE * rows) return false;
      const filled =
        rows >= LEAST_FILL * who.count * when.count &&
        rows >= Math.max(LEAST_UNITS_A_TIME * when.count, LEAST_TIMES_A_UNIT * who.count);
      if (filled) return combinations([who.ids, when.ids]).count >= UNIQUE_SHARE * rows;
      return areVisits(column, who.count, time);
    });
    if (unit) return { kind: 'panel', time: timeName(time), unit: unit.name };
  }
  return undefined;
}

/** One row for each time, in order and evenly spaced. */
function isSeriesTime(time: readonly Column[]): boolean {
  const [first] = time;
  if (first.kind === 'text' ? first.holds !== 'dates or times' : isNamed(first.name, 'elapsed')) return false;
  const regular = (instants: number[]): boolean =>
    oneWay(movesOf(instants), EVEN.strays) && (time.length > 1 || areEven(instants));
  if (!instantsOf(first).some(regular)) return false;
  const { ids, count } = combinations(time.map(cellsOf));
  return count >= UNIQUE_SHARE * ids.length;
}

function followsLastRow(values: Float64Array): boolean {
  const [low, high] = quantiles(values, [CLIPPED, 1 - CLIPPED]);
  const { correlation, p } = autocorrelation(values, [low, high]);
  if (correlation < FOLLOWING.correlation || p > FOLLOWING.level) return false;
  const { up, down } = movesOf(values);
  const [one, two] = [1, 2].map(
    (lag) => values.subarray(lag).reduce((sum, value, i) => sum + (value - values[i]) ** 2, 0) / (values.length - lag),
  );
  return up + down >= (1 - FOLLOWING.ties) * values.length && two >= FOLLOWING.growth * one;
}

/** Whether most measurements follow their last row. Sorted ones say nothing either way. */
function mostlyFollows(table: Table): boolean {
  const votes: boolean[] = [];
  for (const column of table.columns) {
    if (votes.length === MOST_COLUMNS) break;
    if (column.kind !== 'number' || roleOf(column, table).role !== 'measurement') continue;
    const values = column.values.subarray(0, FIRST_ROWS).filter((value) => !Number.isNaN(value));
    if (values.length >= LEAST_ROWS && !isSorted(movesOf(values))) votes.push(followsLastRow(values));
  }
  return 2 * votes.filter(Boolean).length > votes.length;
}

/** As `--time` takes it. */
export function timeName(time: readonly Column[]): string {
  return time.length === 1 ? time[0].name : joinList(time.map(({ name }) => name));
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

function decided(table: Table): Layout {
  const { kind, unit, time } = table.chosenLayout ?? {};
  if (kind === 'independent' || (table.rowCount < LEAST_ROWS && !kind && !unit && !time)) return INDEPENDENT;
  const named = (names: readonly string[]): Column[] =>
    names.flatMap((each) => table.columns.filter(({ name }) => name === each));
  const times = time ? [named(time)] : timeCandidates(table);
  const panel = kind !== 'series' && times.length > 0 && panelIn(unit ? named([unit]) : unitCandidates(table), times);
  if (panel) return panel;
  if (unit && kind !== 'series') return { kind: 'panel', time: time ? timeName(times[0]) : null, unit };
  if (kind === 'panel')
    throw new InputError(`No column of ${table.name} names the units of a panel beyond doubt. Choose the unit.`);
  const clock = time ? times[0] : times.find(isSeriesTime);
  if (clock) return { kind: 'series', time: timeName(clock), unit: null };
  return kind === 'series' || mostlyFollows(table) ? { kind: 'series', time: null, unit: null } : INDEPENDENT;
}

const known = new WeakMap<Table, Layout>();

/** What the user chose, completed from the table's columns. */
export function layoutOf(table: Table): Layout {
  const layout = known.get(table) ?? decided(table);
  known.set(table, layout);
  return layout;
}
