/** The intervals of one sample's mean and median, allowing for its weights and for rows that depend on each other. */
import type { Judgement } from '../../findings/result';
import type { Interval } from '../../shared/figures';
import { Random } from '../../stats/basic/random';
import { frequenciesOf, massOf, quantileOf } from '../../stats/column/frequencies';
import { type ColumnMoments, momentsOf } from '../../stats/column/moments';
import {
  bootstrapTInterval,
  marginOf,
  medianInterval,
  type Precision,
  studentInterval,
  woodruffInterval,
} from '../../stats/describe/intervals';
import { resampledT, type TCoverage, tCoverage } from '../../stats/describe/tCoverage';
import type { Clustering, Dependence } from './dependence';
import type { Part } from './part';
import type { DistributionOptions } from './options';
import type { Intervals } from './result';

/** Resamples of fewer values say nothing about their population. */
const LEAST_RESAMPLED = 8;
/** Telling 93% from 95% takes more draws than a p-value does. */
const RESAMPLES_PER_REPLICATE = 4;

export const NO_INTERVALS = { mean: null, student: null, median: null } as const;

export interface Estimation {
  readonly dependenceOf: (part: Part, judged: Judgement) => Dependence;
  /** Residuals have a mean of 0 by construction. */
  readonly residuals: boolean;
  /** A plain log is advised, so the geometric mean is wanted. */
  readonly geometric: boolean;
}

/** A mean's precision, with the independent pieces that it rests on, for resampling. */
interface Estimate extends Precision {
  readonly mean: number;
  readonly resample: (options: DistributionOptions) => Float64Array;
}

function estimateFrom(pieces: Part['frequencies'], moments: ColumnMoments, mean: number, scale: number): Estimate {
  const n = massOf(pieces);
  const resample = ({ replicates, seed }: DistributionOptions): Float64Array =>
    replicates === 0 || n < LEAST_RESAMPLED || moments.deviation === 0
      ? new Float64Array()
      : resampledT(pieces, moments, RESAMPLES_PER_REPLICATE * (replicates + 1), new Random(seed, 't interval'));
  return { mean, error: (scale * moments.deviation) / Math.sqrt(n - 1), freedom: n - 1, resample };
}

/**
 * The mean of `term` of each value. To first order its error is that of the plain mean of weight × (term − mean), summed
 * within each cluster: the usual linearised variance of a survey.
 */
function linearised({ values, weighting }: Part, term: (value: number) => number, clustering?: Clustering): Estimate {
  const terms = values.map((value) => (Number.isNaN(value) ? NaN : term(value)));
  const weightAt = (i: number): number => (Number.isNaN(terms[i]) ? 0 : (weighting?.values[i] ?? 1));
  const total = terms.reduce((sum, _, i) => sum + weightAt(i), 0);
  const mean = terms.reduce((sum, each, i) => sum + (weightAt(i) && (weightAt(i) / total) * each), 0);
  let totals = terms.map((each, i) => weightAt(i) * (each - mean));
  if (clustering) {
    const sums = new Float64Array(clustering.count);
    totals.forEach((each, i) => (sums[clustering.labels[i]] += each || 0));
    totals = sums;
  }
  const pieces = frequenciesOf(totals);
  return estimateFrom(pieces, momentsOf(pieces), mean, massOf(pieces) / total);
}

/** The mean of the values, or of their logs, with every row independent. */
function ofRows(part: Part, log: boolean): Estimate {
  if (part.weighting?.kind === 'weights') return linearised(part, log ? Math.log : (value) => value);
  const pieces = log ? { ...part.frequencies, values: part.frequencies.values.map(Math.log) } : part.frequencies;
  const moments = momentsOf(pieces);
  return estimateFrom(pieces, moments, moments.mean, 1);
}

/** The error of the share below the median, as if that share were a half, which ties may keep it from being. */
function shareBelowMedian(part: Part, clustering?: Clustering): Precision {
  const median = quantileOf(part.frequencies, 0.5);
  const below =
    median < part.frequencies.values[part.frequencies.values.length - 1]
      ? (value: number) => value <= median
      : (value: number) => value < median;
  const { mean, error, freedom } = linearised(part, (value) => Number(below(value)), clustering);
  return { error: error / (2 * Math.sqrt(mean * (1 - mean))), freedom };
}

export interface Estimated {
  readonly intervals: Intervals;
  readonly geometricMean?: number;
  readonly tInterval: TCoverage | null;
}

/** The part's values are not all equal. */
export function estimatesOf(
  part: Part,
  judged: Judgement,
  { dependenceOf, residuals, geometric }: Estimation,
  options: DistributionOptions,
): Estimated {
  const { alpha } = options;
  const rows = ofRows(part, false);
  const rowTs = rows.resample(options);
  const tInterval = rowTs.length > 0 ? tCoverage(rowTs, rows.freedom, alpha) : null;
  const logs = geometric ? ofRows(part, true) : undefined;
  const geometricMean = logs && Math.exp(logs.mean);
  if (residuals) return { tInterval, intervals: { ...NO_INTERVALS, withheld: 'residuals' } };
  const dependence = dependenceOf(part, judged);
  if (dependence.kind === 'series' || dependence.kind === 'few-units')
    return { tInterval, geometricMean, intervals: { ...NO_INTERVALS, withheld: dependence.kind } };

  // Of a panel's units and its times, those that give the wider interval.
  const clustered = (dependence.kind === 'clusters' ? dependence.clusterings : [])
    .map((clustering) => ({ clustering, estimate: linearised(part, (value) => value, clustering) }))
    .sort((a, b) => marginOf(b.estimate, alpha) - marginOf(a.estimate, alpha))
    .at(0);
  const clustering = clustered?.clustering;
  // The variance of the mean of a first-order autoregression.
  const correlation = dependence.kind === 'neighbours' ? dependence.correlation : 0;
  const widening = Math.sqrt((1 + correlation) / (1 - correlation));
  const widened = ({ error, freedom }: Precision): Precision => ({ error: widening * error, freedom });

  const estimate = clustered?.estimate ?? rows;
  const ofLogs = logs && (clustering ? linearised(part, Math.log, clustering) : logs);
  const exact = dependence.kind === 'independent' && part.weighting?.kind !== 'weights';
  const exponents = ([low, high]: Interval): Interval => [Math.exp(low), Math.exp(high)];
  const intervals = {
    mean: bootstrapTInterval(
      estimate.mean,
      widened(estimate).error,
      clustered ? estimate.resample(options) : rowTs,
      alpha,
    ),
    student: studentInterval(estimate.mean, widened(estimate), alpha),
    median: exact
      ? medianInterval(part.frequencies, alpha)
      : woodruffInterval(part.frequencies, widened(shareBelowMedian(part, clustering)), alpha),
    geometricMean: ofLogs && exponents(studentInterval(ofLogs.mean, widened(ofLogs), alpha)),
    clusters: clustering && { by: clustering.by, count: clustering.count },
    widening: correlation > 0 ? widening : undefined,
  };
  return { tInterval, geometricMean, intervals };
}
