import { commands, Disposable, env, Uri, type WebviewPanel, window, workspace } from 'vscode';
import { rowLabel } from '../../frames/transfer';
import { allChoices } from '../../report/choices';
import { optionControls } from '../../report/controls';
import type { Request } from '../../report/request';
import { InputError } from '../../shared/errors';
import type { ReadingChange } from '../../shared/readingChange';
import { rowAt } from '../../table/locate';
import { READ_OPTION_LIST, readOptions } from '../../table/readOptions';
import type { Table } from '../../table/table';
import { columnFor } from '../files/show';
import { labelOf } from '../files/uris';
import { watchFiles } from '../files/watch';
import { addressOf, isFrame } from '../frames/address';
import { insertCell } from '../frames/notebook';
import { isCommitted } from '../git/address';
import { showFailure } from '../notify';
import type { ProblemWatch } from '../problems/problems';
import type { FromWebview, ProjectMessage, RowMessage, SnapshotMessage, ToWebview } from '../protocol';
import type { Services } from '../services';
import { OF_TWO_FILES, PREFIX, views } from '../views';
import { cursorIn, watchCursors } from './cursor';
import { openDataset } from './datasets';
import { exportView, type ExportFormat, saveChart } from './exports';
import { Navigation } from './navigation';
import { loadPage } from './page';
import { keepOverrides, projectNotice, showProjectFile } from './project';
import { changeReading, filesToChange } from './reading';
import { revealRow } from './reveal';
import { namesIn, Run, type RunResult } from './run';
import type { ViewArguments } from './state';
import { titleFor } from './tabs';

/** A data frame needs no parsing. */
const FRAME_READING = Object.fromEntries(READ_OPTION_LIST.filter(([, { appliesTo }]) => appliesTo === 'tables'));

/** What a panel asks of those who keep all panels. */
export interface Neighbours {
  open(files: readonly Uri[], analysis: string, choices?: ViewArguments): Promise<RunResult>;
  swap(panel: Panel): void;
}

/** The views of one file or data frame, or the comparison of two. */
export class Panel {
  private readonly navigation: Navigation;
  private run?: Run;
  /** The last run that ended in a view. */
  private done?: Run;
  /** The versions of the files when the run began. */
  private versions?: Promise<string>;
  private reading = new AbortController();
  private watcher?: Disposable;
  private problems?: ProblemWatch;
  /** The choices of the last overview, which the problems follow. */
  private overview: ViewArguments = {};
  private listening = false;
  private closed = false;

