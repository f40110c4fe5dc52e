import { rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { PAIRS } from './files';
import { commandFor, titleOf } from './panel';
import { chooseFile, editorTab, openView, panel, pathOf, vscode, write } from './window';

describe('a panel', () => {
  test('follows typing, and catches up after being hidden', async () => {
    await openView('pairs.csv', 'skewness');
    await editorTab('pairs.csv').click();
    await vscode.page.keyboard.press('ControlOrMeta+End');
    await vscode.page.keyboard.insertText('3,4\n');
    await panel.showing('31 rows');
    await panel.openDrawer('columns');
    await panel.control('column:y').click();
    await panel.showing('31 rows · 1 of 2 columns');
    await vscode.chooseFromMenu(vscode.explorerItem('vpd.csv'), 'Symmetry Lens', titleOf('columns'));
    await panel.showing('vpd.csv');
    await editorTab('pairs.csv').click();
    await vscode.page.keyboard.insertText('5,6\n');
    await vscode.tab('Symmetry: pairs.csv').click();
    await panel.showing('pairs.csv · 32 rows · 1 of 2 columns');
  });

  test('follows the disk, and says when its file is gone', async () => {
    write('changing.csv', PAIRS);
    await vscode.runCommand(commandFor('skewness'));
    await chooseFile('changing.csv');
    await panel.showing('30 rows');
    write('changing.csv', `${PAIRS}3,4\n`);
    await panel.showing('31 rows');
    rmSync(pathOf('changing.csv'));
    expect(await panel.failure()).toContain('deleted or moved');
  });

  test('follows an untitled document into the file that it is saved as', async () => {
    await vscode.runCommand('File: New Untitled Text File');
    await editorTab('Untitled-1').click();
    await vscode.page.keyboard.insertText(PAIRS);
    await vscode.chooseFromMenu(vscode.page.locator('.view-line').first(), titleOf('overview'));
    await panel.showing('Untitled-1 · 30 rows');
    await editorTab('Untitled-1').click();
    await vscode.runCommand('File: Save As...');
    await chooseFile('named.csv');
    await panel.showing('named.csv · 30 rows');
  });
});
