import { InputError } from '../../shared/errors';
import type { Covariance } from './covariance';
import type { LinearMap } from './linearMap';
import { cholesky, combine, identity, invertLower, matrixProduct, transpose } from './matrix';
import { dot, scaled, unitVector, type Vector } from './vectors';
import type { Matrix } from './matrix';

/** A map to uncorrelated columns of mean 0 and variance 1. Apply it with `mapColumns`. */
export interface Sphering extends LinearMap {
  readonly deviations: Vector;
}

/** A column of which the earlier ones leave less than this share of the variance is their combination. */
const SINGULAR = 1e-13;

function whitening({ means, deviations }: Covariance, ofStandardised: Matrix): Sphering {
  const matrix = ofStandardised.map((row) => row.map((value, j) => value / deviations[j]));
  return { origin: means, deviations, matrix };
}

/**
 * The Cholesky sphering, or undefined for constant or collinear columns. It differs from the symmetric one by a
 * rotation and is quicker, so it serves statistics that rotations leave unchanged.
 */
export function triangularSphering(covariance: Covariance): Sphering | undefined {
  const lower = cholesky(covariance.correlations, SINGULAR);
  return lower && whitening(covariance, invertLower(lower));
}

/**
 * Symmetric sphering, z = Σ^−½ (x − μ) (Franceschini and Loperfido, equation 7).
 *
 * With Σ = D L Lᵀ D for deviations D, Σ^−½ = Q L⁻¹ D⁻¹, where Q is the orthogonal polar factor of D L. The units
 * enter through Q alone, so the result has unit covariance whatever they are, which an eigendecomposition of Σ loses.
 */
export function spheringOf(covariance: Covariance): Sphering {
  const lower = cholesky(covariance.correlations, SINGULAR);
  if (!lower) throw new InputError('A column is constant, or is a combination of the others: leave it out.');
  const largest = Math.max(...covariance.deviations);
  // The floor keeps squares from underflowing.
  const factor = lower.map((row, i) => scaled(row, Math.max(covariance.deviations[i] / largest, 1e-140)));
  return whitening(covariance, matrixProduct(polarFactor(factor), invertLower(lower)));
}

/** The nearest orthogonal matrix, by one-sided Jacobi rotations, which stay accurate however the rows are scaled. */
function polarFactor(rows: number[][]): number[][] {
  const turns = identity(rows.length);
  for (let sweep = 0, turned = true; turned && sweep < 60; sweep++) {
    turned = false;
    for (let i = 1; i < rows.length; i++) {
      for (let j = 0; j < i; j++) {
        const [a, b, product] = [dot(rows[i], rows[i]), dot(rows[j], rows[j]), dot(rows[i], rows[j])];
        if (Math.abs(product) <= 1e-15 * Math.sqrt(a) * Math.sqrt(b)) continue;
        const cotangent = (b - a) / (2 * product);
        const tangent = (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.hypot(1, cotangent));
        rotate(rows[i], rows[j], tangent);
        rotate(turns[i], turns[j], tangent);
        turned = true;
      }
    }
  }
  return matrixProduct(transpose(turns), rows.map(unitVector));
}

function rotate(first: number[], second: number[], tangent: number): void {
  const cosine = 1 / Math.sqrt(1 + tangent * tangent);
  for (let k = 0; k < first.length; k++) {
    const a = first[k];
    first[k] = cosine * (a - tangent * second[k]);
    second[k] = cosine * (second[k] + tangent * a);
  }
}

/** A sphered direction as coefficients on the user's columns. A unit direction gives scores of variance 1. */
export function coefficientsOf(direction: Vector, sphering: Sphering): number[] {
  return combine(direction, sphering.matrix);
}

/** The coefficients on the standardised columns, which can be compared whatever the units. */
export function weightsOf(direction: Vector, sphering: Sphering): number[] {
  return coefficientsOf(direction, sphering).map((coefficient, i) => coefficient * sphering.deviations[i]);
}

/** The sign rule: of a sphered direction and its opposite, the one whose largest weight (the first, in a tie) is positive. */
export function withFixedSign(direction: Vector, sphering: Sphering): number[] {
  const weights = weightsOf(direction, sphering);
  const largest = weights.reduce((best, weight) => (Math.abs(weight) > Math.abs(best) * (1 + 1e-9) ? weight : best));
  return scaled(direction, largest < 0 ? -1 : 1);
}

/** The map from the user's columns to the scores along some sphered directions. */
export function scoresMap(directions: Matrix, sphering: Sphering): LinearMap {
  return { origin: sphering.origin, matrix: matrixProduct(directions, sphering.matrix) };
}
