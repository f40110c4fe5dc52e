import { afterEach, expect, test, vi } from 'vitest';
import { sharedBytes } from '../../../src/shared/arrays';
import { collectGarbage, Sweeper, WORTH_SWEEPING } from '../../../src/worker/sweeper';

afterEach(() => vi.useRealTimers());

function fakes(collect = () => Promise.resolve()) {
  vi.useFakeTimers();
  const seen = { collect: vi.fn(collect), renew: vi.fn() };
  return { ...seen, sweeper: new Sweeper([seen], seen.collect) };
}

test('a collection frees a shared buffer that nothing refers to', async () => {
  const buffer = new WeakRef(sharedBytes(2 ** 20).buffer);
  await new Promise(setImmediate);
  await collectGarbage();
  expect(buffer.deref()).toBeUndefined();
});

test('small pieces add up to one sweep', async () => {
  const { sweeper, collect, renew } = fakes();
  for (let i = 0; i < 3; i++) sweeper.discard(WORTH_SWEEPING / 4);
  await vi.runAllTimersAsync();
  expect(collect).not.toHaveBeenCalled();
  sweeper.discard(WORTH_SWEEPING / 4);
  sweeper.discard(WORTH_SWEEPING / 4);
  await vi.runAllTimersAsync();
  expect([collect.mock.calls.length, renew.mock.calls.length]).toEqual([1, 1]);
});

test('threads are renewed only when a table is out of use, and tries grow rare meanwhile', async () => {
  const { sweeper, collect, renew } = fakes();
  const inUse = [{}];
  sweeper.discard(WORTH_SWEEPING, inUse[0]);
  await vi.advanceTimersByTimeAsync(60_000);
  expect(collect).toHaveBeenCalledTimes(9);
  expect(renew).not.toHaveBeenCalled();
  inUse.pop();
  collect.mockImplementation(collectGarbage);
  await vi.runAllTimersAsync();
  await vi.waitFor(() => expect(renew).toHaveBeenCalledOnce(), 60_000);
  expect(vi.getTimerCount()).toBe(0);
});

test('what is discarded during a sweep gets a sweep of its own', async () => {
  const { sweeper, collect } = fakes();
  collect.mockImplementationOnce(async () => sweeper.discard(WORTH_SWEEPING));
  sweeper.discard(WORTH_SWEEPING);
  await vi.runAllTimersAsync();
  expect(collect).toHaveBeenCalledTimes(2);
});

test('threads are renewed even if there is no memory to start a collection with', async () => {
  const { sweeper, renew } = fakes(() => Promise.reject(new RangeError('Array buffer allocation failed')));
  sweeper.discard(WORTH_SWEEPING);
  await vi.runAllTimersAsync();
  expect(renew).toHaveBeenCalledOnce();
});
