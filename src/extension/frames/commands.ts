import * as v from 'valibot';
import { commands, type Disposable, Uri, window } from 'vscode';
import { InputError, editorMessageOf } from '../../shared/errors';
import { formatCount } from '../../shared/format';
import { Cancelled } from '../../worker/pool';
import { nameOf } from '../files/uris';
import { showFailure } from '../notify';
import type { Panels } from '../panel/panels';
import type { RunResult } from '../panel/run';
import { PREFIX } from '../views';
import { type DebuggerAddress, type FrameAddress, frameUri, type NotebookAddress } from './address';
import type { Frames } from './frames';

/** The toolbars of a notebook and of the Interactive Window pass the first; an editor's title bar and a script, the second. */
const notebookArgument = v.union([
  v.pipe(
    v.object({ notebookEditor: v.object({ notebookUri: v.custom<Uri>(isUri) }) }),
    v.transform(({ notebookEditor }) => notebookEditor.notebookUri),
  ),
  v.custom<Uri>(isUri),
]);

const variableArgument = v.object({
  sessionId: v.string(),
  container: v.optional(v.object({ name: v.optional(v.string()) })),
  variable: v.object({ name: v.string(), evaluateName: v.optional(v.string()) }),
});

function isUri(given: unknown): boolean {
  return given instanceof Uri;
}

async function pickVariable(frames: Frames, notebook: Uri): Promise<string> {
  const listed = await frames.list(notebook);
  if (listed.length === 0)
    throw new InputError(`${nameOf(notebook)} has no data frame, series or array yet. Run the cells that make one.`);
  // The latest made come first, and tables before single columns.
  const items = listed
    .toReversed()
    .sort((a, b) => Number(b.columns > 1) - Number(a.columns > 1))
    .map(({ variable, type, rows, columns }) => ({
      variable,
      // A label turns $(name) into an icon.
      label: variable.replaceAll('$(', '$\u2060('),
      description: `${type}, ${formatCount(rows)} × ${formatCount(columns)}`,
    }));
  // After the palette, a panel takes the focus back, which would close the list.
  const about = { title: 'Choose a data frame', ignoreFocusOut: true };
  const picked = items.length === 1 ? items[0] : await window.showQuickPick(items, about);
  if (!picked) throw new Cancelled();
  return picked.variable;
}

async function inNotebook(frames: Frames, given: unknown, named: unknown): Promise<NotebookAddress> {
  const parsed = v.safeParse(notebookArgument, given);
  const editor = window.activeNotebookEditor ?? window.visibleNotebookEditors.at(0);
  const notebook = parsed.success ? parsed.output : editor?.notebook.uri;
  if (!notebook)
    throw new InputError('Open a Jupyter notebook first. In a paused Python debugger, right-click a variable instead.');
  const variable = typeof named === 'string' ? named : await pickVariable(frames, notebook);
  return { source: 'notebook', variable, notebook: notebook.toString() };
}

function inDebugger({ sessionId, container, variable }: v.InferOutput<typeof variableArgument>): DebuggerAddress {
  const global = container?.name === 'Globals';
  return { source: 'debugger', variable: variable.evaluateName ?? variable.name, session: sessionId, global };
}

/** One command serves the notebook's toolbar, the palette and the debugger's menu. */
export function registerFrameCommand(panels: Panels, frames: Frames): Disposable {
  return commands.registerCommand(`${PREFIX}frame`, async (given: unknown, named: unknown): Promise<RunResult> => {
    try {
      const address: FrameAddress = v.is(variableArgument, given)
        ? inDebugger(given)
        : await inNotebook(frames, given, named);
      const uri = frameUri(address);
      await frames.take(uri);
      return await panels.open([uri], 'overview');
    } catch (error) {
      showFailure(error);
      return error instanceof Cancelled
        ? { status: 'cancelled' }
        : { status: 'failed', message: editorMessageOf(error) };
    }
  });
}
