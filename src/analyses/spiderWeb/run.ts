import { defineTask, type Work } from '../../shared/work';
import { corrected } from '../../stats/inference/decision';
import { isEvidence } from '../../stats/inference/test';
import { type Points, pointsOf } from '../../stats/linear/points';
import { leanP } from '../../stats/quantiles/leanTest';
import { rankField } from '../../stats/quantiles/ranks';
import { plainScaling, robustScaling, scalePoints } from '../../stats/quantiles/scaling';
import { isVisibleLean, summariseWeb, type WebGeometry, webOf } from '../../stats/quantiles/web';
import type { Context } from '../analysis';
import { sortOutGroups } from '../quantilePairs/groups';
import { noteFastRanks } from '../quantilePairs/notes';
import { type Obstacle, obstacleWords, quantileObstacle, unusablePair } from '../quantilePairs/obstacles';
import { oddColumnOf } from '../quantilePairs/oddColumn';
import { type WebResult, webResult } from '../quantilePairs/web';
import type { Sample, Selection } from '../selection/sample';
import type { SpiderWebOptions } from './options';
import type { SampleWeb, SpiderWebResult } from './result';

interface WebPlan extends WebGeometry {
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
async function webResults(
  samples: readonly Sample[],
  work: Work,
  plan: WebPlan,
  mostPoints: (index: number) => number | undefined,
): Promise<(WebResult | Obstacle)[]> {
  const obstacles: (Obstacle | undefined)[] = [];
  for (const sample of samples) obstacles.push(await quantileObstacle(sample, work));
  const usable = samples.filter((_, i) => !obstacles[i]);
  work.progress('Finding the quantiles');
  const found = await work.map(webs, { samples: usable.map(({ columns }) => pointsOf(columns)), plan }, usable.length);
  return samples.map((sample, i) => {
    const web = obstacles[i] ?? found[usable.indexOf(sample)];
    return typeof web === 'string' ? web : webResult(sample, pointsOf(sample.columns), web, mostPoints(i));
  });
}

/**
 * Marks each web whose lean is clear. The lean must be both long enough and significant: the test alone would flag tiny
 * leans in short-tailed data, and the length alone would flag chance leans in heavy-tailed data.
 */
function withClearLeans(
  samples: readonly Sample[],
  found: readonly (WebResult | Obstacle)[],
  { seed, alpha }: SpiderWebOptions,
): (SampleWeb | Obstacle)[] {
  const pOf = (web: WebResult, { columns }: Sample): number =>
    isVisibleLean(web.lean, web.size) ? leanP(pointsOf(columns), seed) : 1;
  const [ps] = corrected([{ ps: found.map((web, i) => (typeof web === 'string' ? null : pOf(web, samples[i]))) }]);
  return found.map((web, i) =>
    typeof web === 'string'
      ? web
      : { ...web, clearLean: isEvidence(ps[i], alpha), oddColumn: oddColumnOf(samples[i], alpha) },
  );
}

const POINTS_IN_ALL_PANELS = 3000;

export async function runSpiderWeb(
  selection: Selection,
  chosen: SpiderWebOptions,
  { work, methodNote }: Context<SpiderWebResult>,
): Promise<SpiderWebResult> {
  const { radii, spokes, scale } = chosen;
  const samples = selection.grouping?.groups ?? [];
  const plan = { radii: [...new Set(radii)].sort((a, b) => a - b), spokes, scale };
  const perPanel = Math.max(100, Math.round(POINTS_IN_ALL_PANELS / Math.max(2, samples.length)));
  const [all, ...each] = await webResults([selection, ...samples], work, plan, (index) =>
    index ? perPanel : undefined,
  );
  const sorted = sortOutGroups(samples, withClearLeans(samples, each, chosen));
  const [whole] = withClearLeans([selection], [all], chosen);
  noteFastRanks(selection.size, methodNote);
  if (typeof whole !== 'string') return { ...whole, ...sorted };
  const problem = obstacleWords(whole, selection);
  if (sorted.groups.length > 0) return { median: null, rings: [], problem, ...sorted };
  throw unusablePair(
    problem,
    whole === 'few' ? undefined : 'Set Scaling to None (--scale none), or choose other columns.',
  );
}
