import { Disposable, env, Range, Uri, type WebviewPanel, window, workspace } from 'vscode';
import { optionControls } from '../../report/controls';
import type { Request } from '../../report/request';
import { InputError } from '../../shared/errors';
import { formatCount } from '../../shared/format';
import { changedReading } from '../../shared/readingChange';
import { rowRange } from '../../table/locate';
import { readOptions } from '../../table/readOptions';
import { columnFor, showText } from '../files/show';
import { nameOf } from '../files/uris';
import { watchFiles } from '../files/watch';
import { showFailure } from '../notify';
import type { FromWebview, ToWebview } from '../protocol';
import type { Services } from '../services';
import { COMPARE, views } from '../views';
import { openDataset } from './datasets';
import { exportView, type ExportFormat, saveChart } from './exports';
import { loadPage } from './page';
import { Run, type RunResult } from './run';

/** The views of one file, or the comparison of two. */
export class Panel {
  private run?: Run;
  /** The versions of the files when the run began. */
  private versions?: Promise<string>;
  private reading = new AbortController();
  private watcher?: Disposable;
  private listening = false;
  private closed = false;

  constructor(
    readonly view: WebviewPanel,
    private readonly services: Services,
    public files: readonly Uri[],
    public request: Request,
  ) {
    const subscriptions = Disposable.from(
      view.webview.onDidReceiveMessage((message: FromWebview) => void this.receive(message).catch(showFailure)),
      view.onDidChangeViewState(() => void this.refresh()),
      services.overrides.onDidChange(() => void this.refresh()),
    );
    view.onDidDispose(() => {
      this.closed = true;
      this.cancel();
      this.watcher?.dispose();
      subscriptions.dispose();
    });
    view.iconPath = Uri.joinPath(services.extensionUri, 'media', 'icon.png');
    loadPage(view.webview, services.extensionUri);
    this.attach(files);
  }

  /** Runs a request, in place of whatever is running. */
  show(request: Request): Promise<RunResult> {
    const { files, services } = this;
    this.request = request;
    this.versions = this.currentVersions();
    files.forEach((file) => services.tables.forgetFailure(file));
    this.run?.stop();
    this.run = new Run((message) => this.post(message));
    this.run.say({
      type: 'start',
      state: { formatVersion: 1, files: files.map(String), request },
      fileNames: files.map(nameOf),
      views: files.length > 1 ? views.filter(({ id }) => id === COMPARE) : views,
      reading: optionControls(readOptions, services.overrides.of(files[0])),
    });
    return this.run.perform(services, files, request, this.reading.signal);
  }

  cancel(): void {
    this.run?.cancel();
    this.reading.abort();
    this.reading = new AbortController();
  }

  /** Goes on with files that have a new name. */
  follow(files: readonly Uri[]): void {
    this.cancel();
    this.attach(files);
    void this.show(this.request);
  }

  /** Resolves to the command line, or to the file written. */
  export(format: ExportFormat, target?: Uri): Promise<Uri | string | undefined> {
    const outcome = this.run?.outcome;
    if (!outcome) throw new InputError('There is no finished view to export yet.');
    return exportView(format, { outcome, files: this.files, extensionUri: this.services.extensionUri }, target);
  }

  private attach(files: readonly Uri[]): void {
    this.files = files;
    this.view.title = `Symmetry: ${files.map(nameOf).join(' ↔ ')}`;
    this.watcher?.dispose();
    this.watcher = watchFiles(files, () => void this.refresh());
  }

  private post(message: ToWebview): void {
    if (this.listening && !this.closed) void this.view.webview.postMessage(message);
  }

  private async currentVersions(): Promise<string> {
    return (await Promise.all(this.files.map((file) => this.services.tables.versionOf(file)))).join('\n');
  }

  /** Runs again if a file has changed. A hidden panel waits until it is shown. */
  private async refresh(): Promise<void> {
    const { run } = this;
    const [before, now] = await Promise.all([this.versions, this.currentVersions()]);
    if (!this.closed && this.view.visible && run && run === this.run && before !== now)
      run.rerun = this.show(this.request);
  }

  private async receive(message: FromWebview): Promise<unknown> {
    switch (message.type) {
      case 'ready':
        await this.refresh();
        this.listening = true;
        return this.run?.repeat();
      case 'request':
        return this.show(message.request);
      case 'reading': {
        const { overrides } = this.services;
        return overrides.change(this.files[0], changedReading(overrides.of(this.files[0]), message));
      }
      case 'copy':
        return env.clipboard.writeText(message.text);
      case 'open':
        return window.showTextDocument(
          await workspace.openTextDocument({ content: message.text, language: message.language }),
          columnFor(this.files[0], this.view.viewColumn),
        );
      case 'cancel':
        return this.cancel();
      case 'reveal':
        return this.selectRow(this.files[message.file], message.row);
      case 'dataset':
        return openDataset(this.services, this, message.id);
      case 'export':
        return this.export(message.format);
      case 'saveChart':
        return saveChart(message, this.files);
    }
  }

  private async selectRow(file: Uri, row: number): Promise<void> {
    const { table } = await this.services.tables.get(file, this.services.lane, { signal: this.reading.signal });
    if (row > table.rowCount) throw new InputError(`${table.name} no longer has a row ${formatCount(row)}.`);
    const { start, end } = rowRange(table, row);
    const selection = new Range(start.line, start.character, end.line, end.character);
    await showText(file, columnFor(file, this.view.viewColumn), selection);
  }
}
