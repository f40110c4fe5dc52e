import { formatCount } from '../../shared/format';
import { choiceOption, namesOption, type ValuesOf } from '../../shared/options';
import { MOST_BLOCKS, MOST_PLACING_ROWS, type RankGap } from '../../stats/quantiles/rankGap';
import { type Analysis, commonOptions, type Context } from '../analysis';
import { noteUnreachableLevel } from '../support/corrections';
import { noteFastRanks } from '../quantilePairs/notes';
import { type SkippedGroup } from '../quantilePairs/groups';
import type { Selection } from '../selection/sample';
import { gaps, type GapTest, gapTest, groupArrows, type GroupSummary, type PairResult } from './compute';
import { scaleGroups, usableGroups } from './prepare';
import { compareReport } from './report';

const options = {
  order: namesOption({
    label: 'Order',
    help: 'Arrows run from each group to the next. The groups named here come first, in this order.',
    placeholder: 'as in the file',
  }),
  scale: choiceOption({
    label: 'Scaling',
    help: 'Whether quantiles are found after one robust scaling of all the groups; auto does so when the columns’ units differ widely.',
    choices: [
      { value: 'auto', label: 'Auto' },
      { value: 'none', label: 'None' },
      { value: 'robust', label: 'Robust' },
    ],
    default: 'auto',
  }),
  ...commonOptions,
};

export interface CompareResult {
  readonly pairs: readonly PairResult[];
  /** That any group differs from the next: the least p-value times the number of pairs (Bonferroni). */
  readonly p: number | null;
  readonly scale: 'none' | 'robust';
  readonly groups: readonly GroupSummary[];
  readonly skipped: readonly SkippedGroup[];
}

function noteCaps(found: readonly RankGap[], note: (text: string) => void): void {
  if (found.some(({ blockSize, blockCount }) => blockSize * blockCount > MOST_PLACING_ROWS)) {
    note(`The test compares the ranks of all rows, at places set by ${MOST_PLACING_ROWS} rows picked at random.`);
  }
  if (found.some(({ blockSize }) => blockSize > 1)) {
    note('Large groups are dealt at random into equal blocks of rows, which are permuted whole.');
  }
  if (found.some(({ blockCount }) => blockCount > MOST_BLOCKS)) {
    note(
      `Where one group is far larger than the other, permutations draw on ${formatCount(MOST_BLOCKS)} of the rows or blocks.`,
    );
  }
}

async function run(
  selection: Selection,
  values: ValuesOf<typeof options>,
  { work, note, preview }: Context<CompareResult>,
): Promise<CompareResult> {
  const { usable, skipped } = await usableGroups(selection, values.order, work);
  const { scaled, scale } = scaleGroups(usable, values.scale, note);
  const { groups, pairs } = await groupArrows(scaled, work);
  noteFastRanks(Math.max(...groups.map((group) => group.size)), note);
  const input = { groups: scaled.map(({ points }, i) => ({ points, median: groups[i].median })), seed: values.seed };
  const found = await work.map(gaps, input, 2 * pairs.length, 'Comparing the ranks');
  noteCaps(found, note);
  noteUnreachableLevel(pairs.length, values, note);

  const resultOf = (tests: readonly GapTest[]): CompareResult => {
    const tested = pairs.map((pair, i) => ({ ...pair, test: tests[2 * i], centredTest: tests[2 * i + 1] }));
    const ps = tested.flatMap(({ test }) => test.p ?? []);
    return {
      pairs: tested,
      p: ps.length > 0 ? Math.min(1, ps.length * Math.min(...ps)) : null,
      scale,
      groups,
      skipped,
    };
  };
  preview(resultOf(found.map(({ statistic }) => ({ statistic, p: null }))));
  const tests: GapTest[] = [];
  for (const gap of found) tests.push(await gapTest(gap, values, work));
  return resultOf(tests);
}

export const compare: Analysis<typeof options, CompareResult> = {
  id: 'compare',
  title: 'Compare',
  question: 'How do groups, or two files, differ in the position, spread and skew of a pair of columns?',
  needs: { columns: 'pair', group: 'required' },
  options,
  run,
  report: compareReport,
};
