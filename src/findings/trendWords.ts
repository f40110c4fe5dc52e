/** What the rule `trend` saw in a curve, and the words for it. */
import type { Interval } from '../shared/figures';
import { formatAmountWithin, formatCount, formatNumber, plural, quoted } from '../shared/format';
import type { Subject, Telling } from './rule';
import { amountOf, rowsPhrase } from './words';

/** A turn is told if it takes back this share of the curve's range. */
export const TURN = 0.25;
/** A curve that turns often still rises or falls if its ends are this share of its range apart. */
const HEADWAY = 0.6;

export interface Course {
  /** `peaks`: it rises and then falls. `dips`: the reverse. `wanders`: it turns more often. */
  readonly course: 'rises' | 'falls' | 'peaks' | 'dips' | 'wanders';
  /** Its levels at the start and at the end, and its range without spikes. */
  readonly from: number;
  readonly to: number;
  readonly low: number;
  readonly high: number;
  /** `from` and `to` are its first and last value, and not smoothed. */
  readonly exact?: true;
}

export interface Trend extends Course {
  /** Of the variance of the ranks, which time accounts for. */
  readonly share: number;
  readonly spikes: number;
  /** Of a series that does not mostly rise or fall: its peak, its dip, or else where it is farthest from its median. */
  readonly extreme?: { readonly row: number; readonly value: number; readonly side: 'highest' | 'lowest' };
  /** Where a brief excursion sets its range: the range of 99% of its values. */
  readonly usual?: Interval;
  /** The one step that takes it to a new level, and the row after that step. */
  readonly jump?: { readonly row: number; readonly from: number; readonly to: number };
  /** The time of day accounts for half of its variance or more. */
  readonly daily?: true;
  /** It is as smooth as a formula. */
  readonly noiseless?: true;
  /** No column gives the time, so it runs in the file's order. */
  readonly byRow?: true;
  /** How many zeros at its start are no part of the curve. */
  readonly placeholders?: number;
  /** In a panel: how many units it has. */
  readonly units?: number;
  /** Where the units have curves of their own: how many do, and the one that is described. */
  readonly curves?: { readonly count: number; readonly unit: string };
}

/** It turns, and ends not far from where it began. */
export function comesBack({ course, from, to, low, high }: Course): boolean {
  return course !== 'rises' && course !== 'falls' && Math.abs(to - from) < HEADWAY * (high - low);
}

/** With the digits that tell the curve's levels apart. */
function levelWords(level: number, { low, high }: Course): string {
  const digits = Math.log10(Math.max(Math.abs(low), Math.abs(high)) / (high - low || 1));
  const shown = Math.abs(level) < 1e-12 * (high - low) ? 0 : level;
  return formatNumber(shown, Math.min(15, 3 + Math.max(0, Math.floor(digits))));
}

/** "falls from 2.8 to 0.11". Smoothed levels, which no row need hold, are "about" so much. */
function courseWords(seen: Trend): string {
  const { course, from, to, low, high, exact, usual, daily } = seen;
  const [first, end, least, most] = [from, to, low, high].map((level) => levelWords(level, seen));
  const start = exact ? first : `about ${first}`;
  const between = `between ${(usual ?? [low, high]).map((level) => levelWords(level, seen)).join(' and ')}`;
  if (daily) return `follows a daily cycle ${usual ? 'mostly ' : ''}${between}`;
  if (course === 'peaks') return `rises from ${start} to ${most} and falls to ${end}`;
  if (course === 'dips') return `falls from ${start} to ${least} and rises to ${end}`;
  if (course !== 'wanders') return `${course} from ${start} to ${end}`;
  if (!comesBack(seen)) return `${to > from ? 'rises' : 'falls'} unevenly from ${start} to ${end}`;
  const drifts = exact && Math.abs(to - from) >= TURN * (high - low);
  const drift = drifts ? `, ${to > from ? 'up' : 'down'} from ${start} to ${end} overall` : '';
  return `moves ${usual ? 'mostly ' : ''}${between}${drift}`;
}

/** The median and the extreme of a curve that comes back. An extreme that is told as a spike is not told twice. */
function extremeWords({ extreme, usual, daily, noiseless }: Trend, subject: Subject): string {
  if (!extreme || noiseless) return '';
  const { whole, rows } = subject;
  const median = `, has median ${amountOf(whole.median, subject)}`;
  if (daily || rows.at(0)?.row === extreme.row) return median;
  const value = usual ? ` (${amountOf(extreme.value, subject)})` : '';
  return `${median} and is ${extreme.side}${value} at ${rowsPhrase([extreme])}`;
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

/** A jump says more than any spike, so it takes their place. */
function eventWords(seen: Trend, subject: Subject): { chip: string; brief: string; clause: string } {
  const { jump, spikes } = seen;
  if (!jump) return { chip: spikes > 0 ? `, ${plural(spikes, 'spike')}` : '', ...spikeWords(seen, subject) };
  const [from, to] = [jump.from, jump.to].map((level) => levelWords(level, seen));
  const kind = jump.to > jump.from ? 'jump' : 'drop';
  return {
    chip: `, 1 ${kind}${spikes > 0 ? `, ${plural(spikes, 'spike')}` : ''}`,
    brief: `, with a ${kind} at ${rowsPhrase([jump])}`,
    clause: `, with a ${kind} from ${from} to ${to} at ${rowsPhrase([jump])}`,
  };
}

export function tellTrend(seen: Trend, subject: Subject): Telling {
  const { course, units = 1, curves, placeholders, noiseless, byRow } = seen;
  const moves = courseWords(seen);
  const own =
    curves && `follows a curve in ${curves.count === units ? 'each' : formatCount(curves.count)} of its ${units} units`;
  const brief = own ?? (units > 1 ? `typically ${moves}` : moves);
  const events = eventWords(seen, subject);
  const where = curves
    ? ` (in ${quoted(curves.unit)} it ${moves})`
    : units > 1
      ? ` in its ${plural(units, 'unit')}`
      : '';
  const start = placeholders
    ? ` after ${placeholders === 1 ? 'a zero' : plural(placeholders, 'zero')} at the start`
    : '';
  const along = byRow ? 'along the rows' : 'over time';
  const verb = comesBack(seen) ? 'move up and down' : { rises: 'rise', falls: 'fall' }[course as string];
  const computed = noiseless && byRow;
  return {
    chip: (curves ? `${curves.count} curves` : moves.replace(/, .*/, '')) + events.chip,
    ofSeveral: `change ${along}`,
    ofSeveralExactly: computed
      ? 'follow smooth curves, without noise'
      : curves || !verb
        ? undefined
        : `${verb} ${along}`,
    example: curves ? `${moves} in ${quoted(curves.unit)}` : brief,
    brief: brief + events.brief,
    clause: brief + where + start + extremeWords(seen, subject) + events.clause,
    consequence: `Its level depends on the ${byRow ? 'row' : 'time'}, so no one figure sums it up.`,
    forResiduals: 'The fit misses a trend, so its tests do not apply.',
    title: (names) => (computed ? `A curve without noise in ${names}` : `Change ${along} in ${names}`),
    advice: computed
      ? 'If it comes from a formula, its values are no sample, and have no shape to judge.'
      : noiseless
        ? undefined
        : 'If you need its spread or its shape, look at its changes.',
  };
}
