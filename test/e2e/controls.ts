import { describe, expect, test } from 'vitest';
import { eventually, openView, panel, vscode } from './window';

describe('the controls', () => {
  test('change the pair, the group and the filter', async () => {
    await openView('iris.csv', 'normal-qq');
    await panel.choose('y', 'Petal.Width');
    await panel.find('body[data-state="done"] figure .role-axis-title', { hasText: 'Petal.Width' }).first().waitFor();
    await panel.choose('group', 'Species');
    await panel.find('body[data-state="done"] figure', { hasText: 'versicolor' }).first().waitFor();
    await panel.openDrawer('filter');
    await panel.choose('filterValue', 'virginica');
    await panel.button('Add filter').click();
    await panel.showing('50 of 150 rows');
    expect(await panel.marks('rule').count()).toBe(50);
    await panel.button('Remove the filter Species=virginica').click();
    await panel.showing('iris.csv · 150 rows');
  });

  test('change the columns by keyboard, and refuse a bad option in words', async () => {
    await openView('iris.csv', 'skewness');
    await panel.openDrawer('columns');
    await panel.control('column:Sepal.Width').press('Space');
    await panel.showing('3 of 5 columns');
    expect(await panel.marks('rect').count()).toBe(3);
    await panel.openDrawer('options');
    await panel.type('seed', 'soon');
    expect(await panel.failure()).toMatch(/^Seed must be a whole number/);
    await panel.type('seed', '2');
    await panel.showing('3 of 5 columns');
  });

  test('a long run shows its chart and progress first, and can be cancelled or replaced', async () => {
    await openView('faithful.csv', 'normal-qq');
    await panel.openDrawer('options');
    await panel.type('replicates', '1000000');
    await panel.find('body[data-state="working"] progress[value]').waitFor();
    await eventually(() => panel.marks('rule').count()).toBe(272);
    await panel.button('Cancel').click();
    await panel.find('body[data-state="cancelled"]').waitFor();
    await panel.button('Run again').click();
    await panel.find('body[data-state="working"] progress[value]').waitFor();
    await panel.type('replicates', '99');
    await vscode.drawnView('normal-qq');
  });
});
