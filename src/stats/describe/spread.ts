/**
 * Whether samples differ in spread. Brown and Forsythe (1974), "Robust tests for the equality of variances", JASA 69,
 * 364–367: an analysis of variance of the distances from each sample's median.
 */
import betainc from '@stdlib/math-base-special-betainc';
import { type Frequencies, massOf, quantileOf } from '../column/frequencies';

export interface SpreadTest {
  readonly statistic: number;
  readonly p: number;
  /** Each sample's mean distance from its median. */
  readonly distances: readonly number[];
}

function distancesOf(sample: Frequencies, unit: number): { size: number; mean: number; squares: number } {
  const [median, size] = [quantileOf(sample, 0.5), massOf(sample)];
  let [sum, squares] = [0, 0];
  for (let i = 0; i < sample.values.length; i++) {
    const [distance, mass] = [Math.abs(sample.values[i] - median) / unit, massOf(sample, i, i + 1)];
    sum += mass * distance;
    squares += mass * distance * distance;
  }
  return { size, mean: sum / size, squares: Math.max(0, squares - (sum * sum) / size) };
}

/** Tests whether two or more samples differ in spread. Each needs at least two values. */
export function spreadTest(samples: readonly Frequencies[]): SpreadTest {
  const unit = Math.max(...samples.map(({ values }) => values[values.length - 1] - values[0])) || 1;
  const parts = samples.map((sample) => distancesOf(sample, unit));
  const total = (term: (part: (typeof parts)[number]) => number): number =>
    parts.reduce((sum, part) => sum + term(part), 0);
  const n = total(({ size }) => size);
  const grand = total(({ size, mean }) => size * mean) / n;
  const [between, within] = [total(({ size, mean }) => size * (mean - grand) ** 2), total(({ squares }) => squares)];
  const [above, below] = [parts.length - 1, n - parts.length];
  return {
    statistic: between / above / (within / below),
    p: between > 0 ? betainc(within / (within + between), below / 2, above / 2, true, false) : 1,
    distances: parts.map(({ mean }) => mean * unit),
  };
}
