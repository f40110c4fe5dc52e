/** Finds the columns that name a panel's units: together with a time, they name each row. */
import { cellNumbers, labelCount, rowLabeller } from '../table/rowLabels';
import type { Column } from '../table/table';
import { isNamed } from '../table/vocabulary';

/** The layout is judged on so many first rows. */
export const MOST_ROWS = 30_000;
/** The least share of rows that a time, or a unit and a time, must name alone. */
export const UNIQUE_SHARE = 0.98;
/** A panel has a row for at least this share of all pairs of a unit and a time. */
const LEAST_FILL = 0.4;
/** In a panel the average time has at least so many units, and the average unit so many times. */
const LEAST_UNITS_A_TIME = 1.5;
const LEAST_TIMES_A_UNIT = 2;
/** The same for units that are each seen at times of their own, and for units of several columns. */
const LEAST_VISITS = 3;
/** A unit of several columns has at most so many, and is sought for so many of the times. */
const SEVERAL = { columns: 4, times: 4 };
/** Up to so many possible pairs are numbered in an array, and more in a map. */
const MOST_SLOTS = 1 << 20;

/** Each row's combination of cells, numbered from 0. */
interface Combinations {
  readonly ids: Int32Array;
  readonly count: number;
}

const cellsOf = (column: Column): Float64Array | Int32Array => cellNumbers(column).subarray(0, MOST_ROWS);

function numbered(cells: readonly ArrayLike<number>[]): Combinations {
  const labelOf = rowLabeller(cells);
  const ids = new Int32Array(cells[0].length).map((_, index) => labelOf(index));
  return { ids, count: labelCount(ids) };
}

function paired(a: Combinations, b: Combinations): Combinations {
  if (a.count * b.count > MOST_SLOTS) return numbered([a.ids, b.ids]);
  const slots = new Int32Array(a.count * b.count);
  const ids = new Int32Array(a.ids.length);
  let count = 0;
  for (let row = 0; row < ids.length; row++) ids[row] = (slots[a.ids[row] * b.count + b.ids[row]] ||= ++count) - 1;
  return { ids, count };
}

const known = new WeakMap<Column, Combinations>();

/** Of the first rows. */
export function combinations(columns: readonly Column[]): Combinations {
  const each = columns.map((column) => known.get(column) ?? numbered([cellsOf(column)]));
  columns.forEach((column, i) => known.set(column, each[i]));
  return each.reduce(paired);
}

/** Named units in runs of rows, within each of which time goes forward. */
function areVisits([unit]: readonly Column[], units: number, [time]: readonly Column[]): boolean {
  if (time.kind !== 'number' || !isNamed(unit.name, 'id', 'unit')) return false;
  const [labels, times] = [cellsOf(unit), cellsOf(time)];
  const starts = labels.filter((label, row) => label !== labels[row - 1]).length;
  const forward = times.filter((at, row) => labels[row] === labels[row - 1] && at > times[row - 1]).length;
  return starts === units && LEAST_VISITS * units <= labels.length && forward >= UNIQUE_SHARE * (labels.length - units);
}

function fills(who: Combinations, when: Combinations, timesAUnit: number): boolean {
  const rows = when.ids.length;
  return rows >= Math.max(LEAST_FILL * who.count * when.count, LEAST_UNITS_A_TIME * when.count, timesAUnit * who.count);
}

const namesEachRow = ({ ids, count }: Combinations): boolean => count >= UNIQUE_SHARE * ids.length;

function isUnit(unit: readonly Column[], time: readonly Column[], when: Combinations): boolean {
  const who = combinations(unit);
  if (who.count < 2 || who.count * when.count < UNIQUE_SHARE * when.ids.length) return false;
  return fills(who, when, LEAST_TIMES_A_UNIT) ? namesEachRow(paired(who, when)) : areVisits(unit, who.count, time);
}

/** Adds the column that tells most rows apart, again and again, while the units still fill their times. */
function severalAsUnit(candidates: readonly Column[], when: Combinations): Column[] | undefined {
  let unit: Column[] = [];
  let [rest, told] = [candidates, when.count];
  while (unit.length < SEVERAL.columns && told < UNIQUE_SHARE * when.ids.length) {
    const tried = rest.flatMap((column) => {
      const who = combinations([...unit, column]);
      const count = fills(who, when, LEAST_VISITS) ? paired(who, when).count : 0;
      return count > told ? { column, count } : [];
    });
    const best = tried.toSorted((a, b) => b.count - a.count).at(0);
    if (!best) return undefined;
    [unit, rest, told] = [[...unit, best.column], tried.map(({ column }) => column), best.count];
  }
  const suffices = (columns: Column[]): boolean =>
    columns.length > 0 && namesEachRow(paired(combinations(columns), when));
  for (const column of [...unit]) {
    const without = unit.filter((each) => each !== column);
    if (suffices(without)) unit = without;
  }
  return suffices(unit) ? candidates.filter((column) => unit.includes(column)) : undefined;
}

/** The first of the times that makes a panel with one of the units, or else with several of them together. */
export function panelIn(
  times: readonly (readonly Column[])[],
  units: readonly (readonly Column[])[],
): { time: readonly Column[]; unit: readonly Column[] } | undefined {
  if (units.length === 0) return undefined;
  const shared = times.flatMap((time) => {
    const when = combinations(time);
    const others = units.filter((unit) => !unit.some((column) => time.includes(column)));
    return when.count < 2 || namesEachRow(when) ? [] : { time, when, others };
  });
  for (const { time, when, others } of shared) {
    const unit = others.find((each) => isUnit(each, time, when));
    if (unit) return { time, unit };
  }
  for (const { time, when, others } of units.length > 1 ? shared.slice(0, SEVERAL.times) : []) {
    const unit = severalAsUnit(others.flat(), when);
    if (unit) return { time, unit };
  }
  return undefined;
}
