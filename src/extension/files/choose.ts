/** Which file a command from the palette means. */
import { type Uri, window, workspace } from 'vscode';
import { DELIMITED_EXTENSIONS, extensionOf, JSON_EXTENSIONS, kindOf, TEXT_EXTENSIONS } from './kinds';
import { documentOf, uriOfTab } from './uris';

/** Taken from the tab, as a very large file or one in a grid editor is no `activeTextEditor`. */
export function activeDataFile(): Uri | undefined {
  const uri = uriOfTab(window.tabGroups.activeTabGroup.activeTab);
  if (!uri) return undefined;
  const mayBeData = uri.scheme === 'untitled' || TEXT_EXTENSIONS.includes(extensionOf(uri.path));
  return mayBeData || kindOf(uri.path, documentOf(uri)?.languageId) ? uri : undefined;
}

export async function pickDataFiles(several: boolean): Promise<readonly Uri[]> {
  const extensions = [...DELIMITED_EXTENSIONS, ...JSON_EXTENSIONS, ...TEXT_EXTENSIONS];
  const picked = await window.showOpenDialog({
    title: several ? 'Choose a data file, or two to compare' : 'Choose a data file',
    openLabel: 'Analyse',
    canSelectMany: several,
    defaultUri: workspace.workspaceFolders?.[0]?.uri,
    filters: { 'Data files': extensions.flatMap((each) => [each, each.toUpperCase()]), 'All files': ['*'] },
  });
  return picked ?? [];
}
