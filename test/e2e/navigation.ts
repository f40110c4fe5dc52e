import { describe, expect, test } from 'vitest';
import { titleOf } from './panel';
import { eventually, openFromExplorer, openView, panel, vscode } from './window';

describe('moving between views', () => {
  test('at half width the tabs and Back stand on one line', async () => {
    await openView('pairs.csv', 'skewness');
    await panel.openTab('File');
    await vscode.drawnView('columns');
    const boxes = await panel
      .find('nav .top button:visible')
      .evaluateAll((tabs) => tabs.map((tab) => tab.getBoundingClientRect().toJSON()));
    expect(boxes).toHaveLength(8);
    expect(Math.max(...boxes.map(({ top }) => top))).toBeLessThan(Math.min(...boxes.map(({ bottom }) => bottom)));
    expect(Math.max(...boxes.map(({ right }) => right))).toBeLessThan(600);
  });

  test('the column, the pair and the group go along, and Back returns, though the panel was hidden', async () => {
    await openFromExplorer('deliveries.csv', 'overview');
    await panel.find('.column-table').getByRole('button', { name: 'minutes' }).click();
    await vscode.drawnView('distribution');
    expect(await panel.find('h1').innerText()).toContain('minutes');
    await panel.choose('group', 'depot');
    await panel.find('body[data-state="done"] main', { hasText: 'Harbour' }).waitFor();

    await vscode.openFile('pairs.csv');
    await vscode.tab('Symmetry: deliveries.csv').click();
    await vscode.drawnView('distribution');
    await panel.openTab('A pair');
    await vscode.drawnView('spider-web');
    expect(await panel.axes()).toContain('minutes');
    expect(await panel.find('figure').first().textContent()).toContain('Harbour');

    await panel.button('Back to One column').click();
    await vscode.drawnView('distribution');
    await panel.button('Back to Overview').click();
    await vscode.drawnView('overview');
    expect(await panel.button(/^Back/).count()).toBe(0);
  });

  test('Back finds the place on the page again', async () => {
    await openFromExplorer('deliveries.csv', 'overview');
    await panel.scrollTo(300);
    await panel.find('.column-table').getByRole('button', { name: 'minutes' }).click();
    await vscode.drawnView('distribution');
    expect(await panel.scrolled()).toBe(0);
    await panel.button('Back to Overview').click();
    await vscode.drawnView('overview');
    await eventually(() => panel.scrolled()).toBeGreaterThanOrEqual(300);
  });

  test('a right-click on a column in the file opens that column', async () => {
    await vscode.openFile('deliveries.csv');
    await vscode.chooseFromMenu('distance_km', titleOf('columnAtCursor'));
    await vscode.drawnView('distribution');
    expect(await panel.find('h1').innerText()).toContain('distance_km');
    // The menu took the button's release, and the editor shows no hovers until it has seen one.
    await vscode.clickText('order_id');
  });

  test('a view that needs two columns leads to the one that can help', async () => {
    await vscode.chooseFromMenu(vscode.explorerItem('single.csv'), 'Symmetry Lens', 'A Pair', titleOf('transform'));
    await panel.find('body[data-state="failed"] .notice .link').first().click();
    await vscode.drawnView('remedies');
  });
});
