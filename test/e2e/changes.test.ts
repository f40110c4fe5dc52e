/** What changed, in a window of its own: Git needs a trusted workspace. */
import { utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { cache } from '../../scripts/paths';
import { makeScratchFolder, removeFolder } from '../../scripts/scratch';
import { openWorkbench } from '../../scripts/vscode/workbench';
import { gitIn, timings } from '../support/versions';
import { violationsIn } from './accessibility';
import { Panel, titleOf } from './panel';

const folder = makeScratchFolder();
const write = (name, content) => writeFileSync(join(folder, name), content);
const eventually = (observe) => expect.poll(observe, { timeout: 60_000, interval: 200 });
const headline = () => panel.find('body[data-state="done"] h1').innerText();
const sides = () => panel.find('.sides > span').allInnerTexts();

let vscode;
let panel;
let repository;

beforeAll(async () => {
  for (const name of ['times.csv', 'monday.csv']) write(name, timings());
  write('tuesday.csv', timings({ slower: 2, draw: 2 }));
  write('plain.csv', timings().replaceAll(/,\w+$/gm, ''));
  utimesSync(join(folder, 'monday.csv'), 1e9, 1e9);
  repository = gitIn(folder);
  repository.commitAll();
  // The explorer would select a file again once its editor has opened, which undoes a selection of two.
  const settings = {
    'explorer.autoReveal': false,
    'git.enabled': true,
    'files.autoSave': 'off',
    'workbench.reduceMotion': 'on',
  };
  vscode = await openWorkbench(folder, { settings, viewport: { width: 1440, height: 1000 } });
  panel = new Panel(vscode);
});

afterEach(async ({ task }) => {
  if (task.result?.state === 'fail')
    await vscode.page.screenshot({ path: join(cache, 'failures', `${task.name.replace(/\W+/g, '-')}.png`) });
  await vscode.page.keyboard.press('Escape');
  await vscode.runCommand('View: Close All Editors');
  expect(vscode.webviewProblems.splice(0), 'CSP violations and Vega warnings').toEqual([]);
});

afterAll(async () => {
  await vscode?.close();
  removeFolder(folder);
});

test('two selected files are compared by the first item, swap, and keep together in the other tab', async () => {
  await vscode.explorerItem('tuesday.csv').click();
  await vscode.explorerItem('monday.csv').click({ modifiers: ['ControlOrMeta'] });
  await vscode.explorerItem('monday.csv').click({ button: 'right' });
  const ours = vscode.page
    .locator('.monaco-menu')
    .getByRole('menuitem', { name: /Changed|Symmetr|Compare (with|Groups)/ });
  await eventually(() => ours.allInnerTexts()).toEqual([
    ...['drift', 'compare', 'overview'].map(titleOf),
    'Symmetry Lens',
  ]);
  await ours.first().click({ delay: 200 });
  await vscode.drawnView('drift');
  expect(await sides()).toEqual(['Before: tuesday.csv', 'After: monday.csv']);
  await panel.button('Swap').click();
  await panel.showing('monday.csv and tuesday.csv');
  expect(await headline()).toMatch(/“ms”/);
  expect(await violationsIn(panel.find('body'))).toEqual([]);

  await panel.choose('group', 'page');
  await vscode.drawnView('drift');
  await panel.openTab('A pair');
  await vscode.drawnView('compare');
  await panel.button('Back to What changed').click();
  await vscode.drawnView('drift');
  await panel.choose('group', 'None');
  await vscode.drawnView('drift');
  await vscode.unfold();
  await panel.button('Compare the pair in full').click();
  await vscode.drawnView('compare');
  await panel.showing('monday.csv and tuesday.csv · 800 rows');
  await panel.find('.sides').getByRole('button', { name: 'tuesday.csv' }).click();
  await vscode.tab('Symmetry: tuesday.csv').waitFor();
});

test('a file without groups offers another to compare with, and the older is before', async () => {
  await vscode.chooseFromMenu(vscode.explorerItem('plain.csv'), 'Symmetry Lens', titleOf('drift'));
  expect(await panel.failure()).toMatch(/two/);
  await panel.find('.notice').getByRole('button', { name: 'Compare with…' }).click();
  await vscode.page.locator('.quick-input-list .monaco-list-row', { hasText: 'monday.csv' }).click();
  await vscode.tab('Symmetry: monday.csv ↔ plain.csv').waitFor();
  await vscode.drawnView('drift');
});

test('the two groups of one file swap', async () => {
  await vscode.chooseFromMenu(vscode.explorerItem('monday.csv'), 'Symmetry Lens', titleOf('drift'));
  await vscode.drawnView('drift');
  expect(await sides()).toEqual([expect.stringMatching(/^Before: .*search/), expect.stringMatching(/^After: .*home/)]);
  await panel.button('Swap').click();
  await eventually(sides).toEqual([
    expect.stringMatching(/^Before: .*home/),
    expect.stringMatching(/^After: .*search/),
  ]);
});

test('after a reload, an edit of a committed file shows as a change, until it is committed', async () => {
  await vscode.openFile('times.csv');
  await vscode.chooseFromMenu(vscode.explorerItem('times.csv'), titleOf('compareWithLastCommit'));
  await panel.showing('times.csv (last commit) and times.csv · 800 rows');
  expect(await headline()).toMatch(/^The values are the same/);
  await vscode.reload();
  await panel.showing('times.csv (last commit) and times.csv · 800 rows');

  await vscode.page.locator('.view-line').first().click();
  await vscode.page.evaluate((text) => navigator.clipboard.writeText(text), timings({ slower: 2, draw: 2, rows: 300 }));
  await vscode.page.keyboard.press('ControlOrMeta+A');
  await vscode.page.keyboard.press('ControlOrMeta+V');
  await panel.showing('700 rows');
  expect(await headline()).toMatch(/“ms”/);
  await vscode.page.keyboard.press('ControlOrMeta+S');
  await vscode.page.locator('.tab.dirty').waitFor({ state: 'detached' });

  await vscode.runCommand('View: Close All Editors');
  await vscode.page.locator('.activitybar').getByRole('tab', { name: 'Source Control' }).click();
  const changed = vscode.page.locator('.scm-view .monaco-list-row', { hasText: 'times.csv' });
  await vscode.chooseFromMenu(changed, titleOf('compareWithLastCommit'));
  await panel.showing('700 rows');

  await panel.openTab('A pair');
  await vscode.drawnView('compare');
  await panel.marks('symbol').first().dispatchEvent('click');
  await vscode.tab('times.csv (last commit)').filter({ hasNotText: 'Symmetry' }).waitFor();
  await vscode.page.locator('.view-overlays .selected-text').first().waitFor();

  await panel.openTab('What changed');
  repository.commitAll();
  await panel.showing('600 rows');
  expect(await headline()).toMatch(/^The values are the same/);
});
