/** Where the text cursor is in a data file. */
import { Disposable, type Position, type Uri, window } from 'vscode';
import { sameUri } from '../files/uris';

/** A held arrow key moves the cursor more often than this. */
const REST_MILLISECONDS = 60;

export interface Cursor {
  /** An index into the files. */
  readonly file: number;
  readonly position: Position;
}

/** The cursor of the active editor if that shows one of the files, else of another that is in sight. */
export function cursorIn(files: readonly Uri[]): Cursor | undefined {
  for (const editor of [window.activeTextEditor, ...window.visibleTextEditors]) {
    const file = files.findIndex((uri) => editor && sameUri(uri, editor.document.uri));
    if (editor && file >= 0) return { file, position: editor.selection.start };
  }
  return undefined;
}

/** Calls `rested` when any cursor has moved, or has come into or gone out of sight. */
export function watchCursors(rested: () => void): Disposable {
  let timer: NodeJS.Timeout | undefined;
  function moved(): void {
    clearTimeout(timer);
    timer = setTimeout(rested, REST_MILLISECONDS);
  }
  return Disposable.from(window.onDidChangeTextEditorSelection(moved), window.onDidChangeVisibleTextEditors(moved), {
    dispose: () => clearTimeout(timer),
  });
}
