import { beforeAll, expect, it } from 'vitest';
import { range, sharedBytesAllocated, sharedInt32 } from '../../../src/shared/arrays';
import { InputError } from '../../../src/shared/errors';
import { threadedWork } from '../../../src/worker/threads';
import { bundled } from './bundle';
import { crash, refusals, squares, storage } from './testTasks';

const work = threadedWork(undefined, { script: bundled('test/unit/worker/testTasks.ts'), helpers: 1 });

beforeAll(() => work.warm());

it('shares pieces between threads and gives their outputs in order', async () => {
  const outputs = await work.map(squares, sharedInt32(1), 200);
  expect(outputs.map(({ square }) => square)).toEqual(range(200).map((i) => i * i));
  expect(new Set(outputs.map(({ threadId }) => threadId)).size).toBe(2);
});

it('fails with the first failing piece, whichever thread met it', async () => {
  await expect(work.map(refusals, sharedInt32(1), 50)).rejects.toEqual(new InputError('piece 1'));
});

it('reports a helper that dies, and works again after it', async () => {
  await expect(work.map(crash, sharedInt32(1), 5)).rejects.toThrow('a helper thread stopped');
  work.warm();
  expect(await work.map(squares, sharedInt32(1), 3)).toHaveLength(3);
});

it("counts the helpers' shared memory as its own", async () => {
  const gate = sharedInt32(1);
  const before = sharedBytesAllocated();
  await work.map(storage, gate, 10);
  expect(Math.floor((sharedBytesAllocated() - before) / 1000)).toBe(10);
});
