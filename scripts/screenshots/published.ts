/** The pictures of the README and the walkthrough, each in light and dark. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Locator } from 'playwright-core';
import UPNG from 'upng-js';
import { cache, root, samples } from '../paths';
import type { Workbench } from '../vscode/workbench';
import { onStage, panelOf, type Scene, settle } from './stage';

interface Picture extends Scene {
  /** Sets up the window. */
  arrange(workbench: Workbench): Promise<void>;
  take(workbench: Workbench): Promise<Buffer>;
}

const FOLDER = join(root, 'media', 'screenshots');
const WINDOW = { width: 1180, height: 800 };

async function widenPanel(workbench: Workbench, panelWidth: number): Promise<void> {
  const { page } = workbench;
  await page.locator('.part.editor .grid-view-container .monaco-sash.vertical').first().hover();
  await page.mouse.down();
  await page.mouse.move(WINDOW.width - panelWidth, WINDOW.height / 2, { steps: 4 });
  await page.mouse.up();
}

function wholeWindow(sample: string, view: string): Picture {
  return {
    file: join(samples, sample),
    text: true,
    view,
    arrange: (workbench) => widenPanel(workbench, 800),
    take: (workbench) => settle(workbench).then(() => workbench.page.screenshot()),
  };
}

/** A view from its headline to the end of its first chart. */
function firstChart(sample: string, view: string): Picture {
  return {
    file: join(samples, sample),
    text: true,
    view,
    async arrange(workbench) {
      await workbench.page.setViewportSize({ ...WINDOW, height: 1600 });
      await widenPanel(workbench, 660);
    },
    async take(workbench) {
      await settle(workbench);
      const report = workbench.webview();
      const { x, width } = await boxOf(panelOf(workbench));
      const y = (await boxOf(report.locator('h1'))).y - 6;
      const chart = await boxOf(report.locator('figure').first());
      return workbench.page.screenshot({
        clip: { x: x + 2, y, width: width - 4, height: chart.y + chart.height + 8 - y },
      });
    },
  };
}

function hoverOn(sample: string, column: string): Picture {
  return {
    file: join(samples, sample),
    text: true,
    arrange: () => Promise.resolve(),
    async take(workbench) {
      const hover = await workbench.hover(column);
      // The p-value is the last part to come.
      await hover.getByText(/\bp [=<]/).waitFor();
      const { x, y } = await boxOf(workbench.tab(sample));
      const box = await boxOf(hover);
      const clip = { x, y, width: box.x + box.width - x + 40, height: box.y + box.height - y + 40 };
      return workbench.page.screenshot({ clip });
    },
  };
}

const PICTURES: Readonly<Record<string, Picture>> = {
  overview: wholeWindow('iris.csv', 'overview'),
  hover: hoverOn('faithful.csv', 'waiting'),
  'normal-qq': firstChart('faithful.csv', 'normal-qq'),
  'spider-web': firstChart('faithful.csv', 'spider-web'),
  projections: firstChart('iris.csv', 'projections'),
};

export function takePublished(names: readonly string[] = Object.keys(PICTURES)): Promise<void> {
  const chosen = Object.entries(PICTURES).flatMap(([name, picture]) => (names.includes(name) ? [{ name, ...picture }] : []));
  mkdirSync(FOLDER, { recursive: true });
  preferNarrowFonts();
  return onStage(chosen, { viewport: WINDOW, deviceScaleFactor: 1.5 }, async (workbench, picture) => {
    await workbench.page.setViewportSize(WINDOW);
    await picture.arrange(workbench);
    for (const theme of ['light', 'dark'] as const) {
      await workbench.setTheme(theme);
      const path = join(FOLDER, `${picture.name}-${theme}.png`);
      writeFileSync(path, withPalette(await picture.take(workbench)));
      console.log(path);
    }
  });
}

/** 256 colours look the same, and more than halve the file. */
function withPalette(png: Buffer): Buffer {
  const image = UPNG.decode(new Uint8Array(png).buffer);
  return Buffer.from(UPNG.encode(UPNG.toRGBA8(image), image.width, image.height, 256));
}

async function boxOf(locator: Locator): Promise<{ x: number; y: number; width: number; height: number }> {
  const box = await locator.boundingBox();
  if (!box) throw new Error(`${locator.toString()} is not visible.`);
  return box;
}

/** A bare Linux falls back on DejaVu Sans, which is much wider than the fonts that most users see. */
function preferNarrowFonts(): void {
  const preferred = ['Inter', 'Noto Sans', 'Lato', 'Liberation Sans'].map((name) => `<string>${name}</string>`);
  const path = join(cache, 'fonts.conf');
  writeFileSync(
    path,
    `<fontconfig><include>/etc/fonts/fonts.conf</include><match>
      <test name="family" qual="all" compare="not_eq"><string>monospace</string></test>
      <edit name="family" mode="prepend_first" binding="strong">${preferred.join('')}</edit>
    </match></fontconfig>`,
  );
  process.env.FONTCONFIG_FILE = path;
}
