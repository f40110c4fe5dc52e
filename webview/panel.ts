/** The script of the editor's panel: tabs, controls and the report, driven by the extension's messages. */
import type { FromWebview, ProjectMessage, RowMessage, SnapshotMessage, ToWebview } from '../src/extension/protocol';
import type { Action } from '../src/report/report';
import type { Controls, Request } from '../src/report/request';
import type { Outcome } from '../src/report/outcome';
import { ControlBar } from './controls/bar';
import { element, linkButton } from './dom';
import { loadPlots } from './loadPlots';
import { ReadingPosition } from './place';
import { ReportView } from './reportView';
import { RowCard } from './rowCard';
import { SidesLine } from './sidesLine';
import { SnapshotLine } from './snapshotLine';
import { StatusLine } from './status';
import { whatWasAnalysed } from './subject';
import { Tabs } from './tabs';
import { button } from './toolkit';

type Start = Extract<ToWebview, { type: 'start' }>;
type Incoming = ToWebview | RowMessage | SnapshotMessage | ProjectMessage;
type State = 'working' | 'done' | 'failed' | 'cancelled';

const DRIFT = 'drift';

const vscode = acquireVsCodeApi();
const post = (message: FromWebview): void => vscode.postMessage(message);

function projectLinks({ read, unkept }: ProjectMessage['notice']): HTMLElement[] {
  const open = linkButton('Read with symmetry-lens.json', () => post({ type: 'openProject' }));
  const keep = linkButton('Keep for the project', () => post({ type: 'keep' }));
  keep.title = `Writes your choices into symmetry-lens.json, for the command line and your colleagues. ${unkept}`;
  return [...(read ? [open] : []), ...(unkept ? [keep] : [])];
}

class Panel {
  private start?: Start;
  /** Ahead of `start` while a change is on its way, so that quick changes build on each other. */
  private request: Request = { analysis: '' };
  private controls?: Controls;
  /** The outcome of the current run, once there is one. */
  private outcome?: Outcome;
  private readonly tabs = new Tabs(
    (analysis) => this.send({ type: 'follow', link: { analysis } }),
    () => this.send({ type: 'back' }),
  );
  private readonly leftBehind = element('div', '');
  private readonly status = new StatusLine(() => post({ type: 'cancel' }));
  private readonly bar = new ControlBar({
    change: (changes) => this.change(changes),
    changeReading: (set) => post({ type: 'reading', set }),
  });
  private readonly report = new ReportView(loadPlots, {
    act: (action) => this.act(action),
    saveChart: (format, title, content) => post({ type: 'saveChart', format, title, content }),
    provenance: () => ({ ...this.outcome?.envelope, result: undefined }),
  });
  private readonly place = new ReadingPosition(this.report.root);
  private readonly card = new RowCard(() => this.report.mark(undefined));
  private readonly sides = new SidesLine(post, (order) => this.change({ options: { ...this.request.options, order } }));
  private readonly snapshot = new SnapshotLine(() => post({ type: 'refresh' }));
  private readonly commandLine = linkButton('Copy the command line', () => post({ type: 'export', format: 'command' }));

  constructor() {
    const exports = element(
      'footer',
      'exports',
      linkButton('Export as JSON', () => post({ type: 'export', format: 'json' })),
      linkButton('Export as an HTML page', () => post({ type: 'export', format: 'html' })),
      this.commandLine,
    );
    const choices = element(
      'header',
      '',
      this.tabs.root,
      this.sides.root,
      this.bar.root,
      this.snapshot.root,
      this.leftBehind,
    );
    document.body.append(choices, this.status.root, this.report.root, exports, this.card.root);
  }

  receive(message: Incoming): void {
    if (message.type === 'snapshot') {
      this.commandLine.remove();
      return this.snapshot.show(message.notice);
    }
    if (message.type === 'project') return this.status.offer(...projectLinks(message.notice));
    if (message.type === 'cursor' || message.type === 'cells') return this.point(message);
    if (message.type === 'start') return this.begin(message);
    if (message.run !== this.start?.run) return;
    switch (message.type) {
      case 'controls':
        this.controls = message.controls;
        return this.showControls();
      case 'progress':
        return this.status.working(message.label, message.fraction);
      case 'outcome':
        return void this.showOutcome(JSON.parse(message.json) as Outcome, message.final);
      case 'failed':
        return this.stop('failed', message.message);
      case 'cancelled':
        return this.stop('cancelled', 'Cancelled.');
    }
  }

