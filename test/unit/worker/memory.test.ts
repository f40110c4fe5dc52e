/** What pools do to keep memory bounded, and what users read when it runs out all the same. */
import { expect, test } from 'vitest';
import { range, sharedInt32 } from '../../../src/shared/arrays';
import { InputError, messageOf } from '../../../src/shared/errors';
import { Workspace } from '../../../src/stats/kernels/workspace';
import { MOST_THREADS_WITH_HELPERS, MOST_SHARED_BYTES } from '../../../src/worker/pool';
import { testPools } from './bundle';

const newPool = testPools();

/** A job that answers once `open` is called. */
function heldJob(pool) {
  const gate = sharedInt32(1);
  const open = () => (Atomics.store(gate, 0, 1), Atomics.notify(gate, 0));
  return { open, answer: pool.run('helpersAfter', gate) };
}

test('a thread is replaced once its jobs together have allocated much', async () => {
  const pool = newPool();
  const threads = [];
  while (threads.length < 4) threads.push(await pool.run('allocate', 0.4 * MOST_SHARED_BYTES));
  expect(threads.map((thread) => thread === threads[0])).toEqual([true, true, true, false]);
});

test('renewing ends the threads that have worked, and keeps the spare', async () => {
  const pool = newPool({ spare: true });
  const first = await pool.run('whoAmI');
  pool.renew();
  expect(pool.size).toBe(1);
  expect(await pool.run('whoAmI')).not.toBe(first);
});

test('renewing lets a job finish before its thread ends', async () => {
  const pool = newPool();
  const { open, answer } = heldJob(pool);
  pool.renew();
  expect(pool.size).toBe(1);
  open();
  await answer;
  expect(pool.size).toBe(0);
});

test('of many jobs at once, only the first few get helpers, and the next job has them again', async () => {
  const pool = newPool({ spare: true });
  const jobs = range(MOST_THREADS_WITH_HELPERS + 2).map(() => heldJob(pool));
  for (const { open } of jobs) open();
  expect(await Promise.all(jobs.map(({ answer }) => answer))).toEqual([
    ...Array(MOST_THREADS_WITH_HELPERS).fill(7),
    0,
    0,
  ]);
  expect(await pool.run('helpersAfter', sharedInt32(1).fill(1))).toBe(7);
});

test.each(['buffer', 'sharedBuffer', 'grownMemory', 'string'])(
  'a thread that cannot have a %s says so plainly',
  async (what) => {
    expect(await newPool().run('starve', what).catch(messageOf)).toMatch(/^There is not enough memory for this\./);
  },
);

test("the user's own words are not taken for a lack of memory", () => {
  const message = 'There is no column "out of memory".';
  expect(messageOf(new InputError(message))).toBe(message);
});

test("a thread's workspaces share one memory, and none disturbs another as it grows", () => {
  const spaces = range(3).map(() => new Workspace());
  const filled = [];
  for (const round of range(12)) {
    const [index, length] = [round % 3, 1000 * round ** 2 + 5];
    const [start] = spaces[index].reserve(length);
    filled[index] = spaces[index].heap.subarray(start, start + length).fill(index + 1);
    filled.forEach((view, i) => expect([...new Set(view)]).toEqual([i + 1]));
    expect(spaces[index].reserve(length)).toEqual([start]);
  }
  expect(new Set(spaces.map(({ heap }) => heap.buffer)).size).toBe(1);
});
