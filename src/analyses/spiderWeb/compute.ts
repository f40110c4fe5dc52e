import type { Cloud, Interval, Point, Web } from '../../shared/figures';
import { defineTask, type Work } from '../../shared/work';
import type { Points } from '../../stats/quantiles/points';
import { rankField } from '../../stats/quantiles/ranks';
import { plainScaling, robustScaling, scalePoints } from '../../stats/quantiles/scaling';
import { type Outline, outlineOf, PAPER_WEB, type WebLayout, webOf } from '../../stats/quantiles/web';
import { cloudOf } from '../figures/clouds';
import { type Obstacle, pointsOf, quantileObstacle } from '../quantilePairs/pairs';
import type { Sample } from '../selection/sample';

/** The web of one sample, in the file's units. */
export interface WebResult extends Web, Pick<Outline, 'spread' | 'lean'> {
  readonly size: number;
  readonly figures: Backdrop;
}

/** The rows behind a web or some arrows. */
export interface Backdrop {
  readonly cloud: Cloud;
  /** How many lie so far out that they are drawn at the edge. */
  readonly beyond: number;
}

export interface WebPlan extends WebLayout {
  readonly scale: 'robust' | 'none';
}

const webs = defineTask(
  'spider webs',
  ({ samples, plan }: { samples: readonly Points[]; plan: WebPlan }) =>
    (index) => {
      const points = samples[index];
      const scaling = plan.scale === 'robust' ? robustScaling(points) : plainScaling(points);
      if (typeof scaling === 'string') return scaling;
      const field = rankField(scalePoints(points, scaling));
      return { web: webOf(field, scaling, plan), outline: outlineOf(points, field, scaling) };
    },
);

/** The picture reaches this many times as far from the median as the web does. */
const WINDOW = 3;

/** Pulls far rows in to the edge of a window round the web, since one outlier would otherwise shrink it to a dot. */
export function backdropOf(sample: Sample, points: Points, web: Web, outline: Outline, mostPoints?: number): Backdrop {
  const corners: readonly Point[] = [...outline.ring, ...web.rings.flatMap((ring) => ring.points)];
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
  found: { web: Web; outline: Outline },
  mostPoints?: number,
): WebResult {
  const { web, outline } = found;
  const figures = backdropOf(sample, points, web, outline, mostPoints);
  return { ...web, size: sample.size, spread: outline.spread, lean: outline.lean, figures };
}

/** Each sample's web, from every row. `mostPoints` bounds the rows kept for drawing. */
export async function webResults(
  samples: readonly Sample[],
  work: Work,
  plan: WebPlan = { ...PAPER_WEB, scale: 'robust' },
  mostPoints?: (index: number) => number | undefined,
): Promise<(WebResult | Obstacle)[]> {
  const obstacles: (Obstacle | undefined)[] = [];
  for (const sample of samples) obstacles.push(await quantileObstacle(sample, work));
  const usable = samples.filter((_, i) => !obstacles[i]);
  work.progress('Finding the quantiles');
  const found = await work.map(webs, { samples: usable.map(pointsOf), plan }, usable.length);
  return samples.map((sample, i) => {
    const web = obstacles[i] ?? found[usable.indexOf(sample)];
    return typeof web === 'string' ? web : webResult(sample, pointsOf(sample), web, mostPoints?.(i));
  });
}
