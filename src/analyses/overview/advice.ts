/** The advice that can be tried on the data, each piece with what it does to the skew of the columns together. */
import { lowerBound } from '../../stats/column/frequencies';
import { transformTensor } from '../../stats/linear/tensor';
import { leastSkewedDirections } from '../../stats/moments/leastSkewed';
import { mostSkewedDirection } from '../../stats/moments/mostSkewed';
import { mardiaOf, mardiaWithout } from '../../stats/moments/rowInfluence';
import type { Context } from '../analysis';
import { type JudgedColumn } from '../../findings/result';
import { VISIBLE_SKEW } from '../../findings/rule';
import { isAccepted } from '../../findings/ranking';
import { isFarRows } from '../../findings/traits';
import { type Proposal, transformedValues } from '../remedies/propose';
import type { ColumnSelection, Selection } from '../selection/sample';
import { groupCandidates, groupIdsOf } from '../splits/run';
import { alignedColumns } from '../selection/columnAlone';
import { jointPartOf, lessGroupMeans } from '../selection/joint';
import type { Advice, Explanation } from './result';
import type { Together } from './together';

export interface Situation extends Pick<Context<never>, 'work' | 'note'> {
  readonly selection: ColumnSelection;
  /** Worst first. */
  readonly columns: readonly JudgedColumn[];
  readonly proposals: readonly Proposal[];
  readonly explanations: readonly Explanation[];
  readonly sample?: Selection;
  readonly together?: Together;
  /** The skew is joint, and no column explains it. */
  readonly jointLeads: boolean;
}

/** A group is advised for a joint skew if it leaves at most this share of it. */
const WORTHWHILE = 0.5;

async function groupAdvice(situation: Situation): Promise<Advice[]> {
  const { selection, sample, together, explanations, jointLeads, work, note } = situation;
  const before = together?.data ? together.statistic : null;
  const candidates = jointLeads
    ? groupCandidates({ ...selection, ...alignedColumns(selection) }, note)
    : explanations.flatMap(({ group, columns }) => (columns.length > 0 ? group : []));
  const tried = [];
  for (const column of candidates) {
    const groupIds = sample && groupIdsOf(selection, column, sample.rows);
    const after = sample && groupIds ? await mardiaOf(lessGroupMeans(sample.columns, groupIds), work) : null;
    tried.push({ kind: 'group' as const, column, before, after });
  }
  if (!jointLeads) return tried;
  const helping = tried.filter(({ after }) => after !== null && after <= WORTHWHILE * (before ?? 0));
  return helping.sort((a, b) => (a.after ?? 0) - (b.after ?? 0)).slice(0, 1);
}

async function transformAdvice({
  selection,
  columns,
  proposals,
  sample,
  together,
  work,
}: Situation): Promise<Advice[]> {
  if (proposals.length === 0) return [];
  const byName = new Map(proposals.map((proposal) => [proposal.name, proposal]));
  const changes = columns.flatMap((column) => {
    const proposal = byName.get(column.name);
    if (!proposal) return [];
    const { name, newName, formula, power, shift, before, after } = proposal;
    return { name, newName, formula, power, shift, before, after };
  });
  if (!sample || !together?.data) return [{ kind: 'transform', columns: changes, before: null, after: null }];
  const mended = sample.names.map((name) => {
    const [values, proposal] = [selection.columns[selection.names.indexOf(name)], byName.get(name)];
    return proposal ? transformedValues(proposal, values) : values;
  });
  const joint = (await jointPartOf({ ...selection, names: sample.names, columns: mended }, work)).sample;
  const after = joint ? await mardiaOf(joint.columns, work) : null;
  return [{ kind: 'transform', columns: changes, before: together.statistic, after }];
}

async function rowsAdvice({ columns, sample, together, work }: Situation): Promise<Advice[]> {
  const far = columns.flatMap((column) =>
    column.figures.farRows.filter(({ finding }) => isFarRows(finding) && !isAccepted(column, finding)),
  );
  const rows = [...new Set(far.map(({ row }) => row))].slice(0, 10);
  if (rows.length === 0) return [];
  if (!sample || !together?.data) return [{ kind: 'rows', rows, before: null, after: null }];
  const indices = rows.map((row) => lowerBound(sample.rows, row)).filter((index, i) => sample.rows[index] === rows[i]);
  const before = together.statistic;
  return [
    {
      kind: 'rows',
      rows,
      before,
      after: indices.length > 0 ? await mardiaWithout(together.data, indices, work) : before,
    },
  ];
}

/** Gives up one direction, if the others are then as good as symmetric. */
function projectionAdvice({ together, jointLeads }: Situation): Advice[] {
  if (!jointLeads || !together?.data || !together.combination) return [];
  const { third } = together.data;
  const count = third.dimension - 1;
  const after = mostSkewedDirection(transformTensor(third, leastSkewedDirections(third, count))).skewness;
  return after < VISIBLE_SKEW ? [{ kind: 'projections', count, before: together.combination.skewness, after }] : [];
}

export async function adviceFor(situation: Situation): Promise<Advice[]> {
  return [
    ...(await groupAdvice(situation)),
    ...(await transformAdvice(situation)),
    ...(await rowsAdvice(situation)),
    ...projectionAdvice(situation),
  ];
}
