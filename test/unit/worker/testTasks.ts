/** Tasks for the thread tests, and the entry of their helper threads. */
import { threadId, workerData } from 'node:worker_threads';
import { sharedBytes } from '../../../src/shared/arrays';
import { InputError } from '../../../src/shared/errors';
import { defineTask } from '../../../src/shared/work';
import { HELPER_ROLE, serveTasks } from '../../../src/worker/threads';

const inHelper = workerData === HELPER_ROLE;

/** Holds the caller in its first piece until a helper has taken one, so that both threads surely take part. */
function meet(gate) {
  if (inHelper) {
    Atomics.store(gate, 0, 1);
    Atomics.notify(gate, 0);
  } else {
    Atomics.wait(gate, 0, 0, 60_000);
  }
}

export const squares = defineTask('squares', (gate) => (index) => (meet(gate), { square: index ** 2, threadId }));

export const storage = defineTask('storage', (gate) => () => (meet(gate), sharedBytes(1000)));

export const refusals = defineTask('refusals', (gate) => (index) => {
  meet(gate);
  if (index >= 1) throw new InputError(`piece ${index}`);
});

export const crash = defineTask('crash', (gate) => () => {
  meet(gate);
  if (inHelper) process.exit(1);
});

if (inHelper) serveTasks();
