/** A column of text as dates or times: whether it holds them, in which order of day and month, and its instants. */
import { range, sharedFloat64 } from '../../shared/arrays';
import { levelCount, levelText, type TextColumn } from '../table';
import { DAY, lastYearOf, USUAL_LAST_YEAR } from './calendar';
import { DATE_ORDERS, type DateOrder, type Form } from './forms';
import { type DateStyle, TimeParser } from './parse';

export interface DateReading {
  /** The form of most of its cells. */
  readonly form: Form;
  /** One of the cells in that form. */
  readonly example: number;
  /** The orders that its cells may well have, the likeliest first. */
  readonly orders: readonly DateOrder[];
  /** All that its cells allow. */
  readonly possible: readonly DateOrder[];
}

/** A column is judged on so many levels from all over it, after a look at the first few. */
const LEVELS = { peeked: 4, sampled: 400 };
/** The least share of the levels that must be dates. */
const LEAST_SHARE = 0.75;
/** In even dates, the longest step is at most this many times the shortest. */
const MOST_UNEVEN = 1.2;

function sampledLevels(column: TextColumn): number[] {
  const stride = Math.max(1, levelCount(column) / LEVELS.sampled);
  return range(Math.min(LEVELS.sampled, levelCount(column))).map((i) => Math.floor(i * stride));
}

/** Seasons such as 2010/11 and terms such as 2020-2 only look like months. */
function namesTerms(column: TextColumn, levelIds: readonly number[]): boolean {
  const isTerm = (levelId: number): boolean => {
    const [, year, part] = /^(\d{4})\D(\d\d?)$/.exec(levelText(column, levelId)) ?? [];
    return part?.length === 1 ? Number(part) <= 4 : (Number(year) + 1) % 100 === Number(part);
  };
  return levelIds.length > 1 && levelIds.every(isTerm);
}

interface Fit {
  readonly order: DateOrder;
  readonly inOrder: boolean;
  readonly even: boolean;
  readonly span: number;
}

function fitOf(column: TextColumn, levelIds: readonly number[], order: DateOrder): Fit {
  const parser = new TimeParser({ order });
  const read = levelIds.map((id) => Math.floor(parser.level(column.levels, id) / DAY)).filter((day) => !isNaN(day));
  const days = [...new Set(read)];
  const sorted = days.toSorted((a, b) => a - b);
  const steps = sorted.slice(1).map((day, i) => day - sorted[i]);
  const shortest = steps.reduce((least, step) => Math.min(least, step), Infinity);
  return {
    order,
    inOrder: [sorted, sorted.toReversed()].some((each) => each.every((day, i) => day === days[i])),
    even: steps.every((step) => step <= MOST_UNEVEN * shortest),
    span: sorted[sorted.length - 1] - sorted[0],
  };
}

/** Negative where the first is the likelier: it leaves the file in order, its steps are even, or it spans far less time. */
function byLikelihood(a: Fit, b: Fit): number {
  const tighter = Number(2 * b.span < a.span) - Number(2 * a.span < b.span);
  return Number(b.inOrder) - Number(a.inOrder) || Number(b.even) - Number(a.even) || tighter;
}

/** The orders that such a text may have, the customary one first. */
function customaryOrders(text: string, form: Form): readonly DateOrder[] {
  if (form.namedMonth)
    return /^\p{L}/u.test(text) && !form.hour.length ? ['year-first', 'day-first'] : ['day-first', 'year-first'];
  return /^\d+\.\d/.test(text) ? ['day-first', 'year-first', 'month-first'] : DATE_ORDERS;
}

/** The orders in which most of the levels are dates. */
function readingMost(column: TextColumn, levelIds: readonly number[], orders: readonly DateOrder[]): DateOrder[] {
  const counts = orders.map((order) => {
    const parser = new TimeParser({ order });
    return levelIds.reduce((count, id) => count + Number(!Number.isNaN(parser.level(column.levels, id))), 0);
  });
  return orders.filter((_, i) => counts[i] === Math.max(...counts));
}

