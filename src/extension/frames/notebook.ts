/** Frames in a notebook's kernel, which the Jupyter extension lets us reach. */
import type { Jupyter, Kernel } from '@vscode/jupyter-extension';
import {
  env,
  extensions,
  NotebookCellData,
  NotebookCellKind,
  type NotebookDocument,
  NotebookEdit,
  NotebookRange,
  Uri,
  type ViewColumn,
  window,
  workspace,
  WorkspaceEdit,
} from 'vscode';
import type { KernelLanguage, TransferExpressions } from '../../frames/expressions';
import { hasEnded, kernelChannel, kernelFailure } from '../../frames/kernel';
import { FrameGone } from '../../frames/wire';
import { InputError } from '../../shared/errors';
import { columnFor } from '../files/show';
import { nameOf, sameUri } from '../files/uris';
import type { Connection } from './connection';

const JUPYTER = 'ms-toolsai.jupyter';

function notebookAt(uri: Uri): NotebookDocument {
  const notebook = workspace.notebookDocuments.find((each) => sameUri(each.uri, uri));
  if (!notebook) throw new InputError(`${nameOf(uri)} is not open. Open it, and try again.`);
  return notebook;
}

async function kernelOf(uri: Uri): Promise<Kernel | undefined> {
  const jupyter = extensions.getExtension<Partial<Jupyter> | undefined>(JUPYTER);
  if (!jupyter)
    throw new InputError(
      `Reading a notebook’s data frames needs the Jupyter extension (${JUPYTER}). Install or enable it.`,
    );
  const kernels = (await jupyter.activate())?.kernels;
  if (!kernels) throw new InputError('This version of the Jupyter extension gives no access to kernels. Update it.');
  return kernels.getKernel(uri).then(undefined, (error) => Promise.reject(kernelFailure(error)));
}

/** The Jupyter extension calls any remote kernel that was already running Python, so the cells have a say. */
function languageOf(kernel: Kernel, notebook: NotebookDocument): KernelLanguage {
  const cells = notebook.getCells().flatMap(({ kind, document }) => (kind === NotebookCellKind.Code ? document : []));
  const onlyR = cells.length > 0 && cells.every(({ languageId }) => languageId === 'r');
  const language = onlyR ? 'r' : kernel.language.toLowerCase();
  if (language === 'python' || language === 'r') return language;
  throw new InputError(`Data frames can be read from Python and R kernels, and this one runs ${kernel.language}.`);
}

export async function connectToNotebook(uri: Uri, code: TransferExpressions): Promise<Connection> {
  if (!workspace.isTrusted)
    throw new InputError(
      'Reading a data frame runs code in the kernel, which Restricted Mode forbids. Trust this workspace first.',
    );
  const kernel = await kernelOf(uri);
  const notebook = notebookAt(uri);
  if (!kernel) throw new FrameGone(`${nameOf(uri)} has no running kernel. Run the cells that make the data frame.`);
  return {
    channel: kernelChannel(kernel, languageOf(kernel, notebook), code),
    place: nameOf(uri),
    onEnd: (listener) =>
      kernel.onDidChangeStatus((status) => hasEnded(status) && listener('the kernel has restarted or stopped')),
  };
}

/** Adds a cell at the end, after whatever made the frame, and shows it. It is not run. */
export async function insertCell(
  uri: Uri,
  { text, language }: { text: string; language: string },
  panelColumn: ViewColumn | undefined,
): Promise<void> {
  const notebook = notebookAt(uri);
  if (notebook.notebookType === 'interactive') {
    // Its cells are a record of what was run, and cannot be run from there.
    await env.clipboard.writeText(text);
    void window.showInformationMessage('The code is copied. Paste it into the Interactive Window to run it.');
    return;
  }
  const editor = await window.showNotebookDocument(notebook, { viewColumn: columnFor(uri, panelColumn) });
  const edit = new WorkspaceEdit();
  const at = notebook.cellCount;
  edit.set(uri, [
    NotebookEdit.insertCells(at, [new NotebookCellData(NotebookCellKind.Code, text.trimEnd(), language)]),
  ]);
  if (!(await workspace.applyEdit(edit))) throw new InputError(`${nameOf(uri)} does not take a new cell.`);
  editor.selections = [new NotebookRange(at, at + 1)];
  editor.revealRange(editor.selections[0]);
}
