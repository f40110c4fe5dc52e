/** All that can be learnt of one sample of one column, before it is known how the other columns' tests came out. */
import { range } from '../../shared/arrays';
import { clustersOf } from '../../stats/column/clusters';
import { type Condensed, condensed } from '../../stats/column/condense';
import {
  type Frequencies,
  frequenciesOf,
  histogramOfFrequencies,
  massOf,
  partOf,
  quantileOf,
  type Weighting,
} from '../../stats/column/frequencies';
import { type ColumnMoments, momentsOf, normalKurtosisP, normalSkewnessP } from '../../stats/column/moments';
import { distanceIn, fewOnOneSide, normalSpan, type Span, spanWithoutOutliers } from '../../stats/column/outliers';
import { pilesOf } from '../../stats/column/piles';
import { varianceInflation } from '../../stats/column/serial';
import { mostExactValues, triplesP, triplesTest } from '../../stats/column/triples';
import { bonferroni } from '../../stats/inference/corrections';
import { farRowsOf } from './farRows';
import type { Description, FarCounts, Judgement, Sizes } from './result';
import { type RowOrder, serialCorrelation } from './rowOrder';

export interface ColumnSample {
  /** In the file's order, with NaN for gaps. */
  readonly values: Float64Array;
  /** Their rows, counted from 1. */
  readonly rows: Int32Array;
  readonly weighting?: Weighting;
  readonly order: RowOrder;
  readonly likelyCodes: readonly number[];
}

export interface Scrutiny {
  /** `described`: only its statistics. `discrete`: no peaks, tails or order, which a few values cannot show. */
  readonly depth: 'described' | 'discrete' | 'full';
  readonly alpha: number;
  /** How many samples are examined for the same page. */
  readonly samples: number;
}

/** What the sample says about its skew. The correction for the other columns decides what is made of it. */
export interface Skew {
  /** The triples test, without codes and piles, and allowing for serial rows. */
  readonly z: number;
  readonly size: number;
  /** For the verdict: of all the values, or of those without codes and piles, whichever says more, allowing for both. */
  readonly p: number;
  /** The body is skewed enough to see, on the side of `z`. */
  readonly visible: boolean;
  /** A statistician would suspect a skew, whatever the triples test says. */
  readonly suspected: boolean;
}

export interface Examination extends Omit<Judgement, 'p' | 'findings'> {
  readonly skew?: Skew;
  /** Whether the far values in `sizes.tails` are all on the side of the skew, and so belong to it if it is found. */
  readonly tailFollowsSkew?: boolean;
}

/** A smaller skewness is hard to see in a histogram, and changes nobody's choice of method. */
export const VISIBLE_SKEW = 0.5;
/** Of a sample that only looks skewed, more is asked. */
const SUSPECT_SKEW = 0.8;
const HISTOGRAM_BINS = 36;

/** The level of each finding's own test. Together with the skew's they keep clean files quiet nine times in ten. */
function levelsFor({
  alpha,
  samples,
}: Scrutiny): Record<'pile' | 'clusters' | 'outliers' | 'tails' | 'serial' | 'suspicion', number> {
  const each = alpha / samples;
  // The outliers' false alarms fall faster than their level, which can therefore fall more slowly.
  const outliers = (0.14 * alpha) / samples ** 0.85;
  return {
    pile: 0.4 * each,
    clusters: 0.3 * each,
    outliers,
    tails: 0.2 * each,
    serial: 0.2 * each,
    suspicion: 0.4 * each,
  };
}

type Levels = ReturnType<typeof levelsFor>;

function descriptionOf(all: Frequencies, exact: Omit<Condensed, 'frequencies'>, { values }: ColumnSample): Description {
  const count = all.squares ? values.reduce((sum, value) => sum + Number(!Number.isNaN(value)), 0) : massOf(all);
  const { mean, median, deviation, skewness } = exact;
  const [minimum, maximum] = [all.values[0], all.values[all.values.length - 1]];
  return { count, mean, median, deviation, minimum, maximum, skewness: all.values.length > 1 ? skewness : null };
}

/** The same object where nothing goes, so that its statistics need not be computed again. */
function narrowed(frequencies: Frequencies, [start, end]: Span): Frequencies {
  return end - start === frequencies.values.length ? frequencies : partOf(frequencies, start, end);
}

