/** The pictures of the README and the walkthrough, each in light and dark. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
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
const WINDOW = { width: 1240, height: 860 };
const file = join(samples, 'deliveries.csv');

/** The −999 that the overview's picture shows is treated as missing in the later ones, as a user would have it. */
async function treatCodeAsMissing(workbench: Workbench): Promise<void> {
  const fix = workbench.webview().getByRole('button', { name: /as missing/ });
  if ((await fix.count()) === 0) return;
  await fix.first().click();
  await fix.first().waitFor({ state: 'detached' });
  await workbench.webview().locator('body[data-state="done"]').waitFor();
}

/** A view beside its data. */
function wholeWindow(view: string): Picture {
  return {
    file,
    text: true,
    view,
    async arrange({ page }) {
      await page.locator('.part.editor .grid-view-container .monaco-sash.vertical').first().hover();
      await page.mouse.down();
      await page.mouse.move(WINDOW.width - 840, WINDOW.height / 2, { steps: 4 });
      await page.mouse.up();
    },
    take: (workbench) => settle(workbench).then(() => workbench.page.screenshot()),
  };
}

/** A view from its headline, or from `first`, to the end of the first element that `last` selects. */
function excerpt(view: string, last: string, width: number, choices?: Scene['choices'], first = '.verdict'): Picture {
  return {
    file,
    view,
    choices,
    async arrange(workbench) {
      await workbench.page.setViewportSize({ width, height: 1800 });
      await treatCodeAsMissing(workbench);
    },
    async take(workbench) {
      await settle(workbench);
      const report = workbench.webview();
      const panel = await boxOf(panelOf(workbench));
      const y = (await boxOf(report.locator(first).first())).y - 6;
      const end = await boxOf(report.locator(last).first());
      return workbench.page.screenshot({
        clip: { x: panel.x + 2, y, width: panel.width - 4, height: end.y + end.height + 8 - y },
      });
    },
  };
}

function hoverOn(column: string): Picture {
  return {
    file,
    text: true,
    arrange: () => Promise.resolve(),
    async take(workbench) {
      const box = await boxOf(await workbench.hover(column));
      const { x, y } = await boxOf(workbench.tab(basename(file)));
      const clip = { x, y, width: box.x + box.width - x + 40, height: box.y + box.height - y + 40 };
      return workbench.page.screenshot({ clip });
    },
  };
}

const PICTURES: Readonly<Record<string, Picture>> = {
  overview: wholeWindow('overview'),
  pair: excerpt('overview', '.charts', 1000, undefined, '.charts'),
  hover: hoverOn('value_eur'),
  distribution: excerpt('distribution', 'figure', 860, { columns: ['value_eur'] }),
  remedies: excerpt('remedies', '.charts', 860),
  'spider-web': excerpt('spider-web', 'figure', 720, { columns: ['value_eur', 'distance_km'] }),
};

export function takePublished(names: readonly string[] = Object.keys(PICTURES)): Promise<void> {
  const chosen = Object.entries(PICTURES).flatMap(([name, picture]) =>
    names.includes(name) ? [{ name, ...picture }] : [],
  );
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
