/** V8 does not count shared buffers when it decides to collect, so a thread could hold dead tables for ever. */
import { measureMemory } from 'node:vm';

/** Less garbage than this waits for more. */
export const WORTH_SWEEPING = 16 * 2 ** 20;

/** The wait before a sweep, in which the jobs that were cancelled with a table can release it. */
const FIRST_WAIT_MS = 100;

/** V8 starts a collection when ordinary buffers have grown by 64 MB. Untouched, this one takes no memory. */
const BALLAST_BYTES = 128 * 2 ** 20;

/**
 * Resolves after a full collection on this thread. A measurement has V8 run one within seconds, and the ballast makes it
 * begin at once. It is incremental, where `gc()` would need a flag and hold up every extension.
 */
export async function collectGarbage(): Promise<void> {
  const measured = measureMemory();
  new ArrayBuffer(BALLAST_BYTES);
  await measured;
}

interface Garbage {
  readonly bytes: number;
  readonly holder?: WeakRef<object>;
}

const total = (garbage: readonly Garbage[]): number => garbage.reduce((sum, { bytes }) => sum + bytes, 0);

/** Frees discarded shared memory, on this thread and in the pools that have seen it. */
export class Sweeper {
  private garbage: Garbage[] = [];
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly pools: readonly { renew(): void }[],
    private readonly collect = collectGarbage,
  ) {}

  /**
   * Counts `bytes` as garbage. If their `holder` is still in use, as a table is during a long job, they are swept once
   * it is released.
   */
  discard(bytes: number, holder?: object): void {
    if (bytes === 0) return;
    this.garbage.push({ bytes, holder: holder && new WeakRef(holder) });
    this.schedule(FIRST_WAIT_MS);
  }

  dispose(): void {
    this.garbage = [];
    clearTimeout(this.timer);
  }

  private schedule(wait: number): void {
    if (total(this.garbage) < WORTH_SWEEPING) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.sweep(wait), wait).unref();
  }

  private async sweep(wait: number): Promise<void> {
    const due = new Set(this.garbage);
    // Allocating the ballast fails when memory is short, but V8 has then just collected anyway.
    await this.collect().catch(() => undefined);
    const left = this.garbage.filter((each) => !due.has(each) || each.holder?.deref());
    // Renew the threads only for memory that this thread has freed: anything still alive could be handed to the new
    // threads again.
    if (left.length < this.garbage.length) for (const pool of this.pools) pool.renew();
    this.garbage = left;
    this.schedule(left.every((each) => due.has(each)) ? 2 * wait : FIRST_WAIT_MS);
  }
}
