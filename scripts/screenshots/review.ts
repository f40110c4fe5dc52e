/** Every view of some files, whole, in each theme and at half width: for looking over, not for publishing. */
import { mkdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { cache } from '../paths';
import type { Theme, Workbench } from '../vscode/workbench';
import { onStage, panelOf, settle, showOnly, showView, viewCommands } from './stage';

interface Look {
  readonly theme: Theme;
  /** Of the window, which the panel fills. */
  readonly width: number;
}

const LOOKS: Readonly<Record<string, Look>> = {
  light: { theme: 'light', width: 1100 },
  half: { theme: 'light', width: 600 },
  dark: { theme: 'dark', width: 1100 },
  contrast: { theme: 'high-contrast', width: 1100 },
};
const USUAL_HEIGHT = 700;

interface Choices {
  readonly views?: readonly string[];
  readonly looks?: readonly string[];
  readonly out?: string;
}

export function takeForReview(files: readonly string[], choices: Choices): Promise<void> {
  const { views = [...viewCommands.keys()], looks = Object.keys(LOOKS), out = join(cache, 'screenshots') } = choices;
  const unknown = looks.find((look) => !(look in LOOKS));
  if (unknown) throw new Error(`There is no look "${unknown}". The looks are ${Object.keys(LOOKS).join(', ')}.`);
  mkdirSync(out, { recursive: true });
  return onStage(files, {}, async (workbench) => {
    for (const name of files.map((file) => basename(file))) {
      await showOnly(workbench, name);
      for (const view of views) {
        await showView(workbench, view);
        if (view === views[0]) await workbench.runCommand('View: Join All Editor Groups');
        for (const look of looks) await takeWhole(workbench, LOOKS[look], join(out, `${name}-${view}-${look}.png`));
      }
    }
  });
}

/** Makes the window as tall as the report. */
async function takeWhole(workbench: Workbench, { theme, width }: Look, path: string): Promise<void> {
  await workbench.setTheme(theme);
  await workbench.page.setViewportSize({ width, height: USUAL_HEIGHT });
  await settle(workbench);
  const hidden = await workbench
    .webview()
    .locator('html')
    .evaluate((html) => html.scrollHeight - html.clientHeight);
  await workbench.page.setViewportSize({ width, height: USUAL_HEIGHT + hidden });
  await settle(workbench);
  await panelOf(workbench).screenshot({ path });
  console.log(path);
}
