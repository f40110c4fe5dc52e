import { type Disposable, EventEmitter, type Uri } from 'vscode';
import { messageOf } from '../../shared/errors';
import type { RawOptions } from '../../shared/options';
import type { Table } from '../../table/table';
import type { Progress } from '../../worker/messages';
import { Cancelled, type RunOptions } from '../../worker/pool';
import { type Load, TableCache } from '../../worker/tableCache';
import type { Lane } from '../services';
import { setting } from '../settings';
import type { Overrides } from './overrides';
import { type Snapshot, snapshotOf } from './snapshot';

export interface FileTable {
  readonly table: Table;
  /** The options that make the command line read it alike. */
  readonly reading: RawOptions;
}

/** The table of each file as it is now, for panels and hovers alike. */
export class Tables implements Disposable {
  private readonly cache = new TableCache(() => setting('cacheMegabytes') * 2 ** 20);
  private readonly read = new EventEmitter<{ uri: Uri; table: Table }>();
  readonly onDidRead = this.read.event;
  private disposed = false;

  constructor(private readonly overrides: Overrides) {}

  async get(uri: Uri, lane: Lane, options: RunOptions<Progress> = {}): Promise<FileTable> {
    for (;;) {
      const { version, encoding, source, reading } = await this.current(uri);
      const load: Load = async (run) => {
        const table = await lane.run('read', { source: await source(), reading }, run);
        this.read.fire({ uri, table });
        return table;
      };
      try {
        return {
          table: await this.cache.get(uri.toString(), version, load, options),
          reading: { encoding, ...reading },
        };
      } catch (error) {
        // A read that this caller did not stop was overtaken by a newer version, which is the one it wants.
        if (!(error instanceof Cancelled) || options.signal?.aborted || this.disposed) throw error;
      }
    }
  }

  /** Changes whenever `get` would answer differently, with a table or with a failure. */
  versionOf(uri: Uri): Promise<string> {
    return this.current(uri).then(({ version }) => version, messageOf);
  }

  forget(uri: Uri): void {
    this.cache.forget(uri.toString());
  }

  forgetFailure(uri: Uri): void {
    this.cache.forgetFailure(uri.toString());
  }

  dispose(): void {
    this.disposed = true;
    this.read.dispose();
  }

  private async current(uri: Uri): Promise<Snapshot & { reading: RawOptions }> {
    const snapshot = await snapshotOf(uri);
    const reading = this.overrides.of(uri);
    return { ...snapshot, version: `${snapshot.version} ${JSON.stringify(reading)}`, reading };
  }
}
