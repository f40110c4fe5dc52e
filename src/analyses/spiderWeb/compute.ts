import { defineTask, type Work } from '../../shared/work';
import type { Points } from '../../stats/linear/points';
import { rankField } from '../../stats/quantiles/ranks';
import { plainScaling, robustScaling, scalePoints } from '../../stats/quantiles/scaling';
import { summariseWeb, PAPER_WEB, type WebLayout, webOf } from '../../stats/quantiles/web';
import { type WebResult, webResult } from '../quantilePairs/web';
import { type Obstacle, quantileObstacle } from '../quantilePairs/obstacles';
import { pointsOf } from '../../stats/linear/points';
import type { Sample } from '../selection/sample';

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
      return { web: webOf(field, scaling, plan), summary: summariseWeb(points, field, scaling) };
    },
);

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
  const found = await work.map(webs, { samples: usable.map(({ columns }) => pointsOf(columns)), plan }, usable.length);
  return samples.map((sample, i) => {
    const web = obstacles[i] ?? found[usable.indexOf(sample)];
    return typeof web === 'string' ? web : webResult(sample, pointsOf(sample.columns), web, mostPoints?.(i));
  });
}
