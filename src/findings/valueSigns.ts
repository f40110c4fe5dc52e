/** The patterns in a column's values that give away a clock, a counter, a code or a setting, whatever it is called. */
import { roundingStep } from '../stats/basic/rounding';
import { movesOf } from '../stats/column/serial';
import { median, quantiles } from '../stats/order/order';
import { levelCount, type Table, type TextColumn } from '../table/table';
import { isNamed } from '../table/vocabulary';
import { LEAST_VALUES, MOST_DISCRETE_VALUES, type Profile } from './profile';

/** The share of a column's steps, runs or values that must fit a pattern. */
const MOST = 0.8;
/** Seconds since 1970. The recent ones, from mid-2015 to 2034, begin above the population of any country. */
const UNIX_SECONDS = { possible: [0.3e9, 4e9], recent: [1.435e9, 2.05e9] } as const;
const UNITS_A_SECOND = [1, 1e3, 1e6, 1e9];
const YEAR_SECONDS = 3.156e7;
/** A spreadsheet counts days from 1900. These are 1990 and 2035. */
const SERIAL_DAYS = [32_874, 49_310] as const;
/** Chance takes a chi-square with 6 degrees of freedom beyond this once in 10,000 times. */
const WEEKLY_CHI_SQUARE = 27.9;
/** A block of codes ends at a gap of `gap` or more, with a value that fills at least `rows`. */
const BLOCK_END = { gap: 10, rows: 5 };
/** Every pair among so many first rows is compared. */
const MOST_ROWS_PAIRED = 200;
/** A label is compared with a number in so many columns of text. */
const MOST_LABELS = 30;
/** Chance would have repeated so many values, before it says anything that none is repeated. */
const LEAST_EXPECTED_REPEATS = 12;

const shareOf = <Item>(items: ArrayLike<Item>, holds: (item: Item) => boolean): number =>
  Array.prototype.filter.call(items, holds).length / items.length;

const stepsOf = (values: Float64Array): Float64Array => values.subarray(1).map((value, i) => value - values[i]);

function unixUnit(column: Profile, [least, most]: readonly [number, number]): number | undefined {
  return UNITS_A_SECOND.find((unit) => column.within(unit * least, unit * most));
}

export function couldBeUnixTimes(column: Profile): boolean {
  return unixUnit(column, UNIX_SECONDS.possible) !== undefined;
}

/** Recent Unix times in any unit, from seconds to nanoseconds, that lie within two years or are in order. */
export function areUnixTimes(column: Profile): boolean {
  const unit = unixUnit(column, UNIX_SECONDS.recent);
  if (!unit || column.count < LEAST_VALUES) return false;
  const { up, down } = movesOf(column.first);
  return column.maximum - column.minimum < 2 * YEAR_SECONDS * unit || Math.min(up, down) < 0.02 * (up + down);
}

/** A spreadsheet's dates, written as numbers. Unlike amounts of that size, they favour some days of the week. */
export function areSerialDays(column: Profile): boolean {
  if (!column.whole || !column.within(...SERIAL_DAYS) || column.distinct < 5 * LEAST_VALUES) return false;
  const { first } = column;
  // A few round amounts that are very common would favour their own remainders.
  if (shareOf(first, (value) => value % 10 === 0) > 0.2) return false;
  const weekdays = new Float64Array(7);
  for (const value of first) weekdays[value % 7]++;
  const expected = first.length / 7;
  return weekdays.reduce((sum, count) => sum + (count - expected) ** 2 / expected, 0) > WEEKLY_CHI_SQUARE;
}

/** A benchmark repeats quick code more often, whereas a solver that needs more iterations takes longer. */
export function fallsAsTimeRises({ values, name }: Profile, table: Table): boolean {
  return table.columns.some((time) => {
    if (time.kind !== 'number' || time.name === name || !isNamed(time.name, 'timing')) return false;
    let [against, pairs] = [0, 0];
    for (let i = 1; i < Math.min(values.length, MOST_ROWS_PAIRED); i++) {
      for (let j = 0; j < i; j++) {
        const product = (values[i] - values[j]) * (time.values[i] - time.values[j]);
        if (product) pairs++;
        if (product < 0) against++;
      }
    }
    return pairs >= LEAST_VALUES / 2 && against >= MOST * pairs;
  });
}

/**
 * It moves by one step again and again, and rests equally long on each value, as a counter, a ramp or a sweep does.
 * It may start afresh, or stop. A sorted measurement rests longest on its commonest values.
 */
export function movesInEvenSteps({ first, ordered, distinct }: Profile): boolean {
  if (!ordered || distinct <= MOST_DISCRETE_VALUES) return false;
  const { up, down } = movesOf(first);
  if (up + down < LEAST_VALUES - 1 || Math.max(up, down) < MOST * (up + down)) return false;
  const [steps, rests]: number[][] = [[], []];
  for (let i = 1, start = 0; i < first.length; i++) {
    if (first[i] === first[i - 1]) continue;
    steps.push(first[i] - first[i - 1]);
    rests.push(i - start);
    start = i;
  }
  const [step, rest] = [median(steps), median(rests)];
  // Steps may differ by rounding, but steady growth is no counter.
  const slack = Math.min(0.1, (1.01 * roundingStep(first)) / Math.abs(step) + 0.001);
  return (
    shareOf(steps, (each) => Math.abs(each / step - 1) <= slack) >= MOST &&
    shareOf(rests, (each) => Math.abs(each / rest - 1) <= 0.2) >= MOST
  );
}