function spanWithout({ values }: Frequencies, unwanted: readonly number[]): Span {
  let [start, end] = [0, values.length];
  while (end - start > 1 && unwanted.includes(values[start])) start++;
  while (end - start > 1 && unwanted.includes(values[end - 1])) end--;
  return [start, end];
}

/** Under survey weights a far row counts as one at least, however light. */
function countsOutside(frequencies: Frequencies, [start, end]: Span): FarCounts | undefined {
  const beyond = frequencies.values.length - end;
  if (start + beyond === 0) return undefined;
  if (frequencies.squares) return { low: start, high: beyond };
  return { low: massOf(frequencies, 0, start), high: massOf(frequencies, end) };
}

/**
 * 1 for amounts that cannot be negative and of which many are over twice the median: mirrored, those would lie below
 * zero. −1 for the same among negative amounts, else 0.
 */
function sideAwayFromZero(frequencies: Frequencies): number {
  const { values } = frequencies;
  const side = values[0] >= 0 ? 1 : values[values.length - 1] <= 0 ? -1 : 0;
  return side * quantileOf(frequencies, 0.5 + 0.4 * side) > 2 * side * quantileOf(frequencies, 0.5) ? side : 0;
}

/** Heavy tails can give a skewness of any size, so the steadier L-skewness must agree, and may speak alone. */
function visibleOn(side: number, { skewness, lSkewness }: ColumnMoments): boolean {
  return side * lSkewness >= 0.15 || (side * skewness >= VISIBLE_SKEW && side * lSkewness >= 0.05);
}

/** Symmetric heavy tails often fake a skewness, but seldom the abrupt end on the other side that a true skew has. */
function suspected(
  body: Frequencies,
  { skewness }: ColumnMoments,
  z: number,
  size: number,
  scrutiny: Scrutiny,
): boolean {
  const side = Math.sign(skewness);
  if (Math.abs(skewness) < SUSPECT_SKEW || side * z <= 0) return false;
  const at = (share: number): number => side * quantileOf(body, 0.5 + side * (share - 0.5));
  const [near, median, outer, far] = [0, 0.5, 0.85, 1].map(at);
  const { alpha, samples } = scrutiny;
  const lenient = (4 * alpha) / Math.sqrt(samples);
  const p = normalSkewnessP(skewness, size);
  if (sideAwayFromZero(body) === side && far >= 3 * median && normalSkewnessP(skewness, massOf(body)) <= lenient)
    return true;
  const abrupt = median - near <= 0.7 * (outer - median);
  return abrupt && p <= levelsFor(scrutiny).suspicion && triplesP(z, size) <= lenient;
}

function heavyTailed({ excessKurtosis, lKurtosis }: ColumnMoments, size: number, level: number): boolean {
  const matters = excessKurtosis >= 2.5 || (excessKurtosis >= 1 && lKurtosis >= 0.18);
  return matters && normalKurtosisP(excessKurtosis, size) <= level;
}

/** The ordinary values among those that are neither codes nor piles. */
function ordinarySpan(rest: Frequencies, z: number, levels: Levels, moments: () => ColumnMoments): Span {
  const long = sideAwayFromZero(rest) || (Math.abs(z) >= 2.3 ? Math.sign(z) : 0);
  const distance = distanceIn(rest, long);
  let apart = spanWithoutOutliers(rest, distance, levels.outliers);
  // A log scale tames even a value that is a million times too large, which no tail would give on the plain scale.
  if (long !== 0 && narrowed(rest, apart) === rest)
    apart = spanWithoutOutliers(rest, distanceIn(rest), levels.outliers / 100);
  if (narrowed(rest, apart) !== rest || Math.abs(moments().skewness) < VISIBLE_SKEW) return apart;
  // Among many rows, wild values may trail off without a gap. They are outliers if the rest has no skew of its own.
  const near = normalSpan(rest, distanceIn(rest), levels.tails);
  if (!fewOnOneSide(rest, near, levels.tails)) return apart;
  return Math.abs(momentsOf(partOf(rest, ...near)).lSkewness) < 0.04 ? near : apart;
}

const NO_VALUES = { count: 0, mean: null, median: null, deviation: null, minimum: null, maximum: null, skewness: null };

