import { execFileSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test } from 'vitest';
import { root } from '../../scripts/paths';
import { eventually, openView, panel, pathOf, read, vscode, write } from './window';

const PROJECT = 'symmetry-lens.json';

describe('the project’s file', () => {
  afterEach(() => rmSync(pathOf(PROJECT), { force: true }));

  test('keeps a role from the panel for the command line, and the panel follows its edits', async () => {
    write('kept.csv', read('deliveries.csv'));
    await openView('kept.csv', 'overview');
    await panel.menu('Role of distance_km').selectOption('code');
    await panel.button('Keep for the project').waitFor();
    expect(existsSync(pathOf(PROJECT))).toBe(false);
    await panel.button('Keep for the project').click();
    await panel.button('Keep for the project').waitFor({ state: 'detached' });
    await panel.button(`Read with ${PROJECT}`).waitFor();
    await vscode.drawnView('overview');

    const printed = execFileSync(process.execPath, [
      join(root, 'dist/cli.js'),
      'overview',
      pathOf('kept.csv'),
      '--json',
    ]);
    const { headline, result } = JSON.parse(String(printed));
    expect(result.columns.find(({ name }) => name === 'distance_km').role).toBe('code');
    expect(await panel.find('main').innerText()).toContain(headline);

    write(PROJECT, read(PROJECT).replace('"code"', '"id"'));
    await eventually(() => panel.menu('Role of distance_km').inputValue()).toBe('id');
    write(PROJECT, read(PROJECT).replace('"role"', '"rolle"'));
    expect(await panel.failure()).toMatch(/symmetry-lens.json, line 7: “rolle”/);

    // VS Code marks the same key, by the schema.
    await panel.button(`Read with ${PROJECT}`).click();
    await vscode.page.locator('.monaco-editor .squiggly-warning').waitFor();
  });
});
