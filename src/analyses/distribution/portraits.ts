/** The data of the three charts: a bounded number of order statistics, each tied to a row that has its value. */
import type { Point } from '../../shared/figures';
import { formatCount, formatValue, listOf, plural } from '../../shared/format';
import { Random } from '../../stats/basic/random';
import { roundingStep } from '../../stats/basic/rounding';
import { type Frequencies, indexAtRank, lowerBound, massOf, partOf, quantileOf } from '../../stats/column/frequencies';
import {
  type BandPlan,
  depthsFor,
  normalLimits,
  normalLine,
  normalScore,
  ranksAt,
  symmetryMargins,
} from '../../stats/describe/bands';
import { funnel } from '../../stats/describe/funnel';
import { largestIndices } from '../../stats/order/order';
import type { Context } from '../analysis';
import type { Part } from './part';
import { commonBins, mirroredHistogram } from './mirror';
import type { DistributionOptions } from './options';
import type { BandedPlot, Portrait, Portraits } from './result';

const MOST_DRAWN_GROUPS = 12;
/** Over all groups, about this many depths are drawn. Each is one point of a symmetry plot and two of a normal plot. */
const MOST_DEPTHS = 400;
const MOST_BAND_REPLICATES = 499;
const LEAST_BAND_REPLICATES = 99;
const LEAST_BAND_ROWS = 8;
/** The symmetry plot's band goes on to this multiple of the farthest value, which takes it out of the frame. */
const BAND_REACH = 2.5;

/** A part's values that can be drawn, as they are and on the charts' scale. */
interface Drawn {
  readonly part: Part;
  readonly raw: Frequencies;
  readonly scaled: Frequencies;
}

/** For each wanted value, a row that has it: a different one each time, as long as there is one. */
function rowsWith({ values, indices }: Part, wanted: readonly number[]): number[] {
  const rows = new Map(wanted.map((value) => [value, [] as number[]]));
  // Looking every row up in the map would take longer than sorting them, so most are ruled out by a coarse grid.
  const [origin, cells] = [wanted[wanted.length >> 1], 1 << 16];
  const scale = 2 ** 28 / (wanted[wanted.length - 1] - wanted[0] || 1);
  const cellOf = (value: number): number => ((value - origin) * scale) & (cells - 1);
  const needed = new Uint8Array(cells);
  for (const value of wanted) needed[cellOf(value)] = 1;
  for (let i = 0; i < values.length; i++) {
    const found = needed[cellOf(values[i])] === 1 ? rows.get(values[i]) : undefined;
    if (found && found.length < wanted.length) found.push(indices ? indices[i] : i);
  }
  return wanted.map((value) => {
    const found = rows.get(value) ?? [];
    return (found.length > 1 ? found.shift() : found[0]) ?? 0;
  });
}

/** The index of the value at each rank, counted from 1. Under survey weights the ends are kept, however light. */
function indicesAt(frequencies: Frequencies, ranks: readonly number[]): number[] {
  return ranks.map((rank, i) =>
    i === 0 ? 0 : i === ranks.length - 1 ? frequencies.values.length - 1 : indexAtRank(frequencies, rank - 1),
  );
}

/** `reach` is the farthest distance from the median. */
function symmetryBand(values: readonly number[], step: number, plan: BandPlan, reach: number): Point[] {
  const spreads = plan.depths.map((_, i) => (values[values.length - 1 - i] - values[i]) / 2);
  const halves = symmetryMargins(spreads, plan).map((margin) => (margin + step) / 2);
  const side = funnel(spreads, halves, BAND_REACH * reach);
  return [...side, ...side.map(([x, y]): Point => [y, x]).reverse()];
}

