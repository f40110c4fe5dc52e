import { describe, expect, test } from 'vitest';
import { violationsIn } from './accessibility';
import { eventually, openFromExplorer, panel, vscode } from './window';

const groupsInOrder = () => panel.find('table.sortable tbody td:first-child').allInnerTexts();

describe('who is in the tail', () => {
  test('a trait’s links show only those rows, leave them out, and split by their column', async () => {
    await openFromExplorer('requests.csv', 'overview');
    const follow = async (name, status) => {
      await panel.find('main p', { hasText: 'have “path” = /pay' }).getByRole('button', { name }).click();
      await panel.showing(status);
    };
    const back = async () => {
      await panel.button(/Back/).click();
      await panel.showing(/· 1200 rows/);
    };
    await follow('Show only', '120 of 1200 rows');
    await back();
    await follow('Leave them out', '1080 of 1200 rows');
    await back();
    await follow('Split by path', '1200 rows');
    await eventually(() => panel.find('.column-table tr.group th').allInnerTexts()).toEqual([
      '/pay',
      '/cart',
      '/search',
    ]);
  });

  test('the percentiles of groups are sorted by mouse and by keyboard', async () => {
    await openFromExplorer('requests.csv', 'overview');
    await panel.button('Split by path').first().click();
    await panel.find('.column-table tr.group').first().waitFor();
    await panel.openTab('One column');
    await vscode.drawnView('distribution');
    expect(await groupsInOrder()).toEqual(['/pay', '/search', '/cart', 'All together']);
    await panel.find('table.sortable').getByRole('button', { name: 'Values' }).click();
    expect(await groupsInOrder()).toEqual(['/search', '/cart', '/pay', 'All together']);
    await vscode.page.keyboard.press('Shift+Tab');
    await vscode.page.keyboard.press('Enter');
    expect(await groupsInOrder()).toEqual(['/cart', '/pay', '/search', 'All together']);
    await vscode.page.keyboard.press('Space');
    expect(await groupsInOrder()).toEqual(['/search', '/pay', '/cart', 'All together']);
    expect(await panel.find('table.sortable [aria-sort="descending"]').innerText()).toBe('path');
    expect(await violationsIn(panel.find('body'))).toEqual([]);
  });
});
