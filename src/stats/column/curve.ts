/** Whether values in order of time follow a curve, and where that goes. No array here holds NaN. */
import { range } from '../../shared/arrays';
import type { Point } from '../../shared/figures';
import { median, quantiles } from '../order/order';
import { lowerBound } from './frequencies';

/** A longer column is judged on so many values, spread evenly over its course. */
const MOST_PROBES = 2000;
const GOLDEN = 0.6180339887;
/** The running median spans this share of the values, and is worked out at so many places. */
const WINDOW_SHARE = 0.1;
const KNOTS = 40;
/** It reaches so many values each way, where they are enough: a shorter one would follow mere noise. */
const LEAST_REACH = 4;
/** Von Neumann's ratio of the ranks must lie so many standard errors below that of independent values. */
const LEAST_Z = 3;
/** Where several values share a time, a period holds at least this share of them, and at least so many. */
const PERIOD = { share: 0.04, least: 3 };

/** One index from each of `count` equal stretches. Its place in the stretch varies, or a daily cycle could pass unseen. */
export function spreadIndices(length: number, count: number): Int32Array {
  return new Int32Array(count).map((_, i) => Math.floor(((i + ((i * GOLDEN) % 1)) * length) / count));
}

function probesOf(values: Float64Array): Float64Array {
  if (values.length <= MOST_PROBES) return values;
  return new Float64Array(spreadIndices(values.length, MOST_PROBES)).map((index) => values[index]);
}

/** Ranks about their mean, with ties at their middle. */
function centredRanks(values: Float64Array): Float64Array {
  const sorted = values.toSorted();
  const middles = new Float64Array(values.length);
  for (let start = 0, end = 0; start < sorted.length; start = end) {
    while (sorted[end] === sorted[start]) end++;
    middles[start] = (start + end - sorted.length) / 2;
  }
  return values.map((value) => middles[lowerBound(sorted, value)]);
}

function sumOf(length: number, term: (i: number) => number): number {
  let sum = 0;
  for (let i = 0; i < length; i++) sum += term(i);
  return sum;
}

/** The running median at evenly spaced places, the first and the last included. Its window shrinks towards the ends. */
function knotsOf(values: Float64Array): Point[] {
  const last = values.length - 1;
  const half = Math.round(Math.max((WINDOW_SHARE * values.length) / 2, Math.min(LEAST_REACH, values.length / 5)));
  const steps = Math.min(KNOTS, last);
  return range(steps + 1).map((knot) => {
    const at = Math.round((knot * last) / steps);
    const reach = Math.max(1, Math.ceil(half / 4), Math.min(half, at, last - at));
    return [at, median(values.subarray(Math.max(0, at - reach), at + reach + 1))];
  });
}

/**
 * The share of the variance of the ranks that their running median accounts for. It is 0 where neighbours are no more
 * alike than chance would make them, by the test of Bartels (1982).
 */
export function trendShare(values: Float64Array): number {
  const ranks = centredRanks(probesOf(values));
  const size = ranks.length;
  const total = sumOf(size, (i) => ranks[i] ** 2);
  const ratio = sumOf(size - 1, (i) => (ranks[i + 1] - ranks[i]) ** 2) / total;
  if (!(2 - ratio >= LEAST_Z * Math.sqrt(20 / (5 * size + 7)))) return 0;
  const knots = knotsOf(ranks);
  let knot = 1;
  const left = sumOf(size, (i) => {
    if (i > knots[knot][0]) knot++;
    const [[from, low], [to, high]] = [knots[knot - 1], knots[knot]];
    return (ranks[i] - low - ((high - low) * (i - from)) / (to - from)) ** 2;
  });
  return Math.max(0, 1 - left / total);
}

/**
 * The level at the start of `count` values: the median of a few, or the first value where the `deciding` first ones all
 * lie farther from that than noise would.
 */
function startOf(values: Float64Array, count: number, deciding = 1): number {
  const few = values.subarray(0, Math.max(3, Math.round(count / 50)));
  const steps = range(Math.min(20, values.length - 1)).map((i) => Math.abs(values[i + 1] - values[i]));
  const level = median(few);
  const steady = (values[1] - values[0]) * (values[2] - values[1]) > 0 && few.length === 3;
  const side = Math.sign(values[0] - level);
  return steady || values.subarray(0, deciding).every((value) => side * (value - level) > 2 * median(steps))
    ? values[0]
    : level;
}

/** The course of the values without their noise, as levels at evenly spaced places from the start to the end. */
export function levelsOf(values: Float64Array): number[] {
  const probes = probesOf(values);
  const inner = knotsOf(probes).slice(1, -1);
  // Curves often start steeply, but one stray value at the end is no turn.
  const last = values[values.length - 1];
  const turnsBack = inner.some(([, level]) => level > last) && inner.some(([, level]) => level < last);
  return [
    startOf(values, values.length),
    ...inner.map(([, level]) => level),
    startOf(values.slice(-Math.max(30, Math.round(values.length / 50))).reverse(), values.length, turnsBack ? 2 : 1),
  ];
}

/** A stretch of time with the quartiles of the values in it. */
export interface Period {
  readonly time: number;
  readonly lower: number;
  readonly middle: number;
  readonly upper: number;
}

/** Where each period ends, among ascending times. Equal times stay together, and a short last period joins the one before. */
function periodEnds(times: Float64Array, share: number): number[] {
  const least = Math.max(PERIOD.least, share * times.length);
  const ends: number[] = [];
  for (let i = 1; i <= times.length - PERIOD.least; i++)
    if (times[i] !== times[i - 1] && i - (ends.at(-1) ?? 0) >= least) ends.push(i);
  return [...ends, times.length];
}

/** For values of several units together, by ascending `times`. Each period holds at least a `share` of them. */
export function periodsOf(times: Float64Array, values: Float64Array, share = PERIOD.share): Period[] {
  return periodEnds(times, share).map((end, i, ends) => {
    const start = ends[i - 1] ?? 0;
    const [lower, middle, upper] = quantiles(values.subarray(start, end), [0.25, 0.5, 0.75]);
    return { time: times[(start + end - 1) >> 1], lower, middle, upper };
  });
}

/** The share of the variance of the ranks that the periods' medians account for. */
export function periodShare(times: Float64Array, values: Float64Array): number {
  const ranks = centredRanks(probesOf(values));
  const ends = periodEnds(probesOf(times), PERIOD.share);
  const left = sumOf(ends.length, (period) => {
    const own = ranks.subarray(ends[period - 1] ?? 0, ends[period]);
    const middle = median(own);
    return sumOf(own.length, (i) => (own[i] - middle) ** 2);
  });
  return Math.max(0, 1 - left / sumOf(ranks.length, (i) => ranks[i] ** 2)) || 0;
}

/** The indices, in order, of the first and the last value, and of the lowest and the highest in each of equal stretches. */
export function extremeIndices(values: Float64Array, stretches: number): number[] {
  if (values.length <= 2 * stretches) return range(values.length);
  const kept = new Set([0, values.length - 1]);
  for (let stretch = 0, i = 0; stretch < stretches; stretch++) {
    let low = i;
    let high = i;
    for (const end = Math.round(((stretch + 1) * values.length) / stretches); i < end; i++) {
      if (values[i] < values[low]) low = i;
      if (values[i] > values[high]) high = i;
    }
    kept.add(low).add(high);
  }
  return [...kept].sort((a, b) => a - b);
}
