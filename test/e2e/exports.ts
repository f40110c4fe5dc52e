import { existsSync, statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { version } from '../../package.json';
import { chooseFile, eventually, openView, panel, pathOf, read, vscode } from './window';

async function exported(button, name, encoding) {
  await panel.button(button).first().click();
  await chooseFile(name);
  await eventually(() => existsSync(pathOf(name)) && statSync(pathOf(name)).size > 0).toBe(true);
  await vscode.page.locator('.statusbar-item', { hasText: `Saved ${name}` }).waitFor();
  return read(name, encoding);
}

describe('exports', () => {
  test('a chart as SVG, PNG and Vega-Lite, and the view as JSON, each with the seed and version', async () => {
    await openView('iris.csv', 'normal-qq');
    const texts = [
      await exported(/as SVG$/, 'z.svg'),
      await exported(/as PNG$/, 'z.png', 'latin1'),
      await exported(/as Vega-Lite$/, 'z.vl.json'),
      await exported('Export as JSON', 'z.json'),
    ];
    expect(texts[0]).toMatch(/^<svg[^]*role-mark/);
    expect(texts[1].slice(0, 4)).toBe('\x89PNG');
    expect(JSON.parse(texts[2]).$schema).toContain('vega-lite');
    expect(JSON.parse(texts[3]).result.meanArrow.p).toBeGreaterThan(0);
    for (const text of texts)
      expect(text.replaceAll(' ', '')).toMatch(new RegExp(`"version":"${version}"[^]*"seed":1`));
  });

  test('the view as a page that draws offline, and its command line', async () => {
    await openView('iris.csv', 'normal-qq');
    await exported('Export as an HTML page', 'z.html');
    const page = await vscode.page.context().browser().newPage({ offline: true });
    await page.goto(pathToFileURL(pathOf('z.html')).href);
    await page.locator('body[data-state="done"]').waitFor();
    expect(await page.locator('figure').first().locator('g.role-mark.mark-rule > *').count()).toBe(150);
    await page.close();

    await panel.button('Copy the command line').click();
    await eventually(() => vscode.page.evaluate(() => navigator.clipboard.readText())).toBe(
      `symmetry-lens normal-qq ${pathOf('iris.csv')}`,
    );
  });

  test('scores as an untitled CSV with a line for each row', async () => {
    await openView('pairs.csv', 'projections');
    await panel.button(/CSV/).first().click();
    await vscode.tab('Untitled-1').click();
    await eventually(async () =>
      Math.max(...(await vscode.page.locator('.editor-instance .line-numbers').allInnerTexts())),
    ).toBe(32);
    await panel.showing('pairs.csv');
  });
});
