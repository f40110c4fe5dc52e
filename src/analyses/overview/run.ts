import { listOf, quoted } from '../../shared/format';
import { corrected, decide, type Decision } from '../../stats/inference/decision';
import { isEvidence } from '../../stats/inference/test';
import type { Context } from '../analysis';
import { VISIBLE_SKEW } from '../findings/examine';
import { jointFamily, JOINT_SHARE, judgeColumns } from '../findings/judge';
import { departs, ranked, weightyFindings } from '../findings/ranking';
import type { JudgedColumn } from '../findings/result';
import { binningNotes } from '../findings/sentences';
import { proposeTransforms } from '../remedies/propose';
import { withEnoughReplicates } from '../replicates';
import type { Selection } from '../selection/sample';
import { adviceFor } from './advice';
import { explanationsOf } from './explain';
import { jointOf } from './joint';
import type { OverviewOptions } from './options';
import type { OverviewResult } from './result';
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
  advice: [],
};

function verdictOf(decision: Decision | null, columns: readonly JudgedColumn[]): OverviewResult['verdict'] {
  if (decision === null) return null;
  if (decision.rejected) return 'lopsided';
  const far = columns.some(({ findings }) => findings.includes('heavy-tails') || findings.includes('outliers'));
  return far ? 'heavy-tailed' : 'no-sign';
}

/** Each column is judged first, and shown. Then come the columns together, and what to do. */
export async function runOverview(
  selection: Selection,
  options: OverviewOptions,
  context: Context<OverviewResult>,
): Promise<OverviewResult> {
  const { work, note } = context;
  const { alpha, seed } = options;
  const { columns: inOrder, family, lowPower } = await judgeColumns(selection, alpha, work);
  const columns = ranked(inOrder);
  binningNotes(columns).forEach(note);
  context.preview({ ...UNDECIDED, columns, figures: { preview: true, lowPower } });

  const { sample, leftOut } = await jointOf(selection, work);
  const names = sample?.names ?? [];
  const series = columns.filter(({ name, findings }) => findings.includes('serial') && names.includes(name));
  const testable = names.length > 1 && series.length === 0;
  const plan = testable ? withEnoughReplicates(options, 1 / JOINT_SHARE, note) : { seed, replicates: 0 };
  const together = sample && (await togetherOf(sample, selection.names, plan, context));
  const families = [family, jointFamily(together?.p ?? null, selection)];
  const jointP =
    selection.names.length > 1 ? corrected(families)[1][0] : (columns.find(({ judged }) => judged)?.p ?? null);
  const explained = columns.some((column) => weightyFindings(column).some(departs));
  const leads =
    testable &&
    !explained &&
    isEvidence(jointP, alpha) &&
    (together?.combination?.skewness ?? Math.sqrt(together?.statistic ?? 0)) >= VISIBLE_SKEW;
  const untested = `The joint test gives no p-value, since it takes rows as independent, and neighbouring rows are alike in ${listOf(
    series.map(({ name }) => quoted(name)),
    3,
  )}.`;
  const omissions = [...leftOut, ...(names.length > 1 && !testable ? [untested] : [])];
  omissions.forEach(note);

  const proposals = await proposeTransforms(selection, inOrder, work);
  const explanations = explanationsOf(selection, columns, seed, note);
  const advice = await adviceFor({
    selection,
    columns,
    proposals,
    explanations,
    sample,
    together,
    jointLeads: leads,
    work,
    note,
  });
  // With no replicates, no view gives a p-value or a verdict. The findings need none, and stay.
  const tested = options.replicates > 0;
  const decision = tested ? decide(families, alpha, lowPower) : null;
  return {
    decision,
    verdict: verdictOf(decision, columns),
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
    advice,
    figures: { preview: false, lowPower },
  };
}
