import { describe, expect, test } from 'vitest';
import { LARGE_ROWS } from './files';
import { commandFor, titleOf } from './panel';
import { chooseFile, editorTab, panel, vscode, write } from './window';

const titleButton = () => vscode.page.locator(`.editor-actions [aria-label="${titleOf('overview')}"]`);

describe('opening a view', () => {
  test('a right-click in the explorer gives the overview, in Restricted Mode, with no question asked', async () => {
    await vscode.page.locator('.statusbar-item', { hasText: 'Restricted Mode' }).waitFor();
    await vscode.chooseFromMenu(vscode.explorerItem('iris.csv'), titleOf('overview'));
    await vscode.drawnView('overview');
    await panel.showing('iris.csv · 150 rows · 4 of 5 columns');
  });

  test("the editor's menu and its tab's menu open views beside the file", async () => {
    await vscode.openFile('faithful.csv');
    await vscode.chooseFromMenu(vscode.page.locator('.view-line').first(), 'Symmetry Lens', 'Together', 'Skewness');
    await vscode.drawnView('skewness');
    await vscode.chooseFromMenu(vscode.tab('faithful.csv').first(), 'Symmetry Lens', 'A Pair', 'Spider web');
    await vscode.drawnView('spider-web');
    expect(await vscode.page.locator('.editor-group-container').count()).toBe(2);
    // The menu took the button's release, and the editor shows no hovers until it has seen one.
    await vscode.page.locator('.view-line').first().click();
  });

  test('the title button is there for data, and not for package.json', async () => {
    await vscode.openFile('pairs.csv');
    await titleButton().waitFor();
    await vscode.openFile('package.json');
    await titleButton().waitFor({ state: 'detached' });
    await vscode.openFile('pairs.json');
    await titleButton().waitFor();
    await vscode.openFile('package.json');
    await titleButton().waitFor({ state: 'detached' });
    await vscode.openFile('pairs.json');
    await titleButton().click();
    await panel.showing('pairs.json · 30 rows');
  });

  test('with no data file active, the palette offers a file picker', async () => {
    await vscode.runCommand(commandFor('columns'));
    await chooseFile('vpd.csv');
    await panel.showing('vpd.csv · 41 rows');
  });

  test('a title typed into the palette gives that command first, even after its neighbour was used', async () => {
    await vscode.openFile('faithful.csv');
    await vscode.runCommand(commandFor('frame'));
    await vscode.page.locator('.notification-toast', { hasText: 'Open a Jupyter notebook first' }).waitFor();
    await vscode.runCommand('Notifications: Clear All Notifications');
    const palette = vscode.page.locator('.quick-input-widget');
    const first = () => palette.locator('.monaco-list-row.focused .label-name').innerText();
    await vscode.page.keyboard.press('F1');
    for (const id of ['frame', 'columnAtCursor', 'overview']) {
      await palette.locator('input').fill(`>${titleOf(id)}`);
      await expect.poll(first, { timeout: 20_000 }).toBe(commandFor(id));
    }
    await vscode.page.keyboard.press('Enter');
    await vscode.drawnView('overview');
    await panel.showing('faithful.csv · 272 rows');
  });

  test('two selected files are compared', async () => {
    await vscode.explorerItem('setosa.csv').click();
    await vscode.explorerItem('virginica.csv').click({ modifiers: ['ControlOrMeta'] });
    await vscode.chooseFromMenu(vscode.explorerItem('virginica.csv'), titleOf('compare'));
    await panel.showing('setosa.csv and virginica.csv · 100 rows');
  });

  test('the last commit is not to be had in Restricted Mode', async () => {
    await vscode.chooseFromMenu(vscode.explorerItem('iris.csv'), titleOf('compareWithLastCommit'));
    await vscode.page.locator('.notification-toast', { hasText: 'Git is off in Restricted Mode' }).waitFor();
    await vscode.runCommand('Notifications: Clear All Notifications');
  });

  test.each([
    ['empty.csv', /is empty/],
    ['package.json', /table/],
  ])('%s gets a plain message', async (file, cause) => {
    await vscode.chooseFromMenu(vscode.explorerItem(file), titleOf('overview'));
    expect(await panel.failure()).toMatch(cause);
  });

  test('a file above 50 MB works from the explorer and from its tab, and its rows can be selected', async () => {
    await vscode.chooseFromMenu(vscode.explorerItem('large.csv'), 'Symmetry Lens', 'Together', 'Skewness');
    await panel.showing('large.csv · 30,000 rows');
    await panel.button('Row 30,000').first().click();
    // Over a network, VS Code may ask before it loads a file of this size.
    const question = vscode.page.getByRole('button', { name: 'Open Anyway' });
    const line = vscode.page.locator('.line-numbers.active-line-number', { hasText: String(LARGE_ROWS + 1) });
    await question.or(line).first().waitFor();
    if (await question.isVisible()) await question.click();
    await line.waitFor();
    await editorTab('large.csv').click();
    await vscode.runCommand(commandFor('spider-web'));
    await vscode.drawnView('spider-web');
  });
});

test('a notebook’s frames are refused in Restricted Mode', async () => {
  write('empty.ipynb', '{"cells":[],"metadata":{},"nbformat":4,"nbformat_minor":4}');
  await vscode.openFile('empty.ipynb');
  await vscode.page
    .locator('.notebook-toolbar-container')
    .getByRole('button', { name: titleOf('frame') })
    .click();
  await vscode.page.locator('.notification-toast', { hasText: 'Trust this workspace first' }).waitFor();
  await vscode.runCommand('Notifications: Clear All Notifications');
});
