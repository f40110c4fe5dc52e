import { describe, expect, test } from 'vitest';
import { eventually, openView, panel, vscode, write } from './window';

/** Waits for a finished view whose page holds the words. */
const saying = (words) => panel.find('body[data-state="done"] main', { hasText: words }).waitFor();

async function derive(kind, fields) {
  await panel.openDrawer('derive');
  await panel.choose('deriveKind', kind);
  for (const [key, name] of Object.entries(fields)) await panel.choose(key, name);
  await panel.control('deriveAdd').click();
}

describe('one column, by its controls', () => {
  test('differences, changes, log changes and residuals', async () => {
    await openView('visits.csv', 'distribution');
    await derive('Difference of two columns', { after: 'after', before: 'before' });
    await saying('“after - before”');
    await derive('Changes from row to row', { series: 'price' });
    await saying('changes in “price” from row to row within each “subject”, in order of “year”');
    await saying('20 of 120 rows are left out');
    await derive('Log changes', { series: 'price' });
    await saying('“log change in price”');
    await derive('Residuals of a fit', { response: 'cost', predictor0: 'smoker' });
    await saying('residuals of “cost” on “smoker”');
    await panel.button('Remove residual of cost on smoker').click();
    await saying('It goes with smoker');
    await vscode.unfold();
    await panel.button('See the residuals of the log').click();
    await saying('residuals of “log(cost)” on “smoker”');
  });

  test('the time between two dates', async () => {
    const day = (offset) => new Date(Date.UTC(2023, 0, 1 + offset)).toISOString().slice(0, 10);
    const rows = Array.from({ length: 60 }, (_, i) => `${day(i)},${day(i + 1 + (i % 3) ** 2)},${((i * i) % 47) / 4}\n`);
    write('orders.csv', `ordered,shipped,kg\n${rows.join('')}`);
    await openView('orders.csv', 'distribution');
    await derive('Time between two dates', { after: 'shipped', before: 'ordered' });
    await saying('“shipped - ordered”');
    await saying(/in days/);
  });

  test('weights and two factors', async () => {
    await openView('visits.csv', 'distribution');
    await panel.choose('column', 'cost');
    await panel.openDrawer('weights');
    await panel.choose('weightsColumn', 'wt');
    await saying('With the survey weights in “wt”');
    await panel.button('Remove the weights').click();
    await panel.button('Split by smoker').click();
    await panel.choose('within', 'sex');
    await saying('smoker × sex');
    const cells = () => panel.find('main table').first().locator('tbody tr > :first-child').allTextContents();
    expect(await cells()).toEqual(['yes, m', 'yes, f', 'no, m', 'no, f', 'All together']);
    await panel.choose('within', 'None');
    await eventually(cells).toEqual(['yes', 'no', 'All together']);
  });

  test('the overview’s menu changes the layout', async () => {
    await openView('layout.csv', 'overview');
    expect(await panel.menu('Unit').inputValue()).toBe('subject');
    await panel.menu('Rows').selectOption('independent');
    await eventually(() => panel.menu('Unit').count()).toBe(0);
    await vscode.drawnView('overview');
    expect(await panel.menu('Rows').inputValue()).toBe('independent');
  });
});
