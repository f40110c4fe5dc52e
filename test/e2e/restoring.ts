import { describe, expect, test } from 'vitest';
import { commandFor } from './panel';
import { eventually, openFromExplorer, panel, vscode } from './window';

async function rename(from, to) {
  await vscode.chooseFromMenu(vscode.explorerItem(from), 'Rename...');
  await vscode.page.locator('.explorer-folders-view input').fill(to);
  await vscode.page.keyboard.press('Enter');
  await vscode.explorerItem(to).waitFor();
}

const panelTabs = () => vscode.tab('Symmetry:').allInnerTexts();

describe('a restart', () => {
  test('brings each panel back with its choices and its reading, in sight or not, renamed or not', async () => {
    for (const file of ['behind.csv', 'hidden.csv', 'asleep.csv']) {
      await openFromExplorer(file, 'overview');
      await panel.filter('Species');
      await panel.showing(`${file} · 50 of 150 rows`);
    }
    await openFromExplorer('front.csv', 'overview');
    await panel.openTab('File');
    await vscode.drawnView('columns');
    await panel.type('missing', '5.1');
    await panel.openTab('A pair');
    await vscode.drawnView('spider-web');
    const axes = ['Sepal.Length', 'Sepal.Width'];
    for (const [i, key] of ['x', 'y'].entries()) {
      await panel.choose(key, axes[i]);
      await eventually(async () => (await panel.axes())[i]).toBe(axes[i]);
    }
    await panel.showing('141 of 150 rows');

    await rename('front.csv', 'front2.csv');
    await panel.showing('front2.csv · 141 of 150 rows');
    await rename('hidden.csv', 'hidden2.csv');
    await vscode.tab('Symmetry: hidden2.csv').waitFor();
    await vscode.reload();

    await panel.showing('front2.csv · 141 of 150 rows');
    expect(await panel.axes()).toEqual(axes);
    await openFromExplorer('behind.csv', 'overview');
    await panel.showing('behind.csv · 50 of 150 rows');
    await vscode.tab('Symmetry: hidden2.csv').click();
    await panel.showing('hidden2.csv · 50 of 150 rows');
    await rename('asleep.csv', 'asleep2.csv');
    await vscode.openFile('asleep2.csv');
    await vscode.runCommand(commandFor('skewness'));
    await panel.showing('asleep2.csv · 50 of 150 rows');
    await eventually(async () => (await panelTabs()).sort()).toEqual(
      ['asleep2', 'behind', 'front2', 'hidden2'].map((name) => `Symmetry: ${name}.csv`),
    );
  });
});
