import type { Histogram } from '../../shared/figures';
import { histogramOf } from '../../stats/basic/histogram';
import { quantiles } from '../../stats/order/order';
import { covarianceOf } from '../../stats/linear/covariance';
import { type KurtosisTest, kurtosisTest, type PerMeasure, perMeasure } from '../../stats/moments/measures';
import { allThirdMoments } from '../../stats/moments/momentKinds';
import { rowInfluence } from '../../stats/moments/rowInfluence';
import { flipTest } from '../../stats/moments/signFlips';
import { standardise } from '../../stats/moments/thirdMoments';
import type { Context } from '../analysis';
import { flipNotes, searchNotes } from '../wording/flipNotes';
import type { Selection } from '../selection/sample';
import { bootstrapPlan, type BootstrapResult, runBootstrap } from './bootstrap';
import { type Drivers, driversOf } from './drivers';
import { type GroupResult, measureGroup } from './groups';
import { type Measures, measuresOf, withPValues } from './measures';
import type { SkewnessOptions } from './options';
import { type ThirdMoments, thirdMomentsOf } from './thirdMoments';

export interface SkewnessResult extends Measures {
  /** In the order of the columns. */
  readonly fisher: readonly number[];
  readonly kurtosis: KurtosisTest;
  readonly thirdMoments: ThirdMoments;
  readonly drivers: Drivers;
  readonly groups: readonly GroupResult[];
  /** What the flipped data stays below, but for a share `alpha` of the replicates. */
  readonly criticalValues: PerMeasure<number> | null;
  readonly bootstrap: BootstrapResult | null;
  readonly figures: {
    readonly column?: Histogram;
    readonly nulls?: PerMeasure<{ readonly histogram: Histogram; readonly observed: number }>;
  };
}

type Run = (
  selection: Selection,
  options: SkewnessOptions,
  context: Context<SkewnessResult>,
) => Promise<SkewnessResult>;

/** Everything that takes no simulation: two passes over the rows. */
const describe: Run = async (selection, options, { work, note }) => {
  const { names, columns, covariance, size } = selection;
  const data = await standardise(columns, covariance, work);
  const influence = await rowInfluence(data, work);
  const kinds = allThirdMoments(data);
  const thirdMoments = thirdMomentsOf(kinds, names, options.momentColumns);
  const [listed, drawn] = [thirdMoments.columns.length, thirdMoments.figures.columns.length];
  if (drawn < names.length) {
    note(
      `The third-moment matrices show the ${drawn} of ${names.length} columns most involved in the skew, and the JSON holds ${listed} (--moment-columns). The measures and the largest entries use all.`,
    );
  }
  const groups: GroupResult[] = [];
  for (const group of selection.grouping?.groups ?? []) groups.push(await measureGroup(group, work));
  return {
    fisher: kinds.fisher,
    ...measuresOf(data),
    kurtosis: kurtosisTest(influence.kurtosis, size, names.length),
    criticalValues: null,
    drivers: await driversOf(selection, data, influence, options.top, work),
    groups,
    bootstrap: null,
    thirdMoments,
    figures: { column: names.length === 1 ? histogramOf(columns[0]) : undefined },
  };
};

async function testGroups(
  described: readonly GroupResult[],
  { grouping }: Selection,
  options: SkewnessOptions,
  { work, note }: Context<SkewnessResult>,
): Promise<GroupResult[]> {
  const groups = [...described];
  for (const [i, { columns, size }] of grouping?.groups.entries() ?? []) {
    const group = groups[i];
    if ('problem' in group) continue;
    const test = await flipTest(columns, await covarianceOf(columns, work), options, work);
    flipNotes(test, size).forEach(note);
    groups[i] = { ...group, ...withPValues(group, test) };
  }
  return groups;
}

export const runSkewness: Run = async (selection, options, context) => {
  const { work, note } = context;
  const resampling = bootstrapPlan(selection, options, note);
  const described = await describe(selection, options, context);
  if (options.replicates === 0) return described;
  context.preview(described);

  const test = await flipTest(selection.columns, selection.covariance, options, work);
  flipNotes(test, selection.size).forEach(note);
  searchNotes(test.observed?.directional ?? Infinity, described.directional.statistic).forEach(note);
  const nulls = perMeasure((name) => ({
    histogram: histogramOf(test.replicates[name], 40),
    observed: test.observed?.[name] ?? described[name].statistic,
  }));
  return {
    ...described,
    ...withPValues(described, test),
    criticalValues: perMeasure((name) => quantiles(test.replicates[name], [1 - options.alpha])[0]),
    groups: await testGroups(described.groups, selection, options, context),
    bootstrap: resampling ? await runBootstrap(selection, resampling, options.seed, work) : null,
    figures: { ...described.figures, nulls },
  };
};
