/** Zeros that fall on the same rows in many columns. They are one fact about those rows, which often were not recorded. */
import { newFindings } from '../../findings/ranking';
import { quotedNames } from '../../findings/tell';
import { isPile, pilesIn } from '../../findings/traits';
import { formatShare } from '../../findings/words';
import { joinCondition } from '../../report/conditions';
import { formatCount } from '../../shared/format';
import type { ColumnSelection } from '../selection/sample';
import type { OverviewResult, OverviewStep } from './result';

const LEAST_COLUMNS = 3;
/** So many columns with a pile of zeros are compared. */
const MOST_COLUMNS = 12;
/** The rows that are 0 in all of a block's columns hold at least this share of each column's zeros. */
const SAME_ROWS = 0.8;

interface Zeros {
  readonly name: string;
  readonly values: Float64Array;
  readonly count: number;
}

interface ZeroBlock {
  readonly members: readonly Zeros[];
  /** Into the selection: the rows that are 0 in every member. */
  readonly indices: Int32Array;
}

/** Takes in each of the others that leaves the block with most of every member's zeros. */
function blockAround(first: Zeros, others: readonly Zeros[]): ZeroBlock {
  const members = [first];
  let indices = new Int32Array(first.values.length).map((_, i) => i).filter((i) => first.values[i] === 0);
  for (const other of others) {
    const least = SAME_ROWS * Math.max(other.count, ...members.map(({ count }) => count));
    if (indices.length < least || other.count < least) continue;
    const shared = indices.filter((i) => other.values[i] === 0);
    if (shared.length < least) continue;
    members.push(other);
    indices = shared;
  }
  return { members, indices };
}

/** Columns that are nearly all zeros share them by chance, but then over a quarter of the other rows' cells are 0 too. */
function standsApart({ members, indices }: ZeroBlock, size: number): boolean {
  const elsewhere = members.reduce((sum, { count }) => sum + count - indices.length, 0);
  return members.length >= LEAST_COLUMNS && elsewhere < (members.length * (size - indices.length)) / 4;
}

export function zeroBlockStep({ columns }: OverviewResult, selection: ColumnSelection): OverviewStep[] {
  const { names, size, weighting, long, origin } = selection;
  if (weighting || long) return [];
  const piled = columns
    .filter((column) => names.includes(column.name) && newFindings(column).some(isPile))
    .filter((column) => pilesIn(column).some(({ value }) => value === 0))
    .slice(0, MOST_COLUMNS);
  if (piled.length < LEAST_COLUMNS) return [];
  const zeros = piled
    .map(({ name }): Zeros => {
      const values = selection.columns[names.indexOf(name)];
      return { name, values, count: values.reduce((sum, value) => sum + Number(value === 0), 0) };
    })
    .sort((a, b) => a.count - b.count);
  for (const [i, first] of zeros.entries()) {
    const block = blockAround(first, zeros.slice(i + 1));
    if (!standsApart(block, size)) continue;
    const { members, indices } = block;
    const where = [...(origin?.request.where ?? []), joinCondition({ column: first.name, operator: '!=', value: '0' })];
    return [
      {
        id: 'zero-block',
        columns: members.map(({ name }) => name),
        title: `The same rows are 0 in ${quotedNames(members, 3)}`,
        text: `These are ${formatCount(indices.length)} rows (${formatShare(indices.length / size)}). If nothing was recorded there, leave them out: they bear on every column’s figures.`,
        links: [{ text: 'Judge without those zeros', action: { kind: 'view', analysis: 'overview', where } }],
      },
    ];
  }
  return [];
}
