import { describe, expect, test } from 'vitest';
import { ODD_NAMES } from './files';
import { eventually, panel, vscode } from './window';

describe('hovers', () => {
  test('a header gives its figures, a histogram, a verdict and links', async () => {
    await vscode.openFile('iris.csv');
    const hover = await vscode.hover('Petal.Length');
    expect(await hover.innerText()).toMatch(
      /Petal\.Length: [^]*150 values · 0 missing[^]*Mean 3\.758 · median 4\.35[^]*p = /,
    );
    await eventually(() => hover.locator('img').evaluate((image) => image.naturalWidth)).toBeGreaterThan(100);
    await hover.getByText('Spider web').click();
    await vscode.drawnView('spider-web');
    expect(await panel.find('figure .role-axis-title').allTextContents()).toEqual(['Petal.Length', 'Petal.Width']);
  });

  test('a cell gives its percentile and says that its row is outlying', async () => {
    await vscode.openFile('pairs.csv');
    expect(await (await vscode.hover('90')).innerText()).toMatch(
      /x = 90: the highest, at the 98th percentile[^]*Row 20 is the most outlying/,
    );
  });

  test('names that look like markup stay text, in the hover, through its link and in the panel', async () => {
    await vscode.openFile('odd names.csv');
    let hover;
    for (const [i, word] of ['onerror', 'closeAll', 'a.b'].entries()) {
      await vscode.page.mouse.move(0, 0);
      await hover?.waitFor({ state: 'hidden' });
      hover = await vscode.hover(word);
      expect(await hover.locator('strong').first().innerText()).toBe(ODD_NAMES[i]);
      expect(await hover.locator('strong *').count()).toBe(0);
    }
    await hover.getByText('Spider web').click();
    await vscode.drawnView('spider-web');
    expect(await panel.find('figure .role-axis-title').first().textContent()).toBe(ODD_NAMES[2]);
    await panel.openTab('Together');
    await panel.showing('3 columns');
    expect(await panel.find('main').innerText()).toContain(ODD_NAMES[0]);
    expect(await panel.find('img').count()).toBe(0);
  });
});
