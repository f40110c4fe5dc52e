/** Tests of two samples against each other. Each gives a normal deviate, which is positive where the second is higher. */
import { type Frequencies, massOf } from '../column/frequencies';
import { momentsOf } from '../column/moments';

/** Before, then after. */
export type Both<Item> = readonly [before: Item, after: Item];

export function mapBoth<Item, Made>([before, after]: Both<Item>, make: (item: Item, side: number) => Made): Both<Made> {
  return [make(before, 0), make(after, 1)];
}

/** The likelihood-ratio test of two shares, with Yates's correction. The sizes need not be whole. */
export function sharesZ([first, second]: Both<number>, [m, n]: Both<number>): number {
  const common = (first * m + second * n) / (m + n);
  const excess = Math.abs(second - common) * n - 0.5;
  if (!(excess > 0)) return 0;
  const signed = Math.sign(second - first) * excess;
  const term = (expected: number, more: number): number => (expected + more) * Math.log1p(more / expected);
  const half =
    term(common * n, signed) +
    term((1 - common) * n, -signed) +
    term(common * m, -signed) +
    term((1 - common) * m, signed);
  return Math.sign(signed) * Math.sqrt(Math.max(0, 2 * half));
}

/** A place between two neighbouring values of both samples together. */
export interface Cut {
  /** The highest value below it. */
  readonly value: number;
  /** The share of the rows below it: in both samples together, and in each. */
  readonly level: number;
  readonly below: Both<number>;
}

export interface Merged {
  /** How often a value of the second sample exceeds one of the first, with a tie as a half. */
  readonly superiority: number;
  /** The Wilcoxon–Mann–Whitney test, allowing for ties. */
  readonly z: number;
  /** The nearest to each of the wanted levels, each once. */
  readonly cuts: readonly Cut[];
  /** The least step between two different values. */
  readonly step: number;
}

/** One walk along both samples' values. `levels` ascend. */
export function merge([a, b]: Both<Frequencies>, levels: readonly number[]): Merged {
  const [m, n] = [massOf(a), massOf(b)];
  const total = m + n;
  const cuts: Cut[] = [];
  let i = 0;
  let j = 0;
  let wanted = 0;
  let belowA = 0;
  let belowB = 0;
  let wins = 0;
  let cubes = 0;
  let last = -Infinity;
  let step = Infinity;
  const cutAt = (value: number, inA: number, inB: number): void => {
    if (cuts.at(-1)?.value !== value) cuts.push({ value, level: (inA + inB) / total, below: [inA / m, inB / n] });
  };
  while (i < a.values.length || j < b.values.length) {
    const x = i < a.values.length ? a.values[i] : Infinity;
    const y = j < b.values.length ? b.values[j] : Infinity;
    const value = x < y ? x : y;
    const massA = x === value ? a.cumulative[i + 1] - a.cumulative[i++] : 0;
    const massB = y === value ? b.cumulative[j + 1] - b.cumulative[j++] : 0;
    const tied = massA + massB;
    const atEnd = i === a.values.length && j === b.values.length;
    for (; wanted < levels.length && levels[wanted] * total <= belowA + belowB + tied; wanted++) {
      const nearerStart = atEnd || levels[wanted] * total < belowA + belowB + tied / 2;
      if (nearerStart && last > -Infinity) cutAt(last, belowA, belowB);
      else if (!atEnd) cutAt(value, belowA + massA, belowB + massB);
    }
    wins += massB * (belowA + massA / 2);
    cubes += tied * tied * tied;
    belowA += massA;
    belowB += massB;
    if (value - last < step) step = value - last;
    last = value;
  }
  const variance = (m * n * (total ** 3 - cubes)) / (12 * total * (total - 1));
  const z = step < Infinity && variance > 0 ? (wins - (m * n) / 2) / Math.sqrt(variance) : 0;
  return { superiority: wins / (m * n), z, cuts, step };
}

/**
 * Student's t for the means, of the logs where all values are positive. The samples are worth `sizes` independent rows.
 * Values that are all alike may still differ by rounding, so the variance is at least that of rounding to `step`.
 */
export function meansT(samples: Both<Frequencies>, sizes: Both<number>, step: number): number {
  const least = Math.min(samples[0].values[0], samples[1].values[0]);
  const [a, b] = mapBoth(samples, (each) =>
    momentsOf(least > 0 ? { ...each, values: each.values.map(Math.log) } : each),
  );
  const rounding = least > 0 ? Math.log1p(step / Math.exp(Math.min(a.mean, b.mean))) : step;
  const [m, n] = sizes;
  const variance = Math.max(rounding ** 2 / 12, (m * a.deviation ** 2 + n * b.deviation ** 2) / Math.max(1, m + n - 2));
  return (b.mean - a.mean) / Math.sqrt(variance * (1 / m + 1 / n));
}
