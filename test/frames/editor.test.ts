/** Frames and quick fixes in the served VS Code, with mouse and keyboard. Pictures go to .cache/frames. */
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { cache, samples, vsix } from '../../scripts/paths';
import { makeScratchFolder, removeFolder } from '../../scripts/scratch';
import { openWorkbench } from '../../scripts/vscode/workbench';
import { commandFor, Panel, titleOf } from '../e2e/panel';
import { startJupyter } from './server';
import { DEBUG_TYPES, launchOf, notebookOf, packStandIn } from './standIn/pack';

const [folder, standInFolder] = [makeScratchFolder(), makeScratchFolder()];
const LOAD = `import pandas as pd\norders = pd.read_csv(${JSON.stringify(join(folder, 'deliveries.csv'))},\n    index_col='order_id')`;
/** `slow` keeps our program, and only ours, waiting for longer than debugpy waits without a warning. */
const PROGRAM = `${LOAD}
import sys, time

class Slow(pd.DataFrame):
    waits = [4]
    def __len__(self):
        if sys._getframe(1).f_globals['__name__'] == 'symmetry_lens' and Slow.waits:
            time.sleep(Slow.waits.pop())
        return super().__len__()

def report(late, slow):
    count = len(late)
    breakpoint()
    print('Left behind:', [name for name in [*vars(sys), *sys.modules, *globals()] if 'symmetry' in name])

report(orders[40:], Slow(orders[:50]))
`;
let server, vscode, panel;

const eventually = (observe) => expect.poll(observe, { timeout: 60_000, interval: 200 });
const picture = (name) => vscode.page.screenshot({ path: join(cache, 'frames', `${name}.png`) });
const toast = (text) => vscode.page.locator('.notification-toast', { hasText: text }).first();
const pick = (text) => vscode.page.locator('.quick-input-list .monaco-list-row', { hasText: text }).first().click();
const succeeded = () => vscode.page.locator('.cell-statusbar-container .codicon-notebook-state-success').count();

