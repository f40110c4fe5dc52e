/** Writes findings into docs/calibration.md, between markers such as `<!-- name -->` and `<!-- /name -->`. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { root } from '../../scripts/paths';
import { analyses } from '../../src/analyses/registry';
import { formatCount } from '../../src/shared/format';
import { markdownTable } from '../support/markdown';
import { type Findings, SIZES } from './study';

const PAGE = join(root, 'docs', 'calibration.md');

function split(page: string, name: string): [before: string, inside: string, after: string] {
  const [opening, closing] = [`<!-- ${name} -->`, `<!-- /${name} -->`];
  const [start, end] = [page.indexOf(opening), page.indexOf(closing)];
  if (start < 0 || end < start) throw new Error(`docs/calibration.md lacks ${opening} and ${closing}.`);
  return [page.slice(0, start + opening.length), page.slice(start + opening.length, end), page.slice(end)];
}

function replaced(page: string, name: string, rewrite: (old: string) => string): string {
  const [before, inside, after] = split(page, name);
  return `${before}\n\n${rewrite(inside)}\n\n${after}`;
}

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
  let page = replaced(readFileSync(PAGE, 'utf8'), 'headlines', (old) => headlineTable(old, lines));
  for (const [name, { markdown }] of findings) if (markdown) page = replaced(page, name, () => markdown);
  writeFileSync(PAGE, await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
}
