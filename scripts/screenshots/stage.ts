/** A VS Code arranged for screenshots. */
import { cpSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Locator } from 'playwright-core';
import type { ViewArguments } from '../../src/extension/panel/state';
import { PREFIX, views } from '../../src/extension/views';
import { inScratchFolder } from '../scratch';
import type { SessionOptions } from '../vscode/session';
import { openWorkbench, type Workbench } from '../vscode/workbench';

/** What the window shows: a view of a file, or its text, or the two side by side. */
export interface Scene {
  readonly file: string;
  /** A file that the view compares `file` with. */
  readonly before?: string;
  readonly text?: boolean;
  readonly view?: string;
  readonly choices?: ViewArguments;
}

const settings = {
  'breadcrumbs.enabled': false,
  'editor.cursorBlinking': 'solid',
  'editor.fontFamily': 'monospace',
  'editor.minimap.enabled': false,
  'editor.occurrencesHighlight': 'off',
  'window.commandCenter': false,
  'window.title': '${activeEditorShort}',
  'workbench.reduceMotion': 'on',
  'workbench.statusBar.visible': false,
};

/** Sets each scene in turn, on a copy of its file, and gives `use` the window. */
export function onStage<Shown extends Scene>(
  scenes: readonly Shown[],
  options: SessionOptions,
  use: (workbench: Workbench, scene: Shown) => Promise<void>,
): Promise<void> {
  const ids = views.map(({ id }) => id);
  const unknown = scenes.find(({ view }) => view !== undefined && !ids.includes(view));
  if (unknown) throw new Error(`There is no view "${unknown.view}". The views are ${ids.join(', ')}.`);
  return inScratchFolder(async (scratch) => {
    const folder = join(scratch, 'data');
    for (const scene of scenes) {
      for (const { source, copy } of filesOf(scene, folder)) cpSync(source, copy, { dereference: true });
    }
    // A key binding can give a command its arguments, which the palette cannot.
    const keybindings = scenes.map((scene, i) => ({
      key: chordFor(i).join(' '),
      command: 'runCommands',
      args: { commands: commandsFor(scene, scenes[i - 1], folder) },
    }));
    const workbench = await openWorkbench(folder, { settings, keybindings, ...options });
    try {
      for (const [i, scene] of scenes.entries()) {
        await enter(workbench, scene, chordFor(i));
        await use(workbench, scene);
      }
      if (workbench.webviewProblems.length > 0) throw new Error(workbench.webviewProblems.join('\n'));
    } finally {
      await workbench.close();
    }
  });
}

/** Where a scene's files come from and go. One that has its partner's name goes into a folder of its own. */
function filesOf({ before, file }: Scene, folder: string): { source: string; copy: string }[] {
  const own = { source: file, copy: join(folder, basename(file)) };
  if (before === undefined) return [own];
  const apart = basename(before) === basename(file) ? 'before' : '';
  return [{ source: before, copy: join(folder, apart, basename(before)) }, own];
}

function chordFor(index: number): string[] {
  return ['F9', ...index.toString().padStart(3, '0')];
}

/** A panel that is alone in the window stays for the next view of its file, which saves loading it again. */
function commandsFor(scene: Scene, last: Scene | undefined, folder: string): unknown[] {
  const { file, before, text, view, choices = {} } = scene;
  const paths = filesOf(scene, folder).map(({ copy }) => copy);
  const stays = last?.file === file && last.before === before && !last.text && !text;
  return [
    'workbench.action.closeSidebar',
    ...(stays ? [] : ['workbench.action.closeAllEditors']),
    ...(text ? [{ command: 'vscode.open', args: [`vscode-remote:${paths.at(-1)}`] }] : []),
    ...(view ? [{ command: PREFIX + view, args: [paths, choices] }] : []),
  ];
}

async function enter(workbench: Workbench, { file, before, view }: Scene, chord: readonly string[]): Promise<void> {
  // Keys that a webview takes reach the editor late, and may then be out of order.
  await workbench.page.evaluate(() => (document.activeElement as HTMLElement).blur());
  for (const key of chord) await workbench.page.keyboard.press(key);
  const names = [before ?? [], file].flat().map((path) => basename(path));
  await workbench.tab(view ? `Symmetry: ${names.join(' ↔ ')}` : basename(file)).waitFor();
  const ended = `body[data-view="${view}"]:is([data-state="done"], [data-state="failed"])`;
  if (view) await workbench.webview().locator(ended).waitFor({ timeout: 600_000 });
}

export function panelOf(workbench: Workbench): Locator {
  return workbench.page.locator('iframe.webview.ready:visible');
}

/** Waits until the report has stopped changing: it redraws shortly after a change of size or theme. */
export async function settle(workbench: Workbench): Promise<void> {
  await workbench.page.mouse.move(0, 0);
  await workbench
    .webview()
    .locator('body')
    .evaluate(async (body) => {
      for (let before = ''; before !== body.innerHTML;) {
        before = body.innerHTML;
        await new Promise((resolve) => setTimeout(resolve, 400));
      }
    });
}
