/**
 * How far a finding changes a column's figures: the shift of the mean, in spreads, plus the log of the factor by which
 * the standard deviation is off. Normal data weighs 0, a gamma of skewness 1 about 0.2, and a lognormal about 1.
 */
import type { Subject } from './rule';

/** A lighter finding changes no figure that anyone would quote. It leads no page, and holds up no other advice. */
export const MINOR_WEIGHT = 0.05;

/** The distance between the quartiles of the standard normal. */
const NORMAL_QUARTILES = 1.349;

/**
 * How far the body's mean and standard deviation are from what its median and quartiles would give, for its share of the
 * rows. From 1 on they describe nothing, so no shape weighs more.
 */
export function shapeWeight({ body: { share, mean, median, quartiles, deviation } }: Subject): number {
  const spread = (quartiles[1] - quartiles[0]) / NORMAL_QUARTILES || deviation;
  if (!(spread > 0)) return 0;
  return share * Math.min(1, Math.log1p(Math.abs(mean - median) / spread) + Math.abs(Math.log(deviation / spread)));
}

/** What some values outside the body do to its mean and its standard deviation. */
export function strayWeight(
  strays: readonly { readonly value: number; readonly count: number }[],
  { body: { mean, deviation }, count: size }: Subject,
): number {
  const moment = (order: number): number =>
    strays.reduce((sum, { value, count }) => sum + (count / size) * ((value - mean) / (deviation || 1)) ** order, 0);
  return Math.log1p(Math.abs(moment(1))) + Math.log1p(moment(2)) / 2;
}
