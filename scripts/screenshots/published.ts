/** The pictures of the README and the walkthrough, each in light and dark. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cache, root, samples } from '../paths';
import type { Workbench } from '../vscode/workbench';
import { onStage, panelOf, settle, showOnly, showView } from './stage';

interface Picture {
  readonly sample: string;
  /** Sets up the window. */
  arrange(workbench: Workbench): Promise<void>;
  take(workbench: Workbench, path: string): Promise<unknown>;
}

const FOLDER = join(root, 'media', 'screenshots');
const WINDOW = { width: 1180, height: 800 };
/** Where the divider between the data and the panel stands. */
const DIVIDER = 400;

/** The whole window: the view beside its data. */
function besideData(sample: string, view: string): Picture {
  return {
    sample,
    async arrange(workbench) {
      await showView(workbench, view);
      await workbench.drawnView(view);
      await moveDivider(workbench);
    },
    take: (workbench, path) => settle(workbench).then(() => workbench.page.screenshot({ path })),
  };
}

function panelAlone(sample: string, view: string): Picture {
  return {
    ...besideData(sample, view),
    take: (workbench, path) => settle(workbench).then(() => panelOf(workbench).screenshot({ path })),
  };
}

function hoverOn(sample: string, column: string): Picture {
  return {
    sample,
    arrange: () => Promise.resolve(),
    async take(workbench, path) {
      const hover = await workbench.hover(column);
      await hover.locator('img').waitFor();
      const [editor, box] = await Promise.all([workbench.tab(sample).boundingBox(), hover.boundingBox()]);
      if (!editor || !box) throw new Error(`The hover on ${column} closed.`);
      const { x, y } = editor;
      const clip = { x, y, width: box.x + box.width - x + 40, height: box.y + box.height - y + 40 };
      await workbench.page.screenshot({ path, clip });
    },
  };
}

const PICTURES: Readonly<Record<string, Picture>> = {
  overview: besideData('iris.csv', 'overview'),
  hover: hoverOn('faithful.csv', 'waiting'),
  'normal-qq': panelAlone('faithful.csv', 'normal-qq'),
  'spider-web': panelAlone('faithful.csv', 'spider-web'),
  projections: panelAlone('iris.csv', 'projections'),
};

export function takePublished(names: readonly string[] = Object.keys(PICTURES)): Promise<void> {
  const chosen = Object.entries(PICTURES).filter(([name]) => names.includes(name));
  const files = chosen.map(([, { sample }]) => join(samples, sample));
  mkdirSync(FOLDER, { recursive: true });
  preferNarrowFonts();
  return onStage(files, { viewport: WINDOW, deviceScaleFactor: 1.5 }, async (workbench) => {
    for (const [name, picture] of chosen) {
      await showOnly(workbench, picture.sample);
      await picture.arrange(workbench);
      for (const theme of ['light', 'dark'] as const) {
        await workbench.setTheme(theme);
        const path = join(FOLDER, `${name}-${theme}.png`);
        await picture.take(workbench, path);
        console.log(path);
      }
    }
  });
}

async function moveDivider(workbench: Workbench): Promise<void> {
  const { mouse } = workbench.page;
  await workbench.page.locator('.part.editor .grid-view-container .monaco-sash.vertical').first().hover();
  await mouse.down();
  await mouse.move(DIVIDER, WINDOW.height / 2, { steps: 4 });
  await mouse.up();
}

/** A bare Linux falls back on DejaVu Sans, which is much wider than the fonts that most users see. */
function preferNarrowFonts(): void {
  const preferred = ['Inter', 'Noto Sans', 'Lato', 'Liberation Sans'].map((name) => `<family>${name}</family>`);
  const aliases = ['system-ui', 'sans', 'sans-serif'].map(
    (name) => `<alias binding="strong"><family>${name}</family><prefer>${preferred.join('')}</prefer></alias>`,
  );
  const path = join(cache, 'fonts.conf');
  writeFileSync(path, `<fontconfig>${aliases.join('')}<include>/etc/fonts/fonts.conf</include></fontconfig>`);
  process.env.FONTCONFIG_FILE = path;
}
