import { formatCount } from '../../shared/format';
import { histogramOf } from '../../stats/basic/histogram';
import { type Decision, decide } from '../../stats/inference/decision';
import { standardiseWithFlips } from '../../stats/moments/flips';
import { henzeZirklerTest, MOST_HENZE_ZIRKLER_COLUMNS } from '../../stats/moments/henzeZirkler';
import { kurtosisTest, perMeasure } from '../../stats/moments/measures';
import { allThirdMoments } from '../../stats/moments/momentKinds';
import { hasLowPower } from '../../stats/moments/power';
import { rowInfluence } from '../../stats/moments/rowInfluence';
import { flipTests } from '../../stats/moments/signFlips';
import type { Standardised } from '../../stats/moments/thirdMoments';
import { quantiles } from '../../stats/order/order';
import type { Context } from '../analysis';
import { columnsAlone, loneColumn } from '../columnsAlone';
import { withEnoughReplicates } from '../replicates';
import type { Selection } from '../selection/sample';
import { flipNotes, searchNotes } from '../wording/flipNotes';
import { bootstrapPlan, runBootstrap } from './bootstrap';
import { driversOf } from './drivers';
import { type GroupResult, isMeasured, measureGroup, type PreparedGroup, testGroups } from './groups';
import { skewnessMeasuresOf, withPValues } from './measures';
import type { SkewnessOptions } from './options';
import type { SkewnessResult } from './result';
import { thirdMomentsOf } from './thirdMoments';

type RunContext = Context<SkewnessResult>;

function normalityTest(
  { columns, size }: Selection,
  seed: number,
  note: RunContext['note'],
): SkewnessResult['henzeZirkler'] {
  const test = henzeZirklerTest(columns, seed);
  if (columns.length > MOST_HENZE_ZIRKLER_COLUMNS) {
    note(`The Henze–Zirkler test is left out: its p-value is unreliable beyond ${MOST_HENZE_ZIRKLER_COLUMNS} columns.`);
  } else if (!test) {
    note('The Henze–Zirkler test is left out: a column is constant or collinear in the rows that were drawn for it.');
  } else if (test.rows < size) {
    note(
      `The Henze–Zirkler test compares every pair of rows, so it uses ${formatCount(test.rows)} rows drawn at random.`,
    );
  }
  return test;
}

/** Everything that takes no simulation. */
async function resultWithoutSimulation(
  selection: Selection,
  data: Standardised,
  groups: readonly GroupResult[],
  options: SkewnessOptions,
  { work, methodNote }: RunContext,
): Promise<SkewnessResult> {
  const { names, size, grouping } = selection;
  const influence = await rowInfluence(data, work);
  const kinds = allThirdMoments(data);
  const thirdMoments = thirdMomentsOf(kinds, names, options.momentColumns);
  const [listed, drawn] = [thirdMoments.columns.length, thirdMoments.figures.columns.length];
  if (drawn < names.length) {
    methodNote(
      `The third-moment matrices show the ${drawn} of ${names.length} columns most involved in the skew, and the JSON holds ${listed} (--moment-columns). The measures and the largest entries use all.`,
    );
  }
  const column = names.length === 1 ? await loneColumn(selection, options.alpha, work) : undefined;
  return {
    decision: column
      ? decide([{ ps: [column.p] }], options.alpha, hasLowPower(size, 1, grouping?.groups.length))
      : null,
    fisher: kinds.fisher,
    ...skewnessMeasuresOf(data),
    kurtosis: kurtosisTest(influence.kurtosis, size, names.length),
    henzeZirkler: normalityTest(selection, options.seed, methodNote),
    criticalValues: null,
    drivers: await driversOf(selection, data, influence, options.top, work),
    groups,
    column,
    bootstrap: null,
    thirdMoments,
    figures: {},
  };
}

/** Groups with different centres make all the rows look skewed, so with groups the question is the shape within them. */
function jointDecision({ mardia, groups }: SkewnessResult, { size, names }: Selection, alpha: number): Decision | null {
  const measured = groups.filter(isMeasured);
  const samples = measured.length > 0 ? measured : [{ size, mardia }];
  const rows = samples.reduce((sum, sample) => sum + sample.size, 0);
  const ps = samples.map((sample) => sample.mardia.p);
  return decide([{ ps }], alpha, hasLowPower(rows, names.length, samples.length));
}

export async function runSkewness(
  selection: Selection,
  options: SkewnessOptions,
  context: RunContext,
): Promise<SkewnessResult> {
  const { work, note, methodNote } = context;
  const { columns, covariance, size, grouping } = selection;
  const resampling = bootstrapPlan(selection, options, context);
  const { data, flips } = await standardiseWithFlips(columns, covariance, options, work);
  const prepared: PreparedGroup[] = [];
  for (const group of grouping?.groups ?? []) prepared.push(await measureGroup(group, options, work));
  const groups = prepared.map(({ result }) => result);
  const described = await resultWithoutSimulation(selection, data, groups, options, context);
  if (!flips) return described;
  context.preview(described);

  const plan = described.column
    ? options
    : withEnoughReplicates(options, Math.max(1, groups.filter(isMeasured).length), note);
  const tests = await flipTests(flips, plan, work);
  [...flipNotes(flips, size), ...searchNotes(tests.directional.statistic, described.directional.statistic)].forEach(
    methodNote,
  );
  const nulls = perMeasure((name) => ({
    histogram: histogramOf(tests[name].replicates, 40),
    observed: tests[name].statistic,
  }));
  const tested = {
    ...described,
    ...withPValues(described, tests),
    criticalValues: perMeasure((name) => quantiles(tests[name].replicates, [1 - options.alpha])[0]),
    groups: await testGroups(prepared, plan, work, methodNote),
    bootstrap: resampling ? await runBootstrap(selection, resampling, options.seed, work) : null,
    figures: { nulls },
  };
  if (described.column) return tested;
  const decision = jointDecision(tested, selection, options.alpha);
  return {
    ...tested,
    decision,
    columnsAlone: await columnsAlone(selection, !!decision?.rejected, options.alpha, work),
  };
}
