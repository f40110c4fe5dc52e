/** Where the text cursor is in a data file. */
import { Disposable, type Position, type TextEditor, type Uri, window } from 'vscode';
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
    const file = editor ? indexOf(files, editor) : -1;
    if (editor && file >= 0) return { file, position: editor.selection.start };
  }
  return undefined;
}

/** Calls `rested` when a cursor in one of the files has moved, or may have come into or gone out of sight. */
export function watchCursors(files: readonly Uri[], rested: () => void): Disposable {
  let timer: NodeJS.Timeout | undefined;
  function moved(): void {
    clearTimeout(timer);
    timer = setTimeout(rested, REST_MILLISECONDS);
  }
  return Disposable.from(
    window.onDidChangeTextEditorSelection(({ textEditor }) => (indexOf(files, textEditor) < 0 ? undefined : moved())),
    window.onDidChangeVisibleTextEditors(moved),
    { dispose: () => clearTimeout(timer) },
  );
}

function indexOf(files: readonly Uri[], { document }: TextEditor): number {
  return files.findIndex((uri) => sameUri(uri, document.uri));
}
