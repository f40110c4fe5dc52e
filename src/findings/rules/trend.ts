/** A column that follows a curve over time. Its histogram then says little, so the rules of shape pass over it. */
import type { Interval } from '../../shared/figures';
import { formatAmountWithin, formatCount, formatNumber, plural, quoted } from '../../shared/format';
import { levelsOf, periodShare, periodsOf, trendShare } from '../../stats/column/curve';
import { type Spike, SPIKE_REACH, spikesIn } from '../../stats/column/spikes';
import { extent, median } from '../../stats/order/order';
import { type CurveFigures, defineRule, type Subject } from '../rule';
import { smallLineOf } from '../smallLine';
import { pooledStrand, probeRows, type Rows, type Strand, strandsOf } from '../strands';
import type { Timeline } from '../timeline';
import { amountOf, rowsPhrase } from '../words';

/** Time must account for this share of the variance of the ranks. In a long series chance explains less, so less will do. */
const LEAST_SHARE = 0.7;
const LONG = { values: 100, share: 0.6 };
const LEAST_VALUES = 9;
/** Units that move together need so many values, in so many periods. */
const TOGETHER = { values: 20, periods: 4 };
/** Units with curves of their own must be few and long. How many units differ is a shape worth judging. */
const APART = { units: 8, values: 30 };
/** A turn is told if it takes back this share of the curve's range. */
const TURN = 0.25;
/** A curve that turns often still rises or falls if its ends are this share of its range apart. */
const HEADWAY = 0.6;
/** A spike is too small to see below this share of the curve's range, unless it is this share of its level. */
const VISIBLE = { range: 0.05, level: 0.25 };
const MOST_SPIKES = 10;
/** Zeros at the start are placeholders up to this share of the values, if the step from them is so many times the next few. */
const PLACEHOLDERS = { share: 0.1, jump: 3, steps: 5 };

interface Course {
  /** `peaks`: it rises and then falls. `dips`: the reverse. `wanders`: it turns more often. */
  readonly course: 'rises' | 'falls' | 'peaks' | 'dips' | 'wanders';
  /** Its levels at the start and at the end, and its range without spikes. */
  readonly from: number;
  readonly to: number;
  readonly low: number;
  readonly high: number;
}

interface Trend extends Course {
  /** Of the variance of the ranks, which time accounts for. */
  readonly share: number;
  readonly spikes: number;
  /** Of a series that does not mostly rise or fall: its peak, its dip, or else where it is farthest from its median. */
  readonly extreme?: { readonly row: number; readonly side: 'highest' | 'lowest' };
  /** How many zeros at its start are no part of the curve. */
  readonly placeholders?: number;
  /** In a panel: how many units it has. */
  readonly units?: number;
  /** Where the units have curves of their own: how many do, and the one that is described. */
  readonly curves?: { readonly count: number; readonly unit: string };
}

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

/** It turns, and ends not far from where it began. */
function comesBack({ course, from, to, low, high }: Course): boolean {
  return course !== 'rises' && course !== 'falls' && Math.abs(to - from) < HEADWAY * (high - low);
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
  return { share, ...courseOf(levelsOf(rest), extent(rest)) };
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
  return { row: rows[indices[values.indexOf(highest ? high : low)]], side: highest ? 'highest' : 'lowest' };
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

/** "falls from about 2.8 to 0.11", with the digits that tell its levels apart. They are smoothed, and no row need hold them. */
function courseWords(seen: Course): string {
  const { course, from, to, low, high } = seen;
  const digits = Math.log10(Math.max(Math.abs(low), Math.abs(high)) / (high - low || 1));
  const [start, end, least, most] = [from, to, low, high].map((level) =>
    formatNumber(Math.abs(level) < 1e-12 * (high - low) ? 0 : level, Math.min(15, 3 + Math.max(0, Math.floor(digits)))),
  );
  if (course === 'peaks') return `rises from about ${start} to ${most} and falls to ${end}`;
  if (course === 'dips') return `falls from about ${start} to ${least} and rises to ${end}`;
  if (course !== 'wanders') return `${course} from about ${start} to ${end}`;
  if (!comesBack(seen)) return `${to > from ? 'rises' : 'falls'} unevenly from about ${start} to ${end}`;
  const drift =
    Math.abs(to - from) >= TURN * (high - low)
      ? `, ${to > from ? 'up' : 'down'} from about ${start} to ${end} overall`
      : '';
  return `moves between ${least} and ${most}${drift}`;
}

function spikeWords({ spikes, low, high, extreme }: Trend, { rows }: Subject): { brief: string; clause: string } {
  if (spikes === 0 || rows.length === 0) return { brief: '', clause: '' };
  // Beside the extreme of the curve, a spike within its range is a detail.
  if (extreme && rows[0].value >= low && rows[0].value <= high) return { brief: '', clause: '' };
  const [value, where] = [
    `${rows[0].distance < 0 ? 'down ' : ''}to ${formatAmountWithin(rows[0].value, high - low)}`,
    rowsPhrase(rows.slice(0, 1)),
  ];
  if (spikes === 1) return { brief: `, with a spike at ${where}`, clause: `, with a spike ${value} at ${where}` };
  const brief = `, with ${formatCount(spikes)} spikes`;
  return { brief, clause: `${brief}, the largest ${value} at ${where}` };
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
      ...(series && comesBack(about) && { extreme: extremeOf(strands[0], about, rows) }),
      ...(started && { placeholders }),
    };
    // Placeholders are no outliers, so they count as within the curve's range.
    const range: Interval = started ? [0, curve.range[1]] : curve.range;
    return { seen, curve: { ...curve, range, spikes: curve.spikes.slice(0, MOST_SPIKES) } };
  },

  // Every figure of a curve depends on the stretch of time that it is taken over.
  weigh: () => 1,

  tell(seen, subject) {
    const { course, spikes, units = 1, curves, extreme, placeholders } = seen;
    const moves = courseWords(seen);
    const own =
      curves &&
      `follows a curve in ${curves.count === units ? 'each' : formatCount(curves.count)} of its ${units} units`;
    const brief = own ?? (units > 1 ? `typically ${moves}` : moves);
    const spiking = spikeWords(seen, subject);
    const where = curves
      ? ` (in ${quoted(curves.unit)} it ${moves})`
      : units > 1
        ? ` in its ${plural(units, 'unit')}`
        : '';
    const level = extreme
      ? `, has median ${amountOf(subject.whole.median, subject)} and is ${extreme.side} at ${rowsPhrase([extreme])}`
      : '';
    const start = placeholders
      ? ` after ${placeholders === 1 ? 'a zero' : plural(placeholders, 'zero')} at the start`
      : '';
    const exactly = comesBack(seen)
      ? 'move up and down over time'
      : { rises: 'rise over time', falls: 'fall over time' }[course as string];
    return {
      chip: `${curves ? `${curves.count} curves` : moves.replace(/, .*/, '')}${spikes > 0 ? `, ${plural(spikes, 'spike')}` : ''}`,
      ofSeveral: 'change over time',
      ofSeveralExactly: curves ? undefined : exactly,
      example: curves ? `${moves} in ${quoted(curves.unit)}` : brief,
      brief: brief + spiking.brief,
      clause: brief + where + start + level + spiking.clause,
      consequence: 'Its level depends on the time, so no one figure sums it up.',
      forResiduals: 'The fit misses a trend, so its tests do not apply.',
      title: (names) => `Change over time in ${names}`,
      advice: 'For the noise or the risk in a curve, look at its changes.',
    };
  },
});
