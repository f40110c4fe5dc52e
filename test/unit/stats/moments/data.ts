import { readFileSync } from 'node:fs';
import { range } from '../../../../src/shared/arrays';
import { serialWork } from '../../../../src/shared/work';
import { Random } from '../../../../src/stats/basic/random';
import { covarianceSync } from '../../../../src/stats/linear/covariance';
import { standardise } from '../../../../src/stats/moments/thirdMoments';

const irisRows = readFileSync('media/samples/iris.csv', 'utf8').trim().split('\n').slice(1);
export const iris = range(4).map((j) => Float64Array.from(irisRows, (row) => Number(row.split(',')[j])));
export const setosa = iris.map((column) => column.slice(0, 50));

const exponential = (random) => -Math.log(1 - random.uniform());

function student(random, d, freedom) {
  const scale = Math.sqrt(freedom) / Math.hypot(...random.normals(freedom));
  return random.normals(d).map((value) => value * scale);
}

/** Each draws one row. */
export const shapes = {
  normal: (random, d) => random.normals(d),
  heavy: (random, d) => student(random, d, 3),
  skewed: (random, d) => range(d).map(() => exponential(random)),
  tied: (random, d) => random.normals(d).map(Math.round),
  clustered: (random, d) => {
    const cluster = random.below(3);
    return random.normals(d).map((value, j) => 0.2 * value + (j % 3 === cluster ? 3 + j : 0));
  },
};

export function draw(shape, size, d, seed) {
  const random = new Random(seed, 'moments data');
  const rows = range(size).map(() => shape(random, d));
  return range(d).map((j) => Float64Array.from(rows, (row) => row[j]));
}

export function rowsOf(columns) {
  return range(columns[0].length).map((row) => columns.map((column) => column[row]));
}

/** The largest difference between two arrays of numbers, nested to any depth. */
export function gap(a, b) {
  if (typeof a === 'number') return Math.abs(a - b);
  return a.length === b.length ? [...a].reduce((most, item, i) => Math.max(most, gap(item, b[i])), 0) : Infinity;
}

export function standardised(columns) {
  return standardise(columns, covarianceSync(columns), serialWork);
}

/** The columns under the names c1, c2, … */
export function named(columns) {
  return Object.fromEntries(columns.map((column, i) => [`c${i + 1}`, column]));
}
