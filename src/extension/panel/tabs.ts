/** Panels as the editor's tabs. After a restart a tab is all there is of a panel, until it is first shown. */
import { commands, type Tab, TabInputWebview, type Uri, window } from 'vscode';
import { labelOf } from '../files/uris';

export const VIEW_TYPE = 'symmetryLens.panel';

export function titleFor(files: readonly Uri[]): string {
  return `Symmetry: ${files.map(labelOf).join(' ↔ ')}`;
}

/** VS Code puts a prefix before a tab's view type. */
export function panelTabs(): Tab[] {
  const tabs = window.tabGroups.all.flatMap((group) => group.tabs);
  return tabs.filter(({ input }) => input instanceof TabInputWebview && input.viewType.endsWith(VIEW_TYPE));
}

/** The API can close a tab but not show one, so this goes by the commands that a user has. */
export async function showTab(tab: Tab): Promise<void> {
  await commands.executeCommand('workbench.action.focusFirstEditorGroup');
  for (let column = 1; column < Number(tab.group.viewColumn); column++)
    await commands.executeCommand('workbench.action.focusNextGroup');
  await commands.executeCommand('workbench.action.openEditorAtIndex', tab.group.tabs.indexOf(tab));
}
