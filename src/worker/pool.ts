import { Worker } from 'node:worker_threads';
import { sharedInt32 } from '../shared/arrays';
import { errorFrom } from '../shared/errors';
import {
  CODE_CACHE_VARIABLE,
  type FromThread,
  type InputOf,
  type Jobs,
  type NewsOf,
  type OutputOf,
  type ThreadDuty,
  type ToThread,
} from './messages';

/** What a job rejects with when it was stopped on purpose. */
export class Cancelled extends Error {
  override name = 'Cancelled';
}

export interface PoolOptions {
  /** Keeps a thread started while the others work, so that a job that supersedes another begins at once. */
  readonly spare?: boolean;
  readonly idleMilliseconds?: number;
  /** Where its threads keep their compiled code for later ones. */
  readonly codeFolder?: string;
}

export interface RunOptions<News> {
  /** Ends the job's thread, even inside a tight loop. */
  readonly signal?: AbortSignal;
  /** A cancelled job first gets so long to stop by itself, which keeps its thread and that thread's compiled code. */
  readonly graceMilliseconds?: number;
  readonly onNews?: (news: News) => void;
}

interface Thread {
  readonly worker: Worker;
  /** Whether it has had a job, and so may hold on to that job's shared memory. */
  used?: boolean;
  /** Whether it ends with its job. */
  retiring?: boolean;
  job?: { readonly hear: (message: FromThread) => void; readonly fail: (error: Error) => void };
  idleTimer?: NodeJS.Timeout;
}

const MOST_IDLE = 2;

/** Threads beyond this many work without helpers: the cores are taken, and each helper costs a WebAssembly memory. */
export const MOST_THREADS_WITH_HELPERS = 4;

/** A thread that has allocated more shared memory than this is replaced. */
export const MOST_SHARED_BYTES = 64 * 2 ** 20;

/**
 * Runs each job at once on a thread of its own. Threads keep nothing between jobs, so any of them may be ended. That is
 * also how memory is freed: a shared buffer lives until every thread that has seen it has collected it, or ended.
 */
export class Pool<Served extends Jobs> {
  private readonly threads = new Set<Thread>();
  /** The last is the one that worked last, whose code is best compiled. */
  private idle: Thread[] = [];
  /** Settles once the threads of all cancelled jobs are idle or ended. */
  private stopping?: Promise<unknown>;
  private disposed = false;

  constructor(
    private readonly script: string,
    private readonly options: PoolOptions = {},
  ) {}

  /** How many threads are alive, working or not. */
  get size(): number {
    return this.threads.size;
  }

  async run<Name extends keyof Served & string>(
    job: Name,
    input: InputOf<Served[Name]>,
    { signal, onNews, graceMilliseconds }: RunOptions<NewsOf<Served[Name]>> = {},
  ): Promise<OutputOf<Served[Name]>> {
    if (this.stopping) await this.stopping;
    if (signal?.aborted || this.disposed) throw new Cancelled();
    const thread = this.take();
    const stop = graceMilliseconds === undefined ? undefined : sharedInt32(1);
    const cancel = (): void => (stop ? this.askToStop(thread, stop, graceMilliseconds) : this.end(thread));
    signal?.addEventListener('abort', cancel);
    try {
      return await new Promise((resolve, reject) => {
        const hear = (message: FromThread): void => {
          if (message.type === 'news') return onNews?.(message.news as NewsOf<Served[Name]>);
          thread.retiring ||= message.sharedBytes > MOST_SHARED_BYTES;
          if (message.type === 'done') resolve(message.output as OutputOf<Served[Name]>);
          else reject(errorFrom(message.failure));
        };
        thread.job = { hear, fail: reject };
        thread.worker.postMessage({ job, input, stop } satisfies ToThread);
      });
    } finally {
      signal?.removeEventListener('abort', cancel);
      if (!stop?.[0]) this.release(thread);
    }
  }

  /** Lets go of all that earlier jobs were given: threads that have worked end, the busy ones after their job. */
  renew(): void {
    for (const thread of this.threads) {
      if (thread.job) thread.retiring = true;
      else if (thread.used) this.end(thread);
    }
  }

  dispose(): void {
    this.disposed = true;
    for (const thread of this.threads) this.end(thread);
  }

  private release(thread: Thread): void {
    if (thread.retiring) this.end(thread);
    else if (this.threads.has(thread)) this.rest(thread);
  }

  /** Fails the job at once, and gives its thread a moment to come back. */
  private askToStop(thread: Thread, flag: Int32Array, milliseconds?: number): void {
    Atomics.store(flag, 0, 1);
    thread.job?.fail(new Cancelled());
    const settled = new Promise<boolean>((resolve) => {
      const hear = (message: FromThread): void => {
        if (message.type !== 'news') resolve(message.sharedBytes <= MOST_SHARED_BYTES);
      };
      thread.job = { hear, fail: () => resolve(false) };
      setTimeout(() => resolve(false), milliseconds).unref();
    }).then((usable) => (usable ? this.release(thread) : this.end(thread)));
    const stopping = Promise.all([this.stopping, settled]).then(() => {
      if (this.stopping === stopping) this.stopping = undefined;
    });
    this.stopping = stopping;
  }

  private take(): Thread {
    const thread = this.idle.pop() ?? this.start();
    clearTimeout(thread.idleTimer);
    thread.used = true;
    if (this.options.spare && this.idle.length === 0 && this.size < MOST_THREADS_WITH_HELPERS) this.rest(this.start());
    return thread;
  }

  private start(): Thread {
    const role: ThreadDuty = this.size < MOST_THREADS_WITH_HELPERS ? 'leader' : 'alone';
    const { codeFolder } = this.options;
    const env = codeFolder === undefined ? undefined : { ...process.env, [CODE_CACHE_VARIABLE]: codeFolder };
    const thread: Thread = { worker: new Worker(this.script, { workerData: role, env }), retiring: role === 'alone' };
    thread.worker
      .on('message', (message: FromThread) => thread.job?.hear(message))
      .on('error', (error: Error) => this.end(thread, error))
      .on('exit', (status) => this.end(thread, new Error(`its worker thread ended with status ${status}.`)));
    this.threads.add(thread);
    return thread;
  }

  private rest(thread: Thread): void {
    thread.job = undefined;
    thread.idleTimer = setTimeout(() => this.end(thread), this.options.idleMilliseconds ?? 120_000);
    if (this.idle.push(thread) > MOST_IDLE) this.end(this.idle[0]);
  }

  private end(thread: Thread, reason?: Error): void {
    if (!this.threads.delete(thread)) return;
    this.idle = this.idle.filter((other) => other !== thread);
    clearTimeout(thread.idleTimer);
    thread.job?.fail(reason ?? new Cancelled());
    thread.job = undefined;
    void thread.worker.terminate();
  }
}
