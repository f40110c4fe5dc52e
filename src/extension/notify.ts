import { window } from 'vscode';
import { editorMessageOf } from '../shared/errors';
import { Cancelled } from '../worker/pool';

/** A notification turns `[text](command:…)` into a link. A word joiner after each bracket keeps users' text as text. */
export function unlinked(text: string): string {
  return text.replaceAll('](', ']\u2060(');
}

/** For a failure that has no place in a panel. */
export function showFailure(error: unknown): undefined {
  if (!(error instanceof Cancelled)) void window.showErrorMessage(unlinked(editorMessageOf(error)));
}
