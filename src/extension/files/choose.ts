/** Which file a command from the palette means. */
import { Uri, window, workspace } from 'vscode';
import { BINARY_EXTENSIONS, DATA_EXTENSIONS, extensionOf, PLAIN_EXTENSIONS } from '../../table/formats';
import { DATA_LANGUAGES } from './languages';
import { documentOf, hasFileSystem, nameOf, uriOfTab } from './uris';

const EXTENSIONS = [...DATA_EXTENSIONS, ...PLAIN_EXTENSIONS, ...BINARY_EXTENSIONS, 'gz'];

/** Taken from the tab, as a very large file or one in a grid editor is no `activeTextEditor`. */
export function activeDataFile(): Uri | undefined {
  const uri = uriOfTab(window.tabGroups.activeTabGroup.activeTab);
  if (!uri) return undefined;
  const named = uri.scheme === 'untitled' || EXTENSIONS.includes(extensionOf(nameOf(uri)));
  return named || DATA_LANGUAGES.includes(documentOf(uri)?.languageId ?? '') ? uri : undefined;
}

/** With `partner`, it asks for a file to compare with that one. */
export async function pickDataFiles(several: boolean, partner?: Uri): Promise<readonly Uri[]> {
  const picked = await window.showOpenDialog({
    title: several ? 'Choose a data file, or two to compare' : 'Choose a data file',
    openLabel: partner ? 'Compare' : 'Analyse',
    canSelectMany: several,
    defaultUri: partner && hasFileSystem(partner) ? Uri.joinPath(partner, '..') : workspace.workspaceFolders?.[0]?.uri,
    filters: { 'Data files': EXTENSIONS.flatMap((each) => [each, each.toUpperCase()]), 'All files': ['*'] },
  });
  return picked ?? [];
}
