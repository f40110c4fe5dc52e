import { type Disposable, EventEmitter, type Uri } from 'vscode';
import { sharedBytesAllocated } from '../../shared/arrays';
import { InputError, messageOf } from '../../shared/errors';
import type { RawOptions } from '../../shared/options';
import { type Table, tableBytes } from '../../table/table';
import type { Progress } from '../../worker/messages';
import { Cancelled, type RunOptions } from '../../worker/pool';
import { Sweeper } from '../../worker/sweeper';
import { type Load, TableCache } from '../../worker/tableCache';
import { addressOf, isFrame } from '../frames/address';
import type { Frames } from '../frames/frames';
import type { Lane } from '../lane';
import { setting } from '../settings';
import type { Overrides } from './overrides';
import type { Projects } from './projects';
import { snapshotOf } from './snapshot';

export interface FileTable {
  readonly table: Table;
  /** The options that make the command line read it alike. */
  readonly reading: RawOptions;
}

/** A file or a data frame as it is now, with the project's choices and the user's overrides. */
interface Current {
  readonly version: string;
  readonly reading: RawOptions;
  readonly read: (lane: Lane, options: RunOptions<Progress>) => Promise<Table>;
}

/** Desktop VS Code allows a process 8 GB of array buffers at the least, and analyses need their share. */
const MOST_CACHE_MEGABYTES = 4096;

/** The reader tells the format by the file's own name, so another name is put on the table, or its refusal, afterwards. */
async function labelled(reading: Promise<Table>, label: string | undefined): Promise<Table> {
  if (label === undefined) return reading;
  try {
    return { ...(await reading), name: label };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${label} cannot be read. ${error.message}`) : error;
  }
}

/** The table of each file or data frame as it is now, for panels and hovers alike. */
export class Tables implements Disposable {
  private readonly sweeper: Sweeper;
  private readonly cache = new TableCache(
    () => Math.min(setting('cacheMegabytes'), MOST_CACHE_MEGABYTES) * 2 ** 20,
    (table) => this.sweeper.discard(tableBytes(table), table),
  );
  private readonly read = new EventEmitter<{ uri: Uri; table: Table }>();
  readonly onDidRead = this.read.event;
  private disposed = false;

  /** `lanes` are all whose threads get to see tables. */
  constructor(
    private readonly overrides: Overrides,
    private readonly projects: Projects,
    private readonly frames: Frames,
    lanes: readonly Lane[],
  ) {
    this.sweeper = new Sweeper(lanes);
  }

  async get(uri: Uri, lane: Lane, options: RunOptions<Progress> = {}): Promise<FileTable> {
    for (;;) {
      const { version, reading, read } = await this.current(uri);
      const load: Load = async (run) => {
        const before = sharedBytesAllocated();
        try {
          const table = await read(lane, run);
          this.read.fire({ uri, table });
          return table;
        } finally {
          // The copy of an editor's text, or of bytes that are on no disk.
          this.sweeper.discard(sharedBytesAllocated() - before);
        }
      };
      try {
        return { table: await this.cache.get(uri.toString(), version, load, options), reading };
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
    this.projects.forget(uri);
    this.frames.forget(uri);
  }

  forgetFailure(uri: Uri): void {
    this.cache.forgetFailure(uri.toString());
  }

  dispose(): void {
    this.disposed = true;
    this.sweeper.dispose();
    this.read.dispose();
  }

  private async current(uri: Uri): Promise<Current> {
    const file = isFrame(uri) ? undefined : await snapshotOf(uri);
    const reading = this.overrides.of(uri);
    if (file) {
      const kept = await this.projects.keptFor(uri);
      return {
        version: `${file.version} ${JSON.stringify([reading, kept?.choices.length ? kept : null])}`,
        reading: { encoding: file.encoding, ...reading },
        read: async (lane, options) =>
          labelled(lane.run('read', { source: await file.source(), reading, kept }, options), file.label),
      };
    }
    const { copy, version } = this.frames.snapshotOf(uri);
    const notebook = addressOf(uri).source === 'notebook';
    return {
      version: `frame ${version} ${JSON.stringify(reading)}`,
      reading,
      read: (lane, { signal }) => lane.run('frame', { copy, notebook, reading }, { signal }),
    };
  }
}
