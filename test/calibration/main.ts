/** `npm run calibrate -- [--quick | --share 0.3 | --publish] [--only TEXT] [FILE…]`; see docs/calibration.md. */
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { format } from 'prettier';
import { main } from '../../scripts/commands';
import { publish } from './page';
import { Runners } from './pool';
import type { Cell, Findings, Outputs, Study } from './study';

const FOLDER = join(__dirname, 'studies');
const QUICK_SHARE = 0.1;

/** A miss in fewer runs than this may well be chance. */
const CONCLUSIVE_RUNS = 2000;

/**
 * Runs `share` of each cell's runs. In a full run, a cell within a standard error of its bound gets three times as
 * many, and one that is then beyond it goes on until the miss is conclusive.
 */
async function runStudy(study: Study, pool: Runners, share: number): Promise<Findings> {
  const outputs = new Map<Cell, Outputs>();
  const outputsOf = (cell: Cell) => outputs.get(cell) ?? [];
  const extend = async (cells: readonly Cell[], runsOf: (cell: Cell) => number) => {
    const batches = cells.map((cell) => ({
      study: study.name,
      cell: cell.key,
      from: outputsOf(cell).length,
      to: Math.ceil(runsOf(cell)),
    }));
    (await pool.run(batches)).forEach((more, i) => outputs.set(cells[i], [...outputsOf(cells[i]), ...more]));
  };
  const doubtful = (errors: number) =>
    study.cells.filter((cell) => share >= 1 && cell.doubtful?.(outputsOf(cell), errors));
  await extend(study.cells, ({ runs }) => share * runs);
  await extend(doubtful(1), ({ runs }) => 3 * share * runs);
  for (let open; (open = doubtful(0).filter((cell) => outputsOf(cell).length < CONCLUSIVE_RUNS)).length > 0;)
    await extend(open, (cell) => 2 * outputsOf(cell).length);
  return study.judge(outputsOf, share < 1);
}

function filesNamed(names: readonly string[]): string[] {
  const known = readdirSync(FOLDER).map((file) => basename(file, '.ts'));
  const unknown = names.find((name) => !known.includes(name));
  if (unknown) throw new Error(`There are no studies of "${unknown}". There are of ${known.join(', ')}.`);
  return (names.length > 0 ? names : known).map((name) => join(FOLDER, `${name}.ts`));
}

main(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      quick: { type: 'boolean' },
      share: { type: 'string' },
      only: { type: 'string', default: '' },
      publish: { type: 'boolean' },
    },
  });
  const share = Number(values.share ?? (values.quick ? QUICK_SHARE : 1));
  if (!(share > 0)) throw new Error('--share takes a positive number.');
  if (values.publish && share < 1) throw new Error('Only a full run can be published.');
  const files = filesNamed(positionals);
  const modules = await Promise.all(files.map((file) => import(pathToFileURL(file).href)));
  const studies = modules.flatMap((each): Study[] => each.studies).filter(({ name }) => name.includes(values.only));
  if (studies.length === 0) throw new Error(`No study's name holds "${values.only}".`);

  const pool = new Runners(files);
  const found = new Map<string, Findings>();
  try {
    for (const study of studies) {
      const before = process.cpuUsage();
      const findings = await runStudy(study, pool, share);
      console.log(`\n${study.name} (${Math.round(process.cpuUsage(before).user / 1e6)} s of CPU)\n`);
      console.log(await format(findings.log ?? findings.markdown ?? '', { parser: 'markdown' }));
      found.set(study.name, findings);
    }
  } finally {
    await pool.close();
  }
  const misses = [...found].flatMap(([name, findings]) => findings.misses.map((miss) => `MISSED ${name}: ${miss}`));
  console.log(misses.length > 0 ? misses.join('\n') : 'Every bound was met.');
  if (misses.length > 0) process.exitCode = 1;
  if (values.publish) await publish(found);
});
