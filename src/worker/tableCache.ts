import { InputError } from '../shared/errors';
import { type Table, tableBytes } from '../table/table';
import type { Progress } from './messages';
import { Cancelled, type RunOptions } from './pool';

export type Load = (options: RunOptions<Progress>) => Promise<Table>;

interface Entry {
  readonly version: string;
  readonly table: Promise<Table>;
  readonly reading: AbortController;
  readonly waiters: Set<RunOptions<Progress>>;
  /** Undefined while the file is being read, and 0 if it could not be. */
  bytes?: number;
}

/** The tables of one comparison stay whatever their size, or each change of a control would read them again. */
const ALWAYS_KEPT = 2;

/**
 * The latest version of each file, read once however many ask for it. Past the memory bound, the tables used
 * longest ago go. A version that is no table is remembered as such; a crash is not.
 */
export class TableCache {
  /** In order of use. */
  private readonly entries = new Map<string, Entry>();

  constructor(
    private readonly mostBytes: () => number,
    private readonly onDropped: (table: Table) => void = () => undefined,
  ) {}

  /**
   * A waiter whose signal aborts gets `Cancelled`, and the read stops once nobody waits for it. So does everyone who
   * waits for a version when another version of that file is asked for.
   */
  get(file: string, version: string, load: Load, options: RunOptions<Progress> = {}): Promise<Table> {
    if (options.signal?.aborted) return Promise.reject(new Cancelled());
    if (this.entries.get(file)?.version !== version) this.forget(file);
    const entry = this.entries.get(file) ?? this.read(file, version, load);
    this.entries.delete(file);
    this.entries.set(file, entry);
    return entry.bytes === undefined ? this.wait(file, entry, { ...options }) : entry.table;
  }

  forget(file: string): void {
    const entry = this.entries.get(file);
    entry?.reading.abort();
    entry?.table.then(this.onDropped, () => undefined);
    this.entries.delete(file);
  }

  /** For when the cause may have gone without a new version, as a lock or a missing permission does. */
  forgetFailure(file: string): void {
    if (this.entries.get(file)?.bytes === 0) this.forget(file);
  }

  private read(file: string, version: string, load: Load): Entry {
    const reading = new AbortController();
    const waiters: Entry['waiters'] = new Set();
    const onNews = (progress: Progress): void => waiters.forEach((waiter) => waiter.onNews?.(progress));
    const entry: Entry = { version, reading, waiters, table: load({ signal: reading.signal, onNews }) };
    entry.table.then(
      (table) => {
        entry.bytes = tableBytes(table);
        this.trim();
      },
      (error: unknown) => {
        if (error instanceof InputError) entry.bytes = 0;
        else if (this.entries.get(file) === entry) this.forget(file);
      },
    );
    return entry;
  }

  private wait(file: string, entry: Entry, waiter: RunOptions<Progress>): Promise<Table> {
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        waiter.signal?.removeEventListener('abort', cancel);
        entry.waiters.delete(waiter);
      };
      const cancel = (): void => {
        leave();
        if (entry.waiters.size === 0 && this.entries.get(file) === entry) this.forget(file);
        reject(new Cancelled());
      };
      entry.waiters.add(waiter);
      waiter.signal?.addEventListener('abort', cancel);
      entry.table.finally(leave).then(resolve, reject);
    });
  }

  private trim(): void {
    const held = [...this.entries].filter(([, { bytes }]) => bytes);
    let excess = held.reduce((sum, [, { bytes = 0 }]) => sum + bytes, 0) - this.mostBytes();
    for (const [file, { bytes = 0 }] of held.slice(0, -ALWAYS_KEPT)) {
      if (excess <= 0) return;
      this.forget(file);
      excess -= bytes;
    }
  }
}
