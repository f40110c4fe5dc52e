import { env, Uri, window, workspace } from 'vscode';
import { commandLine } from '../../report/commandLine';
import { htmlPage } from '../../report/html';
import type { Outcome } from '../../report/outcome';
import { InputError } from '../../shared/errors';
import { listOf } from '../../shared/format';
import { textFromUtf8 } from '../../worker/portable';
import { projectFileFor } from '../files/projects';
import { documentOf, nameOf } from '../files/uris';
import { isFrame } from '../frames/address';
import { unlinked } from '../notify';
import type { FromWebview } from '../protocol';
import { save } from './save';

export type ExportFormat = Extract<FromWebview, { type: 'export' }>['format'];

interface FinishedView {
  readonly outcome: Outcome;
  readonly files: readonly Uri[];
  readonly extensionUri: Uri;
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

async function pageOf({ outcome, extensionUri }: FinishedView): Promise<string> {
  const read = async (path: string): Promise<string> =>
    textFromUtf8(await workspace.fs.readFile(Uri.joinPath(extensionUri, path)));
  const style = (await read('media/report.css')) + (await read('media/columns.css'));
  return htmlPage(outcome, { script: await read('dist/page.js'), style });
}

async function copyCommandLine({ outcome, files }: FinishedView): Promise<string> {
  if (files.some(isFrame)) throw new InputError('The command line reads files, and this is a data frame.');
  const paths = files.map((file) => (file.scheme === 'file' ? file.fsPath : nameOf(file)));
  const line = commandLine(outcome, paths, process.platform === 'win32' ? 'powershell' : 'posix');
  await env.clipboard.writeText(line);
  const projects = await Promise.all(files.map((file) => projectFileFor(file).catch(() => undefined)));
  const read = [...files, ...projects.flatMap((project) => project?.uri ?? [])];
  const unsaved = read.filter((file) => file.scheme !== 'file' || documentOf(file)?.isDirty).map(nameOf);
  if (unsaved.length === 0) window.setStatusBarMessage('Copied the command line', 5000);
  else
    void window.showWarningMessage(
      unlinked(`Copied the command line. It reads from disk, so save ${listOf(unsaved)} first.`),
    );
  return line;
}
