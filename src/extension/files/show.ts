import { commands, type Range, type Uri, ViewColumn, window } from 'vscode';
import { tabsOf } from './uris';

/** The editor group for a file that belongs with a panel: where it is open already, else not over the panel. */
export function columnFor(uri: Uri, panelColumn: ViewColumn | undefined): ViewColumn {
  const groups = [...tabsOf(uri).map((tab) => tab.group), ...window.tabGroups.all];
  return groups.find((group) => group.viewColumn !== panelColumn)?.viewColumn ?? ViewColumn.Beside;
}

/** Opens the text editor. Unlike `showTextDocument`, this works above 50 MB. */
export async function showText(uri: Uri, viewColumn: ViewColumn, selection?: Range): Promise<void> {
  await commands.executeCommand('vscode.openWith', uri, 'default', { viewColumn, selection, preserveFocus: true });
}
