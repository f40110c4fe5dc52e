import { type Disposable, EventEmitter, ProgressLocation, Uri, window } from 'vscode';
import { TransferExpressions } from '../../frames/expressions';
import {
  copyFrame,
  type FrameCopy,
  listFrames,
  readHeader,
  sampleSizeFor,
  frameColumnCount,
} from '../../frames/transfer';
import { FrameGone, type Header, type ListedFrame } from '../../frames/wire';
import { InputError } from '../../shared/errors';
import { formatCount, plural, quoted } from '../../shared/format';
import { Cancelled } from '../../worker/pool';
import { unlinked } from '../notify';
import type { SnapshotNotice } from '../protocol';
import { addressOf, type FrameAddress } from './address';
import type { Connection } from './connection';
import { connectToDebugger } from './debugger';
import { connectToNotebook } from './notebook';

interface Held {
  readonly copy: FrameCopy;
  readonly version: number;
  readonly watch: Disposable;
  notice: SnapshotNotice;
}

/** Runs `work` under a notification with Cancel. That stops the waiting at once, and leaves the kernel alone. */
function cancellable<Result>(
  title: string,
  work: (signal: AbortSignal, onProgress: (fraction: number) => void) => Promise<Result>,
): Thenable<Result> {
  const about = { location: ProgressLocation.Notification, title: unlinked(title), cancellable: true };
  return window.withProgress(about, (progress, token) => {
    const stopper = new AbortController();
    let shown = 0;
    return new Promise<Result>((resolve, reject) => {
      token.onCancellationRequested(() => {
        reject(new Cancelled());
        stopper.abort();
      });
      work(stopper.signal, (fraction) => {
        progress.report({ increment: 100 * (fraction - shown) });
        shown = fraction;
      }).then(resolve, reject);
    });
  });
}

/** The size of the sample, where the frame is large and the user takes one. */
async function chooseSample(variable: string, header: Header): Promise<number | undefined> {
  const size = sampleSizeFor(header);
  if (size === undefined) return undefined;
  const picked = await window.showQuickPick(
    [
      { label: `A random sample of ${formatCount(size)} rows`, description: 'quick, and the same each time', size },
      { label: `All ${formatCount(header.rows)} rows`, description: 'finds rare values too', size: undefined },
    ],
    {
      title: `${variable} has ${plural(header.rows, 'row')} and ${plural(frameColumnCount(header), 'column')}`,
      ignoreFocusOut: true,
    },
  );
  if (!picked) throw new Cancelled();
  return picked.size;
}

/** The snapshots of data frames that panels show. They are held in memory alone. */
export class Frames implements Disposable {
  private readonly held = new Map<string, Held>();
  private readonly code: TransferExpressions;
  private readonly changed = new EventEmitter<void>();
  /** A snapshot, or what is said of it, has changed. */
  readonly onDidChange = this.changed.event;
  private lastVersion = 0;

  constructor(extensionPath: string) {
    this.code = new TransferExpressions(extensionPath);
  }

  async list(notebook: Uri): Promise<ListedFrame[]> {
    const { channel, place } = await connectToNotebook(notebook, this.code);
    return cancellable(`Asking ${place} for its data frames`, () => listFrames(channel));
  }

  /** Takes a new snapshot. If that fails, the one before stays. */
  async take(uri: Uri): Promise<void> {
    const address = addressOf(uri);
    const { variable } = address;
    try {
      const connection = await this.connect(address);
      const { channel } = connection;
      const title = `Reading ${variable} from ${connection.place}`;
      const header = await cancellable(title, () => readHeader(channel, variable));
      const sample = await chooseSample(variable, header);
      const copy = await cancellable(title, (signal, onProgress) =>
        copyFrame(channel, variable, header, { sample, signal, onProgress }),
      );
      this.hold(uri, copy, connection);
    } catch (error) {
      if (error instanceof FrameGone) this.markGone(uri, 'it could not be read again');
      throw error;
    }
  }

  snapshotOf(uri: Uri): Pick<Held, 'copy' | 'version'> {
    const held = this.held.get(uri.toString());
    if (held) return held;
    const { source, variable } = addressOf(uri);
    const remedy =
      source === 'notebook'
        ? 'Run the cells that make it, then choose Refresh.'
        : 'Pause the program again, and right-click the variable.';
    throw new InputError(
      `The data frame ${quoted(variable)} is gone: snapshots are not kept through a restart. ${remedy}`,
    );
  }

  noticeOf(uri: Uri): SnapshotNotice | undefined {
    return this.held.get(uri.toString())?.notice;
  }

  forget(uri: Uri): void {
    this.held.get(uri.toString())?.watch.dispose();
    this.held.delete(uri.toString());
  }

  dispose(): void {
    this.held.forEach(({ watch }) => void watch.dispose());
    this.changed.dispose();
  }

  private async connect(address: FrameAddress): Promise<Connection> {
    if (address.source === 'debugger') return connectToDebugger(address, this.code);
    return connectToNotebook(Uri.parse(address.notebook), this.code);
  }

  private hold(uri: Uri, copy: FrameCopy, { place, onEnd }: Connection): void {
    this.forget(uri);
    const notice = { text: `Snapshot from ${place}`, takenAt: Date.now() };
    const watch = onEnd((cause) => this.markGone(uri, cause));
    this.held.set(uri.toString(), { copy, version: ++this.lastVersion, notice, watch });
    this.changed.fire();
  }

  private markGone(uri: Uri, cause: string): void {
    const held = this.held.get(uri.toString());
    if (!held || held.notice.warning) return;
    const warning = `The data frame ${quoted(held.copy.variable)} is gone: ${cause}. This page still shows its snapshot.`;
    held.notice = { ...held.notice, warning };
    this.changed.fire();
  }
}
