import type { Frequencies } from '../../stats/column/frequencies';
import { distanceIn } from '../../stats/column/outliers';
import type { FarRow } from './result';

/** A sample's values, each part within the one before. */
export interface NestedParts {
  /** Without codes for missing. */
  readonly real: Frequencies;
  /** And without piles. */
  readonly rest: Frequencies;
  /** And without outliers. */
  readonly body: Frequencies;
  /** And without the values that normal data would not reach. */
  readonly near: Frequencies;
}

const MOST_ROWS: Record<FarRow['cause'], number> = { 'missing-code': 3, outlier: 10, tail: 3 };

function holds({ values }: Frequencies, value: number): boolean {
  return value >= values[0] && value <= values[values.length - 1];
}

/** The farthest few rows of each cause, farthest first. */
export function farRowsOf({ values, rows }: { values: Float64Array; rows: Int32Array }, parts: NestedParts): FarRow[] {
  const { real, rest, body, near } = parts;
  const distanceOf = distanceIn(body);
  const kept: Record<FarRow['cause'], FarRow[]> = { 'missing-code': [], outlier: [], tail: [] };
  const low = near.values[0];
  const high = near.values[near.values.length - 1];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (!(value < low || value > high) || (holds(real, value) && !holds(rest, value))) continue;
    const cause = holds(body, value) ? 'tail' : holds(rest, value) ? 'outlier' : 'missing-code';
    const [list, distance] = [kept[cause], distanceOf(value)];
    const place = list.findLastIndex((other) => Math.abs(other.distance) >= Math.abs(distance)) + 1;
    if (place === MOST_ROWS[cause]) continue;
    list.splice(place, 0, { row: rows[i], value, distance, cause });
    list.length = Math.min(list.length, MOST_ROWS[cause]);
  }
  return Object.values(kept).flat();
}
