/** Which column the view shows, judged as the overview judges it. */
import { defineTask, type Work } from '../../shared/work';
import { largestIndices } from '../../stats/order/order';
import { hasSkew, judgeColumns } from '../findings/judge';
import { groupParts, type Layout, layoutOf } from '../findings/layout';
import { judgedSkewness } from '../findings/ranking';
import type { JudgedColumn } from '../findings/result';
import { hasShape } from '../selection/each';
import type { ListedColumn, Selection } from '../selection/sample';

/** Beyond either limit, only the columns of the largest plain skewness are judged in full. */
const MOST_JUDGED_CELLS = 1_000_000;
const MOST_JUDGED_COLUMNS = 200;

/** The skewness times the number of values, and that number: in one pass, without sorting. */
function weighedSkewness(values: Float64Array, codes: readonly number[], weights?: Float64Array): [number, number] {
  const origin = values.find((value) => !Number.isNaN(value) && !codes.includes(value)) ?? 0;
  let size = 0;
  let first = 0;
  let second = 0;
  let third = 0;
  for (let i = 0; i < values.length; i++) {
    const x = values[i] - origin;
    if (Number.isNaN(x) || (codes.length > 0 && codes.includes(values[i]))) continue;
    const weight = weights ? weights[i] : 1;
    size += weight;
    first += weight * x;
    second += weight * x * x;
    third += weight * x * x * x;
  }
  const [mean, square, cube] = [first / size, second / size, third / size];
  return [(size * (cube - 3 * mean * square + 2 * mean ** 3)) / (square - mean ** 2) ** 1.5 || 0, size];
}

/** The size of each column's plain skewness; with groups, of the mean of theirs. */
const scanning = defineTask('scan for skewness', (job: Layout & { readonly columns: readonly ListedColumn[] }) => {
  const parts = job.groups ? groupParts(job) : [{ weighting: job.weighting, pick: (values: Float64Array) => values }];
  return (index) => {
    const { values, likelyCodes } = job.columns[index];
    const sums = parts.map(({ pick, weighting }) => weighedSkewness(pick(values), likelyCodes, weighting?.values));
    const [total, size] = sums.reduce((a, b) => [a[0] + b[0], a[1] + b[1]]);
    return Math.abs(total / size) || 0;
  };
});

/** A skew that is found outranks a larger one that chance explains. A code for missing is no skew. */
function skewRank(column: JudgedColumn): number {
  const { findings, skewness, groups } = column;
  const plain = groups || findings.includes('missing-code') ? 0 : Math.abs(skewness ?? 0);
  const size = Math.max(plain, Math.abs(judgedSkewness(column)));
  const found = hasSkew(column) || (size >= 1 && findings.includes('piled-up'));
  return Number(found) + size / (1 + size);
}

export interface Picked {
  readonly listed: ListedColumn;
  readonly judged: JudgedColumn;
  /** How many columns it was picked from. */
  readonly from: number;
  readonly lowPower: boolean;
}

/** The most skewed of the judged columns or, where none of those has a shape, of those set aside. */
export async function pickColumn(selection: Selection, alpha: number, work: Work): Promise<Picked> {
  const { listed: given = [], weighting, size } = selection;
  const shaped = given.map(({ values }) => hasShape(values, weighting));
  const usual = given.some(({ judged }, i) => judged && shaped[i]);
  const listed = usual ? given : given.map((column, i) => ({ ...column, judged: shaped[i] }));
  const candidates = listed.flatMap(({ judged }, i) => (judged && shaped[i] ? i : []));
  const most = Math.max(1, Math.min(MOST_JUDGED_COLUMNS, Math.floor(MOST_JUDGED_CELLS / size)));
  let only = candidates;
  if (candidates.length > most) {
    const job = { ...layoutOf(selection), columns: candidates.map((i) => listed[i]) };
    only = largestIndices(await work.map(scanning, job, candidates.length), most).map((i) => candidates[i]);
  }
  const { columns, lowPower } = await judgeColumns({ ...selection, listed }, alpha, work, only);
  const [best] = largestIndices(columns.map(skewRank), 1);
  return { listed: listed[only[best]], judged: columns[best], from: candidates.length, lowPower };
}
