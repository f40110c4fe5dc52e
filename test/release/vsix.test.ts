import { copyFileSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { contributes } from '../../package.json';
import { root, samples, vsix } from '../../scripts/paths';
import { inScratchFolder } from '../../scripts/scratch';
import { openWorkbench } from '../../scripts/vscode/workbench';

const files = unzipSync(readFileSync(vsix));
const text = (path) => strFromU8(files[`extension/${path}`]);
const [walkthrough] = contributes.walkthroughs;

test('the .vsix is under 3 MB', () => {
  expect(statSync(vsix).size).toBeLessThan(3_000_000);
});

test('the .vsix holds what runs and nothing else', () => {
  const pictures = new Set(walkthrough.steps.flatMap(({ media }) => Object.values(media.image)));
  const shipped = [
    ...['package.json', 'readme.md', 'changelog.md', 'LICENSE.txt', 'dist/THIRD-PARTY-NOTICES.txt'],
    ...['extension', 'worker', 'code/worker', 'panel', 'plots', 'page'].map((name) => `dist/${name}.js`),
    ...['arrow', 'encodings', 'parquet', 'workbook'].map((name) => `dist/libraries/${name}.js`),
    ...['icon.png', 'columns.css', 'panel.css', 'report.css'].map((name) => `media/${name}`),
    ...['README.md', 'deliveries.csv', 'faithful.csv', 'iris.csv', 'vpd.csv'].map((name) => `media/samples/${name}`),
    ...['transfer.R', 'transfer.py'].map((name) => `media/frames/${name}`),
    'dist/project.schema.json',
    ...pictures,
    ...['light', 'dark'].map((theme) => `media/screenshots/pair-${theme}.png`),
  ];
  expect(Object.keys(files).sort()).toEqual(
    ['[Content_Types].xml', 'extension.vsixmanifest', ...shipped.map((path) => `extension/${path}`)].sort(),
  );
});

test('the notices name what is bundled, and no build tool', () => {
  const notices = text('dist/THIRD-PARTY-NOTICES.txt');
  for (const name of [
    'vega-lite',
    'ml-matrix',
    '@vscode/webview-ui-toolkit',
    'd3-array',
    'hyparquet',
    'yauzl',
    '@vscode/iconv-lite-umd',
  ]) {
    expect(notices).toMatch(new RegExp(`^${name} \\d`, 'm'));
  }
  expect(notices).toContain('Redistribution and use in source and binary forms');
  expect(notices).not.toMatch(/^(esbuild|vitest|playwright-core) \d/m);
});

test('installed outside the checkout, it analyses a file and every walkthrough button works', () =>
  inScratchFolder(async (folder) => {
    copyFileSync(join(samples, 'vpd.csv'), join(folder, 'mine.csv'));
    copyFileSync(join(root, 'test/cases/formats/libreoffice.xlsx'), join(folder, 'libreoffice.xlsx'));
    const workbench = await openWorkbench(folder);
    try {
      await workbench.chooseFromMenu(workbench.explorerItem('mine.csv'), 'Is This Data Symmetric?');
      const report = await workbench.drawnView('overview');
      expect(await report.locator('main').innerText()).toContain('above_low');
      expect(await report.locator('.column-table svg').count()).toBeGreaterThan(0);
      await report.locator('.plot svg').first().waitFor();

      await workbench.runCommand('View: Close All Editors');
      await workbench.chooseFromMenu(workbench.explorerItem('libreoffice.xlsx'), 'Is This Data Symmetric?');
      expect(await (await workbench.drawnView('overview')).locator('main').innerText()).toContain('mass (g)');

      for (const step of walkthrough.steps) await followStep(workbench, step);
      expect(workbench.webviewProblems).toEqual([]);
    } finally {
      await workbench.close();
    }
  }));

async function followStep(workbench, { id, description }) {
  const { page } = workbench;
  const buttons = [...description.matchAll(/^\[(.+)\]\(command:symmetryLens\.openSample\?(.+)\)$/gm)];
  expect(buttons).not.toEqual([]);
  for (const [, label, query] of buttons) {
    await workbench.runCommand('View: Close All Editors');
    await workbench.runCommand('Symmetry Lens: Get Started');
    const step = page.locator(`.getting-started-step[data-step-id$="#${id}"]`);
    await step.locator('.step-title').click();
    await expect
      .poll(() => page.locator('.getting-started-media img').evaluate((image) => image.naturalWidth), {
        timeout: 30_000,
      })
      .toBeGreaterThan(0);
    await step.getByRole('button', { name: label }).click();
    const [sample, view] = JSON.parse(decodeURIComponent(query));
    if (view) await workbench.drawnView(view);
    else await workbench.tab(sample).waitFor();
    await step.locator('.complete').waitFor();
  }
}
