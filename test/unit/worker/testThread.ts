/** A thread with jobs that misbehave on request. */
import { threadId } from 'node:worker_threads';
import { sharedBytes } from '../../../src/shared/arrays';
import { InputError } from '../../../src/shared/errors';
import { serveJobs } from '../../../src/worker/serve';
import { defineTask } from '../../../src/shared/work';
import { MOST_HELPERS, threadedWork } from '../../../src/worker/threads';

const tooMuch = {
  buffer: () => new ArrayBuffer(2 ** 52),
  sharedBuffer: () => new SharedArrayBuffer(2 ** 52),
  grownMemory: () => new WebAssembly.Memory({ initial: 0, maximum: 1, shared: true }).grow(2),
  string: () => 'x'.repeat(2 ** 30),
};

const idling = defineTask('idle', () => () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1));

serveJobs({
  pieces(_, tell) {
    tell(threadId);
    return threadedWork(undefined, { helpers: 0 }).map(idling, undefined, 1e6);
  },
  whoAmI: () => threadId,
  count(to, tell) {
    for (let i = 1; i <= to; i++) tell(i);
    return 'counted';
  },
  spin(beats, tell) {
    tell('spinning');
    for (;;) Atomics.add(beats, 0, 1);
  },
  /** Hands a table back once the gate is opened. */
  read({ gate, table }, tell) {
    tell({ label: 'Reading' });
    Atomics.wait(gate, 0, 0);
    return table;
  },
  allocate: (bytes) => (sharedBytes(bytes), threadId),
  helpersAfter: (gate) => (Atomics.wait(gate, 0, 0), MOST_HELPERS),
  starve: (what) => tooMuch[what](),
  refuse() {
    throw new InputError('Line 3 is ragged.');
  },
  slip: () => null.length,
  exit: () => process.exit(7),
  throwLater: () => new Promise(() => setTimeout(() => null.length)),
});
