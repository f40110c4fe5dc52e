/** `npm run calibrate -- [--quick] [STUDY…]`. docs/calibration.md describes the studies and holds their tables. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { format, resolveConfig } from 'prettier';
import { main } from '../../scripts/commands';
import { root } from '../../scripts/paths';
import { Pool } from './pool';
import { studies } from './studies';
import type { Cell, Findings, Outputs, Study } from './study';

const PAGE = join(root, 'docs', 'calibration.md');

async function runStudy(study: Study, pool: Pool, quick: boolean): Promise<Findings> {
  const outputs = new Map<Cell, Outputs>();
  const outputsOf = (cell: Cell) => outputs.get(cell) ?? [];
  const extend = async (cells: readonly Cell[], share: number) => {
    const batches = cells.map((cell) => ({
      study: study.name,
      cell: cell.key,
      from: outputsOf(cell).length,
      to: share * cell.runs,
    }));
    (await pool.run(batches)).forEach((more, i) => outputs.set(cells[i], [...outputsOf(cells[i]), ...more]));
  };
  await extend(study.cells, quick ? 0.1 : 1);
  if (!quick)
    await extend(
      study.cells.filter((cell) => cell.doubtful?.(outputsOf(cell))),
      3,
    );
  return study.judge(outputsOf, quick);
}

/** Replaces what stands between the study's markers. */
async function publish({ name }: Study, markdown: string): Promise<void> {
  const page = readFileSync(PAGE, 'utf8');
  const [opening, closing] = [`<!-- ${name} -->`, `<!-- /${name} -->`];
  const [start, end] = [page.indexOf(opening), page.indexOf(closing)];
  if (start < 0 || end < start) throw new Error(`docs/calibration.md lacks ${opening} and ${closing}.`);
  const text = `${page.slice(0, start)}${opening}\n\n${markdown}\n\n${page.slice(end)}`;
  writeFileSync(PAGE, await format(text, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
}

function studyNamed(name: string): Study {
  const study = studies.find((each) => each.name === name);
  if (study) return study;
  throw new Error(`There is no study "${name}". The studies are ${studies.map((each) => each.name).join(', ')}.`);
}

main(async () => {
  const { values, positionals } = parseArgs({ allowPositionals: true, options: { quick: { type: 'boolean' } } });
  const { quick = false } = values;
  const chosen = positionals.length > 0 ? positionals.map(studyNamed) : studies;
  const pool = new Pool();
  const misses = [];
  try {
    for (const study of chosen) {
      const before = process.cpuUsage();
      const findings = await runStudy(study, pool, quick);
      console.log(`\n${study.name} (${Math.round(process.cpuUsage(before).user / 1e6)} s of CPU)\n`);
      console.log(await format(findings.markdown, { parser: 'markdown' }));
      misses.push(...findings.misses.map((miss) => `MISSED ${study.name}: ${miss}`));
      if (!quick) await publish(study, findings.markdown);
    }
  } finally {
    await pool.close();
  }
  console.log(misses.length > 0 ? misses.join('\n') : 'Every bound was met.');
  if (misses.length > 0) process.exitCode = 1;
});
