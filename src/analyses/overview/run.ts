import { corrected, decide, type Decision } from '../../stats/inference/decision';
import { isEvidence } from '../../stats/inference/test';
import type { Context } from '../analysis';
import { JOINT_SHARE, jointTestSet, judgeColumns } from '../../findings/judge';
import { ranked, relevantFindings } from '../../findings/ranking';
import { breaksIndependence, breaksSymmetry, hasCurve, isFarRowsOrTails, isSkew } from '../../findings/traits';
import { type JudgedColumn } from '../../findings/result';
import { VISIBLE_SKEW } from '../../findings/rule';
import { binningNotes } from '../../findings/tell';
import { proposeTransforms } from '../remedies/propose';
import { withEnoughReplicates } from '../replicates';
import type { ColumnSelection } from '../selection/sample';
import { withSplits } from '../splits/run';
import { withTraits } from '../traits/run';
import { adviceFor } from './advice';
import { jointPartOf } from '../selection/joint';
import type { OverviewOptions } from './options';
import type { OverviewResult } from './result';
import { sharedRowsOf } from './sharedRows';
import { explanationsOf } from './split';
import { overviewSteps } from './steps';
import { togetherOf } from './together';

const NO_JOINT = { statistic: null, p: null, kurtosis: null, columns: [], rowsUsed: 0, leftOut: [], leads: false };
const UNDECIDED = {
  decision: null,
  verdict: null,
  joint: NO_JOINT,
  combination: null,
  pair: null,
  drivers: null,
  explanations: [],
  sharedRows: null,
  advice: [],
  steps: [],
};

function verdictOf(decision: Decision | null, columns: readonly JudgedColumn[]): OverviewResult['verdict'] {
  if (decision === null) return null;
  if (decision.rejected) return 'lopsided';
  const far = columns.some(({ findings }) => findings.some(isFarRowsOrTails));
  return far ? 'heavy-tailed' : 'no-sign';
}

/** Each column is judged first, and shown. Then come the columns together, and what to do. */
export async function runOverview(
  selection: ColumnSelection,
  options: OverviewOptions,
  context: Context<OverviewResult>,
): Promise<OverviewResult> {
  const { work, note, methodNote } = context;
  const { alpha, seed } = options;
  const { layout } = selection;
  const { columns: inOrder, tests, lowPower } = await judgeColumns(selection, alpha, work);
  const shown = ranked(inOrder);
  binningNotes(shown).forEach(methodNote);
  context.preview({ ...UNDECIDED, layout, columns: shown, figures: { preview: true, lowPower } });
  const columns = withSplits(selection, withTraits(selection, shown, alpha, methodNote), seed, methodNote);

  const curves = new Set(columns.filter(hasCurve).map(({ name }) => name));
  const { sample, leftOut } = await jointPartOf(selection, work, curves);
  const names = sample?.names ?? [];
  const series = columns.filter((column) => breaksIndependence(column) && names.includes(column.name));
  const testable = names.length > 1 && series.length === 0;
  const plan = testable ? withEnoughReplicates(options, 1 / JOINT_SHARE, note) : { seed, replicates: 0 };
  const together = sample && (await togetherOf(sample, { names: selection.names, columns }, plan, context));
  const testSets = [tests, jointTestSet(together?.p ?? null, selection.names.length)];
  const jointP =
    selection.names.length > 1 ? corrected(testSets)[1][0] : (columns.find(({ judged }) => judged)?.p ?? null);
  const explained = columns.some((column) => relevantFindings(column).some(breaksSymmetry));
  const leads =
    testable &&
    !explained &&
    isEvidence(jointP, alpha) &&
    (together?.combination?.skewness ?? Math.sqrt(together?.statistic ?? 0)) >= VISIBLE_SKEW;
  const untested = 'The joint test gives no p-value, since it needs independent rows.';
  const omissions = [...leftOut, ...(names.length > 1 && !testable ? [untested] : [])];
  omissions.forEach(leads ? note : methodNote);

  const acceptedSkews = new Set(columns.flatMap(({ name, accepted }) => (accepted?.some(isSkew) ? name : [])));
  const proposals = (await proposeTransforms(selection, inOrder, work)).filter(({ name }) => !acceptedSkews.has(name));
  const explanations = explanationsOf(columns);
  const advice = await adviceFor({
    selection,
    columns,
    proposals,
    explanations,
    sample,
    together,
    jointLeads: leads,
    work,
    note: methodNote,
  });
  // With no replicates, no view gives a p-value or a verdict. The findings need none, and stay.
  const tested = options.replicates > 0;
  const decision = tested ? decide(testSets, alpha, lowPower) : null;
  const result: OverviewResult = {
    ...UNDECIDED,
    decision,
    verdict: verdictOf(decision, columns),
    layout,
    columns: tested ? columns : columns.map((column) => ({ ...column, p: null })),
    joint: {
      statistic: together?.statistic ?? null,
      p: tested ? jointP : null,
      kurtosis: together?.kurtosis ?? null,
      columns: names,
      rowsUsed: sample?.size ?? 0,
      leftOut: omissions,
      leads,
    },
    combination: together?.combination ?? null,
    pair: together?.pair ?? null,
    drivers: together?.drivers ?? null,
    explanations,
    sharedRows: sharedRowsOf(selection, columns) ?? null,
    advice,
    figures: { preview: false, lowPower },
  };
  return { ...result, steps: overviewSteps(result, selection).map(({ id, columns }) => ({ id, columns })) };
}
