import { expect, test, vi } from 'vitest';
import { sharedInt32 } from '../../../src/shared/arrays';
import { InputError } from '../../../src/shared/errors';
import { tableBytes } from '../../../src/table/table';
import { Cancelled } from '../../../src/worker/pool';
import { TableCache } from '../../../src/worker/tableCache';
import { sampleTable } from '../../support/views';
import { testPools } from './bundle';

const newPool = testPools();
const iris = await sampleTable('iris');

/** A cache whose reads run on real threads, and last until `open` is called. */
function gated(mostBytes = Infinity) {
  const [pool, gate] = [newPool(), sharedInt32(1)];
  const load = vi.fn((options) => pool.run('read', { gate, table: iris }, options));
  const open = () => (Atomics.store(gate, 0, 1), Atomics.notify(gate, 0));
  return { cache: new TableCache(() => mostBytes), pool, load, open };
}

test('requests that overlap share one read and its progress', async () => {
  const { cache, load, open } = gated();
  const heard = [];
  const asked = [1, 2].map((who) =>
    cache.get('a', 'v1', load, { onNews: ({ label }) => heard.push(`${who} ${label}`) }),
  );
  open();
  const [first, second] = await Promise.all(asked);
  expect(second).toBe(first);
  cache.forgetFailure('a');
  expect(await cache.get('a', 'v1', load)).toBe(first);
  expect(load).toHaveBeenCalledOnce();
  expect(heard).toEqual(['1 Reading', '2 Reading']);
});

test('a table crosses threads without a copy of its rows', async () => {
  const { cache, load, open } = gated();
  open();
  const { values } = (await cache.get('a', 'v1', load)).columns[0];
  iris.columns[0].values[0] = 99;
  expect(values[0]).toBe(99);
});

test('a read goes on for the others when the one who began it cancels', async () => {
  const { cache, load, open } = gated();
  const stopper = new AbortController();
  const [first, second] = [cache.get('a', 'v1', load, { signal: stopper.signal }), cache.get('a', 'v1', load)];
  stopper.abort();
  await expect(first).rejects.toThrow(Cancelled);
  open();
  expect((await second).rowCount).toBe(150);
  expect(load).toHaveBeenCalledOnce();
});

test('a read that nobody waits for stops, and can begin again', async () => {
  const { cache, pool, load, open } = gated();
  const stopper = new AbortController();
  const asked = cache.get('a', 'v1', load, { signal: stopper.signal });
  stopper.abort();
  expect(pool.size).toBe(0);
  const again = cache.get('a', 'v1', load);
  await expect(asked).rejects.toThrow(Cancelled);
  open();
  expect(await cache.get('a', 'v1', load)).toBe(await again);
  expect(load).toHaveBeenCalledTimes(2);
});

test('a new version stops the read of the old one', async () => {
  const { cache, load, open } = gated();
  const [old, fresh] = [cache.get('a', 'v1', load), cache.get('a', 'v2', load)];
  await expect(old).rejects.toThrow(Cancelled);
  open();
  expect(await cache.get('a', 'v2', load)).toBe(await fresh);
  expect(load).toHaveBeenCalledTimes(2);
});

test.each([
  ['refuse', InputError, 1],
  ['exit', Error, 2],
])('a version that is no table is read once, and a crash is tried again: %s', async (job, kind, reads) => {
  const { cache, pool } = gated();
  const load = vi.fn(() => pool.run(job));
  await expect(cache.get('a', 'v1', load)).rejects.toThrow(kind);
  await expect(cache.get('a', 'v1', load)).rejects.toThrow(kind);
  expect(load).toHaveBeenCalledTimes(reads);
  cache.forgetFailure('a');
  await expect(cache.get('a', 'v1', load)).rejects.toThrow(kind);
  expect(load).toHaveBeenCalledTimes(reads + 1);
});

test.each([
  [3, 'acd'],
  [0, 'ad'],
])('with room for %i tables, those used longest ago go, but never the last two', async (room, kept) => {
  const { cache, load, open } = gated(room * tableBytes(iris));
  open();
  for (const file of 'abcad') await cache.get(file, 'v1', load);
  const gone = () => Promise.reject(new InputError('Read again.'));
  const found = await Promise.all(
    [...'abcd'].map((file) =>
      cache.get(file, 'v1', gone).then(
        () => file,
        () => '',
      ),
    ),
  );
  expect(found.join('')).toBe(kept);
});

test('a table is reported as dropped when it is outdated, crowded out or forgotten', async () => {
  const dropped = [];
  const cache = new TableCache(
    () => 0,
    ({ name }) => dropped.push(name),
  );
  const get = (file, version) => cache.get(file, version, async () => ({ ...iris, name: file + version }));
  for (const [file, version] of ['a1', 'a2', 'b1', 'c1']) await get(file, version);
  cache.forget('c');
  await Promise.resolve();
  expect(dropped).toEqual(['a1', 'a2', 'c1']);
});
