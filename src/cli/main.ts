import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isMainThread } from 'node:worker_threads';
import { CommanderError } from 'commander';
import { analysisNamed } from '../analyses/registry';
import { type Job, runView } from '../analyses/run';
import { datasetBytes } from '../analyses/datasets';
import { remedySnippet } from '../analyses/remedies/snippets/forJob';
import { projectOnDisk } from '../project/onDisk';
import { keptFor } from '../project/parse';
import { readingOptions, readInProject } from '../project/reading';
import { withWholeColumnNames } from '../report/choices';
import { htmlPage } from '../report/html';
import { envelopeJson } from '../report/json';
import type { Outcome } from '../report/outcome';
import { InputError, isOutOfMemory, messageOf } from '../shared/errors';
import { visible } from '../shared/format';
import { withWholeNamesIn } from '../shared/options';
import type { Work } from '../shared/work';
import { sourceAt } from '../table/bytes/source';
import { readOptions } from '../table/readOptions';
import { withHeapGuard } from '../worker/guarded';
import type { Progress } from '../worker/messages';
import { threadedWork } from '../worker/threads';
import { githubAnnotations, withoutCommands } from './annotations';
import { type Invocation, parseArguments } from './arguments';
import { failuresIn, passedOver } from './failOn';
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

function showProgress({ label, fraction }: Progress): void {
  if (!process.stderr.isTTY) return;
  process.stderr.write(`\r\x1b[K${visible(label)}${fraction === undefined ? '' : ` ${Math.round(100 * fraction)}%`}`);
}

interface Output {
  readonly printed: string | Uint8Array;
  /** For standard error, where standard output must stay JSON. */
  readonly annotations?: string;
  /** What `--fail-on` found. */
  readonly failures?: readonly string[];
  /** What it may have missed. */
  readonly cautions?: readonly string[];
}

function sizeOf({ paths }: Invocation): number {
  return paths.reduce((sum, path) => sum + (fileAt(path)?.size ?? 0), 0);
}

/** Reads the files. Only then can a name that holds a comma be told from two names. */
async function jobOf({ paths, request, reading: own, config }: Invocation, work: Work): Promise<Job> {
  const parsed = readingOptions(own);
  const tables = [];
  for (const path of paths) {
    const project = config ? projectOnDisk(path) : undefined;
    tables.push(await readInProject(await sourceAt(path), own, project && keptFor(project), work));
  }
  const names = tables[0].columns.map(({ name }) => name);
  const options = withWholeNamesIn(analysisNamed(request.analysis).options, request.options ?? {}, names);
  const given = Object.fromEntries(Object.entries(parsed).filter(([key]) => key in own));
  return {
    tables,
    request: { ...request, ...withWholeColumnNames(request, names), options },
    reading: withWholeNamesIn(readOptions, given, names),
    withoutProject: !config,
  };
}

const outputOf = withHeapGuard(__filename, async (invocation: Invocation, tell): Promise<Output> => {
  const { paths, json, html, csv, code, failOn = [], annotate } = invocation;
  checkTarget(invocation);
  const work = threadedWork((label, fraction) => tell({ label, fraction }));
  if (sizeOf(invocation) > LARGE_FILE_BYTES) work.warm();
  const job = await jobOf(invocation, work);
  const { tables, request } = job;
  if (csv !== undefined) return { printed: await datasetBytes(job, csv, work) };
  if (code !== undefined) return { printed: await remedySnippet(job, code, work) };
  const { outcome, faults: listFaults } = await runView(job, work);
  if (html !== undefined) writePage(html, outcome);
  const printed = json ? envelopeJson(outcome.envelope) : terminalText(outcome);
  const { envelope } = outcome;
  const output = { printed, failures: failuresIn(envelope, tables[0], failOn), cautions: passedOver(envelope, failOn) };
  const faults = annotate && listFaults();
  if (!faults) return output;
  const [[path], [table]] = [paths, tables];
  const annotations = githubAnnotations({ path, table, envelope, faults, failOn });
  return json ? { ...output, annotations } : { ...output, printed: withoutCommands(printed) + annotations };
});

function complain(message: string): void {
  process.stderr.write(`symmetry-lens: ${visible(message)}\n`);
}

/** 0: done. 3: done, with a finding named by `--fail-on`. 2: bad usage or unusable input. 1: any other failure. */
async function main(): Promise<void> {
  // A reader that stops early, as `head` does, is no error.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') process.exit();
    complain(`Cannot write the output: ${error.message}`);
    process.exit(1);
  });
  try {
    const invocation = parseArguments(process.argv.slice(2));
    const {
      printed,
      annotations = '',
      failures = [],
      cautions = [],
    } = await outputOf(invocation, sizeOf(invocation), showProgress).finally(() => showProgress({ label: '' }));
    if (failures.length > 0) process.exitCode = 3;
    // SQL has no escapes, so a column's name may bring control characters along.
    process.stdout.write(process.stdout.isTTY && typeof printed === 'string' ? visible(printed, '\n\t') : printed);
    process.stderr.write(annotations);
    (failures.length > 0 ? failures : cautions).forEach(complain);
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : 2;
      return;
    }
    complain(messageOf(error));
    process.exitCode = error instanceof InputError || isOutOfMemory(error) ? 2 : 1;
  }
}

if (isMainThread) void main();
