import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { cache, samples } from '../../scripts/paths';
import { makeScratchFolder, removeFolder } from '../../scripts/scratch';
import { openWorkbench } from '../../scripts/vscode/workbench';
import { files } from './files';
import { commandFor, Panel, titleOf } from './panel';

const folder = makeScratchFolder();

export let vscode;
export let panel;

export const pathOf = (name) => join(folder, name);
export const read = (name, encoding = 'utf8') => readFileSync(pathOf(name), encoding);
export const write = (name, content) => writeFileSync(pathOf(name), content);

export const editorTab = (name) => vscode.tab(name).filter({ hasNotText: 'Symmetry' });

/** `expect` that tries again until it holds. */
export const eventually = (observe) => expect.poll(observe, { timeout: 30_000, interval: 100 });

/** Opens a file, then a view of it from the palette. */
export async function openView(file, id) {
  await vscode.openFile(file);
  await vscode.runCommand(commandFor(id));
  await vscode.drawnView(id);
}

/** Opens a view whose command is in the explorer's own menu, without opening the file. */
export async function openFromExplorer(file, id) {
  await vscode.chooseFromMenu(vscode.explorerItem(file), titleOf(id));
  await panel.showing(file);
}

/** Answers VS Code's own dialog for opening or saving a file. */
export async function chooseFile(name) {
  const input = vscode.page.locator('.quick-input-widget input');
  await eventually(() => input.inputValue()).toContain(folder);
  await vscode.page.locator('.quick-input-widget .monaco-list-row', { hasText: '..' }).first().waitFor();
  await input.fill(pathOf(name));
  await input.press('Enter');
}

beforeAll(async () => {
  cpSync(samples, folder, { recursive: true });
  for (const [name, content] of Object.entries(files)) write(name, content);
  const settings = {
    'security.workspace.trust.startupPrompt': 'never',
    'security.workspace.trust.banner': 'never',
    'files.autoSave': 'off',
    'editor.minimap.enabled': false,
    'editor.cursorBlinking': 'solid',
    'workbench.reduceMotion': 'on',
  };
  vscode = await openWorkbench(folder, { restricted: true, settings, viewport: { width: 1440, height: 1000 } });
  vscode.page.setDefaultTimeout(45_000);
  panel = new Panel(vscode);
});

afterEach(async ({ task }) => {
  const picture = () =>
    vscode.page.screenshot({ path: join(cache, 'failures', `${task.name.replace(/\W+/g, '-')}.png`) });
  if (task.result?.state === 'fail') await picture();
  const problems = vscode.webviewProblems.splice(0);
  try {
    await closeEditors();
  } catch (error) {
    await picture();
    throw error;
  }
  expect(problems, 'CSP violations and Vega warnings').toEqual([]);
});

afterAll(async () => {
  await vscode?.close();
  removeFolder(folder);
});

async function closeEditors() {
  const { page } = vscode;
  const tabs = page.locator('.tabs-container .tab');
  await page.keyboard.press('Escape');
  for (const dirty = tabs.and(page.locator('.dirty')); (await dirty.count()) > 0;) {
    const count = await dirty.count();
    await dirty.first().click();
    await vscode.runCommand('View: Revert and Close Editor');
    await eventually(() => dirty.count()).toBeLessThan(count);
  }
  if ((await tabs.count()) > 0) {
    await tabs.first().click();
    await vscode.runCommand('View: Close All Editors');
  }
  await eventually(() => tabs.count()).toBe(0);
}
