import { parentPort } from 'node:worker_threads';
import { InputError } from '../shared/errors';
import type { FromThread, Jobs, ToThread } from './messages';

/** Makes this thread answer a `Pool`. Every job gets a last message, whatever it throws. */
export function serveJobs(jobs: Jobs): void {
  const send = (message: FromThread): void => parentPort?.postMessage(message);

  async function answer({ job, input }: ToThread): Promise<void> {
    try {
      send({ type: 'done', output: await jobs[job](input as never, (news) => send({ type: 'news', news })) });
    } catch (error) {
      const message = error instanceof Error ? error.message : String(error);
      send({ type: 'failed', message, badInput: error instanceof InputError });
    }
  }

  parentPort?.on('message', (message: ToThread) => void answer(message));
}
