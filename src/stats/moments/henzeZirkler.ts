/** The test of normality of Henze and Zirkler (1990). */
import { gather } from '../../shared/arrays';
import { Random } from '../basic/random';
import { normalTail } from '../inference/tails';
import type { TestResult } from '../inference/test';
import { covarianceSync } from '../linear/covariance';
import { type Columns, mapColumnsSync, squaredRowLengths } from '../linear/linearMap';
import { triangularSphering } from '../linear/sphering';
import { addMultiple } from '../linear/vectors';

export interface HenzeZirkler extends TestResult {
  /** How many rows were tested. */
  readonly rows: number;
}

/** A cap on the rows, since the statistic sums over every pair of them. */
const MOST_ROWS = 2000;
/** With more columns, nearly every pair's term vanishes, and the lognormal approximation no longer holds its level. */
export const MOST_HENZE_ZIRKLER_COLUMNS = 20;

/** `b` is the square of the paper's β. */
function statisticOf(sphered: Columns, b: number): number {
  const [n, d] = [sphered[0].length, sphered.length];
  const squares = squaredRowLengths(sphered, new Float64Array(n));
  const products = new Float64Array(n);
  let [pairs, singles] = [0, 0];
  for (let i = 0; i < n; i++) {
    const earlier = products.subarray(0, i).fill(0);
    for (const column of sphered) addMultiple(earlier, column[i], column);
    for (let j = 0; j < i; j++) pairs += Math.exp(b * (earlier[j] - (squares[i] + squares[j]) / 2));
    singles += Math.exp((-b * squares[i]) / (2 * (1 + b)));
  }
  return 1 + (2 * pairs) / n - 2 * (1 + b) ** (-d / 2) * singles + n * (1 + 2 * b) ** (-d / 2);
}

/** From the lognormal distribution with the mean and variance of the statistic's limit for normal data. */
function lognormalP(statistic: number, d: number, b: number): number {
  const [a, w, q] = [1 + 2 * b, (1 + b) * (1 + 3 * b), d * (d + 2)];
  const mean = 1 - a ** (-d / 2) * (1 + (d * b) / a + (q * b ** 2) / (2 * a ** 2));
  const variance =
    2 * (1 + 4 * b) ** (-d / 2) +
    2 * a ** -d * (1 + (2 * d * b ** 2) / a ** 2 + (3 * q * b ** 4) / (4 * a ** 4)) -
    4 * w ** (-d / 2) * (1 + (3 * d * b ** 2) / (2 * w) + (q * b ** 4) / (2 * w ** 2));
  const logVariance = Math.log1p(variance / mean ** 2);
  return normalTail((Math.log(statistic / mean) + logVariance / 2) / Math.sqrt(logVariance));
}

/**
 * Runs the test, on a random subset if the rows are many. Null for too many columns, and where that subset is singular.
 */
export function henzeZirklerTest(columns: Columns, seed: number): HenzeZirkler | null {
  const d = columns.length;
  if (d > MOST_HENZE_ZIRKLER_COLUMNS) return null;
  const rows = new Random(seed, 'Henze–Zirkler').subset(columns[0].length, MOST_ROWS);
  const some = columns.map((column) => gather(column, rows));
  const sphering = triangularSphering(covarianceSync(some));
  if (!sphering) return null;
  const b = (((2 * d + 1) * rows.length) / 4) ** (2 / (d + 4)) / 2;
  const statistic = statisticOf(mapColumnsSync(some, sphering, some), b);
  return { statistic, p: lognormalP(statistic, d, b), rows: rows.length };
}
