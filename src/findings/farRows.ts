import type { Interval } from '../shared/figures';
import type { Frequencies } from '../stats/column/frequencies';
import { distanceIn } from '../stats/column/outliers';
import type { ColumnSample, FarRow } from './rule';

/** A rule singles out the values that lie within `outer` but outside `inner`. */
export interface Band {
  readonly finding: string;
  readonly most: number;
  readonly outer: Interval;
  readonly inner: Interval;
  readonly except: readonly number[];
}

function indicesOutside(values: Float64Array, low: number, high: number): number[] {
  const indices: number[] = [];
  for (let i = 0; i < values.length; i++) if (values[i] < low || values[i] > high) indices.push(i);
  return indices;
}

/** The farthest few rows of each band, farthest first, in one pass. `median` is that of all the values. */
export function farRowsOf(
  { values, rows }: ColumnSample,
  bands: readonly Band[],
  body: Frequencies,
  median: number,
): FarRow[] {
  if (bands.length === 0) return [];
  const distanceOf = distanceIn(body);
  const lists = bands.map((): FarRow[] => []);
  const low = Math.max(...bands.map(({ inner }) => inner[0]));
  const high = Math.min(...bands.map(({ inner }) => inner[1]));
  for (const i of indicesOutside(values, low, high)) {
    const value = values[i];
    const distance = distanceOf(value);
    for (let band = 0; band < bands.length; band++) {
      const { finding, most, outer, inner, except } = bands[band];
      const list = lists[band];
      if (value < outer[0] || value > outer[1] || (value >= inner[0] && value <= inner[1])) continue;
      if (list.length === most && Math.abs(distance) <= Math.abs(list[most - 1].distance)) continue;
      if (except.includes(value)) continue;
      const place = list.findLastIndex((other) => Math.abs(other.distance) >= Math.abs(distance)) + 1;
      list.splice(place, 0, {
        row: rows[i],
        value,
        distance,
        finding,
        ...(distance * (value - median) < 0 && { ofRest: true }),
      });
      list.length = Math.min(list.length, most);
    }
  }
  return lists.flat();
}
