/** Picks the columns and rows that can be tested together, from columns that each have their own gaps. */
import { isOnlyDescribed } from '../../findings/described';
import { gather, range, sharedFloat64 } from '../../shared/arrays';
import { formatCount, listOf, plural, quoted } from '../../shared/format';
import type { Work } from '../../shared/work';
import { covarianceOf, pickColumns } from '../../stats/linear/covariance';
import { redundantColumns } from '../../stats/linear/rank';
import { alignedColumns } from './columnAlone';
import { describeRedundancy, leastRows } from './problems';
import type { Chosen, ColumnSelection, Selection } from './sample';
import { MOST_JOINT_COLUMNS } from './select';

export interface JointPart {
  /** Complete rows of columns of full rank, each less its group's mean where there are groups. Absent if none is left. */
  readonly sample?: Selection;
  /** The sample's rows, as indices into the selection; absent where it has them all. */
  readonly indices?: Int32Array;
  /** What had to be left out, in sentences. */
  readonly leftOut: readonly string[];
}

/** How many columns are tested if there are too many to test all. More would cost much time and add little power. */
const COLUMNS_WHEN_TOO_MANY = 20;
/** Columns are left out, those with the most gaps first, until this share of the rows is complete. */
const LEAST_COMPLETE = 0.5;

/** Subtracts from each value the mean of its group. `groupIds` number the rows' groups from 0. */
export function lessGroupMeans(
  columns: readonly Float64Array[],
  groupIds: Int32Array,
  weights?: Float64Array,
): Float64Array[] {
  const sizes = new Float64Array(groupIds.reduce((most, groupId) => Math.max(most, groupId), 0) + 1);
  groupIds.forEach((groupId, i) => (sizes[groupId] += weights?.[i] ?? 1));
  return columns.map((column) => {
    const sums = new Float64Array(sizes.length);
    for (let i = 0; i < groupIds.length; i++) sums[groupIds[i]] += (weights?.[i] ?? 1) * (column[i] - column[0]);
    const centred = sharedFloat64(groupIds.length);
    for (let i = 0; i < groupIds.length; i++)
      centred[i] = column[i] - column[0] - sums[groupIds[i]] / sizes[groupIds[i]];
    return centred;
  });
}

function gapsIn(column: Float64Array): number[] {
  const gaps = [];
  for (let i = 0; i < column.length; i++) if (Number.isNaN(column[i])) gaps.push(i);
  return gaps;
}

/** Takes the columns with the fewest gaps first, for as long as enough rows stay complete. */
function completePart({ columns, size }: Chosen, chosen: readonly number[]): { kept: number[]; indices?: Int32Array } {
  const gaps = chosen
    .map((column) => ({ column, rows: gapsIn(columns[column]) }))
    .sort((a, b) => a.rows.length - b.rows.length);
  const incomplete = new Uint8Array(size);
  const kept: number[] = [];
  let complete = size;
  for (const { column, rows } of gaps) {
    const left = complete - rows.filter((row) => !incomplete[row]).length;
    if (
      kept.length > 0 &&
      left < Math.max(leastRows(kept.length + 1), kept.length > 1 ? LEAST_COMPLETE * (size - gaps[0].rows.length) : 0)
    )
      continue;
    for (const row of rows) incomplete[row] = 1;
    kept.push(column);
    complete = left;
  }
  const indices = complete < size ? Int32Array.from(incomplete.keys()).filter((row) => !incomplete[row]) : undefined;
  return { kept: kept.sort((a, b) => a - b), indices };
}

/**
 * The part of a selection that can be tested jointly. The selection's columns may have gaps. The `curves` are left out,
 * as are angles and p-values.
 */
export async function jointPartOf(
  selection: Chosen & Partial<Pick<ColumnSelection, 'listed'>>,
  work: Work,
  curves: ReadonlySet<string> = new Set(),
): Promise<JointPart> {
  const { size, grouping } = selection;
  const all = alignedColumns(selection);
  const shapeless = new Map([...curves].map((name) => [name, 'curves']));
  for (const { name, quantity } of selection.listed ?? [])
    if (quantity && isOnlyDescribed(quantity)) shapeless.set(name, `${quantity}s`);
  const shaped = (_: unknown, i: number): boolean => !shapeless.has(all.names[i]);
  const aligned = { ...selection, names: all.names.filter(shaped), columns: all.columns.filter(shaped) };
  const { names } = aligned;
  const leftOut: string[] = [];
  const omitted = new Set(all.names.flatMap((name) => shapeless.get(name) ?? []));
  if (names.length > 1 && omitted.size > 0) leftOut.push(`The joint test leaves out the ${listOf([...omitted])}.`);
  const fit = Math.max(2, Math.min(MOST_JOINT_COLUMNS, Math.floor(size / 2) - 1));
  const chosen = range(names.length <= fit ? names.length : Math.min(fit, COLUMNS_WHEN_TOO_MANY));
  if (chosen.length < names.length) {
    const limit = fit === MOST_JOINT_COLUMNS ? 'too many to test together' : `too many for ${plural(size, 'row')}`;
    leftOut.push(
      `The ${formatCount(names.length)} columns are ${limit}, so the joint test takes the first ${chosen.length}.`,
    );
  }
  const { kept, indices } = completePart(aligned, chosen);
  const gappy = chosen.filter((column) => !kept.includes(column)).map((column) => quoted(names[column]));
  if (gappy.length > 0) leftOut.push(`The joint test leaves out ${listOf(gappy)}, for too many gaps.`);
  const count = indices?.length ?? size;
  if (kept.length === 0 || count < leastRows(kept.length))
    return { leftOut: kept.length > 1 ? ['Too few rows are complete for a joint test.'] : leftOut };
  if (indices && kept.length > 1)
    leftOut.push(`The joint test needs complete rows, and has ${formatCount(count)} of ${formatCount(size)}.`);

  const pick = (values: Float64Array): Float64Array => (indices ? gather(values, indices) : values);
  const pickWhole = (values: Int32Array): Int32Array => indices?.map((index) => values[index]) ?? values;
  const weighting = selection.weighting && { ...selection.weighting, values: pick(selection.weighting.values) };
  const own = kept.map((column) => pick(aligned.columns[column]));
  const columns = grouping ? lessGroupMeans(own, pickWhole(grouping.groupIds), weighting?.values) : own;
  const keptNames = kept.map((column) => names[column]);
  const covariance = await covarianceOf(columns, work);
  const redundant = redundantColumns(covariance);
  const within = grouping ? 'Within the groups ' : '';
  for (const each of redundant)
    leftOut.push(`${within}${describeRedundancy(each, keptNames, covariance)}, so the joint test leaves it out.`);
  const free = range(kept.length).filter((i) => !redundant.some(({ column }) => column === i));
  if (free.length === 0) return { leftOut };
  const sample = {
    tables: selection.tables,
    names: free.map((i) => keptNames[i]),
    columns: free.map((i) => columns[i]),
    rows: pickWhole(selection.rows),
    size: count,
    covariance: pickColumns(covariance, free),
    weighting,
  };
  return { sample, indices, leftOut };
}
