/** The definitions, written as plainly as they can be, for the fast code to be checked against. */
import { inverse, Matrix } from 'ml-matrix';
import { range } from '../../../../src/shared/arrays';
import { rowsOf } from './data';

const sum = (values) => values.reduce((total, value) => total + value, 0);
export const average = (values) => sum(values) / values.length;

export function centred(columns) {
  return columns.map((column) => {
    const mean = average(column);
    return column.map((value) => value - mean);
  });
}

export function plainCovariance(columns) {
  const x = centred(columns);
  return x.map((a) => x.map((b) => average(a.map((value, row) => value * b[row]))));
}

/** All d³ mean products. */
export function plainThird(columns) {
  return columns.flatMap((a) =>
    columns.flatMap((b) => columns.map((c) => average(a.map((value, row) => value * b[row] * c[row])))),
  );
}

/** Equations 11 and 14, through the n×n matrix of (xᵢ − μ)ᵀ Σ⁻¹ (xⱼ − μ). */
export function plainMeasures(columns) {
  const x = new Matrix(rowsOf(centred(columns)));
  const g = x
    .mmul(inverse(plainCovariance(columns)))
    .mmul(x.transpose())
    .to2DArray();
  const rows = range(g.length);
  const squaredDistances = rows.map((i) => g[i][i]);
  const contributions = g.map((row) => average(row.map((value) => value ** 3)) / g.length);
  return {
    squaredDistances,
    contributions,
    mardia: sum(contributions),
    partial: average(rows.map((i) => average(rows.map((j) => g[i][i] * g[i][j] * g[j][j])))),
    kurtosis: average(squaredDistances.map((value) => value ** 2)),
  };
}

/** The mean squared influence of a sphered row on each measure's moments, from all d³ entries of its Hermite tensor. */
export function plainDivisors(sphered) {
  const axes = range(sphered.length);
  const squares = rowsOf(sphered).map((z) => {
    const hermite = (i, j, k) => z[i] * z[j] * z[k] - (j === k) * z[i] - (i === k) * z[j] - (i === j) * z[k];
    const overAll = (term) => sum(axes.flatMap((i) => axes.flatMap((j) => axes.map((k) => term(i, j, k)))));
    return [
      overAll((i, j, k) => hermite(i, j, k) ** 2),
      sum(axes.map((k) => sum(axes.map((i) => hermite(i, i, k))) ** 2)),
    ];
  });
  const [mardia, partial] = range(2).map((measure) => average(squares.map((row) => row[measure])));
  return { mardia, partial };
}
