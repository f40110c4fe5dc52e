import { setTimeout as sleep } from 'node:timers/promises';
import { Disposable, type Tab, type TextDocument, Uri, ViewColumn, type WebviewPanel, window, workspace } from 'vscode';
import { allChoices } from '../../report/choices';
import type { Request } from '../../report/request';
import { afterRename, documentOf, sameUri, tabsOf, uriOfTab } from '../files/uris';
import { addressOf, isFrame } from '../frames/address';
import type { Services } from '../services';
import { Panel } from './panel';
import type { Rename, Renames } from './renames';
import type { RunResult } from './run';
import { type ViewArguments, parseState } from './state';
import { panelTabs, showTab, titleFor, VIEW_TYPE } from './tabs';

/** How long a tab that has been shown may take to become a panel. */
const WAKING_MILLISECONDS = 10_000;

/** One panel for each file and for each pair of files compared. */
export class Panels implements Disposable {
  /** In order of use. */
  private readonly panels = new Set<Panel>();
  private readonly subscriptions: Disposable;

  constructor(
    private readonly services: Services,
    private readonly renames: Renames,
  ) {
    this.subscriptions = Disposable.from(
      window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: (view, state) => Promise.resolve(this.restore(view, state)),
      }),
      workspace.onDidRenameFiles(({ files }) => this.rename(files)),
      workspace.onDidSaveTextDocument((document) => this.followSaveAs(document)),
      workspace.onDidCloseTextDocument(({ uri }) => this.release(uri)),
      // A file above 50 MB has no document to close.
      window.tabGroups.onDidChangeTabs(({ closed }) =>
        closed.flatMap((tab) => uriOfTab(tab) ?? []).forEach((uri) => this.release(uri)),
      ),
    );
  }

  get active(): Panel | undefined {
    return [...this.panels].find(({ view }) => view.active);
  }

  /** The panel that was opened, shown or focused last. */
  get latest(): Panel | undefined {
    return [...this.panels].at(-1);
  }

  /** Without `choices`, a panel that is open keeps its filter, and for the same view all its choices. */
  async open(files: readonly Uri[], analysis: string, choices?: ViewArguments): Promise<RunResult> {
    for (const tab of this.sleepingTabsFor(files)) if (!this.panelOf(files)) await this.wake(tab);
    const known = this.panelOf(files);
    const kept = known?.request.analysis === analysis ? known.request : allChoices(known?.request ?? {}, 'filter');
    const request = { ...(choices ?? kept), analysis };
    known?.view.reveal();
    const panel = known ?? this.adopt(this.createView(files), files, request);
    this.touch(panel);
    return panel.open(request);
  }

  /** The panel takes its two files in the other order, and the place of any panel that has them so. */
  swap(panel: Panel): void {
    const files = panel.files.toReversed();
    const other = this.panelOf(files);
    panel.follow(files);
    if (other !== panel) other?.view.dispose();
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private panelOf(files: readonly Uri[]): Panel | undefined {
    return [...this.panels].find((panel) => panel.files.join('\n') === files.join('\n'));
  }

  /** The tabs that may hold these files' panel from before a restart. Until it is restored, only its title tells. */
  private sleepingTabsFor(files: readonly Uri[]): Tab[] {
    const titles = new Set(this.renames.history(files).map(titleFor));
    const tabs = panelTabs().filter(({ label }) => titles.has(label));
    const awake = [...this.panels].filter(({ view }) => titles.has(view.title));
    return tabs.length > awake.length ? tabs : [];
  }

  /** Shows a tab, and waits until it is a panel. */
  private async wake(tab: Tab): Promise<void> {
    const { size } = this.panels;
    const { label } = tab;
    await showTab(tab);
    const deadline = Date.now() + WAKING_MILLISECONDS;
    // It may be the panel of another file of that name, and awake already.
    while (this.panels.size === size && this.active?.view.title !== label && Date.now() < deadline) await sleep(20);
  }

  /** Joins the other panels, so that each new one does not split the window again. */
  private createView(files: readonly Uri[]): WebviewPanel {
    const taken = files.flatMap(tabsOf).flatMap((tab) => (tab.isActive ? [tab.group.viewColumn] : []));
    const columns = [...this.panels].map(({ view }) => view.viewColumn);
    const shared = columns.findLast((column) => column !== undefined && !taken.includes(column));
    const beside = window.tabGroups.activeTabGroup.tabs.length > 0 ? ViewColumn.Beside : ViewColumn.Active;
    return window.createWebviewPanel(VIEW_TYPE, 'Symmetry', shared ?? beside, { enableFindWidget: true });
  }

  private adopt(view: WebviewPanel, files: readonly Uri[], request: Request): Panel {
    const panel = new Panel(view, this.services, this, files, request);
    this.panels.add(panel);
    view.onDidChangeViewState(() => (view.active ? this.touch(panel) : undefined));
    view.onDidDispose(() => {
      this.panels.delete(panel);
      panel.files.forEach((file) => this.release(file));
    });
    return panel;
  }

  private touch(panel: Panel): void {
    this.panels.delete(panel);
    this.panels.add(panel);
  }

  private restore(view: WebviewPanel, stored: unknown): void {
    const state = parseState(stored);
    if (!state) return void view.dispose();
    const files = state.files.map((file) => this.renames.since(state.asOf ?? 0, Uri.parse(file)));
    if (this.panelOf(files)) return void view.dispose();
    void this.adopt(view, files, state.request).open(state.request);
  }

  private rename(renames: readonly Rename[]): void {
    if (panelTabs().length > 0) this.renames.add(renames);
    else this.renames.clear();
    renames.forEach((rename) => this.services.overrides.rename(rename));
    for (const panel of this.panels) {
      const before = panel.files;
      const after = before.map((file) => renames.reduce(afterRename, file));
      if (after.every((file, i) => file === before[i])) continue;
      panel.follow(after);
      before.forEach((file) => this.release(file));
    }
  }

  /** No event ties an untitled document to the file that it becomes, but it is still open, with the same text. */
  private followSaveAs(saved: TextDocument): void {
    const untitled = [...this.panels].flatMap(({ files }) => files).filter(({ scheme }) => scheme === 'untitled');
    const oldUri = untitled.find((uri) => {
      const document = documentOf(uri);
      return (
        document &&
        Math.abs(document.lineCount - saved.lineCount) <= 1 &&
        document.getText().trim() === saved.getText().trim()
      );
    });
    if (oldUri) this.rename([{ oldUri, newUri: saved.uri }]);
  }

  /** Frees the table of a file that no editor or panel shows. The next Untitled-1, or debug session, is read afresh. */
  private release(uri: Uri): void {
    const inPanel = [...this.panels].some(({ files }) => files.some((file) => sameUri(file, uri)));
    if (tabsOf(uri).length > 0) return;
    const debugged = !inPanel && isFrame(uri) && addressOf(uri).source === 'debugger';
    if (uri.scheme === 'untitled' || debugged) this.services.overrides.forget(uri);
    if (!inPanel) this.services.tables.forget(uri);
  }
}
