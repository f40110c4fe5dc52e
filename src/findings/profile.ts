/** The facts about a column's values that its role depends on. Those that take a pass are computed when first asked for. */
import { movesOf } from '../stats/column/serial';
import type { NumberColumn } from '../table/table';
import { isNamed } from '../table/vocabulary';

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
  private known?: Totals;

  constructor(
    column: NumberColumn,
    private readonly counts?: Float64Array,
  ) {
    const { name, values, identifier, likelyCodes = [] } = column;
    [this.name, this.values, this.identifier, this.codes] = [name, values, identifier, likelyCodes];
    this.ordered = !counts;
    this.count = counts ? this.totals.count : values.length - column.missing - column.infinite - column.stray;
    const seen = firstDistinct(values);
    this.distinct = seen.size === MANY ? MANY : seen.size - likelyCodes.filter((code) => seen.has(code)).length;
  }

  private get totals(): Totals {
    if (this.known) return this.known;
    const { values, counts, codes } = this;
    let [count, sum, minimum, maximum, whole] = [0, 0, Infinity, -Infinity, true];
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (Number.isNaN(value) || codes.includes(value)) continue;
      const times = counts ? counts[i] || 0 : 1;
      count += times;
      sum += times * value;
      minimum = Math.min(minimum, value);
      maximum = Math.max(maximum, value);
      whole &&= Number.isInteger(value);
    }
    return (this.known = { count, sum, minimum, maximum, whole });
  }

  get minimum(): number {
    return this.totals.minimum;
  }

  get mean(): number {
    return this.totals.sum / this.totals.count;
  }

  get whole(): boolean {
    return this.totals.whole;
  }

  get isRate(): boolean {
    return isNamed(this.name, 'rate');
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

  get unique(): boolean {
    return new Set(this.values).size === this.values.length;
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
