import { formatCount, listOf, plural, quoted } from '../../shared/format';
import { bonferroni } from '../../stats/inference/corrections';
import { squaredNorm } from '../../stats/linear/tensor';
import { standardiseWithFlips } from '../../stats/moments/flips';
import { mardiaFlipTest } from '../../stats/moments/signFlips';
import { weightedMardiaTest } from '../../stats/moments/weightedMardia';
import type { Context } from '../analysis';
import { JOINT_SHARE } from '../../findings/judge';
import { breaksIndependence } from '../../findings/traits';
import { jointPartOf } from '../selection/joint';
import type { ColumnSelection, Selection } from '../selection/sample';
import { withEnoughReplicates } from '../replicates';
import { flipNotes } from '../wording/flipNotes';
import type { RemediesOptions } from './options';
import { MOST_QUANTILES } from './parts';
import { MOST_SHOWN, type Prescription, prescribe } from './prescription';
import { transformedValues } from './propose';
import type { JointTest, RemediesResult } from './result';

async function jointTest(
  { columns, covariance, size, weighting }: Selection,
  options: RemediesOptions,
  { work, methodNote }: Context<RemediesResult>,
): Promise<JointTest | null> {
  if (weighting) {
    return weightedMardiaTest(columns, weighting, options, work);
  }
  const { data, flips } = await standardiseWithFlips(columns, covariance, options, work);
  if (flips) flipNotes(flips, size).forEach(methodNote);
  return { statistic: squaredNorm(data.third), p: flips ? (await mardiaFlipTest(flips, options, work)).p : null };
}

/** Both tests take the same columns: those that can be tested together as they are. */
async function jointChange(
  { selection, remedies, listed }: Prescription,
  options: RemediesOptions,
  context: Context<RemediesResult>,
): Promise<RemediesResult['joint']> {
  const { work, note } = context;
  if (remedies.length === 0 || selection.names.length < 2) return null;
  const { sample, leftOut } = await jointPartOf(selection, work);
  leftOut.forEach(note);
  if (!sample || sample.names.length < 2) return null;
  const { names } = sample;
  const columns = names.map((name) => {
    const values = selection.columns[selection.names.indexOf(name)];
    const remedy = remedies.find((each) => each.name === name);
    return remedy ? transformedValues(remedy, values) : values;
  });
  const mended = await jointPartOf({ ...selection, names, columns }, work);
  if (mended.sample?.names.length !== names.length) {
    note(`There is no joint test after the transforms. ${mended.leftOut.join(' ')}`);
    return null;
  }
  const series = listed.find(({ column }) => breaksIndependence(column) && names.includes(column.name));
  if (series)
    note(
      `The joint test gives no p-value, since it takes rows as independent and rows that are neighbours or of one unit are alike in ${quoted(series.column.name)}.`,
    );
  const plan = series ? { ...options, replicates: 0 } : withEnoughReplicates(options, 1 / JOINT_SHARE, note);
  const before = await jointTest(sample, plan, context);
  const after = await jointTest(mended.sample, plan, context);
  const corrected = ({ statistic, p }: JointTest): JointTest => ({ statistic, p: p && bonferroni(p, 1 / JOINT_SHARE) });
  return before && after && { before: corrected(before), after: corrected(after) };
}

export async function runRemedies(
  selection: ColumnSelection,
  options: RemediesOptions,
  context: Context<RemediesResult>,
): Promise<RemediesResult> {
  const { work, note } = context;
  const plan = await prescribe(selection, options, work, MOST_SHOWN);
  const { remedies, listed, rowsLeftOut } = plan;
  plan.notes.forEach(note);
  if (rowsLeftOut.length > 0) {
    const rows = `${plural(rowsLeftOut.length, 'row')} (${listOf(rowsLeftOut.map(formatCount))})`;
    note(`As you chose, ${rows} ${rowsLeftOut.length > 1 ? 'are' : 'is'} left out of every figure.`);
  }
  const filtered = selection.metric
    ? Boolean(selection.origin?.request.where?.length)
    : selection.size < selection.tables[0].rowCount;
  if (remedies.length > 0 && (rowsLeftOut.length > 0 || filtered))
    note(
      'The new CSV and the code transform the rows that are left out too, and give a gap where a formula is not defined.',
    );
  if (remedies.length > 0 && selection.size > MOST_QUANTILES)
    context.methodNote(
      `Transforms are chosen on about ${MOST_QUANTILES} quantiles of a column. The skewness before and after counts every row, with very close values of a long column taken together.`,
    );
  const changed = new Set(remedies.map(({ name }) => name));
  const result = {
    columns: remedies,
    untransformed: listed.flatMap(({ column: { name, skewness, findings } }) =>
      findings.length > 0 && !changed.has(name) ? { name, skewness, findings } : [],
    ),
    joint: null,
    rowsLeftOut,
    figures: { listed },
  };
  if (remedies.length > 0 && selection.names.length > 1) context.preview(result);
  return { ...result, joint: await jointChange(plan, options, context) };
}