  constructor(
    readonly view: WebviewPanel,
    private readonly services: Services,
    private readonly neighbours: Neighbours,
    public files: readonly Uri[],
    request: Request,
  ) {
    this.navigation = new Navigation(request, files.length);
    const subscriptions = Disposable.from(
      view.webview.onDidReceiveMessage((message: FromWebview) => void this.receive(message).catch(showFailure)),
      view.onDidChangeViewState(() => void this.refresh()),
      services.overrides.onDidChange(() => void this.refresh()),
      services.frames.onDidChange(() => {
        this.tellSnapshot();
        void this.refresh();
      }),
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

  get request(): Request {
    return this.navigation.request;
  }

  /** Runs what a command asks for. */
  open(request: Request): Promise<RunResult> {
    this.navigation.open(request);
    return this.show();
  }

  cancel(): void {
    this.run?.cancel();
    this.reading.abort();
    this.reading = new AbortController();
  }

  /** Goes on with files that have a new name, or a new order. */
  follow(files: readonly Uri[]): void {
    this.cancel();
    this.attach(files);
    void this.show();
  }

  /** Resolves to the command line, or to the file written. */
  export(format: ExportFormat, target?: Uri): Promise<Uri | string | undefined> {
    const outcome = this.run?.outcome;
    if (!outcome) throw new InputError('There is no finished view to export yet.');
    return exportView(format, { outcome, files: this.files, services: this.services }, target);
  }

  /** Runs the current request, in place of whatever is running. */
  private async show(): Promise<RunResult> {
    const { files, services, navigation, request } = this;
    this.versions = this.currentVersions();
    files.forEach((file) => services.tables.forgetFailure(file));
    this.run?.stop();
    const run = (this.run = new Run((message) => this.post(message)));
    run.say({
      type: 'start',
      state: { formatVersion: 1, files: files.map(String), request, asOf: Date.now() },
      fileNames: namesIn(request, files),
      views: files.length > 1 ? OF_TWO_FILES.flatMap((view) => views.filter(({ id }) => id === view)) : views,
      trail: navigation.trail,
      leftBehind: navigation.leftBehind,
      reading: optionControls(isFrame(files[0]) ? FRAME_READING : readOptions, services.overrides.of(files[0])),
    });
    void this.tellProject();
    const result = await run.perform(services, files, request, this.reading.signal);
    if (result.status === 'done' && run === this.run) {
      this.done = run;
      navigation.learn(result.envelope);
      void this.markCursor();
      if (request.analysis === 'overview') this.overview = request;
    }
    // After the view, so that the two do not compete for the cores.
    if (result.status !== 'cancelled') this.problems?.choose(this.overview);
    return result;
  }

  private attach(files: readonly Uri[]): void {
    this.files = files;
    this.view.title = titleFor(files);
    this.watcher?.dispose();
    this.problems =
      files.length === 1 && !isFrame(files[0]) && !isCommitted(files[0])
        ? this.services.problems.watch(files[0])
        : undefined;
    this.watcher = Disposable.from(
      ...(this.problems ? [this.problems] : []),
      watchFiles(files, () => void this.refresh()),
      watchCursors(files, () => void this.markCursor()),
    );
  }

  private tellSnapshot(): void {
    if (isFrame(this.files[0])) this.post({ type: 'snapshot', notice: this.services.frames.noticeOf(this.files[0]) });
  }

  private async tellProject(): Promise<void> {
    const { run } = this;
    const notice = await projectNotice(this.services, this.files[0]);
    if (run === this.run) this.post({ type: 'project', notice });
  }

  private post(message: ToWebview | RowMessage | SnapshotMessage | ProjectMessage): void {
    if (message.type === 'controls') this.navigation.offer(message.controls);
    if (this.listening && !this.closed) void this.view.webview.postMessage(message);
  }

  private async currentVersions(): Promise<string> {
    return (await Promise.all(this.files.map((file) => this.services.tables.versionOf(file)))).join('\n');
  }

  /** Whether the files are as they were when the latest run began. */
  private async upToDate(): Promise<boolean> {
    const [before, now] = await Promise.all([this.versions, this.currentVersions()]);
    return before === now;
  }

  /** Runs again if a file has changed. A hidden panel waits until it is shown. */
  private async refresh(): Promise<void> {
    const { run } = this;
    if (!(await this.upToDate()) && !this.closed && this.view.visible && run && run === this.run)
      run.rerun = this.show();
  }

  private async receive(message: FromWebview): Promise<unknown> {
    switch (message.type) {
      case 'ready':
        await this.refresh();
        this.listening = true;
        this.tellSnapshot();
        this.run?.repeat();
        void this.tellProject();
        return this.markCursor();
      case 'request':
        this.navigation.change(message.request);
        return this.show();
      case 'follow':
        this.navigation.follow(message.link);
        return this.show();
      case 'back':
        this.navigation.back();
        return this.show();
      case 'openAlone': {
        const { analysis, ...choices } = message.link;
        return this.neighbours.open([this.files[message.file]], analysis, {
          ...allChoices(this.request, 'filter'),
          ...choices,
        });
      }
      case 'swap':
        return this.neighbours.swap(this);
      case 'compareWith':
      case 'compareWithLastCommit':
        return commands.executeCommand(PREFIX + message.type, this.files.at(-1));
      case 'reading':
        return this.changeReading(message);
      case 'keep':
        return this.keep();
      case 'openProject':
        return showProjectFile(this.files[0], this.view.viewColumn);
      case 'copy':
        return env.clipboard.writeText(message.text);
      case 'open':
        return window.showTextDocument(
          await workspace.openTextDocument({ content: message.text, language: message.language }),
          columnFor(this.files[0], this.view.viewColumn),
        );
      case 'insert': {
        const address = addressOf(this.files[0]);
        return address.source === 'notebook' && insertCell(Uri.parse(address.notebook), message, this.view.viewColumn);
      }
      case 'refresh':
        await this.services.frames.take(this.files[0]);
        // Nothing would free a snapshot that arrives after its panel has closed.
        return this.closed && this.services.tables.forget(this.files[0]);
      case 'cancel':
        return this.cancel();
      case 'reveal':
        return this.reveal(message);
      case 'dataset':
        return openDataset(this.services, this, message.id);
      case 'export':
        return this.export(message.format);
      case 'saveChart':
        return saveChart(message, this.files);
    }
  }

  private async changeReading(change: ReadingChange): Promise<void> {
    const { files, services } = this;
    if (files.length === 1) return changeReading(services.overrides, files, change);
    const tables = await Promise.all(files.map((_, file) => this.tableOf(file).catch(() => undefined)));
    changeReading(
      services.overrides,
      filesToChange(change, tables).map((file) => files[file]),
      change,
    );
  }

  private async keep(): Promise<void> {
    const { files, services } = this;
    await keepOverrides(services, files[0]);
    if (files.length > 1 && Object.keys(services.overrides.of(files[1])).length > 0)
      await keepOverrides(services, files[1]);
  }

  private async tableOf(file: number): Promise<Table> {
    const { tables, lane } = this.services;
    return (await tables.get(this.files[file], lane, { signal: this.reading.signal })).table;
  }

  private async reveal({ row, file }: { row: number; file: number }): Promise<void> {
    const uri = this.files[file];
    const cells = await revealRow(uri, await this.tableOf(file), row, this.view.viewColumn);
    const label = isFrame(uri) ? rowLabel(this.services.frames.snapshotOf(uri).copy, row) : undefined;
    if (cells) this.post({ type: 'cells', at: { row, file }, fileName: labelOf(uri), label, cells });
  }

  /** Only for the text that the view was made from: typing must not have the file read at each key. */
  private async markCursor(): Promise<void> {
    if (this.closed || !this.view.visible || this.done !== this.run) return;
    const cursor = cursorIn(this.files);
    const table = cursor && (await this.upToDate()) && (await this.tableOf(cursor.file).catch(() => undefined));
    const row = table ? rowAt(table, cursor.position) : undefined;
    this.post({ type: 'cursor', at: cursor && row !== undefined ? { row, file: cursor.file } : undefined });
  }
}