beforeAll(async () => {
  server = await startJupyter();
  const standIn = await packStandIn(standInFolder, server);
  mkdirSync(join(folder, '.vscode'));
  copyFileSync(join(samples, 'deliveries.csv'), join(folder, 'deliveries.csv'));
  const files = {
    'orders.ipynb': notebookOf(
      'python',
      LOAD,
      'import numpy as np\nlarge = np.random.default_rng(1).gamma(2, size=5_000_001)',
    ),
    'program.py': PROGRAM,
    '.vscode/launch.json': JSON.stringify({
      configurations: DEBUG_TYPES.map((type) => launchOf(join(folder, 'program.py'), type)),
    }),
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  const settings = { ...standIn.settings, 'editor.minimap.enabled': false, 'workbench.reduceMotion': 'on' };
  vscode = await openWorkbench(folder, { extensions: [vsix, standIn.vsix], settings });
  vscode.page.setDefaultTimeout(60_000);
  panel = new Panel(vscode);
});

afterEach(async ({ task }) => {
  if (task.result?.state === 'fail') await picture(`failed-${task.name.replace(/\W+/g, '-')}`);
  expect(vscode.webviewProblems.splice(0)).toEqual([]);
});

afterAll(async () => {
  await vscode?.close();
  await server?.stop();
  [folder, standInFolder].forEach(removeFolder);
});

test('a notebook’s frame opens from the toolbar, once it has a kernel', async () => {
  await vscode.openFile('orders.ipynb');
  const button = vscode.page.locator('.notebook-toolbar-container').getByRole('button', { name: titleOf('frame') });
  await button.click();
  await toast('orders.ipynb has no running kernel').waitFor();
  await vscode.runCommand('Notifications: Clear All Notifications');
  await vscode.runCommand('Notebook: Run All');
  await eventually(succeeded).toBe(2);
  await button.click();
  await pick('DataFrame, 240 ×');
  await panel.showing('orders · 240 rows');
  expect(await panel.find('.snapshot').innerText()).toMatch(/^Snapshot from orders.ipynb, taken at .*Refresh$/);
  await picture('notebook');
});

test('its rows have their labels, its reading can be changed, and its remedies become a cell that is not run', async () => {
  await vscode.unfold();
  await panel
    .button(/^Row \d+/)
    .first()
    .click();
  await eventually(() => panel.find('.row-card').innerText()).toMatch(/^Row \d+ of orders \(index \d+\)[^]*value_eur/);
  await panel.button('Close').click();
  await panel
    .button(/as missing/)
    .first()
    .click();
  await eventually(() => panel.find('body[data-state="done"] main').innerText()).not.toContain('−999');
  await panel.openTab('What to do');
  await vscode.drawnView('remedies');
  await vscode.unfold();
  await panel
    .button(/^Insert|new cell/)
    .first()
    .click();
  await eventually(() => vscode.page.locator('.code-cell-row').count()).toBe(3);
  await eventually(() => vscode.page.locator('.code-cell-row.focused').innerText()).toMatch(/orders/);
  expect(await succeeded()).toBeLessThan(3);
  await picture('inserted');
  await vscode.runCommand('Notebook: Execute Cell');
  await vscode.page.locator('.code-cell-row.focused .codicon-notebook-state-success').waitFor({ state: 'attached' });
  await vscode.runCommand(commandFor('frame'));
  await pick('orders_transformed');
  await panel.showing('orders_transformed · 240 rows');
  await eventually(() => panel.find('.column-table').innerText()).toMatch(/log.*value_eur|value_eur.*log/);
});

test('Cancel ends the waiting and leaves the user’s cell to finish, and Refresh shows what that did', async () => {
  await vscode.runCommand('Stand-in: Run a Slow Cell');
  await panel.button('Refresh').click();
  await toast('Reading orders').getByRole('button', { name: 'Cancel' }).click();
  await toast('Reading orders').waitFor({ state: 'hidden' });
  await vscode.runCommand(commandFor('frame'));
  await vscode.page.locator('.quick-input-list .monaco-list-row', { hasText: 'DataFrame, 100 ×' }).waitFor();
  await vscode.page.keyboard.press('Escape');
  await panel.showing('orders_transformed · 240 rows');
  await panel.button('Refresh').click();
  await panel.showing('orders_transformed · 100 rows');
});

test('without the notebook’s toolbar, the button is in the editor’s title bar', async () => {
  const button = vscode.page.locator(`.editor-actions [aria-label="${titleOf('frame')}"]`);
  const useToolbar = (on) =>
    writeFileSync(join(folder, '.vscode/settings.json'), JSON.stringify({ 'notebook.globalToolbar': on }));
  await vscode.tab('orders.ipynb').first().click();
  expect(await button.count()).toBe(0);
  useToolbar(false);
  await button.click();
  await picture('title-bar');
  await pick('DataFrame, 100 ×');
  await panel.showing('orders_transformed · 100 rows');
  useToolbar(true);
  await button.waitFor({ state: 'detached' });
});

test('a refusal is explained, and a large frame is offered as a sample', async () => {
  await vscode.runCommand('Stand-in: Toggle Refusal');
  await panel.button('Refresh').click();
  await toast('refused access to the kernel').waitFor();
  await vscode.runCommand('Stand-in: Toggle Refusal');
  await vscode.runCommand('Notifications: Clear All Notifications');
  await vscode.runCommand(commandFor('frame'));
  await pick('ndarray, 5,000,001 × 1');
  await pick('A random sample of 100,000 rows');
  await panel.showing('large · 100,000 rows');
  expect(await panel.find('main').innerText()).toContain('random sample of 100,000 of the frame’s 5,000,001 rows');
});

test('after a restart of the kernel, or of the window, the panel says that the frame is gone', async () => {
  await vscode.runCommand('Stand-in: Restart Kernels');
  await panel.find('.snapshot .warning', { hasText: '“large” is gone: the kernel has restarted' }).waitFor();
  await picture('kernel-restarted');
  await vscode.runCommand('File: Save All');
  await vscode.reload();
  expect(await panel.failure()).toContain('The data frame “large” is gone');
  await picture('window-restarted');
  await panel.button('Refresh').click();
  await toast('orders.ipynb has no running kernel').waitFor();
  await vscode.runCommand('Notifications: Clear All Notifications');
});

test('the Interactive Window has the button, and gets its remedies through the clipboard', async () => {
  await vscode.runCommand('View: Close All Editors');
  await vscode.runCommand('Stand-in: Open the Interactive Window');
  await toast('has run its code').waitFor();
  await vscode.page
    .locator('.notebook-toolbar-container')
    .getByRole('button', { name: titleOf('frame') })
    .click();
  await panel.showing('waits · 90 rows');
  await panel.openTab('What to do');
  await vscode.drawnView('remedies');
  await vscode.unfold();
  await panel
    .button(/^Insert|new cell/)
    .first()
    .click();
  await toast('Paste it into the Interactive Window').waitFor();
  await picture('interactive');
  expect(await vscode.page.evaluate(() => navigator.clipboard.readText())).toContain('waits_transformed = ');
  await vscode.runCommand('Notifications: Clear All Notifications');
});

test('a quick fix reads a code as missing', async () => {
  await vscode.runCommand('View: Close All Editors');
  await vscode.setTheme('dark');
  await vscode.openFile('deliveries.csv');
  await vscode.runCommand(commandFor('overview'));
  await panel.showing('deliveries.csv · 240 rows');
  await vscode.runCommand('View: Focus Problems');
  const codes = vscode.page.locator('.markers-panel .monaco-list-row', { hasText: 'missing-code' });
  await eventually(() => codes.count()).toBe(4);
  await codes.first().dblclick();
  await vscode.page.locator('.editor-instance [class*="lightbulb"]:visible').first().waitFor();
  await vscode.page.keyboard.press('ControlOrMeta+.');
  const fix = vscode.page.locator('.action-widget .monaco-list-row', { hasText: 'Treat −999 in' }).first();
  await fix.waitFor();
  await picture('quick-fix');
  await vscode.page.keyboard.press('Enter');
  await eventually(() => codes.count()).toBe(0);
});

const variables = () => vscode.page.locator('.debug-variables');
const variable = (name) => variables().locator('.monaco-list-row .name', { hasText: new RegExp(`^${name}\\b`) });

async function pauseProgram(type) {
  await vscode.runCommand('View: Close All Editors');
  await vscode.page.keyboard.press('ControlOrMeta+Shift+D');
  await vscode.runCommand('Debug: Select and Start Debugging');
  await pick(type);
  const locals = variables().locator('.monaco-list-row', { hasText: 'Locals' });
  await locals.waitFor();
  // VS Code expands the first scope by itself on some pauses only.
  await eventually(async () => {
    const expanded = await locals.getAttribute('aria-expanded');
    if (expanded !== 'true') await locals.click();
    return expanded;
  }).toBe('true');
}

test('a variable of a paused program opens from its menu', async () => {
  await pauseProgram('debugpy');
  await vscode.chooseFromMenu(variable('count'), titleOf('frame'));
  await toast('“count” is of type “int”').waitFor();
  await vscode.runCommand('Notifications: Clear All Notifications');
  await vscode.chooseFromMenu(variable('late'), titleOf('frame'));
  await panel.showing('late · 200 rows');
  await vscode.runCommand('View: Toggle Panel Visibility');
  await picture('debugger');
  await vscode.runCommand('Debug: Stop');
  await panel.find('.snapshot .warning', { hasText: 'the program has ended' }).waitFor();
});

test.each(DEBUG_TYPES.slice(1))('so does one in a session of the type %s', async (type) => {
  await pauseProgram(type);
  await vscode.chooseFromMenu(variable('late'), titleOf('frame'));
  await panel.showing('late · 200 rows');
  await vscode.runCommand('Debug: Stop');
  await panel.find('.snapshot .warning', { hasText: 'the program has ended' }).waitFor();
});

test('a slow copy does not fill the console with our program, and leaves nothing behind', async () => {
  await pauseProgram('debugpy');
  await vscode.chooseFromMenu(variable('slow'), titleOf('frame'));
  await panel.showing('slow · 50 rows');
  await vscode.runCommand('Debug Console: Focus on Debug Console View');
  await vscode.runCommand('View: Toggle Maximized Panel');
  const line = (text) => vscode.page.locator('.repl .monaco-list-row', { hasText: text }).last().innerText();
  const warning = await line('did not finish after');
  await picture('slow');
  expect(/Evaluating:(.*)did.not.finish/s.exec(warning)[1].length).toBeLessThan(600);
  await vscode.runCommand('Debug: Continue');
  expect(await line('Left behind')).toMatch(/Left.behind:.\[\]/);
});
