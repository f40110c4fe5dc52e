/** The facts about a column's values that its role and its quantity depend on. Those that take a pass are computed when first asked for. */
import { movesOf } from '../stats/column/serial';
import { DURATIONS, type NumberColumn } from '../table/table';
import { mainWordsOf, WORDS, wordsOf } from '../table/vocabulary';

export const MOST_DISCRETE_VALUES = 7;
/** The least number of values that can show a pattern, such as all being years. */
export const LEAST_VALUES = 10;
/** Patterns that take sorting or a look at neighbours are sought in so many first values. */
const FIRST_VALUES = 5000;
/** Different values are counted up to here. */
const MANY = 400;
/** Consecutive numbers may have gaps, up to a range this many times their count. */
const MOST_SPARSE = 3;
/** In an even column, no value is this many times as common as the average one. */
const MOST_UNEVEN = 3;
/** How far a clock's step may differ from its mean step, as a share of that. */
const STEP_TOLERANCE = 0.5;
const LEAST_TICKS = 5;

/** Whether the values move in steps of about one size, as a clock's readings do and sorted durations do not. */
export function ticks(values: Float64Array): boolean {
  const usual = (values[values.length - 1] - values[0]) / (values.length - 1);
  const even = (value: number, i: number): boolean =>
    i === 0 || Math.abs((value - values[i - 1]) / usual - 1) < STEP_TOLERANCE;
  return values.length >= LEAST_TICKS && usual !== 0 && values.every(even);
}

const RECENT = 1024;

/** Up to MANY different values. A small table of recent ones spares most lookups in a long column of few values. */
function firstDistinct(values: Float64Array): Set<number> {
  const seen = new Set<number>();
  const recent = values.length > RECENT ? new Float64Array(RECENT).fill(NaN) : undefined;
  for (let i = 0; i < values.length && seen.size < MANY; i++) {
    const value = values[i];
    const slot = (value * 101) & (RECENT - 1);
    if (Number.isNaN(value) || recent?.[slot] === value) continue;
    if (recent) recent[slot] = value;
    seen.add(value);
  }
  return seen;
}

interface Totals {
  readonly count: number;
  readonly sum: number;
  readonly minimum: number;
  readonly maximum: number;
  readonly whole: boolean;
}

/** Likely codes for missing are not counted among the values. */
export class Profile {
  readonly name: string;
  readonly values: Float64Array;
  readonly identifier: boolean;
  /** False for a table of counts, whose rows have no order. */
  readonly ordered: boolean;
  readonly count: number;
  /** How many different values it has, up to MANY. */
  readonly distinct: number;
  private readonly codes: readonly number[];
  private readonly notation: readonly string[];
  private readonly words: string;
  private readonly mainWords: string;
  private known?: Totals;
  private start?: { readonly values: Float64Array; readonly rows: number };
  private sorted?: Float64Array;

  constructor(
    column: NumberColumn,
    private readonly counts?: Float64Array,
  ) {
    const { name, values, identifier, likelyCodes = [] } = column;
    [this.name, this.values, this.identifier, this.codes] = [name, values, identifier, likelyCodes];
    this.notation = column.notation;
    this.words = wordsOf(name);
    this.mainWords = mainWordsOf(name);
    this.ordered = !counts;
    this.count = counts ? this.totals.count : values.length - column.missing - column.infinite - column.stray;
    const seen = firstDistinct(values);
    this.distinct = seen.size === MANY ? MANY : seen.size - likelyCodes.filter((code) => seen.has(code)).length;
  }

  private get totals(): Totals {
    if (this.known) return this.known;
    const { values, counts, codes } = this;
    let count = 0;
    let sum = 0;
    let minimum = Infinity;
    let maximum = -Infinity;
    let whole = true;
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (Number.isNaN(value) || (codes.length > 0 && codes.includes(value))) continue;
      const times = counts ? counts[i] || 0 : 1;
      count += times;
      sum += times * value;
      if (value < minimum) minimum = value;
      if (value > maximum) maximum = value;
      whole &&= Number.isInteger(value);
    }
    return (this.known = { count, sum, minimum, maximum, whole });
  }

  get minimum(): number {
    return this.totals.minimum;
  }

  get maximum(): number {
    return this.totals.maximum;
  }

  get mean(): number {
    return this.totals.sum / this.totals.count;
  }

  get whole(): boolean {
    return this.totals.whole;
  }

  /** Whether its name has a word of one of these kinds. */
  isNamed(...kinds: readonly (keyof typeof WORDS)[]): boolean {
    return kinds.some((kind) => WORDS[kind].test(this.words));
  }

  /** The same for the main words of its name: "capacity of the station" does not name a station. */
  isMainly(...kinds: readonly (keyof typeof WORDS)[]): boolean {
    return kinds.some((kind) => WORDS[kind].test(this.mainWords));
  }

  get isRate(): boolean {
    return this.isNamed('rate');
  }

  get isPercentage(): boolean {
    return this.notation.includes('%') || this.isNamed('percentage');
  }

  /** Its cells are written with a currency, a percent sign or a unit, or as lengths of time. */
  get hasUnit(): boolean {
    return this.notation.some(
      (each) => each === DURATIONS || each.startsWith('the unit') || /^\S{0,3}[\p{Sc}%]$/u.test(each),
    );
  }

  private get firstPart(): NonNullable<Profile['start']> {
    if (this.start) return this.start;
    const { values, codes } = this;
    const kept = new Float64Array(Math.min(values.length, FIRST_VALUES));
    let [count, rows] = [0, 0];
    for (; rows < values.length && count < kept.length; rows++)
      if (!Number.isNaN(values[rows]) && !codes.includes(values[rows])) kept[count++] = values[rows];
    return (this.start = { values: kept.subarray(0, count), rows });
  }

  /** Its first values, without the gaps. */
  get first(): Float64Array {
    return this.firstPart.values;
  }

  /** How many rows those fill. */
  get firstRows(): number {
    return this.firstPart.rows;
  }

  /** The different ones among its first values, in order. */
  get levels(): Float64Array {
    return (this.sorted ??= this.first.toSorted().filter((value, i, all) => value !== all[i - 1]));
  }

  /** The share of all its values that lie in a range. */
  share(least: number, most: number): number {
    const { values, counts } = this;
    let inside = 0;
    for (let i = 0; i < values.length; i++) if (values[i] >= least && values[i] <= most) inside += counts?.[i] ?? 1;
    return inside / this.count;
  }

  within(least: number, most: number): boolean {
    return this.minimum >= least && this.totals.maximum <= most;
  }

  /** Whether the average value occurs at least so many times. */
  repeats(times: number): boolean {
    return this.distinct < MANY && times * this.distinct <= this.count;
  }

  /** Whole numbers from 0 up that leave few gaps, as numbered things have. */
  get consecutive(): boolean {
    return this.whole && this.minimum >= 0 && this.totals.maximum - this.minimum < MOST_SPARSE * this.distinct;
  }

  /** Each value fills one run of neighbouring rows, two or more long on average. */
  get inRuns(): boolean {
    const { up, down } = movesOf(this.values);
    const runs = up + down + 1;
    return this.ordered && 2 * runs <= this.count && runs === new Set(this.values).size;
  }

  get even(): boolean {
    const counts = new Map<number, number>();
    for (const value of this.values) if (!Number.isNaN(value)) counts.set(value, (counts.get(value) ?? 0) + 1);
    return Math.max(...counts.values()) <= (MOST_UNEVEN * this.count) / this.distinct;
  }
}
