import { describe, expect, test } from 'vitest';
import { views } from '../../src/extension/views';
import { commandFor } from './panel';
import { eventually, openView, panel, vscode } from './window';

/** Runs in the webview: for each chart, its title, how many data marks it has, and whether any is misplaced. */
function chartsDrawn(figures) {
  return figures.map((figure) => ({
    title: figure.querySelector('h3').textContent,
    described: figure.querySelector('.plot').ariaLabel?.length > 10,
    marks: figure.querySelectorAll('g.role-mark > *').length,
    broken: /NaN|undefined/.test(figure.innerHTML),
  }));
}

describe('the views of iris', () => {
  test('every view opens from the palette and draws its marks, folded ones too', async () => {
    await vscode.openFile('iris.csv');
    for (const { id } of views) {
      await vscode.runCommand(commandFor(id));
      await vscode.drawnView(id);
      expect(await panel.find('h1').innerText(), id).toMatch(/\w+ \w+/);
      await panel
        .find('main')
        .evaluate((main) => main.querySelectorAll('details').forEach((each) => (each.open = true)));
      const charts = () => panel.find('figure').evaluateAll(chartsDrawn);
      await eventually(async () => (await charts()).filter(({ marks }) => marks === 0)).toEqual([]);
      expect((await charts()).length, id).toBeGreaterThan(0);
      expect(
        (await charts()).filter(({ described, broken }) => broken || !described),
        id,
      ).toEqual([]);
      expect(await panel.find('main').innerText(), id).not.toMatch(/\b(NaN|undefined)\b/);
      expect(vscode.webviewProblems, id).toEqual([]);
    }
    expect(await panel.find('nav.tabs button').allInnerTexts()).toEqual(views.map(({ title }) => title));
  });

  test('the marks and figures are those of the data', async () => {
    await openView('iris.csv', 'normal-qq');
    expect(await panel.marks('rule').count()).toBe(150);
    expect(await panel.marks('symbol').and(panel.find('[transform*="rotate"]')).count()).toBe(150);
    await panel.openTab('Spider web');
    await vscode.drawnView('spider-web');
    expect(await panel.marks('symbol').count()).toBeGreaterThanOrEqual(150);
    const [shades, rings, spokes] = [8, 8, 8];
    expect(await panel.marks('line').count()).toBe(shades + rings + spokes);
    await panel.openTab('Skewness');
    await vscode.drawnView('skewness');
    expect(await panel.marks('rect').count()).toBe(4);
  });

  test('charts follow the theme', async () => {
    await openView('iris.csv', 'spider-web');
    const label = panel.find('figure .role-axis-title text').first();
    const brightness = async () => Number(/\d+/.exec(await label.evaluate((text) => getComputedStyle(text).fill)));
    for (const theme of ['high-contrast', 'light', 'dark']) {
      await vscode.setTheme(theme);
      await eventually(async () => (await brightness()) > 128).toBe(theme !== 'light');
    }
  });

  test('the policy blocks inline styles, and a violation does not go unseen', async () => {
    await openView('pairs.csv', 'columns');
    await panel
      .find('head')
      .evaluate((head) => head.insertAdjacentHTML('beforeend', '<style>h1 { display: none }</style>'));
    await eventually(() => vscode.webviewProblems.join()).toContain('Content Security Policy');
    expect(await panel.find('h1').isVisible()).toBe(true);
    vscode.webviewProblems.length = 0;
  });
});
