import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect } from 'vitest';
import { root, samples } from '../../scripts/paths';
import { makeScratchFolder, removeFolder } from '../../scripts/scratch';

export const CLI = join(root, 'dist', 'cli.js');
export const IRIS = join(samples, 'iris.csv');

const folder = makeScratchFolder();
afterAll(() => removeFolder(folder));

export const pathOf = (name) => join(folder, name);

export function file(name, content) {
  writeFileSync(pathOf(name), content);
  return pathOf(name);
}

export const spawn = (program, args) => spawnSync(program, args, { encoding: 'utf8', maxBuffer: 1e9 });
export const cli = (...args) => spawn(process.execPath, [CLI, ...args]);

/** What a run printed, once it is seen to have ended well. */
export function printed({ status, stdout, stderr }) {
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout;
}

export const json = (...args) => JSON.parse(printed(cli(...args, '--json')));

/** The message of a run, once it is seen to have been refused in one line, without a stack. */
export function refusal({ status, stdout, stderr }) {
  expect({ status, stdout }, stderr).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(/^symmetry-lens: .+\n$/);
  return stderr;
}
