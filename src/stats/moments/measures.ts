import { chiSquaredTail, twoSidedNormalTail } from '../inference/tails';
import { dot } from '../linear/vectors';
import { quickSearch } from './mostSkewed';
import { mardiaSkewness, type Packed, partialVector } from './packed';
import { packedLength } from '../linear/tensor';

export const measureNames = ['mardia', 'partial', 'directional'] as const;
export type Measure = (typeof measureNames)[number];
export type PerMeasure<Value> = Readonly<Record<Measure, Value>>;

export function perMeasure<Value>(valueOf: (measure: Measure) => Value): PerMeasure<Value> {
  return { mardia: valueOf('mardia'), partial: valueOf('partial'), directional: valueOf('directional') };
}

/**
 * Gives the function that simulations use for Mardia's, partial and directional skewness (Franceschini and Loperfido,
 * equations 12, 14 and 9). All three are squares, and in one dimension all are the squared Fisher skewness.
 * The last is NaN unless it is `searched` for.
 */
export function measurer(dimension: number, searched = true): (third: Packed) => PerMeasure<number> {
  const search = searched ? quickSearch(dimension) : undefined;
  return (third) => {
    const partial = partialVector(third);
    const directional = search ? search(third, partial) ** 2 : NaN;
    return { mardia: mardiaSkewness(third), partial: dot(partial, partial), directional };
  };
}

/** A test that assumes normal data. */
export interface ClassicalTest {
  readonly chiSquared: number;
  readonly degreesOfFreedom: number;
  readonly classicalP: number;
}

function chiSquaredTest(chiSquared: number, degreesOfFreedom: number): ClassicalTest {
  return { chiSquared, degreesOfFreedom, classicalP: chiSquaredTail(chiSquared, degreesOfFreedom) };
}

/** n·β/6 on d(d + 1)(d + 2)/6 degrees of freedom (Mardia 1970). */
export function classicalMardia(skewness: number, n: number, d: number): ClassicalTest {
  return chiSquaredTest((n * skewness) / 6, packedLength(d));
}

/** The same, times the factor that makes its mean exact in small normal samples (Mardia 1974). */
export function smallSampleMardia(skewness: number, n: number, d: number): ClassicalTest {
  const factor = ((d + 1) * (n + 1) * (n + 3)) / (n * ((n + 1) * (d + 1) - 6));
  return classicalMardia(factor * skewness, n, d);
}

/** n·β/(2(d + 2)) on d degrees of freedom (Móri, Rohatgi and Székely 1993). */
export function classicalPartial(skewness: number, n: number, d: number): ClassicalTest {
  return chiSquaredTest((n * skewness) / (2 * (d + 2)), d);
}

export interface KurtosisTest {
  readonly statistic: number;
  /** The value for a normal population, d(d + 2). */
  readonly normal: number;
  readonly z: number;
  readonly classicalP: number;
}

/** Mardia's (1970) kurtosis, the mean fourth power of the Mahalanobis distances, with its two-sided normal test. */
export function kurtosisTest(statistic: number, n: number, d: number): KurtosisTest {
  const normal = d * (d + 2);
  const z = (statistic - normal) / Math.sqrt((8 * normal) / n);
  return { statistic, normal, z, classicalP: twoSidedNormalTail(z) };
}
