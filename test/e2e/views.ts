import { describe, expect, test } from 'vitest';
import { views } from '../../src/extension/views';
import { violationsIn } from './accessibility';
import { eventually, openFromExplorer, openView, panel, vscode } from './window';

/** Runs in the webview: for each chart, its title, how many data marks it has, and whether any is misplaced. */
function chartsDrawn(figures) {
  return figures.map((figure) => ({
    title: figure.querySelector('.title').textContent,
    described: figure.querySelector('.plot').ariaLabel?.length > 10,
    marks: figure.querySelectorAll('g.role-mark > *').length,
    broken: /NaN|undefined/.test(figure.innerHTML),
  }));
}

describe('the views', () => {
  test('every view opens from its tab, draws its marks, folded ones too, and is accessible', async () => {
    await openFromExplorer('deliveries.csv', 'overview');
    const violations = [];
    for (const { id, question, title } of views) {
      await panel.openTab(...new Set([question, title]));
      await vscode.drawnView(id);
      expect(await panel.find('h1').innerText(), id).toMatch(/\w+ \w+/);
      await vscode.unfold();
      const charts = () => panel.find('figure').evaluateAll(chartsDrawn);
      await eventually(async () => (await charts()).filter(({ marks }) => marks === 0)).toEqual([]);
      expect((await charts()).length, id).toBeGreaterThan(0);
      expect(
        (await charts()).filter(({ described, broken }) => broken || !described),
        id,
      ).toEqual([]);
      expect(await panel.find('main').innerText(), id).not.toMatch(/\b(NaN|undefined)\b/);
      expect(vscode.webviewProblems, id).toEqual([]);
      violations.push(...(await violationsIn(panel.find('body'))).map((each) => `${id}, ${each}`));
    }
    expect(violations).toEqual([]);
  });

  test('the marks and figures are those of the data', async () => {
    await openView('iris.csv', 'normal-qq');
    expect(await panel.marks('rule').count()).toBe(150);
    expect(await panel.marks('symbol').and(panel.find('[transform*="rotate"]')).count()).toBe(150);
    await panel.openTab('Spider web');
    await vscode.drawnView('spider-web');
    expect(await panel.marks('symbol').count()).toBeGreaterThanOrEqual(150);
    const [shades, rings, spokes, mirrored] = [8, 8, 8, 1];
    expect(await panel.marks('line').count()).toBe(shades + rings + spokes + mirrored);
    await panel.openTab('Together');
    await vscode.drawnView('skewness');
    expect(await panel.marks('rect').count()).toBe(4);
  });

  test('the drawers are accessible in each theme, and the check can fail', async () => {
    await openFromExplorer('deliveries.csv', 'overview');
    const drawers = await panel
      .find('[data-key][aria-expanded]:not([role=combobox])')
      .evaluateAll((all) => all.map(({ dataset }) => dataset.key));
    expect(drawers).toContain('filter');
    const violations = [];
    for (const [i, key] of drawers.entries()) {
      const theme = ['dark', 'high-contrast', 'light'][Math.min(i, 2)];
      await vscode.setTheme(theme);
      await panel.openDrawer(key);
      violations.push(...(await violationsIn(panel.find('body'))).map((each) => `${key} in ${theme}, ${each}`));
    }
    expect(violations).toEqual([]);
    await panel.find('main').evaluate((main) => main.append(document.createElement('button')));
    expect(await violationsIn(panel.find('body'))).toEqual([expect.stringMatching(/^button-name/)]);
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