  private begin(start: Start): void {
    vscode.setState(start.state);
    this.place.hold(start.trail.length);
    this.card.close();
    if (start.trail.length !== this.start?.trail.length) this.report.clear();
    if (start.state.request.analysis !== this.start?.state.request.analysis) this.controls = undefined;
    [this.start, this.request, this.outcome] = [start, start.state.request, undefined];
    this.tabs.show(start.views, this.request.analysis, start.trail.at(-1));
    this.showSides();
    this.leftBehind.replaceChildren(...start.leftBehind.map((text) => element('p', 'warning', text)));
    this.setState('working');
    this.status.working(`Analysing ${start.fileNames.join(' and ')}`);
    // The last report stays, dimmed and out of reach, so that the page keeps its place.
    this.report.root.inert = true;
    if (!this.controls) this.showControls();
  }

  private showSides(): void {
    const { fileNames = [], state } = this.start ?? {};
    if (fileNames.length > 1) return this.sides.showFiles(fileNames);
    if (this.request.analysis !== DRIFT) return this.sides.hide();
    this.sides.showOneFile(state?.files[0] ?? '', this.outcome?.envelope);
  }

  private change(changes: Partial<Request>): void {
    const next = { ...this.request, ...changes };
    // The order names groups of the earlier column.
    const stale = next.analysis === DRIFT && next.group !== this.request.group;
    this.ask(stale ? { ...next, options: { ...next.options, order: undefined } } : next);
  }

  private point(message: RowMessage): void {
    if (message.type === 'cells') this.card.show(message);
    else if (this.card.open && !message.at) return;
    this.report.mark(message.at);
  }

  private setState(state: State): void {
    Object.assign(document.body.dataset, { state, view: this.request.analysis });
    if (state !== 'working') this.place.release();
  }

  private showControls(): void {
    const unread =
      document.body.dataset.state === 'failed' && !this.snapshot.missing && !this.controls?.columns?.offered.length;
    const reading = this.start && (this.request.analysis === 'columns' || unread) ? this.start.reading : [];
    this.bar.show({ request: this.request, controls: this.controls, reading });
  }

  private async showOutcome(outcome: Outcome, final: boolean): Promise<void> {
    this.outcome = outcome;
    this.showSides();
    this.report.root.inert = false;
    if (final) this.status.idle(whatWasAnalysed(outcome.envelope.input, outcome.fileColumns, outcome.metrics));
    else this.status.working('Running the tests');
    // The charts that are still being worked out will need it. Any of them tells of a failure.
    if (!final) loadPlots().catch(() => undefined);
    await this.place.redraw(() => this.report.show(outcome.report));
    if (final && this.outcome === outcome) this.setState('done');
  }

  private stop(state: 'failed' | 'cancelled', message: string): void {
    this.setState(state);
    this.status.idle(this.start?.fileNames.join(' and ') ?? '');
    this.report.root.inert = false;
    const alert = element('p', state === 'failed' ? 'problem' : '', message);
    alert.role = 'alert';
    const instead = (state === 'failed' ? (this.controls?.instead ?? []) : []).map(({ text, request }) =>
      linkButton(text, () => this.follow(request)),
    );
    const again = this.snapshot.missing
      ? button('Refresh', () => post({ type: 'refresh' }))
      : button('Run again', () => this.ask(this.request));
    const groupless = state === 'failed' && this.controls?.group?.offered.length === 0;
    const partners = groupless ? this.sides.takePartners() : [];
    const notice = element(
      'div',
      'notice',
      alert,
      element('div', 'links', ...instead, ...(partners.length > 0 ? partners : [again])),
    );
    // Cancelling the simulation leaves what was already known.
    if (state === 'cancelled' && this.outcome) this.report.root.prepend(notice);
    else this.report.clear(notice);
    this.showControls();
  }

  private ask(request: Request): void {
    this.request = request;
    this.send({ type: 'request', request });
  }

  /** A panel of two files has only the views that take two. The others show the file after, in its own panel. */
  private follow(link: Request): void {
    if (this.start?.views.some(({ id }) => id === link.analysis)) this.send({ type: 'follow', link });
    else post({ type: 'openAlone', file: 1, link });
  }

  /** Sends what starts a new run. */
  private send(message: FromWebview): void {
    this.setState('working');
    post(message);
  }

  private act(action: Action): void {
    switch (action.kind) {
      case 'row':
        return post({ type: 'reveal', row: action.row, file: action.file ?? 0 });
      case 'dataset':
        return post({ type: 'dataset', id: action.id });
      case 'reading':
        return post({ type: 'reading', set: action.set, add: action.add });
      case 'copy':
        return post({ type: 'copy', text: action.text });
      case 'open':
      case 'insert':
        return post({ type: action.kind, text: action.text, language: action.language });
      case 'view': {
        const link = { ...action, kind: undefined };
        return this.follow(link);
      }
    }
  }
}

const panel = new Panel();
addEventListener('message', (event: MessageEvent<Incoming>) => panel.receive(event.data));
post({ type: 'ready' });
