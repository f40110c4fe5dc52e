import { formatCount } from '../../shared/format';
import type { ValuesOf } from '../../shared/options';
import { median } from '../../stats/order/order';
import type { ArrowPlot } from '../../stats/quantiles/arrowPlot';
import { meanArrowNulls, MOST_NULL_ROWS } from '../../stats/quantiles/meanArrowNull';
import { type Analysis, commonOptions, type Context } from '../analysis';
import { noteFastRanks, noteRescaledNull } from '../quantilePairs/notes';
import { obstacleWords, unusablePair } from '../quantilePairs/obstacles';
import { type SkippedGroup, sortOutGroups } from '../quantilePairs/groups';
import { panelsAcross } from '../wording/blocks';
import type { Selection } from '../selection/sample';
import { type ArrowResult, MOST_ARROWS } from '../quantilePairs/arrows';
import { arrowResults, MOST_EXAMPLE_ROWS, normalExamples, withTest } from './compute';
import { normalQqReport } from './report';

export interface GroupArrows extends ArrowResult {
  readonly name: string;
}

/** Where the rows taken together cannot be scaled, though some group can. */
interface NoArrows {
  readonly meanArrow: { readonly statistic: null; readonly p: null };
  readonly problem: string;
}

export type NormalQqResult = (ArrowResult | NoArrows) & {
  readonly groups: readonly GroupArrows[];
  readonly skipped: readonly SkippedGroup[];
  readonly examples: { readonly size: number; readonly figures: readonly ArrowPlot[] };
};

/** Many groups of different sizes each need a null distribution, so theirs are simulated smaller. */
const FEW_GROUPS = 4;
const MOST_NULL_ROWS_OF_MANY = 100;
const ARROWS_IN_ALL_PANELS = 1500;

async function plots(
  selection: Selection,
  seed: number,
  { work, note }: Context<NormalQqResult>,
): Promise<NormalQqResult> {
  const samples = selection.grouping?.groups ?? [];
  const perPanel = Math.max(50, Math.min(MOST_ARROWS, Math.round(ARROWS_IN_ALL_PANELS / samples.length)));
  const [all, ...each] = await arrowResults([selection, ...samples], work, (index) => (index ? perPanel : MOST_ARROWS));
  const { groups, skipped } = sortOutGroups(samples, each);
  if (typeof all === 'string' && groups.length === 0) throw unusablePair(obstacleWords(all, selection));
  noteFastRanks(selection.size, note);

  const wanted = groups.length > 0 ? Math.round(median(groups.map((group) => group.size))) : selection.size;
  const size = Math.min(wanted, MOST_EXAMPLE_ROWS);
  if (size < wanted)
    note(`The normal samples drawn for comparison have ${formatCount(size)} rows, not ${formatCount(wanted)}.`);
  const count = groups.length > 1 ? panelsAcross(groups.length) : 3;
  return {
    ...(typeof all === 'string'
      ? { meanArrow: { statistic: null, p: null }, problem: obstacleWords(all, selection) }
      : all),
    groups,
    skipped,
    examples: { size, figures: normalExamples(size, count, seed, perPanel) },
  };
}

async function run(
  selection: Selection,
  options: ValuesOf<typeof commonOptions>,
  context: Context<NormalQqResult>,
): Promise<NormalQqResult> {
  const result = await plots(selection, options.seed, context);
  context.preview(result);
  const mostRows = result.groups.length > FEW_GROUPS ? MOST_NULL_ROWS_OF_MANY : MOST_NULL_ROWS;
  const sizes = [selection.size, ...result.groups.map((group) => group.size)];
  const [ofAll, ...ofGroups] = await meanArrowNulls(sizes, options, context.work, mostRows);
  if (options.replicates > 0) noteRescaledNull(selection.size, context.note, mostRows);
  return {
    ...('problem' in result ? result : withTest(result, ofAll)),
    groups: result.groups.map((group, i) => withTest(group, ofGroups[i])),
  };
}

export const normalQq: Analysis<typeof commonOptions, NormalQqResult> = {
  id: 'normal-qq',
  title: 'Arrow plot',
  question: 'Where does a pair of columns depart from a bivariate normal?',
  needs: { columns: 'pair', group: 'optional' },
  options: commonOptions,
  run,
  report: normalQqReport,
};
