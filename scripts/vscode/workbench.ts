/** Works the real VS Code as a user does, with mouse and keyboard. */
import type { FrameLocator, Locator, Page } from 'playwright-core';
import { vsix } from '../paths';
import { windowUrl } from './server';
import { startSession, type Session, type SessionOptions } from './session';

/** Each theme's name in the picker, and the class that it puts on the workbench. */
const THEMES = {
  light: ['Light Modern', 'vs'],
  dark: ['Dark Modern', 'vs-dark'],
  'high-contrast': ['Dark High Contrast', 'hc-black'],
  'high-contrast-light': ['Light High Contrast', 'hc-light'],
} as const;

export type Theme = keyof typeof THEMES;

/** Chromium says this of every webview that VS Code makes. */
const SANDBOX_WARNING = 'An iframe which has both allow-scripts and allow-same-origin';
const SOON = { timeout: 5000 };
/** Enough for a busy machine to start a thread and read a small file. */
const PATIENT_MILLISECONDS = 20_000;

/** Opens `folder` in a new VS Code with the packaged extension installed. The caller closes it. */
export async function openWorkbench(folder: string, options: SessionOptions = {}): Promise<Workbench> {
  const session = await startSession({ extensions: [vsix], ...options });
  try {
    const workbench = new Workbench(session);
    await session.page.goto(windowUrl(session.server, folder));
    await workbench.ready();
    return workbench;
  } catch (error) {
    await session.close();
    throw error;
  }
}

export class Workbench {
  readonly page: Page;
  /** Warnings and errors from inside webviews, CSP violations among them. */
  readonly webviewProblems: string[] = [];
  private theme?: Theme;

  constructor(private readonly session: Session) {
    this.page = session.page;
    this.page.on('pageerror', (error) => {
      if (error.stack?.includes('vscode-resource')) this.webviewProblems.push(error.stack);
    });
    this.page.on('console', (message) => {
      // A violation of the policy may come with no location.
      const fromWebview =
        /vscode-resource|\/webview\/browser\/pre\//.test(message.location().url) ||
        message.text().includes('Content Security Policy');
      const serious = ['warning', 'error'].includes(message.type()) && !message.text().startsWith(SANDBOX_WARNING);
      if (fromWebview && serious) this.webviewProblems.push(message.text());
    });
  }

  /** Waits for the explorer to list the folder, and for our commands and menus, which come later than the workbench. */
  async ready(): Promise<void> {
    await this.page.locator('.explorer-folders-view .monaco-list-row').first().waitFor();
    await this.awaitCommand('Symmetry Lens: Get Started');
    await this.page.keyboard.press('Escape');
  }

  async reload(): Promise<void> {
    await Promise.all([this.page.waitForEvent('load'), this.runCommand('Developer: Reload Window')]);
    await this.ready();
  }

  explorerItem(name: string): Locator {
    return this.page.locator('.explorer-folders-view').getByRole('treeitem', { name, exact: true });
  }

  tab(title: string): Locator {
    return this.page.locator('.tabs-container .tab', { hasText: title });
  }

  /** Opens a file from the explorer, in a tab that stays. */
  async openFile(name: string): Promise<void> {
    // The explorer's rows may move under the mouse as it catches up with the disk.
    await this.retry(`the file ${name}`, async () => {
      await this.explorerItem(name).dblclick(SOON);
      await this.tab(name).and(this.page.locator('.active')).first().waitFor(SOON);
    });
  }

  /** Types `title` into the palette, and gives the first command whose label holds it, or nothing if there is none. */
  private async findCommand(title: string, patience: { timeout: number }): Promise<Locator | undefined> {
    const palette = this.page.locator('.quick-input-widget');
    const command = palette.locator('.monaco-list-row', { hasText: title }).first();
    // A webview that is getting the focus back closes the palette. That alone is tried again.
    await this.retry('the palette', async () => {
      await this.page.keyboard.press('F1');
      await palette.locator('input').fill(`>${title}`, SOON);
      await command.waitFor(patience).catch(() => undefined);
      if (!(await palette.isVisible())) throw new Error('The palette has closed.');
    });
    return (await command.isVisible()) ? command : undefined;
  }

  /** Looks again and again, for a command that waits on an extension's start or on a kernel. */
  private awaitCommand(title: string): Promise<Locator> {
    return this.retry(`the command "${title}"`, async () => {
      const command = await this.findCommand(title, SOON);
      if (!command) throw new Error('It is not listed.');
      return command;
    });
  }

