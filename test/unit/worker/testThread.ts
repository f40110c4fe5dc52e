/** A thread with jobs that misbehave on request. */
import { threadId } from 'node:worker_threads';
import { InputError } from '../../../src/shared/errors';
import { serveJobs } from '../../../src/worker/serve';

serveJobs({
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
  refuse() {
    throw new InputError('Line 3 is ragged.');
  },
  slip: () => null.length,
  exit: () => process.exit(7),
  throwLater: () => new Promise(() => setTimeout(() => null.length)),
});
