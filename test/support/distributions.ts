/** Seeded samples for tests and simulations. Each is an array of columns. */
import { randomGamma } from 'd3-random';
import type { Random } from '../../src/stats/basic/random';

export type Distribution = (random: Random, size: number, dimensions: number) => Float64Array[];

function gammaSource(random: Random, shape: number): () => number {
  return randomGamma.source(() => random.uniform())(shape);
}

/** Independent standard normal columns. */
export const normal: Distribution = (random, size, dimensions) =>
  Array.from({ length: dimensions }, () => random.normals(size));

/** Normal rows, each multiplied by a factor that may depend on its length: always spherically symmetric. */
function scaledRows(columns: Float64Array[], factorFor: (length: number) => number): Float64Array[] {
  for (let row = 0; row < columns[0].length; row++) {
    let squares = 0;
    for (const column of columns) squares += column[row] ** 2;
    const factor = factorFor(Math.sqrt(squares));
    for (const column of columns) column[row] *= factor;
  }
  return columns;
}

/** Uniform in the unit ball: lighter tails than the normal. */
export const uniformBall: Distribution = (random, size, dimensions) =>
  scaledRows(normal(random, size, dimensions), (length) => random.uniform() ** (1 / dimensions) / length);

/** Spherical Laplace, with unit variances: a normal row times the root of an exponential. */
export const laplace: Distribution = (random, size, dimensions) =>
  scaledRows(normal(random, size, dimensions), () => Math.sqrt(-Math.log1p(-random.uniform())));

/** Spherical Student t: a normal row over the root of χ²/df. */
export function student(degreesOfFreedom: number): Distribution {
  return (random, size, dimensions) => {
    const halfChiSquared = gammaSource(random, degreesOfFreedom / 2);
    return scaledRows(normal(random, size, dimensions), () => Math.sqrt(degreesOfFreedom / 2 / halfChiSquared()));
  };
}

export const t5 = student(5);
export const t3 = student(3);

/** Independent gamma columns of unit scale, whose skewness is 2/√shape. */
export function gamma(shape: number): Distribution {
  return (random, size, dimensions) => {
    const draw = gammaSource(random, shape);
    return Array.from({ length: dimensions }, () => Float64Array.from({ length: size }, draw));
  };
}

/** Independent exponential columns of mean 1. */
export const exponential = gamma(1);

/** Columns drawn one at a time, and so independent: symmetric if the distribution is, but no longer spherical. */
export function separate(distribution: Distribution): Distribution {
  return (random, size, dimensions) => Array.from({ length: dimensions }, () => distribution(random, size, 1)[0]);
}

/** The distribution with a function applied to every value. */
export function mapped(distribution: Distribution, change: (value: number, random: Random) => number): Distribution {
  return (random, size, dimensions) =>
    distribution(random, size, dimensions).map((column) => column.map((value) => change(value, random)));
}

export const separateT3 = separate(t3);
export const cauchy = separate(student(1));
export const lognormal = mapped(normal, Math.exp);
/** The logarithms are standard normal, and each two have the correlation ½. */
export const correlatedLognormal: Distribution = (random, size, dimensions) => {
  const shared = random.normals(size);
  return normal(random, size, dimensions).map((own) =>
    own.map((value, row) => Math.exp(Math.SQRT1_2 * (value + shared[row]))),
  );
};
/** Each column has two equal peaks, four standard deviations apart. */
export const twoPeaks = mapped(normal, (value, random) => value + 2 * random.sign());

/** The spherically symmetric distributions on which every symmetry test must hold its level. */
export const symmetricDistributions = { normal, 'uniform ball': uniformBall, Laplace: laplace, t5, t3 };

/** From light tails to heavy, for tests of central symmetry, which independent columns satisfy too. */
export const centrallySymmetric = {
  'uniform ball': uniformBall,
  normal,
  Laplace: laplace,
  t3,
  'separate t3': separateT3,
};

/** New columns: the i-th is Σⱼ matrix[i][j]·columns[j] + shift[i]. */
export function mixed(
  columns: readonly Float64Array[],
  matrix: readonly (readonly number[])[],
  shift: readonly number[] = [],
): Float64Array[] {
  return matrix.map((weights, i) => {
    const values = new Float64Array(columns[0].length).fill(shift[i] ?? 0);
    weights.forEach((weight, j) => {
      for (let row = 0; row < values.length; row++) values[row] += weight * columns[j][row];
    });
    return values;
  });
}
