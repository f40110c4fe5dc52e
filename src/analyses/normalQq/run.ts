import { formatCount } from '../../shared/format';
import type { Work } from '../../shared/work';
import { histogramOf } from '../../stats/basic/histogram';
import { Random } from '../../stats/basic/random';
import { corrected, decide } from '../../stats/inference/decision';
import { simulatedP } from '../../stats/inference/simulation';
import { pointsOf } from '../../stats/linear/points';
import { median } from '../../stats/order/order';
import { arrowPlot, type ArrowPlot } from '../../stats/quantiles/arrowPlot';
import { meanArrowNulls, MOST_NULL_ROWS } from '../../stats/quantiles/meanArrowNull';
import { normalArrowsOfEach, normalSampleArrows } from '../../stats/quantiles/normalArrows';
import type { Context } from '../analysis';
import { type ArrowResult, arrowResult, LEAST_ROWS_FOR_POWER, MOST_ARROWS } from '../quantilePairs/arrows';
import { sortOutGroups, typicalRows } from '../quantilePairs/groups';
import { noteFastRanks, noteRescaledNull } from '../quantilePairs/notes';
import { LEAST_QUANTILE_ROWS, type Obstacle, obstacleWords, unusablePair } from '../quantilePairs/obstacles';
import { oddColumnOf } from '../quantilePairs/oddColumn';
import { withEnoughReplicates } from '../replicates';
import type { Sample, Selection } from '../selection/sample';
import { panelsAcross } from '../wording/blocks';
import type { NormalQqOptions } from './options';
import type { NormalQqResult, SampleArrows } from './result';

/** Each group size needs its own null distribution, so with more groups than this, smaller samples are simulated. */
const FEW_GROUPS = 4;
const MOST_NULL_ROWS_OF_MANY = 100;
const ARROWS_IN_ALL_PANELS = 1500;

/** Each sample's arrows, from every row, with no p-value yet. `mostArrows` bounds those kept for drawing. */
async function arrowResults(
  samples: readonly Sample[],
  alpha: number,
  work: Work,
  mostArrows: (index: number) => number,
): Promise<(SampleArrows | Obstacle)[]> {
  const usable = samples.filter((sample) => sample.size >= LEAST_QUANTILE_ROWS);
  const found = await normalArrowsOfEach(
    usable.map(({ columns }) => pointsOf(columns)),
    work,
  );
  return samples.map((sample, index) => {
    const arrows = usable.includes(sample) ? found[usable.indexOf(sample)] : 'few';
    if (typeof arrows === 'string') return arrows;
    return { ...arrowResult(arrowPlot(arrows, mostArrows(index)), sample), oddColumn: oddColumnOf(sample, alpha) };
  });
}

/** Adds the test, from the sample's set of `meanArrowNulls`. */
function withTest<Result extends ArrowResult>(result: Result, replicates: readonly number[]): Result {
  if (replicates.length === 0) return result;
  const { statistic } = result.meanArrow;
  return {
    ...result,
    meanArrow: { statistic, p: simulatedP(statistic, replicates), typical: median(replicates) },
    figures: { ...result.figures, null: histogramOf(replicates, 36) },
  };
}

/** The simulated examples have at most this many rows, since a larger sample's arrows are too short to see. */
const MOST_EXAMPLE_ROWS = 10_000;

/** Simulated normal samples, to show the reader what chance alone looks like (Marden, figure 2). */
function normalExamples(size: number, count: number, seed: number, mostArrows: number): ArrowPlot[] {
  return Array.from({ length: count }, (_, index) =>
    arrowPlot(
      normalSampleArrows(Math.min(size, MOST_EXAMPLE_ROWS), new Random(seed, 'normal example', index)),
      mostArrows,
    ),
  );
}

async function plots(
  selection: Selection,
  { seed, alpha }: NormalQqOptions,
  { work, methodNote }: Context<NormalQqResult>,
): Promise<NormalQqResult> {
  const samples = selection.grouping?.groups ?? [];
  const perPanel = Math.max(50, Math.min(MOST_ARROWS, Math.round(ARROWS_IN_ALL_PANELS / samples.length)));
  const [all, ...each] = await arrowResults([selection, ...samples], alpha, work, (index) =>
    index ? perPanel : MOST_ARROWS,
  );
  const { groups, skipped } = sortOutGroups(samples, each);
  if (typeof all === 'string' && groups.length === 0) throw unusablePair(obstacleWords(all, selection));
  noteFastRanks(selection.size, methodNote);

  const wanted = groups.length > 0 ? typicalRows(groups) : selection.size;
  const size = Math.min(wanted, MOST_EXAMPLE_ROWS);
  if (size < wanted)
    methodNote(`The normal samples drawn for comparison have ${formatCount(size)} rows, not ${formatCount(wanted)}.`);
  const count = groups.length > 1 ? panelsAcross(groups.length) : 3;
  return {
    ...(typeof all === 'string'
      ? { meanArrow: { statistic: null, p: null }, problem: obstacleWords(all, selection) }
      : all),
    decision: null,
    groups: groups.map((group) => ({ ...group, correctedP: null })),
    skipped,
    examples: { size, figures: normalExamples(size, count, seed, perPanel) },
  };
}

export async function runNormalQq(
  selection: Selection,
  options: NormalQqOptions,
  context: Context<NormalQqResult>,
): Promise<NormalQqResult> {
  const { work, note, methodNote, preview } = context;
  const result = await plots(selection, options, context);
  preview(result);
  const plan = withEnoughReplicates(options, Math.max(1, result.groups.length), note);
  const mostRows = result.groups.length > FEW_GROUPS ? MOST_NULL_ROWS_OF_MANY : MOST_NULL_ROWS;
  const sizes = [selection.size, ...result.groups.map((group) => group.size)];
  const [ofAll, ...ofGroups] = await meanArrowNulls(sizes, plan, work, mostRows);
  if (plan.replicates > 0) noteRescaledNull(selection.size, methodNote, mostRows);

  const all = 'problem' in result ? result : withTest(result, ofAll);
  const groups = result.groups.map((group, i) => withTest(group, ofGroups[i]));
  const families = [{ ps: (groups.length > 0 ? groups : [all]).map(({ meanArrow }) => meanArrow.p) }];
  const [correctedPs] = corrected(families);
  const rows = typicalRows(groups.length > 0 ? groups : [selection]);
  return {
    ...all,
    decision: decide(families, options.alpha, rows < LEAST_ROWS_FOR_POWER),
    groups: groups.map((group, i) => ({ ...group, correctedP: correctedPs[i] })),
  };
}
