/** A column that follows a curve over time. Its histogram then says little, so the rules of shape pass over it. */
import type { Interval } from '../../shared/figures';
import { hasDailyCycle, isNoiseless, jumpIn } from '../../stats/column/course';
import { levelsOf, periodShare, periodsOf, trendShare } from '../../stats/column/curve';
import { type Spike, SPIKE_REACH, spikesIn } from '../../stats/column/spikes';
import { extent, median, quantiles } from '../../stats/order/order';
import { type CurveFigures, defineRule } from '../rule';
import { smallLineOf } from '../smallLine';
import { pooledStrand, probeRows, type Rows, type Strand, strandsOf } from '../strands';
import type { Timeline } from '../timeline';
import { comesBack, type Course, tellTrend, type Trend, TURN } from '../trendWords';

/** Time must account for this share of the variance of the ranks. In a long series chance explains less, so less will do. */
const LEAST_SHARE = 0.7;
const LONG = { values: 100, share: 0.6 };
const LEAST_VALUES = 9;
/** Units that move together need so many values, in so many periods. */
const TOGETHER = { values: 20, periods: 4 };
/** Units with curves of their own must be few and long. How many units differ is a shape worth judging. */
const APART = { units: 8, values: 30 };
/** A spike is too small to see below this share of the curve's range, unless it is this share of its level. */
const VISIBLE = { range: 0.05, level: 0.25 };
/** A curve's own first and last value stand for its levels there, if they are within this share of its range of them. */
const NEAR_LEVEL = 0.15;
/** A brief excursion sets the range where all but this share at each end spans under half of it. */
const BRIEF = 0.005;
const MOST_SPIKES = 10;
/** Zeros at the start are placeholders up to this share of the values, if the step from them is so many times the next few. */
const PLACEHOLDERS = { share: 0.1, jump: 3, steps: 5 };

/** The directions in which the levels move in turn, each by at least `least`. */
function legsOf(levels: readonly number[], least: number): number[] {
  const legs: number[] = [];
  let [low, high] = [levels[0], levels[0]];
  for (const level of levels) {
    [low, high] = [Math.min(low, level), Math.max(high, level)];
    const leg = legs.at(-1) !== 1 && level - low >= least ? 1 : legs.at(-1) !== -1 && high - level >= least ? -1 : 0;
    if (leg === 0) continue;
    legs.push(leg);
    [low, high] = [level, level];
  }
  return legs;
}

function courseOf(levels: readonly number[], [low, high]: Interval): Course {
  const [least, most] = extent(levels);
  const legs = legsOf(levels, TURN * (most - least));
  const rising = legs[0] > 0;
  const course =
    legs.length > 2 ? 'wanders' : legs.length > 1 ? (rising ? 'peaks' : 'dips') : rising ? 'rises' : 'falls';
  return { course, from: levels[0], to: levels[levels.length - 1], low, high };
}

/** The zeros that a log writes before it has anything to measure: it leaps from them, and has no others. */
function placeholdersIn({ values }: Strand): number {
  const count = values.findIndex((value) => value !== 0);
  if (count < 1 || count > PLACEHOLDERS.share * values.length || values.includes(0, count)) return 0;
  const next = values.subarray(count, count + PLACEHOLDERS.steps + 1);
  const steps = next.subarray(1).map((value, i) => Math.abs(value - next[i]));
  return next[0] > PLACEHOLDERS.jump * median(steps) ? count : 0;
}

const knownSpikes = new WeakMap<Float64Array, Spike[]>();

/** A strand's visible spikes, and its values without those and their neighbours. */
function despiked({ values }: Strand): { spikes: Spike[]; rest: Float64Array } {
  const all = knownSpikes.get(values) ?? spikesIn(values);
  knownSpikes.set(values, all);
  if (all.length === 0) return { spikes: all, rest: values };
  const rest = values.slice();
  for (const { index, level } of all) {
    const side = Math.sign(values[index] - level);
    for (let i = Math.max(1, index - SPIKE_REACH); i <= index + SPIKE_REACH; i++)
      if (side * (values[i] - level) > Math.abs(values[index] - level) / 4) rest[i] = level;
  }
  const [low, high] = extent(rest);
  const visible = ({ index, level }: Spike): boolean =>
    Math.abs(values[index] - level) >= Math.min(VISIBLE.range * (high - low), VISIBLE.level * Math.abs(level));
  return { spikes: all.filter(visible), rest };
}

type Found = Omit<Trend, 'spikes' | 'units'> & { readonly drawn?: Pick<Strand, 'times' | 'values'> };

function ofStrand(strand: Strand, share: number): Found {
  const { rest } = despiked(strand);
  const course = courseOf(levelsOf(rest), extent(rest));
  const [from, to] = [strand.values[0], strand.values[rest.length - 1]];
  const off = Math.max(Math.abs(from - course.from), Math.abs(to - course.to));
  return { share, ...course, ...(off <= NEAR_LEVEL * (course.high - course.low) && { from, to, exact: true }) };
}

/** The share that its curve accounts for; 0 where that is too little, or it has fewer than the `least` values. */
function curveShare({ values }: Strand, least: number): number {
  const share = values.length >= least ? trendShare(values) : 0;
  return share >= (values.length >= LONG.values ? LONG.share : LEAST_SHARE) ? share : 0;
}

function ofSeries(strand: Strand): Found | undefined {
  const share = curveShare(strand, LEAST_VALUES);
  return share > 0 ? ofStrand(strand, share) : undefined;
}

