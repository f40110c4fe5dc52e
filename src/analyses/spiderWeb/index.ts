import { choiceOption, numberOption, numbersOption, type ValuesOf } from '../../shared/options';
import { PAPER_WEB } from '../../stats/quantiles/web';
import { type Analysis, commonOptions, type Context } from '../analysis';
import { noteFastRanks } from '../quantilePairs/notes';
import { obstacleWords, unusablePair } from '../quantilePairs/obstacles';
import { type SkippedGroup, sortOutGroups } from '../quantilePairs/groups';
import type { Selection } from '../selection/sample';
import type { WebResult } from '../quantilePairs/web';
import { webResults } from './compute';
import { spiderWebReport } from './report';

const options = {
  radii: numbersOption({
    label: 'Rings',
    help: 'The radius of each ring, from near 0 at the median to near 1 at the edge of the data.',
    default: PAPER_WEB.radii,
    min: 0.001,
    max: 0.999,
    count: [1, 20],
  }),
  spokes: numberOption({
    label: 'Spokes',
    help: 'How many directions the quantiles are found in.',
    default: PAPER_WEB.spokes,
    min: 3,
    max: 72,
    whole: true,
  }),
  scale: choiceOption({
    label: 'Scaling',
    help: 'Robust scaling makes the cloud round before the quantiles are found, so that units do not matter.',
    choices: [
      { value: 'robust', label: 'Robust' },
      { value: 'none', label: 'None' },
    ],
    default: 'robust',
  }),
  ...commonOptions,
};

export interface GroupWeb extends WebResult {
  readonly name: string;
}

/** Where the rows taken together cannot be scaled, though some group can. */
interface NoWeb {
  readonly median: null;
  readonly rings: readonly [];
  readonly problem: string;
}

export type SpiderWebResult = (WebResult | NoWeb) & {
  readonly groups: readonly GroupWeb[];
  readonly skipped: readonly SkippedGroup[];
};

const POINTS_IN_ALL_PANELS = 3000;

async function run(
  selection: Selection,
  { radii, spokes, scale }: ValuesOf<typeof options>,
  { work, note }: Context<SpiderWebResult>,
): Promise<SpiderWebResult> {
  const samples = selection.grouping?.groups ?? [];
  const plan = { radii: [...new Set(radii)].sort((a, b) => a - b), spokes, scale };
  const perPanel = Math.max(100, Math.round(POINTS_IN_ALL_PANELS / Math.max(2, samples.length)));
  const [all, ...each] = await webResults([selection, ...samples], work, plan, (index) =>
    index ? perPanel : undefined,
  );
  const sorted = sortOutGroups(samples, each);
  noteFastRanks(selection.size, note);
  if (typeof all !== 'string') return { ...all, ...sorted };
  const problem = obstacleWords(all, selection);
  if (sorted.groups.length > 0) return { median: null, rings: [], problem, ...sorted };
  throw unusablePair(
    problem,
    all === 'few' ? undefined : 'Set Scaling to None (--scale none), or choose other columns.',
  );
}

export const spiderWeb: Analysis<typeof options, SpiderWebResult> = {
  id: 'spider-web',
  title: 'Spider web',
  question: 'What shape is the cloud of a pair of columns, and which way does it lean?',
  needs: { columns: 'pair', group: 'optional' },
  options,
  run,
  report: spiderWebReport,
};
