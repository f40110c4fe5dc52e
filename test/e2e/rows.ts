import { describe, expect, test } from 'vitest';
import { eventually, openView, panel, vscode } from './window';

/** The editor's own account of its selection, which it gives while it has the focus. */
async function selectionIn(file, line) {
  await vscode.page.locator('.line-numbers.active-line-number', { hasText: new RegExp(`^${line}$`) }).waitFor();
  await vscode.tab(file).filter({ hasNotText: 'Symmetry' }).click();
  return vscode.page.locator('[id="status.editor.selection"]').innerText();
}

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
