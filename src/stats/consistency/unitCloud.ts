/**
 * This folder follows Einbeck and Meintanis (2017), "Self-consistency-based tests for bivariate distributions",
 * Journal of Statistical Theory and Practice 11, 478–492, whose sections and equations its comments cite.
 */
import type { Point } from '../../shared/figures';
import { mean } from '../basic/univariate';
import { emptyPoints, type Points } from '../linear/points';

/** A pair as Einbeck and Meintanis take it (section 1): mean 0, and a mean distance of 1 from there. */
export interface UnitCloud extends Points {
  readonly centre: Point;
  /** What 1 stands for in each column's own units. The two are equal unless the columns were standardised. */
  readonly units: Point;
}

/** Writes `values` less their mean, in two passes, so that a huge offset leaves no rounding error. */
function centreInto(target: Float64Array, values: Float64Array): { centre: number; deviation: number } {
  const centre = mean(values);
  const size = values.length;
  let rest = 0;
  for (let i = 0; i < size; i++) rest += values[i] - centre;
  rest /= size;
  let squares = 0;
  for (let i = 0; i < size; i++) {
    const offset = values[i] - centre - rest;
    target[i] = offset;
    squares += offset * offset;
  }
  return { centre, deviation: Math.sqrt(squares / size) };
}

/** `standardise` first gives both columns unit variance. The result is written to `into`, which may be `pair`. */
export function unitCloudOf(pair: Points, standardise = false, into = emptyPoints(pair.x.length)): UnitCloud {
  const { x, y } = into;
  const across = centreInto(x, pair.x);
  const up = centreInto(y, pair.y);
  const stretch = standardise && up.deviation > 0 && across.deviation > 0 ? across.deviation / up.deviation : 1;
  let distances = 0;
  for (let i = 0; i < x.length; i++) distances += Math.sqrt(x[i] * x[i] + (stretch * y[i]) ** 2);
  const radius = distances / x.length || 1;
  const [perX, perY] = [1 / radius, stretch / radius];
  for (let i = 0; i < x.length; i++) {
    x[i] *= perX;
    y[i] *= perY;
  }
  return { x, y, centre: [across.centre, up.centre], units: [radius, radius / stretch] };
}
