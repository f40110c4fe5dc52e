/** Writes findings into docs/calibration.md. */
import { analyses } from '../../src/analyses/registry';
import { formatCount } from '../../src/shared/format';
import { markdownTable } from '../support/markdown';
import { rewritePage } from '../support/pages';
import { type Findings, SIZES } from './study';

/** The old table with new lines in place of those whose first cell is the same, in the order of the views. */
function headlineTable(old: string, lines: NonNullable<Findings['headlines']>): string {
  const cellsOf = (line: string) => line.split('|').map((cell) => cell.trim());
  const oldLines = old.trim().split('\n').slice(2);
  const kept = oldLines.map((line) => cellsOf(line).slice(1, -1)).filter(([view]) => !lines.some(([v]) => v === view));
  const place = ([view]: readonly string[]) => analyses.findIndex(({ id }) => view.startsWith(`\`${id}\``));
  return markdownTable(
    ['View', 'Data', ...SIZES.map((size) => `${formatCount(size)} rows`)],
    [...kept, ...lines].sort((a, b) => place(a) - place(b) || a[0].localeCompare(b[0], 'en')),
  );
}

export async function publish(findings: ReadonlyMap<string, Findings>): Promise<void> {
  const lines = [...findings.values()].flatMap(({ headlines = [] }) => headlines);
  const details = [...findings].flatMap(([name, { markdown }]) => (markdown ? [[name, () => markdown]] : []));
  await rewritePage('calibration.md', {
    headlines: (old) => headlineTable(old, lines),
    ...Object.fromEntries(details),
  });
}