function plotsOf(
  { part, raw, scaled }: Drawn,
  step: number,
  most: number,
  { replicates, alpha, seed }: DistributionOptions,
): { symmetry: BandedPlot; normal: BandedPlot } {
  const size = Math.max(2, Math.round(massOf(scaled)));
  const median = quantileOf(scaled, 0.5);
  const depths = depthsFor(size, 25 / most, most / 2);
  const ranks = ranksAt(depths, size);
  if (size % 2 === 1) ranks.splice(depths.length, 0, (size + 1) / 2);
  const places = indicesAt(scaled, ranks);
  const rows = rowsWith(
    part,
    places.map((i) => raw.values[i]),
  );
  const pairs = depths.map((_, low) => {
    const high = ranks.length - 1 - low;
    const [x, y] = [median - scaled.values[places[low]], scaled.values[places[high]] - median];
    return { x, y, index: rows[y >= x ? high : low], partner: rows[y >= x ? low : high] };
  });

  const plan = {
    size,
    alpha,
    depths: depthsFor(size, 0.6, 10),
    replicates: Math.max(LEAST_BAND_REPLICATES, Math.min(MOST_BAND_REPLICATES, replicates)),
    random: new Random(seed, 'bands'),
  };
  const knots = ranksAt(plan.depths, size);
  const scores = knots.map((rank) => normalScore(rank, size));
  const values = indicesAt(scaled, knots).map((i) => scaled.values[i]);
  const { centre, slope } = normalLine(scores, values);
  const banded = replicates > 0 && size >= LEAST_BAND_ROWS && scaled.values.length > 1;
  const limits = banded && slope > 0 ? normalLimits(plan) : [];
  const side = (end: number): Point[] =>
    limits.map((limit, i) => [scores[i], centre + slope * limit[end] + (end - 0.5) * step]);
  return {
    symmetry: {
      points: pairs,
      band: banded ? symmetryBand(values, step, plan, Math.max(pairs[0].x, pairs[0].y)) : [],
      line: [0, Math.max(pairs[0].x, pairs[0].y)].map((end) => [end, end]),
    },
    normal: {
      points: ranks.map((rank, i) => ({ x: normalScore(rank, size), y: scaled.values[places[i]], index: rows[i] })),
      band: [...side(0), ...side(1).reverse()],
      line: [scores[0], -scores[0]].map((score) => [score, centre + slope * score]),
    },
  };
}

function withoutCodes(frequencies: Frequencies, codes: readonly number[]): Frequencies {
  const { values } = frequencies;
  let [start, end] = [0, values.length];
  while (start < end && codes.includes(values[start])) start++;
  while (start < end && codes.includes(values[end - 1])) end--;
  return partOf(frequencies, start, end);
}

function positivePart(frequencies: Frequencies): Frequencies {
  return partOf(frequencies, lowerBound(frequencies.values, Number.MIN_VALUE), frequencies.values.length);
}

/** Whether half of the positive values lie in the first twelfth of their range, and none is negative. */
function crowdsIn(frequencies: Frequencies): boolean {
  const positive = positivePart(frequencies);
  const { values } = positive;
  if (frequencies.values[0] < 0 || values.length < 8) return false;
  const [first, last] = [values[0], values[values.length - 1]];
  return last >= 20 * first && 12 * (quantileOf(positive, 0.5) - first) <= last - first;
}

/** `parts` are the groups, or the `whole` alone. `codes` are values that likely mean "missing". */
export function portraitsOf(
  whole: Part,
  parts: readonly Part[],
  codes: readonly number[],
  options: DistributionOptions,
  { note, methodNote }: Pick<Context<never>, 'note' | 'methodNote'>,
): Portraits {
  const real = withoutCodes(whole.frequencies, codes);
  if (real.values.length < whole.frequencies.values.length)
    note(
      `What is drawn leaves out ${listOf(codes.map(formatValue))}, likely a code for missing. The numbers include it.`,
    );
  const log = options.logAxis && real.values[0] >= 0 && positivePart(real).values.length > 1;
  if (options.logAxis && !log) note('A log axis needs values above 0 and none below, so the charts have a plain one.');
  if (log && real.values[0] === 0)
    note('A log axis has no place for 0, so the charts leave out the rows that hold it.');

  const drawable = parts.flatMap((part): Drawn[] => {
    const kept = withoutCodes(part.frequencies, codes);
    const raw = log ? positivePart(kept) : kept;
    const scaled = log ? { ...raw, values: raw.values.map(Math.log10) } : raw;
    return massOf(raw) >= 2 || (parts.length === 1 && raw.values.length > 0) ? [{ part, raw, scaled }] : [];
  });
  const sizes = drawable.map(({ raw }) => massOf(raw));
  const largest = largestIndices(sizes, MOST_DRAWN_GROUPS);
  const drawn = drawable.filter((_, i) => largest.includes(i));
  if (drawn.length < parts.length)
    note(`The charts show the ${formatCount(drawn.length)} largest of ${plural(parts.length, 'group')}.`);
  const crowded = crowdsIn(real);
  if (drawn.length === 0) return { portraits: [], log, crowded, beyond: 0 };

  const step = log ? 0 : roundingStep(real.values);
  const bins = commonBins(
    drawn.map(({ scaled }) => scaled),
    step,
  );
  const histograms = drawn.map(({ scaled }) => mirroredHistogram(scaled, bins));
  const most = Math.max(100, MOST_DEPTHS / drawn.length);
  const portraits = drawn.map((each, i): Portrait => {
    const { median, histogram, mirrored } = histograms[i];
    const size = Math.round(massOf(each.raw));
    return { name: each.part.name, size, median, histogram, mirrored, ...plotsOf(each, step, most, options) };
  });
  if (portraits.some(({ size, normal }) => normal.points.length < size))
    methodNote('The symmetry and normal plots show the outermost values and an even choice of the rest.');
  return { portraits, log, crowded, beyond: histograms.reduce((sum, { beyond }) => sum + beyond, 0) };
}