export function examine(sample: ColumnSample, scrutiny: Scrutiny): Examination {
  const quick = sample.weighting ? undefined : condensed(sample.values);
  const all = quick?.frequencies ?? frequenciesOf(sample.values, sample.weighting);
  if (all.values.length === 0) return { ...NO_VALUES, rawP: null, figures: { farRows: [] } };
  const known = new Map<Frequencies, ColumnMoments>();
  const moments = (part: Frequencies): ColumnMoments => {
    const found = known.get(part) ?? momentsOf(part);
    known.set(part, found);
    return found;
  };
  const description = descriptionOf(all, quick ?? { ...moments(all), median: quantileOf(all, 0.5) }, sample);
  const histogram = histogramOfFrequencies(all, HISTOGRAM_BINS);
  if (scrutiny.depth === 'described' || all.values.length === 1)
    return { ...description, rawP: null, figures: { histogram, farRows: [] } };

  const full = scrutiny.depth === 'full';
  const levels = levelsFor(scrutiny);
  const [first, last] = spanWithout(all, sample.likelyCodes);
  const codes = [...range(first), ...range(all.values.length - last).map((i) => last + i)].map((i) => ({
    value: all.values[i],
    count: Math.max(1, Math.round(massOf(all, i, i + 1))),
  }));
  const real = narrowed(all, [first, last]);
  const piles = pilesOf(real, levels.pile);
  const rest = full
    ? narrowed(
        real,
        spanWithout(
          real,
          piles.map(({ value }) => value),
        ),
      )
    : real;

  const whole = triplesTest(all);
  const test = rest === all ? whole : triplesTest(rest);
  const clip = [quantileOf(real, 0.05), quantileOf(real, 0.95)] as const;
  // A table of counts has no order of its own.
  const ordered = full && sample.weighting?.kind !== 'counts';
  const autocorrelation = ordered ? serialCorrelation(sample.values, clip, sample.order, levels.serial) : undefined;
  const inflation = varianceInflation(autocorrelation ?? 0);
  const z = (test?.statistic ?? 0) / Math.sqrt(inflation);

  const ordinary = full
    ? ordinarySpan(rest, test?.statistic ?? 0, levels, () => moments(rest))
    : ([0, rest.values.length] as const);
  const body = narrowed(rest, ordinary);
  const size = massOf(body) / inflation;
  const heavy = full && heavyTailed(moments(body), size, levels.tails);
  const near = normalSpan(body, distanceIn(body), scrutiny.alpha);
  const tails = heavy ? countsOutside(body, near) : undefined;
  const { mean, skewness, excessKurtosis } = moments(body);
  const ends = [body.values[0], body.values[body.values.length - 1]] as const;
  const sizes: Sizes = {
    body: { range: ends, mean, median: quantileOf(body, 0.5), skewness, excessKurtosis },
    codes: codes.length > 0 ? codes : undefined,
    piles: piles.length > 0 ? piles : undefined,
    peaks: full ? clustersOf(body, levels.clusters, size) : undefined,
    outliers: countsOutside(rest, ordinary),
    tails,
    serial: autocorrelation === undefined ? undefined : { autocorrelation, timed: sample.order.timed },
  };

  const ps = [
    whole && triplesP(whole.statistic / Math.sqrt(inflation), massOf(all) / inflation, scrutiny.samples),
    test && triplesP(z, massOf(rest) / inflation, scrutiny.samples),
  ];
  const p = whole && bonferroni(Math.min(ps[0] ?? 1, ps[1] ?? 1), rest === all ? 1 : 2);
  const hints = {
    visible: visibleOn(Math.sign(z), moments(body)),
    suspected: suspected(body, moments(body), z, size, scrutiny),
  };
  const tailed = full && (hints.visible || hints.suspected || heavy);
  const inner = tailed ? narrowed(body, near) : body;
  const farRows = inner === rest && real === all ? [] : farRowsOf(sample, { real, rest, body, near: inner });
  return {
    ...description,
    rawP: whole?.p ?? null,
    sizes,
    skew: p === null ? undefined : { z, size: massOf(rest) / inflation, p, ...hints },
    tailFollowsSkew: tails && (z > 0 ? tails.high > 5 * tails.low : tails.low > 5 * tails.high),
    figures: { histogram, farRows, binned: all.values.length > mostExactValues(massOf(all)) },
  };
}
