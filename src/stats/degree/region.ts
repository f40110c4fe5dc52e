import type { Interval, Point } from '../../shared/figures';
import { defineTask, type Work } from '../../shared/work';
import { locationInterval, Projector } from './width';

/** The location region is cut by this many directions, evenly spread over half a turn. */
export const REGION_DIRECTIONS = 60;

function directionAt(index: number): [number, number] {
  const angle = (Math.PI * index) / REGION_DIRECTIONS;
  return [Math.cos(angle), Math.sin(angle)];
}

const intervalsRound = defineTask('location intervals round a pair', (pair: readonly Float64Array[]) => {
  const projector = new Projector(pair);
  return (index): Interval => locationInterval(projector.sorted(directionAt(index)));
});

/** The part of a convex polygon where `excess` is at most 0 (Sutherland–Hodgman). */
function clip(polygon: readonly Point[], excess: (point: Point) => number): Point[] {
  return polygon.flatMap((from, i) => {
    const to = polygon[(i + 1) % polygon.length];
    const [before, after] = [excess(from), excess(to)];
    const share = before / (before - after);
    const crossing: Point = [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
    return [...(before <= 0 ? [from] : []), ...(before * after < 0 ? [crossing] : [])];
  });
}

/** Keeps a region that is a point or a segment from being rounded away. */
const MARGIN = 1e-10;

/**
 * The corners, anticlockwise, of the location region of a sphered pair (Blough, section 2): the points that lie in
 * the location interval of every direction. The mean is one of them, so there always are some.
 */
export async function locationRegion(pair: readonly Float64Array[], work: Work): Promise<Point[]> {
  const intervals = await work.map(intervalsRound, pair, REGION_DIRECTIONS, 'Tracing the location region');
  const reach = 1 + 2 * Math.max(...intervals.flat().map(Math.abs));
  let polygon: Point[] = [
    [-reach, -reach],
    [reach, -reach],
    [reach, reach],
    [-reach, reach],
  ];
  intervals.forEach(([low, high], index) => {
    const [cos, sin] = directionAt(index);
    polygon = clip(polygon, ([x, y]) => x * cos + y * sin - high - MARGIN);
    polygon = clip(polygon, ([x, y]) => low - x * cos - y * sin - MARGIN);
  });
  return polygon;
}
