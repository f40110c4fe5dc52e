/** Pieces of reports that many views use. */
import type { Chart } from '../../charts/chart';
import type { Block, Cell, TableBlock, Verdict } from '../../report/report';
import { formatP } from '../../shared/format';
import type { Decision } from '../../stats/inference/decision';
import { isEvidence } from '../../stats/inference/test';

/** The colour of a headline. A test with little power gives no all-clear. */
export function verdictFor(decision: Decision | null): Verdict {
  if (decision?.rejected) return 'found';
  return decision === null || decision.lowPower ? 'neutral' : 'clear';
}

/** A p-value for a table, in bold where it counts as evidence. */
export function pCell(p: number | null, alpha: number): Cell {
  return isEvidence(p, alpha) ? { text: formatP(p), strong: true } : formatP(p);
}

export function numericColumns(...labels: string[]): TableBlock['columns'] {
  return labels.map((label) => ({ label, numeric: true }));
}

/** Nothing where there is no chart, as before the p-values are known. */
export function chartsBlock(charts: readonly Chart[], size: 'small' | 'medium' | 'large' = 'large'): Block[] {
  return charts.length > 0 ? [{ kind: 'charts', size, charts }] : [];
}

export function textBlock(text: string): Block {
  return { kind: 'text', text };
}

export function sectionBlock(title: string, blocks: readonly Block[]): Block[] {
  return blocks.length > 0 ? [{ kind: 'section', title, blocks }] : [];
}

export function foldedBlock(title: string, blocks: readonly Block[]): Block[] {
  return blocks.length > 0 ? [{ kind: 'section', title, folded: true, blocks }] : [];
}

/** A fold of tables too long for the terminal, which says instead that the JSON has `what`, if that is given. */
export function longFoldedBlock(title: string, blocks: readonly Block[], what?: string): Block {
  return { kind: 'section', title, folded: true, brief: what ? `See --json for ${what}.` : '', blocks };
}

/** How many panels go in a row, so that the last row is not left nearly empty. */
export function panelsAcross(count: number): number {
  return count <= 4 ? count : count <= 6 || count === 9 ? 3 : 4;
}
