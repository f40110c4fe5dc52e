/** The rows that lie farthest from a circle or a line. */
import type { TableBlock } from '../../report/report';
import { formatAmount } from '../../shared/format';
import { largestIndices } from '../../stats/order/order';
import { rowsTable } from '../figures/rowMarks';
import type { Sample } from '../selection/sample';

const LISTED_ROWS = 8;

export interface LongResidual {
  /** Into the sample. */
  readonly index: number;
  readonly residual: number;
  /** Of the sum of all squared residuals. */
  readonly share: number;
}

export function longestResiduals(residuals: Float64Array): LongResidual[] {
  const squares = new Float64Array(residuals.length);
  let total = 0;
  for (let i = 0; i < residuals.length; i++) total += squares[i] = residuals[i] * residuals[i];
  const indices = largestIndices(squares, LISTED_ROWS);
  return indices.map((index) => ({ index, residual: residuals[index], share: squares[index] / (total || 1) }));
}

export function residualsTable(sample: Sample, longest: readonly LongResidual[], caption: string): TableBlock {
  return rowsTable(sample, {
    caption,
    indices: longest.map(({ index }) => index),
    facts: [{ label: 'Residual', cells: longest.map(({ residual }) => formatAmount(residual)) }],
  });
}

/** Where one row outweighs all the others together, a test can see little else. */
export function dominanceNote(sample: Sample, [longest]: readonly LongResidual[]): string | undefined {
  if (longest.share <= 0.5) return undefined;
  return `Row ${sample.rows[longest.index]} has a longer residual than all the other rows together, so the test can see little else. Filter it out to test the rest.`;
}
