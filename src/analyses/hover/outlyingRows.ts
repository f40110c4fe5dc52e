import { longTableOf } from '../../findings/long/longTable';
import { InputError } from '../../shared/errors';
import { serialWork } from '../../shared/work';
import { largestIndices } from '../../stats/order/order';
import { chiSquaredTail } from '../../stats/inference/tails';
import { mahalanobis } from '../../stats/moments/rowInfluence';
import { spheringOf } from '../../stats/linear/sphering';
import type { Table } from '../../table/table';
import { select } from '../selection/select';

export interface OutlyingRows {
  /** Counted from 1, the farthest first. */
  readonly rows: readonly number[];
  readonly distances: readonly number[];
  /** How many rows and columns the distances come from. */
  readonly size: number;
  readonly columns: number;
}

const [LEAST_ROWS, MOST_ROWS, SHARE] = [5, 1000, 0.01];
/** The usual cut-off: a normal row lies farther out with this probability. */
const TAIL = 0.025;
const NONE: OutlyingRows = { rows: [], distances: [], size: 0, columns: 0 };

/** The rows of greatest Mahalanobis distance in the columns that views pick by default; none where views refuse. */
export async function outlyingRows(table: Table): Promise<OutlyingRows> {
  try {
    // The rows of a long table hold different quantities, so no distance compares them.
    if (longTableOf(table)) return NONE;
    const needs = { columns: 'joint', group: 'none', trim: true } as const;
    const { selection } = await select([table], needs, { analysis: '' }, serialWork);
    const { size, columns } = selection;
    const { squaredDistances: squares } = await mahalanobis(columns, spheringOf(selection.covariance), serialWork);
    const most = Math.min(MOST_ROWS, Math.max(LEAST_ROWS, Math.floor(SHARE * size)));
    const far = largestIndices(squares, most).filter((i) => chiSquaredTail(squares[i], columns.length) < TAIL);
    return {
      rows: far.map((i) => selection.rows[i]),
      distances: far.map((i) => Math.sqrt(squares[i])),
      size,
      columns: columns.length,
    };
  } catch (error) {
    if (error instanceof InputError) return NONE;
    throw error;
  }
}
