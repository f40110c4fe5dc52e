import { parentPort } from 'node:worker_threads';
import { sharedBytesAllocated } from '../shared/arrays';
import { failureOf } from '../shared/errors';
import type { FromThread, Jobs, ToThread } from './messages';
import { watchFlag } from './stopping';

/** Makes this thread answer a `Pool`. Every job gets a last message, whatever it throws. */
export function serveJobs(jobs: Jobs): void {
  const send = (message: FromThread): void => parentPort?.postMessage(message);

  async function answer({ job, input, stop }: ToThread): Promise<void> {
    watchFlag(stop);
    try {
      const output = await jobs[job](input as never, (news) => send({ type: 'news', news }));
      send({ type: 'done', output, sharedBytes: sharedBytesAllocated() });
    } catch (error) {
      send({ type: 'failed', failure: failureOf(error), sharedBytes: sharedBytesAllocated() });
    }
  }

  parentPort?.on('message', (message: ToThread) => void answer(message));
}
