import { sharedFloat64 } from '../../shared/arrays';
import type { Point } from '../../shared/figures';

/** Rows of a pair of columns, or one vector for each row. */
export interface Points {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

export function pointsOf([x, y]: readonly Float64Array[]): Points {
  return { x, y };
}

export function emptyPoints(size: number): Points {
  return { x: new Float64Array(size), y: new Float64Array(size) };
}

export function sharedPoints(size: number): Points {
  return { x: sharedFloat64(size), y: sharedFloat64(size) };
}

export function pickPoints({ x, y }: Points, indices: ArrayLike<number>): Points {
  const picked = emptyPoints(indices.length);
  for (let i = 0; i < indices.length; i++) {
    picked.x[i] = x[indices[i]];
    picked.y[i] = y[indices[i]];
  }
  return picked;
}

export function joinPoints(parts: readonly Points[]): Points {
  const joined = emptyPoints(parts.reduce((size, part) => size + part.x.length, 0));
  let start = 0;
  for (const { x, y } of parts) {
    joined.x.set(x, start);
    joined.y.set(y, start);
    start += x.length;
  }
  return joined;
}

export function meanPoint(points: readonly Point[]): Point {
  const meanOf = (axis: 0 | 1): number => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  return [meanOf(0), meanOf(1)];
}

export function difference(to: Point, from: Point): Point {
  return [to[0] - from[0], to[1] - from[1]];
}

/** Many times quicker than `Math.hypot`, which matters once for every row. */
export function norm(x: number, y: number): number {
  return Math.sqrt(x * x + y * y);
}

/** Each point's distance from the origin. */
export function distancesOf({ x, y }: Points): Float64Array {
  const distances = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) distances[i] = norm(x[i], y[i]);
  return distances;
}
