import { sharedFloat64 } from '../../shared/arrays';
import { extent } from '../order/order';

/** What a column's powers have to allow for. */
export interface LowEnd {
  readonly lowest: number;
  readonly negatives: number;
  readonly zeros: number;
  /** The distance from the lowest value to the next. */
  readonly step: number;
}

export function lowEndOf(values: Float64Array): LowEnd {
  const [lowest] = extent(values);
  let [negatives, zeros, next] = [0, 0, Infinity];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < 0) negatives++;
    if (value === 0) zeros++;
    if (value > lowest && value < next) next = value;
  }
  return { lowest, negatives, zeros, step: next - lowest };
}

/** A Box–Cox power of a shifted column. The power 0 is the logarithm. */
export interface Power {
  readonly power: number;
  /** Added before the power is taken. */
  readonly shift: number;
}

/**
 * No row is dropped. A column with negative values is shifted to start at 0, which has a root; for the logarithm and
 * negative powers, a column that starts at 0 is moved up by half the step to its next value, to two digits.
 */
export function powerFor(power: number, { lowest, step }: LowEnd): Power {
  if (power === 1 || lowest > 0) return { power, shift: 0 };
  // A column of −1 and 1e-20 would otherwise start at 0 again, once rounded.
  const clearance = power > 0 ? 0 : Math.max(Number((step / 2).toPrecision(2)), -2 * Number.EPSILON * lowest);
  return { power, shift: clearance - lowest };
}

/** A negative power is negated, so that high values stay high. */
export function raise(values: Float64Array, { power, shift }: Power): Float64Array {
  if (power === 1) return values;
  const raised = sharedFloat64(values.length);
  for (let i = 0; i < values.length; i++) {
    const value = values[i] + shift;
    if (power === 0) raised[i] = Math.log(value);
    else if (power === 1 / 2) raised[i] = Math.sqrt(value);
    else if (power === 1 / 3) raised[i] = Math.cbrt(value);
    else raised[i] = Math.sign(power) * value ** power;
  }
  return raised;
}
