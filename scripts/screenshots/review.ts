/** Views of some files, whole, in each theme and at half width: for looking over, not for publishing. */
import { mkdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { ViewArguments } from '../../src/extension/panel/state';
import { OF_TWO_FILES, views as allViews } from '../../src/extension/views';
import { cache } from '../paths';
import type { Theme, Workbench } from '../vscode/workbench';
import { onStage, panelOf, settle } from './stage';

interface Look {
  readonly theme: Theme;
  /** Of the window, which the panel fills. */
  readonly width: number;
}

const LOOKS: Readonly<Record<string, Look>> = {
  half: { theme: 'light', width: 600 },
  light: { theme: 'light', width: 1100 },
  dark: { theme: 'dark', width: 1100 },
  contrast: { theme: 'high-contrast', width: 1100 },
};
const USUAL_HEIGHT = 700;

interface Wanted {
  readonly views?: readonly string[];
  readonly looks?: readonly string[];
  readonly choices?: ViewArguments;
  /** The files go two by two: before, then after. */
  readonly pairs?: boolean;
  /** Opens the folded sections. */
  readonly unfold?: boolean;
  readonly out?: string;
}

export function takeForReview(files: readonly string[], wanted: Wanted): Promise<void> {
  const names = Object.keys(LOOKS);
  const usualViews = wanted.pairs ? OF_TWO_FILES : allViews.map(({ id }) => id);
  const { views = usualViews, looks = names, choices, out = join(cache, 'screenshots') } = wanted;
  const unknown = looks.find((look) => !names.includes(look));
  if (unknown) throw new Error(`There is no look "${unknown}". The looks are ${names.join(', ')}.`);
  mkdirSync(out, { recursive: true });
  const order = names.filter((look) => looks.includes(look));
  const subjects = wanted.pairs
    ? files.flatMap((file, i) => (i % 2 > 0 ? { before: files[i - 1], file } : []))
    : files.map((file) => ({ file }));
  const scenes = subjects.flatMap((subject) => views.map((view) => ({ ...subject, view, choices })));
  return onStage(scenes, {}, async (workbench, { file, view }) => {
    if (wanted.unfold) await workbench.unfold();
    for (const look of order)
      await takeWhole(workbench, LOOKS[look], join(out, `${basename(file)}-${view}-${look}.png`));
    // The next view starts in the theme that this one ended in, as a change of theme is slow.
    order.reverse();
  });
}

/** Makes the window as tall as the report. */
async function takeWhole(workbench: Workbench, { theme, width }: Look, path: string): Promise<void> {
  await workbench.page.setViewportSize({ width, height: USUAL_HEIGHT });
  await workbench.setTheme(theme);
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
