/** What the benchmarks in the extension host share. They talk to editor.ts through files in the open folder. */
import { setTimeout as pause } from 'node:timers/promises';
import { commands, window } from 'vscode';
import { eventually, textOf, uriOf, write } from '../host/support';

export const settings = () => JSON.parse(textOf(uriOf('settings.json')));

export const handBack = (markdown: string) => write('result.md', markdown);

/** Resolves at the end of the first `span` in which the host's threads together use under a fifth of a core. */
export async function quiet(span: number) {
  for (;;) {
    const before = process.cpuUsage();
    await pause(span);
    const { user, system } = process.cpuUsage(before);
    if ((user + system) / 1000 < span / 5) return;
  }
}

/** Also for a file above 50 MB, which has no document. */
export async function openTab(name: string) {
  await commands.executeCommand('vscode.open', uriOf(name));
  await eventually(() => window.tabGroups.activeTabGroup.activeTab?.label, name);
}
