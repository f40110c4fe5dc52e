import { isDeepStrictEqual } from 'node:util';
import { env, Uri, window, workspace } from 'vscode';
import { PROJECT_FILE } from '../../project/text';
import { commandLine, type Input, type Shell } from '../../report/commandLine';
import { htmlPage } from '../../report/html';
import type { Outcome } from '../../report/outcome';
import { InputError } from '../../shared/errors';
import { listOf } from '../../shared/format';
import { textFromUtf8 } from '../../worker/portable';
import { projectFileFor } from '../files/projects';
import { documentOf, nameOf } from '../files/uris';
import { isFrame } from '../frames/address';
import { isCommitted } from '../git/address';
import { lastCommitOf } from '../git/lastCommit';
import { unlinked } from '../notify';
import type { FromWebview } from '../protocol';
import type { Services } from '../services';
import { DRIFT } from '../views';
import { save } from './save';

export type ExportFormat = Extract<FromWebview, { type: 'export' }>['format'];

interface FinishedView {
  readonly outcome: Outcome;
  readonly files: readonly Uri[];
  readonly services: Services;
}

export async function exportView(
  format: ExportFormat,
  view: FinishedView,
  target?: Uri,
): Promise<Uri | string | undefined> {
  if (format === 'command') return copyCommandLine(view);
  const { outcome, files } = view;
  const content = format === 'json' ? `${JSON.stringify(outcome.envelope, null, 2)}\n` : await pageOf(view);
  return save({ label: outcome.envelope.analysis, extension: format, content }, files, target);
}

export function saveChart(chart: Extract<FromWebview, { type: 'saveChart' }>, files: readonly Uri[]): Promise<unknown> {
  const content = chart.format === 'png' ? Buffer.from(chart.content, 'base64') : chart.content;
  return save({ label: chart.title, extension: chart.format, content }, files);
}

async function pageOf({ outcome, services: { extensionUri } }: FinishedView): Promise<string> {
  const read = async (path: string): Promise<string> =>
    textFromUtf8(await workspace.fs.readFile(Uri.joinPath(extensionUri, path)));
  const style = (await read('media/report.css')) + (await read('media/columns.css'));
  return htmlPage(outcome, { script: await read('dist/page.js'), style });
}

async function inputFor(file: Uri): Promise<Input> {
  if (!isCommitted(file)) return file.scheme === 'file' ? file.fsPath : nameOf(file);
  const { root, path } = await lastCommitOf(file);
  return { printedBy: ['git', '-C', root, 'show', `HEAD:${path}`] };
}

/** Where the command line would not read what the panel has read. */
async function cautionsOn({ outcome, files, services: { overrides } }: FinishedView, shell: Shell): Promise<string[]> {
  const projects = await Promise.all(files.map((file) => projectFileFor(file).catch(() => undefined)));
  const read = [...files.filter((file) => !isCommitted(file)), ...projects.flatMap((project) => project?.uri ?? [])];
  const unsaved = new Set(read.filter((file) => file.scheme !== 'file' || documentOf(file)?.isDirty).map(nameOf));
  const [first, second = first] = files;
  // Only in what changed does the file that is piped in take the other's project.
  const piped = outcome.envelope.analysis === DRIFT ? files.every(isCommitted) : files.some(isCommitted);
  return [
    unsaved.size > 0 && `It reads from disk, so save ${listOf([...unsaved])} first.`,
    !isDeepStrictEqual(overrides.of(first), overrides.of(second)) &&
      `It reads both files by your choices for ${nameOf(first)}. Keep each file’s for the project to have them differ.`,
    piped && projects[0] && `It reads standard input, to which ${PROJECT_FILE} does not apply.`,
    shell === 'powershell' &&
      files.some(isCommitted) &&
      'Its pipe needs PowerShell 7.4 or later, as earlier ones alter the bytes.',
  ].filter((caution) => typeof caution === 'string');
}

async function copyCommandLine(view: FinishedView): Promise<string> {
  const { outcome, files } = view;
  if (files.some(isFrame)) throw new InputError('The command line reads files, and this is a data frame.');
  const shell = process.platform === 'win32' ? 'powershell' : 'posix';
  const line = commandLine(outcome, await Promise.all(files.map(inputFor)), shell);
  await env.clipboard.writeText(line);
  const cautions = await cautionsOn(view, shell);
  if (cautions.length === 0) window.setStatusBarMessage('Copied the command line', 5000);
  else void window.showWarningMessage(unlinked(['Copied the command line.', ...cautions].join(' ')));
  return line;
}
