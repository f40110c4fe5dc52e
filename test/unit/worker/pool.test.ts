import { setTimeout as pause } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { sharedInt32 } from '../../../src/shared/arrays';
import { InputError, messageOf } from '../../../src/shared/errors';
import { Cancelled, Pool } from '../../../src/worker/pool';
import { testPools } from './bundle';

const newPool = testPools();
const patiently = { timeout: 60_000 };

/** Resolves once the thread is in its endless loop. */
function spin(pool) {
  const [beats, stopper] = [sharedInt32(1), new AbortController()];
  return new Promise((resolve) => {
    const onNews = () => resolve({ beats, stopper, ending });
    const ending = pool.run('spin', beats, { signal: stopper.signal, onNews }).catch((error) => error);
  });
}

test('no thread starts before the first job, and the next job reuses it', async () => {
  const pool = newPool();
  expect(pool.size).toBe(0);
  expect(await pool.run('whoAmI')).toBe(await pool.run('whoAmI'));
  expect(pool.size).toBe(1);
});

test('news arrives in order, before the output', async () => {
  const heard = [];
  heard.push(await newPool().run('count', 3, { onNews: (news) => heard.push(news) }));
  expect(heard).toEqual([1, 2, 3, 'counted']);
});

test('cancelling ends a thread inside a tight loop', async () => {
  const pool = newPool();
  const { beats, stopper, ending } = await spin(pool);
  await expect.poll(() => beats[0], patiently).not.toBe(0);
  stopper.abort();
  expect(await ending).toBeInstanceOf(Cancelled);
  expect(pool.size).toBe(0);
  await expect.poll(async () => beats[0] - (await pause(200).then(() => beats[0])), patiently).toBe(0);
});

test('a cancelled job tells nothing more, and one cancelled beforehand starts no thread', async () => {
  const pool = newPool();
  const [stopper, heard] = [new AbortController(), []];
  const onNews = (news) => (heard.push(news), stopper.abort());
  await expect(pool.run('count', 1000, { signal: stopper.signal, onNews })).rejects.toThrow(Cancelled);
  await expect(pool.run('whoAmI', 0, { signal: stopper.signal })).rejects.toThrow(Cancelled);
  expect([heard, pool.size]).toEqual([[1], 0]);
});

test('aborting after a job is done spares the next job on that thread', async () => {
  const [pool, stopper] = [newPool(), new AbortController()];
  const first = await pool.run('whoAmI', 0, { signal: stopper.signal });
  const second = pool.run('whoAmI');
  stopper.abort();
  expect(await second).toBe(first);
});

test('a job never waits behind another, and a spare thread is ready for it', async () => {
  const pool = newPool({ spare: true });
  await spin(pool);
  expect(pool.size).toBe(2);
  expect(await pool.run('count', 0)).toBe('counted');
});

test('bad input keeps its class and its thread', async () => {
  const pool = newPool();
  const thread = await pool.run('whoAmI');
  await expect(pool.run('refuse')).rejects.toStrictEqual(new InputError('Line 3 is ragged.'));
  expect(await pool.run('whoAmI')).toBe(thread);
});

test.each([
  ['slip', /Cannot read properties of null/],
  ['throwLater', /Cannot read properties of null/],
  ['exit', /ended with status 7/],
])('a thread that fails by %s gives a message, and the next job works', async (job, cause) => {
  const pool = newPool();
  const message = await pool.run(job).catch(messageOf);
  expect(message).toMatch(/^Symmetry Lens failed unexpectedly: [^\n]*$/);
  expect(message).toMatch(cause);
  expect(await pool.run('count', 0)).toBe('counted');
});

test('a thread that cannot start fails its job', async () => {
  await expect(new Pool('./no-such-thread.js').run('whoAmI')).rejects.toThrow(/Cannot find module/);
});

test('idle threads end, and working ones do not', async () => {
  const pool = newPool({ spare: true, idleMilliseconds: 20 });
  await pool.run('whoAmI');
  await expect.poll(() => pool.size, patiently).toBe(0);
  const { ending } = await spin(pool);
  await expect.poll(() => pool.size, patiently).toBe(1);
  pool.dispose();
  expect(await ending).toBeInstanceOf(Cancelled);
  await expect(pool.run('whoAmI')).rejects.toThrow(Cancelled);
});

test('only two threads stay after a burst', async () => {
  const pool = newPool();
  const threads = await Promise.all([1, 2, 3, 4].map(() => pool.run('whoAmI')));
  expect([new Set(threads).size, pool.size]).toEqual([4, 2]);
});

test('a job that stops within its grace hands its thread to the next', async () => {
  const [pool, stopper, heard] = [newPool(), new AbortController(), []];
  const options = {
    signal: stopper.signal,
    graceMilliseconds: 60_000,
    onNews: (id) => (heard.push(id), stopper.abort()),
  };
  await expect(pool.run('pieces', 0, options)).rejects.toThrow(Cancelled);
  expect([await pool.run('whoAmI'), pool.size]).toEqual([heard[0], 1]);
});

test('one that does not has its thread ended', async () => {
  const [pool, stopper] = [newPool(), new AbortController()];
  const first = await pool.run('whoAmI');
  const options = { signal: stopper.signal, graceMilliseconds: 10, onNews: () => stopper.abort() };
  await expect(pool.run('spin', sharedInt32(1), options)).rejects.toThrow(Cancelled);
  expect(await pool.run('whoAmI')).not.toBe(first);
  expect(pool.size).toBe(1);
});
