/**
 * The Shapiro–Wilk test of normality, with the approximations of Royston (1992), "Approximating the Shapiro-Wilk W-test
 * for non-normality", Statistics and Computing 2, 117–119. It agrees with SciPy's `shapiro` and R's `shapiro.test`.
 */
import normalQuantile from '@stdlib/stats-base-dists-normal-quantile';
import { range } from '../../shared/arrays';
import { type Frequencies, indexAtRank, massOf } from '../column/frequencies';
import { normalTail } from '../inference/tails';
import type { TestResult } from '../inference/test';
import { dot } from '../linear/vectors';

export const MOST_SHAPIRO_ROWS = 5000;

/** Coefficients from the constant term up. */
function polynomial(coefficients: readonly number[], x: number): number {
  return coefficients.reduceRight((sum, coefficient) => sum * x + coefficient, 0);
}

/** Royston's polynomials, which correct the weights of the two outermost pairs of values. */
const OUTER_CORRECTIONS = [
  [0, 0.221157, -0.147981, -2.07119, 4.434685, -2.706056],
  [0, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633],
];

/** The weights of the gaps between the highest and the lowest value, the next two, and so on inwards. */
function gapWeights(n: number): number[] {
  if (n === 3) return [Math.SQRT1_2];
  const scores = range(n >> 1).map((i) => -normalQuantile((i + 0.625) / (n + 0.25), 0, 1));
  const squares = 2 * dot(scores, scores);
  const outer = OUTER_CORRECTIONS.slice(0, n > 5 ? 2 : 1).map(
    (correction, i) => scores[i] / Math.sqrt(squares) + polynomial(correction, 1 / Math.sqrt(n)),
  );
  const inner = scores.slice(outer.length);
  const scale = Math.sqrt((0.5 - dot(outer, outer)) / dot(inner, inner));
  return [...outer, ...inner.map((score) => score * scale)];
}

function shapiroP(w: number, n: number): number {
  if (n === 3) return Math.max(0, (6 / Math.PI) * (Math.asin(Math.sqrt(w)) - Math.PI / 3));
  const misfit = Math.log(1 - w);
  if (n > 11) {
    const mean = polynomial([-1.5861, -0.31082, -0.083751, 0.0038915], Math.log(n));
    return normalTail((misfit - mean) / Math.exp(polynomial([-0.4803, -0.082676, 0.0030302], Math.log(n))));
  }
  const room = -2.273 + 0.459 * n - misfit;
  if (room <= 0) return 0;
  const mean = polynomial([0.544, -0.39978, 0.025054, -0.0006714], n);
  return normalTail((-Math.log(room) - mean) / Math.exp(polynomial([1.3822, -0.77857, 0.062767, -0.0020322], n)));
}

/** Null for a constant, outside 3 to 5,000 values, and under survey weights. `deviation` has divisor n. */
export function shapiroWilk(frequencies: Frequencies, deviation: number): TestResult | null {
  const n = massOf(frequencies);
  if (n < 3 || n > MOST_SHAPIRO_ROWS || frequencies.squares || deviation === 0) return null;
  const at = (rank: number): number => frequencies.values[indexAtRank(frequencies, rank)];
  const slope = gapWeights(n).reduce((sum, weight, i) => sum + weight * (at(n - 1 - i) - at(i)), 0);
  const statistic = Math.min(1, (slope / deviation) ** 2 / n);
  return { statistic, p: shapiroP(statistic, n) };
}