/** Whole numbers of which none occurs twice, though they lie so close that chance would repeat many. */
export function neverRepeats(column: Profile): boolean {
  const { first } = column;
  if (!column.ordered || !column.whole || column.repeats(1.01) || first.length < 2 * LEAST_VALUES) return false;
  const [low, high] = quantiles(first, [0.25, 0.75]);
  const expected = first.length ** 2 / 8 / (high - low);
  if (expected < LEAST_EXPECTED_REPEATS || column.levels.length < first.length) return false;
  // A running total never repeats either, but it seldom rises by exactly 1.
  const { up, down } = movesOf(first);
  return Math.min(up, down) > 0 || Math.abs(median(stepsOf(first))) === 1;
}

/** The levels of a design: a few, or 1, 2, 3 and so on, and nearly all of them equally frequent. */
export function isBalanced(column: Profile): boolean {
  if (!column.ordered || column.distinct <= MOST_DISCRETE_VALUES || !column.repeats(2)) return false;
  if (!column.whole || column.minimum < 0 || column.minimum > 1 || column.distinct < MOST * column.maximum)
    return false;
  const counts = new Int32Array(column.maximum + 1);
  for (const value of column.values) counts[value]++;
  const present = counts.filter(Boolean);
  const usual = present.toSorted()[present.length >> 1];
  return shareOf(present, (count) => count === usual) >= MOST;
}

/** Sizes such as 64, 128 and 256, which are chosen and not measured. */
export function arePowersOfTwo(column: Profile): boolean {
  if (!column.whole || column.minimum < 1 || !column.repeats(2)) return false;
  const isPower = (value: number): boolean => Number.isInteger(Math.log2(value));
  const large = column.levels.filter((value) => value >= 8 && isPower(value));
  return large.length >= 3 && column.mean >= 8 && shareOf(column.first, isPower) >= MOST;
}

/** Whole numbers of at least so many digits, and all of one length, but for a leading zero that some have lost. */
export function haveDigits(column: Profile, least: number): boolean {
  const [fewest, most] = [column.minimum, column.maximum].map((value) => Math.floor(Math.log10(value)) + 1);
  return column.whole && most >= least && fewest >= Math.max(least, most - 1);
}

/** Long numbers that come in runs of neighbours, with wide gaps between the runs, as area codes and serial numbers do. */
export function comeInBlocks(column: Profile): boolean {
  if (!haveDigits(column, 6) || column.distinct < 2 * LEAST_VALUES) return false;
  const gaps = stepsOf(column.levels);
  // The ends are left out, since any tail has wide gaps.
  const inner = gaps.subarray(gaps.length / 10, gaps.length - gaps.length / 10);
  const mean = inner.reduce((sum, gap) => sum + gap, 0) / inner.length;
  return shareOf(inner, (gap) => gap <= Math.min(2, mean / 10)) >= 0.3;
}

/** Short codes in three or more blocks, such as 1–30, 60–66 and 100–114. Clusters of a measurement thin out towards a gap. */
export function fillBlocks(column: Profile): boolean {
  if (!column.whole || column.minimum < 0 || column.distinct < 2 * LEAST_VALUES || !column.repeats(10)) return false;
  const { first, levels } = column;
  const counts = new Map<number, number>();
  for (const value of first) counts.set(value, (counts.get(value) ?? 0) + 1);
  const rowsAt = (i: number): number => counts.get(levels[i]) ?? 0;
  const endsAbruptly = (end: number, inner: number): boolean =>
    rowsAt(end) >= Math.max(BLOCK_END.rows, rowsAt(inner) / 2);
  const gaps = stepsOf(levels);
  const breaks = gaps.filter((gap, i) => gap >= BLOCK_END.gap && endsAbruptly(i, i - 1) && endsAbruptly(i + 1, i + 2));
  return breaks.length >= 2 && shareOf(gaps, (gap) => gap === 1) >= MOST;
}

function pairsOff(values: Float64Array, { levelIds }: TextColumn): boolean {
  const [valueOf, levelOf] = [new Map<number, number>(), new Map<number, number>()];
  for (let row = 0; row < values.length; row++) {
    const [value, level] = [values[row], levelIds[row]];
    if (Number.isNaN(value) || level < 0) continue;
    if ((valueOf.get(level) ?? value) !== value || (levelOf.get(value) ?? level) !== level) return false;
    valueOf.set(level, value);
    levelOf.set(value, level);
  }
  return valueOf.size > MOST_DISCRETE_VALUES;
}

const labels = new WeakMap<Table, TextColumn[]>();

/** The columns of text whose labels repeat. */
function labelsOf(table: Table): TextColumn[] {
  const known =
    labels.get(table) ??
    table.columns
      .filter((column): column is TextColumn => column.kind === 'text' && column.holds !== 'dates or times')
      .filter((column) => 2 * levelCount(column) <= table.rowCount)
      .slice(0, MOST_LABELS);
  labels.set(table, known);
  return known;
}

/**
 * Whether it numbers the labels of another column, one to one. A town's population goes one to one with its name too, so the
 * numbers must be consecutive or of one length.
 */
export function numbersLabels(column: Profile, table: Table): boolean {
  if (!column.whole || !(column.consecutive || haveDigits(column, 2))) return false;
  const start = column.values.subarray(0, column.firstRows);
  return labelsOf(table).some((label) => pairsOff(start, label));
}