  /** Runs the palette's first command whose label holds `title`. One of ours must be there at the first look. */
  async runCommand(title: string): Promise<void> {
    const command = title.startsWith('Symmetry Lens')
      ? await this.findCommand(title, { timeout: PATIENT_MILLISECONDS })
      : await this.awaitCommand(title);
    if (!command) throw new Error(`The palette has no command "${title}".`);
    await command.click({ noWaitAfter: true });
  }

  /** Right-clicks `target`, or a text in the editor, once, and follows `labels` through the menu and its submenus. */
  async chooseFromMenu(target: Locator | string, ...labels: string[]): Promise<void> {
    if (typeof target === 'string') await this.clickText(target, 'right');
    else await target.click({ button: 'right' });
    for (const label of labels) {
      const item = this.page.locator('.monaco-menu').getByRole('menuitem', { name: label }).last();
      await item.hover();
      // A menu ignores the mouse button for its first 100 ms.
      await item.click({ delay: 200 });
    }
  }

  /** Where the first `text` in the visible editors is, in the window. */
  private placeOf(text: string): Promise<{ x: number; y: number }> {
    return this.page.locator('.editor-instance .view-line', { hasText: text }).first().evaluate(middleOfText, text);
  }

  async clickText(text: string, button: 'left' | 'right' = 'left'): Promise<void> {
    const { x, y } = await this.placeOf(text);
    await this.page.mouse.click(x, y, { button });
  }

  /** Rests the mouse on `text`, once, and returns the hover that shows. A user does not try twice either. */
  async hover(text: string): Promise<Locator> {
    const hover = this.page.locator('.monaco-hover:visible', { hasNotText: 'Loading...' }).first();
    const { x, y } = await this.placeOf(text);
    await this.page.mouse.move(0, 0);
    await this.page.mouse.move(x, y, { steps: 3 });
    await hover.waitFor({ timeout: PATIENT_MILLISECONDS });
    return hover;
  }

  /** The document inside the visible webview. */
  webview(): FrameLocator {
    return this.page.locator('iframe.webview.ready:visible').last().contentFrame().frameLocator('#active-frame');
  }

  /** Waits until the panel has drawn the view with this id, p-values and all. */
  async drawnView(id: string): Promise<FrameLocator> {
    await this.webview().locator(`body[data-state="done"][data-view="${id}"]`).waitFor();
    return this.webview();
  }

  /** Opens every folded section of the panel. */
  async unfold(): Promise<void> {
    await this.webview()
      .locator('details')
      .evaluateAll((sections) => sections.forEach((section) => section.toggleAttribute('open', true)));
  }

  async setTheme(theme: Theme): Promise<void> {
    const [name, className] = THEMES[theme];
    if (this.theme === theme) return;
    await this.runCommand('Preferences: Color Theme');
    await this.page.getByPlaceholder('Select Color Theme').fill(name);
    await this.page.locator('.quick-input-list .label-name').getByText(name, { exact: true }).click();
    await this.page.locator(`.monaco-workbench.${className}`).waitFor();
    this.theme = theme;
  }

  close(): Promise<void> {
    return this.session.close();
  }

  /** Only for the start of the window and for VS Code's own parts. A command or a menu of ours that misses is a fault. */
  private async retry<Result>(wanted: string, attempt: () => Promise<Result>): Promise<Result> {
    const deadline = Date.now() + 90_000;
    for (;;) {
      try {
        return await attempt();
      } catch (cause) {
        if (Date.now() > deadline || this.page.isClosed())
          throw new Error(`VS Code did not show ${wanted}.`, { cause });
        await this.page.keyboard.press('Escape');
      }
    }
  }
}

/** Runs in the page. The editor splits a line into spans and draws its spaces as no-break spaces. */
function middleOfText(line: Element, text: string): { x: number; y: number } {
  let offset = line.textContent.replaceAll('\u00a0', ' ').indexOf(text) + Math.floor(text.length / 2);
  const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
  let node = walker.nextNode() as Text;
  while (offset >= node.length) {
    offset -= node.length;
    node = walker.nextNode() as Text;
  }
  const range = document.createRange();
  range.setStart(node, offset);
  range.setEnd(node, offset + 1);
  const box = range.getBoundingClientRect();
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}
