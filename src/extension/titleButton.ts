import { commands, Disposable, type Uri, window, workspace } from 'vscode';
import { fileFormatOf } from '../table/formats';
import { looksLikeData } from './files/kinds';
import { documentOf, nameOf, uriOfTab } from './files/uris';

/** Extensions get no document of a larger file. */
const DOCUMENT_LIMIT = 50 * 2 ** 20;

async function isJsonTable(uri: Uri): Promise<boolean> {
  if (fileFormatOf(nameOf(uri)) !== 'json') return false;
  const document = documentOf(uri);
  if (document) return looksLikeData(document);
  return workspace.fs.stat(uri).then(
    ({ size }) => size > DOCUMENT_LIMIT,
    () => false,
  );
}

/** Delimited files have the editor's title button by their name. This gives it to the visible JSON that holds data. */
export function offerTitleButton(): Disposable {
  let latest = 0;
  async function update(): Promise<void> {
    const turn = ++latest;
    const visible = window.tabGroups.all.flatMap(({ activeTab }) => uriOfTab(activeTab) ?? []);
    const verdicts = await Promise.all(visible.map(isJsonTable));
    if (turn !== latest) return;
    await commands.executeCommand(
      'setContext',
      'symmetryLens.jsonTables',
      visible.filter((_, i) => verdicts[i]),
    );
  }
  void update();
  return Disposable.from(
    window.onDidChangeVisibleTextEditors(update),
    window.tabGroups.onDidChangeTabs(update),
    workspace.onDidSaveTextDocument(update),
  );
}
