import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { bundled } from './bundle';

const program = bundled('test/unit/worker/guardedProgram.ts');
const run = (...args) => execFileSync(process.execPath, ['--max-old-space-size=40', program, ...args]).toString();

test('only a file that could fill the heap costs a thread', () => {
  expect(run(1, 1e3)).toBe('Hoarding\n1 MB on the main thread\n');
  expect(run(1, 1e8)).toBe('Hoarding\n1 MB on another thread\n');
});

test('a full heap gives a plain message', () => {
  expect(run(2000, 1e8)).toMatch(/^Hoarding\nThere is not enough memory for this\./);
});
