import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { range, sharedInt32 } from '../../../src/shared/arrays';
import { InputError } from '../../../src/shared/errors';
import { threadedWork } from '../../../src/worker/threads';
import { crash, refusals, squares } from './tasks';

const folder = mkdtempSync(join(tmpdir(), 'symmetry-lens-'));
const script = join(folder, 'helper.js');
const work = threadedWork(undefined, { script, helpers: 1 });

beforeAll(async () => {
  await build({
    entryPoints: [join(import.meta.dirname, 'tasks.ts')],
    outfile: script,
    bundle: true,
    platform: 'node',
  });
  work.warm();
});
afterAll(() => rmSync(folder, { recursive: true }));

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
