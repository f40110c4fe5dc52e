import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CommanderError } from 'commander';
import { runAnalysis } from '../analyses/run';
import { datasetCsv } from '../analyses/datasets';
import { htmlPage } from '../report/html';
import { envelopeJson } from '../report/json';
import type { Outcome } from '../report/request';
import { InputError, messageOf } from '../shared/errors';
import { visible } from '../shared/format';
import { parseOptions } from '../shared/options';
import { sourceAt } from '../table/bytes/source';
import { readTable } from '../table/read';
import { readOptions } from '../table/readOptions';
import { threadedWork } from '../worker/threads';
import { type Invocation, parseArguments } from './arguments';
import { failuresIn } from './failOn';
import { terminalText } from './terminal';

/** From this size on, helper threads start at once, so that they are ready when reading begins. */
const LARGE_FILE_BYTES = 4_000_000;

/** Identifies a file whatever path or link leads to it. */
function fileAt(path: string): { identity: string; size: number } | undefined {
  try {
    const { dev, ino, size } = statSync(path, { bigint: true });
    return { identity: `${dev}:${ino}`, size: Number(size) };
  } catch {
    // Reading or writing it will say why.
    return undefined;
  }
}

function checkTarget({ html, paths }: Invocation): void {
  const target = html === undefined ? undefined : fileAt(html);
  if (target && paths.some((path) => fileAt(path)?.identity === target.identity)) {
    throw new InputError(`--html names the data file ${html}, which is never written to. Name another file.`);
  }
}

function writePage(path: string, outcome: Outcome): void {
  const script = readFileSync(join(__dirname, 'page.js'), 'utf8');
  const style = ['report.css', 'columns.css'].map((name) => readFileSync(join(__dirname, '../media', name))).join('');
  try {
    writeFileSync(path, htmlPage(outcome, { script, style }));
  } catch (error) {
    throw new InputError(`Cannot write ${path}: ${(error as Error).message}`);
  }
}

function showProgress(label: string, fraction?: number): void {
  if (!process.stderr.isTTY) return;
  process.stderr.write(`\r\x1b[K${visible(label)}${fraction === undefined ? '' : ` ${Math.round(100 * fraction)}%`}`);
}

function complain(message: string): void {
  process.stderr.write(`symmetry-lens: ${visible(message)}\n`);
}

function print(text: string): void {
  showProgress('');
  process.stdout.write(text);
}

/** Gives the exit status. */
async function run(invocation: Invocation): Promise<number> {
  const { paths, request, json, html, csv, failOn = [] } = invocation;
  checkTarget(invocation);
  const reading = parseOptions(readOptions, invocation.reading);
  const work = threadedWork(showProgress);
  if (paths.some((path) => (fileAt(path)?.size ?? 0) > LARGE_FILE_BYTES)) work.warm();
  const tables = [];
  for (const path of paths) tables.push(await readTable(await sourceAt(path), reading, work));
  const job = { tables, request, reading };
  if (csv !== undefined) {
    print(await datasetCsv(job, csv, work));
    return 0;
  }
  const outcome = await runAnalysis(job, work);
  if (html !== undefined) writePage(html, outcome);
  print(json ? envelopeJson(outcome.envelope) : terminalText(outcome));
  const failures = failuresIn(outcome.envelope, failOn);
  for (const failure of failures) complain(failure);
  return failures.length > 0 ? 3 : 0;
}

/** 0: done. 2: bad usage or unusable input. 3: a finding named by `--fail-on`. 1: output that cannot be written, or a fault of our own. */
async function main(): Promise<number> {
  try {
    return await run(parseArguments(process.argv.slice(2))).finally(() => showProgress(''));
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    complain(messageOf(error));
    return error instanceof InputError ? 2 : 1;
  }
}

// A reader that stops early, as `head` does, is no error, and a finding's status stands.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') process.exit();
  complain(`Cannot write the output: ${error.message}`);
  process.exit(1);
});
void main().then((status) => (process.exitCode = status));
