import { readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { isMainThread } from 'node:worker_threads';
import { CommanderError } from 'commander';
import { analysisNamed } from '../analyses/registry';
import { type FinishedView, type Job, runView } from '../analyses/run';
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
import { distinctNames } from '../shared/fileNames';
import { visible } from '../shared/format';
import { withWholeNamesIn } from '../shared/options';
import type { Work } from '../shared/work';
import { sourceAt } from '../table/bytes/source';
import { readOptions } from '../table/readOptions';
import type { Table } from '../table/table';
import { withHeapGuard } from '../worker/guarded';
import type { Progress } from '../worker/messages';
import { threadedWork } from '../worker/threads';
import { githubAnnotations, withoutCommands, workflowCommands } from './annotations';
import { type Invocation, parseArguments } from './arguments';
import { changeAnnotations, changeFailures, isChangeId } from './changes';
import { failuresIn, passedOver } from './failOn';
import { checkOutputFiles, writeOutputFile } from './outputFiles';
import { terminalText } from './terminal';
import { namesInLists } from '../table/metricNames';

/** From this size on, helper threads start at once, so that they are ready when reading begins. */
const LARGE_FILE_BYTES = 4_000_000;

function sizeOfFile(path: string): number {
  try {
    return statSync(path).size;
  } catch {
    // Reading it will say why.
    return 0;
  }
}

function writePage(path: string, outcome: Outcome): void {
  const script = readFileSync(join(__dirname, 'page.js'), 'utf8');
  const style = ['report.css', 'columns.css'].map((name) => readFileSync(join(__dirname, '../media', name))).join('');
  writeOutputFile(path, htmlPage(outcome, { script, style }));
}

function showProgress({ label, fraction }: Progress): void {
  if (!process.stderr.isTTY) return;
  process.stderr.write(`\r\x1b[K${visible(label)}${fraction === undefined ? '' : ` ${Math.round(100 * fraction)}%`}`);
}

interface Output {
  readonly printed: string | Uint8Array;
  readonly annotations?: string;
  /** What `--fail-on` found. */
  readonly failures?: readonly string[];
  /** What it may have missed. */
  readonly cautions?: readonly string[];
}

function sizeOf({ paths }: Invocation): number {
  return paths.reduce((sum, path) => sum + sizeOfFile(path), 0);
}

function isPiped(path: string): boolean {
  try {
    return path === '-' || statSync(path).isFIFO();
  } catch {
    return false;
  }
}

async function tablesOf({ paths, request, reading, config }: Invocation, work: Work): Promise<Table[]> {
  const { sides } = analysisNamed(request.analysis).needs;
  const tables = [];
  for (const path of paths) {
    // A side that is piped in is in no project. It is most likely a version of the other, and is read as that is.
    const place = sides && isPiped(path) ? (paths.find((other) => !isPiped(other)) ?? path) : path;
    const project = config ? projectOnDisk(place) : undefined;
    tables.push(await readInProject(await sourceAt(path), reading, project && keptFor(project), work));
  }
  if (!sides) return tables;
  const names = distinctNames(
    tables.map(({ name }) => name),
    paths.map((path) => resolve(path)),
  );
  return tables.map((table, i) => ({ ...table, name: names[i] }));
}

/** Reads the files. Only then can a name that holds a comma be told from two names. */
async function jobOf(invocation: Invocation, work: Work): Promise<Job> {
  const { request, reading: own, config } = invocation;
  const parsed = readingOptions(own);
  const tables = await tablesOf(invocation, work);
  const names = namesInLists(tables[0], { ...request, ...request.options, ...parsed });
  const options = withWholeNamesIn(analysisNamed(request.analysis).options, request.options ?? {}, names);
  const given = Object.fromEntries(Object.entries(parsed).filter(([key]) => key in own));
  return {
    tables,
    request: { ...request, ...withWholeColumnNames(request, names), options },
    reading: withWholeNamesIn(readOptions, given, names),
    withoutProject: !config,
  };
}

/** What `--fail-on` and `--annotate` make of a view. */
function checksOf(
  { paths, request, failOn: named = [], annotate }: Invocation,
  tables: readonly Table[],
  { outcome: { envelope }, faults: listFaults }: FinishedView,
): Omit<Output, 'printed'> {
  const [path, table] = [paths[paths.length - 1], tables[tables.length - 1]];
  if (analysisNamed(request.analysis).needs.sides) {
    const ids = named.filter(isChangeId);
    const annotations = annotate && workflowCommands(changeAnnotations(envelope, table, ids), path);
    return { failures: changeFailures(envelope, ids), annotations };
  }
  const failOn = named.flatMap((id) => (isChangeId(id) ? [] : id));
  const faults = annotate && listFaults();
  return {
    failures: failuresIn(envelope, table, failOn),
    cautions: passedOver(envelope, failOn),
    annotations: faults && githubAnnotations({ path, table, envelope, faults, failOn }),
  };
}

const outputOf = withHeapGuard(__filename, async (invocation: Invocation, tell): Promise<Output> => {
  const { json, html, csv, code } = invocation;
  const work = threadedWork((label, fraction) => tell({ label, fraction }));
  if (sizeOf(invocation) > LARGE_FILE_BYTES) work.warm();
  const job = await jobOf(invocation, work);
  if (csv !== undefined) return { printed: await datasetBytes(job, csv, work) };
  if (code !== undefined) return { printed: await remedySnippet(job, code, work) };
  const view = await runView(job, work);
  const { outcome } = view;
  if (html !== undefined) writePage(html, outcome);
  const printed = json ? envelopeJson(outcome.envelope) : terminalText(outcome);
  return { printed, ...checksOf(invocation, job.tables, view) };
});

function deliver({ printed, annotations }: Output, { json, output }: Invocation): void {
  const { stdout, stderr } = process;
  if (output !== undefined) writeOutputFile(output, printed);
  else if (typeof printed !== 'string') stdout.write(printed);
  else {
    const text = annotations === undefined || json ? printed : withoutCommands(printed);
    // SQL has no escapes, so a column's name may bring control characters along.
    stdout.write(stdout.isTTY ? visible(text, '\n\t') : text);
  }
  // With --json, standard output holds nothing else.
  if (annotations) (json ? stderr : stdout).write(annotations);
}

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
    checkOutputFiles(invocation);
    const output = await outputOf(invocation, sizeOf(invocation), showProgress).finally(() =>
      showProgress({ label: '' }),
    );
    const { failures = [], cautions = [] } = output;
    if (failures.length > 0) process.exitCode = 3;
    deliver(output, invocation);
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
