import { commands, Disposable, type Uri, window, workspace } from 'vscode';
import { holdsData } from './files/jsonTables';
import { isConfiguration, kindOf } from './files/kinds';
import type { Tables } from './files/tables';
import { documentOf, tabsOf, uriOfTab } from './files/uris';
import type { Lane } from './services';

/** JSON this large is taken for data unread. */
const LARGE_BYTES = 2 ** 20;

/** Delimited files have the editor's title button by their name. This gives it to the open JSON files that hold data. */
export function offerTitleButton(tables: Tables, lane: Lane): Disposable {
  const offered = new Map<string, Uri>();

  async function isTable(uri: Uri): Promise<boolean> {
    const size = uri.scheme === 'file' ? (await workspace.fs.stat(uri)).size : 0;
    return size > LARGE_BYTES || holdsData((await tables.get(uri, lane)).table);
  }

  async function check(uri: Uri | undefined): Promise<void> {
    if (!uri || kindOf(uri.path, documentOf(uri)?.languageId) !== 'json' || isConfiguration(uri.path)) return;
    if (await isTable(uri).catch(() => false)) offered.set(uri.toString(), uri);
    else offered.delete(uri.toString());
    for (const [key, each] of offered) if (tabsOf(each).length === 0) offered.delete(key);
    await commands.executeCommand('setContext', 'symmetryLens.jsonTables', [...offered.values()]);
  }

  const checkVisible = (): void => window.tabGroups.all.forEach((group) => void check(uriOfTab(group.activeTab)));
  checkVisible();
  return Disposable.from(
    window.onDidChangeVisibleTextEditors(checkVisible),
    window.tabGroups.onDidChangeTabs(({ opened }) => (opened.length > 0 ? checkVisible() : undefined)),
    workspace.onDidSaveTextDocument(checkVisible),
  );
}
