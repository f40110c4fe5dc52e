import { describe, expect, test } from 'vitest';
import { titleOf } from './panel';
import { eventually, openFromExplorer, panel, read, vscode } from './window';

const lineOf = (name) => panel.find(`.column-table tbody:has(.name[title="${name}"])`);

describe('from a messy file to a mended table', () => {
  test('a code is treated as missing in one click, and a role is changed in place; both are remembered', async () => {
    await openFromExplorer('messy.csv', 'overview');
    expect(await lineOf('fridge_c').locator('.count').textContent()).toBe('240');
    await panel
      .button(/as missing/)
      .first()
      .click();
    await eventually(() => lineOf('fridge_c').locator('.count').textContent()).toBe('236');
    await vscode.drawnView('overview');

    expect(await lineOf('distance_km').innerText()).toMatch(/skewed/i);
    await panel.scrollTo(200);
    await panel.menu('Role of distance_km').focus();
    const top = await panel.scrolled();
    await panel.menu('Role of distance_km').selectOption('code');
    await eventually(() => lineOf('distance_km').innerText()).not.toMatch(/skewed/i);
    await vscode.drawnView('overview');
    expect(await panel.scrolled()).toBe(top);
    expect(await panel.find(':focus').getAttribute('aria-label')).toBe('Role of distance_km');

    await vscode.runCommand('View: Close All Editors');
    await openFromExplorer('messy.csv', 'overview');
    expect(await panel.menu('Role of distance_km').inputValue()).toBe('code');
    expect(await lineOf('fridge_c').locator('.count').textContent()).toBe('236');
  });

  test('a transform is picked, its code is copied, and the mended table opens and can be analysed', async () => {
    const before = read('deliveries.csv');
    await openFromExplorer('deliveries.csv', 'overview');
    await panel.openTab('What to do');
    await vscode.drawnView('remedies');
    const menu = panel.menu(/value_eur/);
    expect(await menu.inputValue()).toMatch(/log/);
    await menu.selectOption({
      label: await menu
        .locator('option', { hasText: /sqrt|√/ })
        .first()
        .textContent(),
    });
    await eventually(() => panel.find('body[data-state="done"] .snippet').first().textContent()).toMatch(
      /sqrt.*value_eur/,
    );

    await vscode.unfold();
    await panel.find('.snippet').first().getByRole('button', { name: 'Copy' }).click();
    await eventually(() => vscode.page.evaluate(() => navigator.clipboard.readText())).toContain('def transform(');

    await panel.find('.to-dataset button').first().click();
    await vscode.page.locator('.view-line', { hasText: /^order_id,.*sqrt/ }).waitFor();
    await vscode.chooseFromMenu(vscode.tab('Untitled-1'), titleOf('overview'));
    await panel.showing('Untitled-1 · 240 rows');
    expect(await panel.find('.column-table').innerText()).toMatch(/sqrt.*value_eur|value_eur.*sqrt/);
    expect(read('deliveries.csv')).toBe(before);
  });
});
