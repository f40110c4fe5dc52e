/**
 * Guards against running out of heap. On the main thread that kills the process with a dump; on any other it is an
 * error that we can report.
 */
import { getHeapStatistics } from 'node:v8';
import { isMainThread, workerData } from 'node:worker_threads';
import type { Progress } from './messages';
import { Pool } from './pool';
import { serveJobs } from './serve';
import { HELPER_ROLE, serveTasks } from './threads';

/** Columns live outside the heap. Text that passes through it is well under this many times the size of its file. */
const HEAP_PER_FILE_BYTE = 32;

type Job<Input, Output> = (input: Input, tell: (progress: Progress) => void) => Promise<Output>;

/**
 * Makes `job` run on a thread of its own where its files are large enough to fill the heap; smaller ones are spared the
 * thread's start. That thread and the helpers run `script`, which must call this at its top level and do nothing else off the main thread.
 */
export function withHeapGuard<Input, Output>(
  script: string,
  job: Job<Input, Output>,
): (input: Input, fileBytes: number, onNews: (progress: Progress) => void) => Promise<Output> {
  if (workerData === HELPER_ROLE) serveTasks();
  else if (!isMainThread) serveJobs({ job });
  return async (input, fileBytes, onNews) => {
    if (fileBytes * HEAP_PER_FILE_BYTE < getHeapStatistics().heap_size_limit) return job(input, onNews);
    const pool = new Pool<{ job: Job<unknown, unknown> }>(script);
    try {
      return (await pool.run('job', input, { onNews })) as Output;
    } finally {
      pool.dispose();
    }
  };
}
