/** A VS Code arranged for screenshots. */
import { copyFileSync, mkdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Locator } from 'playwright-core';
import { contributes } from '../../package.json';
import { inScratchFolder } from '../scratch';
import type { SessionOptions } from '../vscode/session';
import { openWorkbench, type Workbench } from '../vscode/workbench';

/** Each view's id, with its command as the palette shows it. */
export const viewCommands = new Map(
  contributes.commands
    .filter(({ shortTitle }) => shortTitle !== undefined)
    .map(({ command, category, title }) => [command.replace('symmetryLens.', ''), `${category}: ${title}`]),
);

const settings = {
  'breadcrumbs.enabled': false,
  'editor.fontFamily': 'monospace',
  'editor.minimap.enabled': false,
  'editor.occurrencesHighlight': 'off',
  'window.commandCenter': false,
  'window.title': '${activeEditorShort}',
  'workbench.statusBar.visible': false,
};

/** Gives `use` a VS Code on a copy of `files`. */
export function onStage(
  files: readonly string[],
  options: SessionOptions,
  use: (workbench: Workbench) => Promise<void>,
): Promise<void> {
  return inScratchFolder(async (scratch) => {
    const folder = join(scratch, 'data');
    mkdirSync(folder);
    for (const file of files) copyFileSync(file, join(folder, basename(file)));
    const workbench = await openWorkbench(folder, { settings, ...options });
    try {
      await use(workbench);
      if (workbench.webviewProblems.length > 0) throw new Error(workbench.webviewProblems.join('\n'));
    } finally {
      await workbench.close();
    }
  });
}

/** Leaves the window to this file alone. */
export async function showOnly(workbench: Workbench, name: string): Promise<void> {
  await workbench.runCommand('View: Close All Editors');
  await workbench.runCommand('File: Focus on Files Explorer');
  await workbench.openFile(name);
  await workbench.runCommand('View: Toggle Primary Side Bar Visibility');
}

/** Opens a view of the active file or panel, and waits for its report or its message. */
export async function showView(workbench: Workbench, id: string): Promise<void> {
  const command = viewCommands.get(id);
  if (!command) throw new Error(`There is no view "${id}". The views are ${[...viewCommands.keys()].join(', ')}.`);
  await workbench.runCommand(command);
  const ended = `body[data-view="${id}"]:is([data-state="done"], [data-state="failed"])`;
  await workbench.webview().locator(ended).waitFor({ timeout: 600_000 });
}

export function panelOf(workbench: Workbench): Locator {
  return workbench.page.locator('iframe.webview.ready:visible');
}

/** Waits until the report has stopped changing: it redraws shortly after a change of size or theme. */
export async function settle(workbench: Workbench): Promise<void> {
  await workbench.page.mouse.move(0, 0);
  let [before, now] = ['', 'unseen'];
  while (now !== before) {
    await workbench.page.waitForTimeout(500);
    [before, now] = [now, await workbench.webview().locator('body').innerHTML()];
  }
}
