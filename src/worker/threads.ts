/** Spreads a task's pieces over helper threads. The calling thread works too, so a slow helper delays nothing. */
import { availableParallelism } from 'node:os';
import { parentPort, Worker, workerData } from 'node:worker_threads';
import { countSharedBytes, sharedBytesAllocated, sharedInt32 } from '../shared/arrays';
import { errorFrom, type Failure, failureOf } from '../shared/errors';
import { type Task, taskNamed, type Work } from '../shared/work';
import type { ThreadDuty } from './messages';
import { askedToStop } from './stopping';

/** The `workerData` that makes a thread a helper. */
export const HELPER_ROLE: ThreadDuty = 'helper';

export const MOST_HELPERS = (workerData as ThreadDuty) === 'alone' ? 0 : 7;
const PROGRESS_INTERVAL_MS = 100;

/** Starting a helper takes about this long, so work that has taken less is not worth one. */
const WORTH_HELP_MS = 25;

interface Assignment {
  readonly id: number;
  readonly task: string;
  readonly input: unknown;
  readonly count: number;
  /** The next piece that nobody has claimed. */
  readonly next: Int32Array;
}

/** The pieces of an assignment that one thread ran. */
interface Share {
  readonly id: number;
  readonly outputs: [index: number, output: unknown][];
  readonly failure?: Failure & { readonly index: number };
}

/** Claims and runs pieces until none is left. A failure ends the handing out; pieces before it still finish. */
function runShare({ id, task, input, count, next }: Assignment, afterPiece?: (index: number) => void): Share {
  const outputs: Share['outputs'] = [];
  let run: ((index: number) => unknown) | undefined;
  for (let index; (index = Atomics.add(next, 0, 1)) < count;) {
    try {
      run ??= taskNamed(task).prepare(input as never);
      outputs.push([index, run(index)]);
    } catch (error) {
      Atomics.store(next, 0, count);
      return { id, outputs, failure: { ...failureOf(error), index } };
    }
    afterPiece?.(index);
  }
  return { id, outputs };
}

interface HelpersShare extends Share {
  readonly sharedBytes: number;
}

/** The main loop of a helper thread. */
export function serveTasks(): void {
  parentPort?.on('message', (assignment: Assignment) => {
    const before = sharedBytesAllocated();
    const share: HelpersShare = { ...runShare(assignment), sharedBytes: sharedBytesAllocated() - before };
    if (share.outputs.length > 0 || share.failure) parentPort?.postMessage(share);
  });
}

/** Gathers shares until every piece is done, or every piece before the first failure, as one thread would have it. */
class Tally {
  private readonly outputs = new Map<number, unknown>();
  private failure: Share['failure'];

  constructor(private readonly count: number) {}

  add({ outputs, failure }: Share): void {
    for (const [index, output] of outputs) this.outputs.set(index, output);
    if (failure && failure.index < (this.failure?.index ?? Infinity)) this.failure = failure;
  }

  get complete(): boolean {
    const needed = this.failure?.index ?? this.count;
    for (let index = 0; index < needed; index++) if (!this.outputs.has(index)) return false;
    return true;
  }

  result(): unknown[] {
    if (this.failure) throw errorFrom(this.failure);
    return Array.from({ length: this.count }, (_, index) => this.outputs.get(index));
  }
}

export interface ThreadOptions {
  /** The bundle that calls `serveTasks`; by default the one that is running. */
  readonly script?: string;
  readonly helpers?: number;
}

export type ProgressListener = (label: string, fraction?: number) => void;

/** Helpers start when the work has proved long, never keep a process alive, and end with the thread that owns them. */
export class ThreadedWork implements Work {
  private readonly helpers = new Set<Worker>();
  private readonly waiting = new Map<number, (share: Share | Error) => void>();
  private lastId = 0;
  private lastProgress = 0;
  private busyMs = 0;

  constructor(
    private readonly onProgress: ProgressListener,
    private readonly options: ThreadOptions,
  ) {}

  /** Starts the helpers now, for work that is known to be long. */
  warm(): void {
    const { script = __filename, helpers = Math.min(MOST_HELPERS, availableParallelism() - 1) } = this.options;
    while (this.helpers.size < helpers) {
      const helper = new Worker(script, { workerData: HELPER_ROLE });
      const lost = (error: Error): void => {
        this.helpers.delete(helper);
        for (const listener of this.waiting.values()) listener(error);
      };
      helper.on('message', (share: HelpersShare) => {
        countSharedBytes(share.sharedBytes);
        this.waiting.get(share.id)?.(share);
      });
      helper.on('error', lost).on('exit', () => lost(new Error('a helper thread stopped')));
      helper.unref();
      this.helpers.add(helper);
    }
  }

  progress(label: string, fraction?: number): void {
    const now = performance.now();
    if (fraction !== undefined && now - this.lastProgress < PROGRESS_INTERVAL_MS) return;
    this.lastProgress = now;
    this.onProgress(label, fraction);
  }

  async map<Input, Output>(task: Task<Input, Output>, input: Input, count: number, label?: string): Promise<Output[]> {
    const assignment = { id: ++this.lastId, task: task.name, input, count, next: sharedInt32(1) };
    let handedOut = count < 2;
    let since = performance.now();
    const seekHelp = (): void => {
      const now = performance.now();
      this.busyMs += now - since;
      since = now;
      if (handedOut) return;
      if (this.busyMs > WORTH_HELP_MS) this.warm();
      for (const helper of this.helpers) helper.postMessage(assignment);
      handedOut = this.helpers.size > 0;
    };
    seekHelp();
    const tally = new Tally(count);
    tally.add(
      runShare(assignment, (index) => {
        if (askedToStop()) {
          Atomics.store(assignment.next, 0, count);
          throw new Error('The job was cancelled.');
        }
        seekHelp();
        if (label) this.progress(label, (index + 1) / count);
      }),
    );
    if (!tally.complete) await this.collect(assignment.id, tally);
    return tally.result() as Output[];
  }

  private async collect(id: number, tally: Tally): Promise<void> {
    for (const helper of this.helpers) helper.ref();
    try {
      await new Promise<void>((resolve, reject) => {
        this.waiting.set(id, (share) => {
          if (share instanceof Error) return reject(share);
          tally.add(share);
          if (tally.complete) resolve();
        });
      });
    } finally {
      this.waiting.delete(id);
      if (this.waiting.size === 0) for (const helper of this.helpers) helper.unref();
    }
  }
}

export function threadedWork(
  onProgress: ProgressListener = () => undefined,
  options: ThreadOptions = {},
): ThreadedWork {
  return new ThreadedWork(onProgress, options);
}
