/** The tests of a self-consistency view, as its result and its report show them. */
import type { Cell, TableBlock } from '../../report/report';
import type { Histogram } from '../../shared/figures';
import { formatNumber, NO_VALUE } from '../../shared/format';
import { histogramOf } from '../../stats/basic/histogram';
import type { SimulatedTest } from '../../stats/inference/test';
import { pCell } from '../wording/blocks';

export function nullHistogram(test: SimulatedTest | undefined): Histogram | undefined {
  return test && test.replicates.length > 0 ? histogramOf(test.replicates) : undefined;
}

/** A yes-or-no question whose "yes" is the hypothesis, with its test and the size of the effect. */
export function answerRow(question: string, p: number | null, alpha: number, effect: string): Cell[] {
  const answer = p === null ? NO_VALUE : p <= alpha ? ({ text: 'No', strong: true } as const) : 'No evidence against';
  return [question, answer, pCell(p, alpha), effect];
}

export function answersTable(rows: TableBlock['rows'], caption?: string): TableBlock {
  const columns = [{ label: 'Question' }, { label: 'Answer' }, { label: 'p', numeric: true }, { label: 'By how much' }];
  return { kind: 'table', columns, rows, caption };
}

/** Sets T beside the paper's critical value, which holds only for `assumed`. */
export function criticalSentence(
  { statistic, criticalValue }: { readonly statistic: number; readonly criticalValue: number | null },
  assumed: string,
): string {
  const value = `T = ${formatNumber(statistic, 4)}.`;
  if (criticalValue === null) return `${value} The paper tables no 5% value for this weight.`;
  const outcome = statistic > criticalValue ? 'exceeded' : 'not exceeded';
  return `${value} The paper’s 5% value, which assumes ${assumed}, is ${formatNumber(criticalValue)} (${outcome}).`;
}