/** Units that move together, as animals grow or runs converge. */
function ofUnitsTogether({ times, values }: Strand): Found | undefined {
  const share = values.length >= TOGETHER.values ? periodShare(times, values) : 0;
  const periods = share >= LEAST_SHARE ? periodsOf(times, values, 0.005) : [];
  if (periods.length < TOGETHER.periods) return undefined;
  const levels = new Float64Array(periods.map(({ middle }) => middle));
  const drawn = { times: new Float64Array(periods.map(({ time }) => time)), values: levels };
  return { share, ...courseOf(levels.length > 40 ? levelsOf(levels) : [...levels], extent(levels)), drawn };
}

/** A few units of which most have a curve of their own, as the prices of shares do. The plainest is described. */
function ofUnitsApart(strands: readonly Strand[]): Found | undefined {
  if (strands.length > APART.units) return undefined;
  const shares = strands.map((strand) => curveShare(strand, APART.values));
  const count = shares.filter((share) => share > 0).length;
  if (2 * count <= strands.length) return undefined;
  const best = shares.indexOf(Math.max(...shares));
  return { ...ofStrand(strands[best], shares[best]), curves: { count, unit: strands[best].unit ?? '' } };
}

function curveIn(timeline: Timeline, sample: Rows, within: Interval): (Found & { strands: Strand[] }) | undefined {
  const strands = strandsOf(timeline, sample, within);
  const found =
    strands.length > 1
      ? (ofUnitsTogether(pooledStrand(timeline, sample, within)) ?? ofUnitsApart(strands))
      : strands.map(ofSeries).at(0);
  return found && { ...found, strands };
}

function extremeOf({ values, indices }: Strand, { course }: Course, rows: Int32Array): Trend['extreme'] {
  const [low, high] = extent(values);
  const highest = course === 'wanders' ? high + low >= 2 * median(values) : course === 'peaks';
  const value = highest ? high : low;
  return { row: rows[indices[values.indexOf(value)]], value, side: highest ? 'highest' : 'lowest' };
}

/** What is told only of one series. */
function detailsOf(strand: Strand, course: Course, { instants }: Timeline, rows: Int32Array): Partial<Trend> {
  const { times, values, indices } = strand;
  const span = course.high - course.low;
  const jump = jumpIn(despiked(strand).rest, span);
  const [least, most] = course.course === 'wanders' ? quantiles(values, [BRIEF, 1 - BRIEF]) : [course.low, course.high];
  return {
    ...(comesBack(course) && { extreme: extremeOf(strand, course, rows) }),
    ...(most > least && most - least < span / 2 && { usual: [least, most] }),
    ...(jump && { jump: { row: rows[indices[jump]], from: values[jump - 1], to: values[jump] } }),
    ...(instants && hasDailyCycle(times, values) && { daily: true }),
    ...(isNoiseless(values) && { noiseless: true }),
  };
}

function figuresOf(strands: readonly Strand[], rows: Int32Array, drawn: Found['drawn']): CurveFigures {
  const each = strands.map(despiked);
  const range = extent(each.flatMap(({ rest }) => extent(rest)));
  const spikes = strands.flatMap(({ indices, values }, i) =>
    each[i].spikes.map(({ index, level, distance }) => ({
      row: rows[indices[index]],
      value: values[index],
      // A spike out of a flat stretch is endlessly far.
      distance: Math.max(-1000, Math.min(1000, distance)),
      height: Math.abs(values[index] - level),
    })),
  );
  return {
    range,
    spikes: spikes
      .sort((a, b) => b.height - a.height)
      .map(({ row, value, distance }) => ({ row, value, distance, finding: 'trend' })),
    line: smallLineOf(drawn && strands.length > APART.units ? [drawn] : strands, range),
  };
}

export const trend = defineRule({
  id: 'trend',
  field: 'trend',
  label: 'trend',
  kind: 'caution',
  shape: 'curve',
  priority: 65,
  rows: { most: MOST_SPIKES, why: ({ distance }) => `spike ${distance > 0 ? 'above' : 'below'} the trend` },

  detect({ body: { values }, sample }) {
    const { timeline, untimed, weighting, rows } = sample;
    // A table of counts has no order of its own.
    if (!timeline || untimed || weighting?.kind === 'counts') return undefined;
    const within: Interval = [values[0], values[values.length - 1]];
    const probes = probeRows(sample);
    if (probes && !curveIn(timeline, probes, within)) return undefined;
    const found = curveIn(timeline, sample, within);
    if (!found) return undefined;
    const series = found.strands.length === 1;
    const placeholders = series && values[0] === 0 ? placeholdersIn(found.strands[0]) : 0;
    const started = placeholders > 0 ? curveIn(timeline, sample, [values[1], within[1]]) : undefined;
    const { strands, drawn, ...about } = started ?? found;
    const curve = figuresOf(strands, rows, drawn);
    const seen: Trend = {
      ...about,
      spikes: curve.spikes.length,
      ...(!series && { units: strands.length }),
      ...(series && detailsOf(strands[0], about, timeline, rows)),
      ...(timeline.byRow && { byRow: true }),
      ...(started && { placeholders }),
    };
    // Placeholders are no outliers, so they count as within the curve's range.
    const range: Interval = started ? [0, curve.range[1]] : curve.range;
    return { seen, curve: { ...curve, range, spikes: curve.spikes.slice(0, MOST_SPIKES) } };
  },

  // Every figure of a curve depends on the stretch of time that it is taken over.
  weigh: () => 1,

  tell: tellTrend,
});
