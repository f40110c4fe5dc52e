/** What the two self-consistency views share. */
import type { Cell, TableBlock } from '../../report/report';
import type { Histogram } from '../../shared/figures';
import { formatNumber, NO_VALUE } from '../../shared/format';
import { numberOption } from '../../shared/options';
import { histogramOf } from '../../stats/basic/histogram';
import { largestIndices } from '../../stats/order/order';
import type { SimulatedTest } from '../../stats/inference/test';
import { rowsTable } from '../figures/rowMarks';
import type { Sample } from '../selection/sample';
import { pCell } from '../wording/blocks';

const LISTED_ROWS = 8;

export const weightOption = numberOption({
  label: 'Weight a',
  help: 'How widely residuals are pooled along the curve: small values look for local departures, large ones for broad.',
  default: 0.5,
  min: 0.001,
  max: 1000,
  advanced: true,
});

export function nullHistogram(test: SimulatedTest | undefined): Histogram | undefined {
  return test && test.replicates.length > 0 ? histogramOf(test.replicates) : undefined;
}

/** A yes-or-no question whose "yes" is the hypothesis, with its test and the size of the effect. */
export function answerRow(question: string, p: number | null, alpha: number, effect: string): Cell[] {
  const answer = p === null ? NO_VALUE : p <= alpha ? ({ text: 'No', strong: true } as const) : 'No evidence against';
  return [question, answer, pCell(p, alpha), effect];
}

export function answersTable(rows: TableBlock['rows'], caption: string): TableBlock {
  const columns = [{ label: 'Question' }, { label: 'Answer' }, { label: 'p', numeric: true }, { label: 'By how much' }];
  return { kind: 'table', columns, rows, caption };
}

/** The paper's critical value, and what it would conclude. */
export function criticalText(statistic: number, criticalValue: number | null): string {
  if (criticalValue === null) return 'not tabled for this weight';
  return `${formatNumber(criticalValue)} (${statistic > criticalValue ? 'exceeded' : 'not exceeded'})`;
}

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
    facts: [{ label: 'Residual', cells: longest.map(({ residual }) => formatNumber(residual)) }],
  });
}

/** Where one row outweighs all the others together, a test can see little else. */
export function dominanceNote(sample: Sample, [longest]: readonly LongResidual[]): string | undefined {
  if (longest.share <= 0.5) return undefined;
  return `Row ${sample.rows[longest.index]} has a longer residual than all the other rows together, so the test can see little else. Filter it out to test the rest.`;
}
