import { describe, expect, test } from 'vitest';
import { violationsIn } from './accessibility';
import { editorTab, eventually, openFromExplorer, openView, panel, vscode } from './window';

/** The editor's own account of its selection, which it gives while it has the focus. */
async function selectionIn(file, line) {
  await vscode.page.locator('.line-numbers.active-line-number', { hasText: new RegExp(`^${line}$`) }).waitFor();
  await editorTab(file).click();
  return vscode.page.locator('[id="status.editor.selection"]').innerText();
}

describe("the cursor's row", () => {
  test('is ringed in the chart, which is not drawn again, and marked in tables', async () => {
    await openView('titled.csv', 'normal-qq');
    const chart = await panel.find('figure svg').first().elementHandle();
    await vscode.clickText('90,70');
    const ring = panel.find('figure').first().locator('.ring', { hasText: 'Row 20' });
    const { x, y, width, height } = await ring.boundingBox();
    expect(await panel.find('.at-cursor').first().innerText()).toBe('Row 20');
    await vscode.page.mouse.move(x + width / 2, y + height / 2);
    await eventually(() => panel.find('.tooltip').innerText()).toMatch(/^Row 20\b/);
    await vscode.page.keyboard.press('ArrowUp');
    await panel.find('.ring', { hasText: 'Row 19' }).first().waitFor();
    await vscode.clickText('Survey');
    await eventually(() => panel.find('.ring, .at-cursor').count()).toBe(0);
    expect(await chart.evaluate((svg) => svg.isConnected)).toBe(true);
  });
});

test('a row of a file without text shows its cells in the panel', async () => {
  await openFromExplorer('pairs.csv.gz', 'overview');
  await panel.button('Row 20').first().click();
  await eventually(() => panel.find('.row-card').innerText()).toMatch(/Row 20 of pairs.csv.gz[^]*x\s+90\s+y\s+70/);
  expect(await violationsIn(panel.find('body'))).toEqual([]);
  await panel.button('Close').click();
  await panel.find('.row-card').waitFor({ state: 'hidden' });
  expect(await editorTab('pairs.csv.gz').count()).toBe(0);
});

describe('a click selects the row in the file', () => {
  test('on a point, after a title, a quoted line break and a dropped row', async () => {
    await openView('titled.csv', 'spider-web');
    const points = panel.marks('symbol');
    const lefts = await points.evaluateAll((marks) => marks.map((mark) => mark.getBoundingClientRect().left));
    const farthest = points.nth(lefts.lastIndexOf(Math.max(...lefts)));
    await farthest.hover();
    await eventually(() => panel.find('.tooltip').innerText()).toMatch(/^Row 20\b[^]*x: 90\s+y: 70/);
    await farthest.click();
    expect(await selectionIn('titled.csv', 24)).toContain(`Ln 24, Col 11 (${'90,70,none'.length} selected)`);
  });

  test('on an arrow', async () => {
    await openView('pairs.csv', 'normal-qq');
    const shafts = panel.marks('rule');
    const lengths = await shafts.evaluateAll((marks) => marks.map((mark) => mark.getTotalLength()));
    await shafts.nth(lengths.indexOf(Math.max(...lengths))).click();
    expect(await selectionIn('pairs.csv', 21)).toContain('(5 selected)');
  });

  test('on a listed row of JSON', async () => {
    await openView('pairs.json', 'skewness');
    await panel.button('Row 20').first().click();
    expect(await selectionIn('pairs.json', 81)).toContain(`(${'{\n    "x": 90,\n    "y": 70\n  }'.length} selected)`);
  });
});
