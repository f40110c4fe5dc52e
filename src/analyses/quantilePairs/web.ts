import type { Cloud, Interval, Point, Web } from '../../shared/figures';
import type { Points } from '../../stats/linear/points';
import type { WebSummary } from '../../stats/quantiles/web';
import { cloudOf } from '../figures/clouds';
import type { Sample } from '../selection/sample';

/** The web of one sample, in the file's units. */
export interface WebResult extends Web, Pick<WebSummary, 'spread' | 'lean'> {
  readonly size: number;
  readonly figures: Backdrop;
}

/** The rows behind a web or some arrows. */
export interface Backdrop {
  readonly cloud: Cloud;
  /** How many lie so far out that they are drawn at the edge. */
  readonly beyond: number;
}

/** The picture reaches this many times as far from the median as the web does. */
const WINDOW = 3;

/** Pulls far rows in to the edge of a window round the web, since one outlier would otherwise shrink it to a dot. */
export function backdropOf(
  sample: Sample,
  points: Points,
  web: Web,
  summary: WebSummary,
  mostPoints?: number,
): Backdrop {
  const corners: readonly Point[] = [...summary.ring, ...web.rings.flatMap((ring) => ring.points)];
  const [[left, right], [bottom, top]] = web.median.map((middle, axis): Interval => {
    const reach = WINDOW * Math.max(...corners.map((corner) => Math.abs(corner[axis] - middle))) || Infinity;
    return [middle - reach, middle + reach];
  });
  const [x, y] = [new Float64Array(sample.size), new Float64Array(sample.size)];
  let beyond = 0;
  for (let i = 0; i < sample.size; i++) {
    x[i] = Math.max(left, Math.min(right, points.x[i]));
    y[i] = Math.max(bottom, Math.min(top, points.y[i]));
    if (x[i] !== points.x[i] || y[i] !== points.y[i]) beyond++;
  }
  return { cloud: cloudOf(sample, x, y, { mostPoints }), beyond };
}

export function webResult(
  sample: Sample,
  points: Points,
  found: { web: Web; summary: WebSummary },
  mostPoints?: number,
): WebResult {
  const { web, summary } = found;
  const figures = backdropOf(sample, points, web, summary, mostPoints);
  return { ...web, size: sample.size, spread: summary.spread, lean: summary.lean, figures };
}
