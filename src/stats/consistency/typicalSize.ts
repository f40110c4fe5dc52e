import { quantilesInPlace } from '../order/order';
import { mean } from '../basic/univariate';

/** The upper quartile of the absolute values, which outliers cannot move; their mean where most are 0. */
export function typicalSize(values: Float64Array): number {
  const sizes = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) sizes[i] = Math.abs(values[i]);
  return quantilesInPlace(sizes, [0.75])[0] || mean(sizes) || 1;
}
