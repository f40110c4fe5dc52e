/**
 * How many plainly skewed columns the default transforms mend, beside SciPy's Yeo–Johnson.
 * Usage: npx tsx scripts/mendedShare.ts FOLDER... It needs a Python with SciPy: `python3`, or the one in PYTHON.
 */
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { judgeColumns } from '../src/analyses/findings/judge';
import type { JudgedColumn } from '../src/analyses/findings/result';
import { type Proposal, proposeTransforms } from '../src/analyses/remedies/propose';
import { select } from '../src/analyses/selection/select';
import { InputError } from '../src/shared/errors';
import { parseOptions } from '../src/shared/options';
import { serialWork } from '../src/shared/work';
import { frequenciesOf, massOf } from '../src/stats/column/frequencies';
import { readTable } from '../src/table/read';
import { readOptions } from '../src/table/readOptions';

interface Case {
  readonly file: string;
  readonly column: JudgedColumn;
  readonly values: readonly number[];
  readonly proposal?: Proposal;
}

const MENDED = 0.5;

/** A measurement with skewness beyond ±1 and at least 30 values, over 10 of them different and none a fifth of all. */
function isPlainlySkewed({ role, skewness, count }: JudgedColumn, values: Float64Array): boolean {
  if (role !== 'measurement' || Math.abs(skewness ?? 0) <= 1 || count < 30) return false;
  const frequencies = frequenciesOf(values);
  return (
    frequencies.values.length > 10 && frequencies.values.every((_, i) => massOf(frequencies, i, i + 1) < count / 5)
  );
}

async function casesIn(folder: string, file: string): Promise<Case[]> {
  const table = await readTable({ name: file, path: join(folder, file) }, parseOptions(readOptions, {}), serialWork);
  const { selection } = await select([table], { columns: 'each', group: 'none' }, { analysis: 'remedies' }, serialWork);
  const { columns } = await judgeColumns(selection, 0.05, serialWork);
  const proposals = await proposeTransforms(selection, columns, serialWork);
  return (selection.listed ?? []).flatMap(({ name, values }, i) => {
    if (!isPlainlySkewed(columns[i], values)) return [];
    const proposal = proposals.find((each) => each.name === name);
    return { file, column: columns[i], values: [...values].filter(Number.isFinite), proposal };
  });
}

function afterYeoJohnson(cases: readonly Case[]): number[] {
  const script = `import json, sys, numpy, scipy.stats as stats
for line in sys.stdin: print(stats.skew(stats.yeojohnson(numpy.array(json.loads(line), float))[0]))`;
  const input = cases.map(({ values }) => JSON.stringify(values)).join('\n');
  return execFileSync(process.env.PYTHON ?? 'python3', ['-W', 'ignore', '-c', script], { input, encoding: 'utf8' })
    .trim()
    .split('\n')
    .map(Number);
}

async function measure(folder: string): Promise<void> {
  const cases: Case[] = [];
  for (const file of readdirSync(folder)) {
    try {
      cases.push(...(await casesIn(folder, file)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  const peer = afterYeoJohnson(cases).filter((after) => Math.abs(after) < MENDED).length;
  const missed = cases.filter(({ proposal }) => !proposal || Math.abs(proposal.after) >= MENDED);
  console.log(
    `${folder}: of ${cases.length} columns, remedies mends ${cases.length - missed.length}, Yeo–Johnson ${peer}`,
  );
  for (const { file, column, proposal } of missed) {
    const outcome = proposal ? `${proposal.formula} leaves ${proposal.after.toFixed(2)}` : 'not transformed';
    console.log(
      `  ${file}, ${column.name} (${column.skewness?.toFixed(1)}; ${column.findings.join(', ')}): ${outcome}`,
    );
  }
}

async function main(): Promise<void> {
  for (const folder of process.argv.slice(2)) await measure(folder);
}

void main();
