/** The units of a panel among some of its rows, and what a column's test of symmetry must allow for. */
import { type Frequencies, quantileOf } from '../stats/column/frequencies';
import { CLIPPED } from '../stats/column/serial';
import { type UnitEffect, unitEffect, type UnitLikeness, unitLikeness, type Units } from '../stats/column/units';
import type { ColumnSample } from './rule';
import type { Timeline } from './timeline';

/** Rows count as alike where that widens the variance of a mean by this factor. */
const LEAST_WIDENING = 1.2;
/** The fewest times whose totals give a usable variance. */
const LEAST_TIMES = 8;

export interface Labelling extends Units {
  /** What each label stands for: the unit's id in the timeline, or the time. */
  readonly keys: readonly number[];
}

type By = 'unit' | 'time';

/** The columns of a page share their rows, which are thus labelled once. */
const labellings = new WeakMap<Int32Array, { timeline: Timeline } & Partial<Record<By, Labelling>>>();

/** Numbers the units, or the times, of some rows (counted from 1). A row without one stands alone. */
export function labellingOf(timeline: Timeline, rows: Int32Array, by: By = 'unit'): Labelling {
  const cached = labellings.get(rows);
  const known = cached?.timeline === timeline ? cached : { timeline };
  labellings.set(rows, known);
  const labelled = (): Labelling => {
    const labelOf = new Map<number, number>();
    const labels = rows.map((row) => {
      const key = by === 'time' ? timeline.times[row - 1] : (timeline.unitIds?.[row - 1] ?? -1);
      const own = Number.isNaN(key) || (by === 'unit' && key < 0) ? -row - 0.5 : key;
      return labelOf.get(own) ?? labelOf.set(own, labelOf.size).size - 1;
    });
    return { labels, count: labelOf.size, keys: [...labelOf.keys()] };
  };
  return (known[by] ??= labelled());
}

/** Whether the rows of a unit are alike beyond chance, and by enough to mislead a test that takes them as independent. */
export function areAlike({ correlation, size, p }: UnitLikeness, level: number): boolean {
  return p <= level && 1 + (size - 1) * correlation >= LEAST_WIDENING;
}

export interface Allowance extends UnitEffect {
  readonly by: By;
  readonly likeness: UnitLikeness;
  /** Those of the `pulls`. */
  readonly keys: readonly number[];
}

/**
 * Gives the allowance for any part of a sample's values; undefined outside a panel, or within one unit. Changes are
 * also alike at one time, as the returns of shares are on one day, so there the greater allowance is made.
 */
export function allowanceIn(sample: ColumnSample, all: Frequencies): (part: Frequencies) => Allowance | undefined {
  const { timeline, rows, values, weighting, areChanges } = sample;
  if (!timeline?.unitIds) return () => undefined;
  const clip = [quantileOf(all, CLIPPED), quantileOf(all, 1 - CLIPPED)] as const;
  const ways = (areChanges ? (['unit', 'time'] as const) : (['unit'] as const))
    .map((by) => ({ by, units: labellingOf(timeline, rows, by) }))
    .map((way) => ({ ...way, likeness: unitLikeness(values, way.units, clip) }))
    .filter(({ by, likeness }) => likeness.count >= (by === 'time' ? LEAST_TIMES : 2));
  return (part) =>
    ways
      .map(({ by, units, likeness }) => ({
        by,
        likeness,
        keys: units.keys,
        ...unitEffect(part, values, units, likeness, weighting),
      }))
      .sort((a, b) => b.inflation - a.inflation)
      .at(0);
}

/**
 * The variance of a weighted sum of several groups' z, whose weights' squares add up to 1. It exceeds 1 where the same
 * units pull several groups the same way, as when each animal is measured under every treatment.
 */
export function sharedVariance(groups: readonly { weight: number; allowance?: Allowance }[]): number {
  const sums = { unit: new Map<number, number>(), time: new Map<number, number>() };
  let variance = 0;
  for (const { weight, allowance } of groups) {
    if (!allowance) variance += weight ** 2;
    allowance?.keys.forEach((key, i) => {
      const byKey = sums[allowance.by];
      byKey.set(key, (byKey.get(key) ?? 0) + weight * allowance.pulls[i]);
    });
  }
  for (const byKey of Object.values(sums)) for (const sum of byKey.values()) variance += sum ** 2;
  return Math.max(1, variance);
}