function ordersOf(
  column: TextColumn,
  sample: readonly number[],
  example: number,
  form: Form,
): Pick<DateReading, 'orders' | 'possible'> {
  const customary = customaryOrders(levelText(column, example), form);
  // Nearly any 15/08/14 could begin with its year, but few do. Hardly any 01.02.2024 begins with its month.
  const isRare = ({ order }: Fit): boolean => !form.namedMonth && order === 'year-first';
  const isUnheard = (order: DateOrder, i: number): boolean => order === 'month-first' && i > 0;
  const likeliestOf = (possible: readonly DateOrder[]): DateOrder[] => {
    const fits = possible.filter((order, i) => !isUnheard(order, i)).map((order) => fitOf(column, sample, order));
    const usual = fits.filter((fit) => !isRare(fit));
    const likely = fits.filter((fit) => !isRare(fit) || usual.every((other) => byLikelihood(fit, other) < 0));
    return likely.sort(byLikelihood).map(({ order }) => order);
  };
  let possible = readingMost(column, sample, customary);
  if (likeliestOf(possible).length > 1 && sample.length < levelCount(column))
    possible = readingMost(column, range(levelCount(column)), possible);
  return { orders: likeliestOf(possible), possible };
}

function readingOf(column: TextColumn): DateReading | undefined {
  const parsers = DATE_ORDERS.map((order) => new TimeParser({ order }));
  const formOf = (levelId: number): Form | undefined =>
    /\d/.test(levelText(column, levelId))
      ? parsers.find((parser) => !Number.isNaN(parser.level(column.levels, levelId)))?.form
      : undefined;
  if (!range(Math.min(LEVELS.peeked, levelCount(column))).some(formOf)) return undefined;
  const sample = sampledLevels(column);
  if (namesTerms(column, sample)) return undefined;
  const forms = sample.map(formOf);
  const ofKind = (kind: Form['kind']): number[] => range(forms.length).filter((i) => forms[i]?.kind === kind);
  const [places] = [ofKind('date'), ofKind('time of day'), ofKind('day of the year')].sort(
    (a, b) => b.length - a.length,
  );
  // Dec-22 is a day of the year in one order and a month in another, as Dec-99 is in any.
  const fitting = forms.filter((form) => form && (form.needsOrder || form.kind === forms[places[0]]?.kind));
  if (fitting.length < LEAST_SHARE * sample.length) return undefined;
  const place = places.find((i) => forms[i]?.needsOrder) ?? places[0];
  const [example, first] = [sample[place], forms[place] as Form];
  const settled = [column.dateOrder ?? DATE_ORDERS[0]];
  const { orders, possible } =
    first.needsOrder && !column.dateOrder
      ? ordersOf(column, sample, example, first)
      : { orders: settled, possible: settled };
  const parser = parsers[DATE_ORDERS.indexOf(orders[0])];
  parser.level(column.levels, example);
  return { form: parser.form ?? first, example, orders, possible };
}

const readings = new WeakMap<TextColumn, DateReading | undefined>();

/** Undefined where the column holds no dates or times. It reads a few hundred levels, unless those leave the order open. */
export function dateReadingOf(column: TextColumn): DateReading | undefined {
  if (!readings.has(column)) readings.set(column, readingOf(column));
  return readings.get(column);
}

export interface LevelInstants {
  /** NaN for a level that is no date, or a time of day among dates. */
  readonly instants: Float64Array;
  readonly style: DateStyle;
}

/** The instants of the first `count` levels of a column that has a `DateReading`. */
export function instantsOfLevels(
  column: TextColumn,
  { form, orders }: DateReading,
  { count = levelCount(column), asWritten = false } = {},
): LevelInstants {
  const readAll = (lastYear: number): LevelInstants & { years: Set<number> } => {
    const style = { order: orders[0], lastYear, asWritten };
    const parser = new TimeParser(style);
    const instants = new Float64Array(count);
    for (let levelId = 0; levelId < count; levelId++) {
      const instant = parser.level(column.levels, levelId);
      instants[levelId] = parser.form?.kind === form.kind ? instant : NaN;
    }
    return { instants, style, years: parser.twoDigitYears };
  };
  const usual = readAll(USUAL_LAST_YEAR);
  const lastYear = lastYearOf(usual.years);
  const wraps = [...usual.years].some((year) => 2000 + year > lastYear && 2000 + year <= USUAL_LAST_YEAR);
  return wraps ? readAll(lastYear) : usual;
}

/** A value for each of the first rows, from one for each level. */
export function byRow(column: TextColumn, ofLevel: ArrayLike<number>, rows = column.levelIds.length): Float64Array {
  const { levelIds } = column;
  const values = sharedFloat64(rows);
  for (let row = 0; row < rows; row++) values[row] = levelIds[row] < 0 ? NaN : ofLevel[levelIds[row]];
  return values;
}
