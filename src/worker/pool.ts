import { Worker } from 'node:worker_threads';
import { InputError } from '../shared/errors';
import type { FromThread, InputOf, Jobs, NewsOf, OutputOf, ToThread } from './messages';

/** What a job rejects with when it was stopped on purpose. */
export class Cancelled extends Error {
  override name = 'Cancelled';
}

export interface PoolOptions {
  /** Keeps a thread started while the others work, so that a job that supersedes another begins at once. */
  readonly spare?: boolean;
  readonly idleMilliseconds?: number;
}

export interface RunOptions<News> {
  /** Ends the job's thread, even inside a tight loop. */
  readonly signal?: AbortSignal;
  readonly onNews?: (news: News) => void;
}

interface Thread {
  readonly worker: Worker;
  job?: { readonly hear: (message: FromThread) => void; readonly fail: (error: Error) => void };
  idleTimer?: NodeJS.Timeout;
}

const MOST_IDLE = 2;

/** Runs each job at once on a thread of its own. Threads keep nothing between jobs, so any of them may be ended. */
export class Pool<Served extends Jobs> {
  private readonly threads = new Set<Thread>();
  /** The last is the one that worked last, whose code is best compiled. */
  private idle: Thread[] = [];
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
    { signal, onNews }: RunOptions<NewsOf<Served[Name]>> = {},
  ): Promise<OutputOf<Served[Name]>> {
    if (signal?.aborted || this.disposed) throw new Cancelled();
    const thread = this.take();
    const cancel = (): void => this.end(thread, new Cancelled());
    signal?.addEventListener('abort', cancel);
    try {
      return await new Promise((resolve, reject) => {
        const hear = (message: FromThread): void => {
          if (message.type === 'news') onNews?.(message.news as NewsOf<Served[Name]>);
          else if (message.type === 'done') resolve(message.output as OutputOf<Served[Name]>);
          else reject(message.badInput ? new InputError(message.message) : new Error(message.message));
        };
        thread.job = { hear, fail: reject };
        thread.worker.postMessage({ job, input } satisfies ToThread);
      });
    } finally {
      signal?.removeEventListener('abort', cancel);
      if (this.threads.has(thread)) this.rest(thread);
    }
  }

  dispose(): void {
    this.disposed = true;
    for (const thread of this.threads) this.end(thread, new Cancelled());
  }

  private take(): Thread {
    const thread = this.idle.pop() ?? this.start();
    clearTimeout(thread.idleTimer);
    if (this.options.spare && this.idle.length === 0) this.rest(this.start());
    return thread;
  }

  private start(): Thread {
    const thread: Thread = { worker: new Worker(this.script) };
    thread.worker
      .on('message', (message: FromThread) => thread.job?.hear(message))
      .on('error', (error: Error) => this.end(thread, crashError(error)))
      .on('exit', (status) => this.end(thread, new Error(`its worker thread ended with status ${status}.`)));
    this.threads.add(thread);
    return thread;
  }

  private rest(thread: Thread): void {
    thread.job = undefined;
    thread.idleTimer = setTimeout(() => this.end(thread, new Cancelled()), this.options.idleMilliseconds ?? 120_000);
    if (this.idle.push(thread) > MOST_IDLE) this.end(this.idle[0], new Cancelled());
  }

  private end(thread: Thread, reason: Error): void {
    if (!this.threads.delete(thread)) return;
    this.idle = this.idle.filter((other) => other !== thread);
    clearTimeout(thread.idleTimer);
    thread.job?.fail(reason);
    thread.job = undefined;
    void thread.worker.terminate();
  }
}

function crashError(error: NodeJS.ErrnoException): Error {
  return error.code === 'ERR_WORKER_OUT_OF_MEMORY'
    ? new Error('it ran out of memory. Try fewer columns or rows.')
    : error;
}
