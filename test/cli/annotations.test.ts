/** GitHub finds an annotation's file by its path in the repository. */
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { samples } from '../../scripts/paths';
import { CLI, file, pathOf, printed } from './support';

const SUBMODULE = 'gitdir: ../.git/modules/data';
const WORKTREE = 'gitdir: /home/ada/modules/shop/.git/worktrees/fix';

// The data is always at work/shop/data/a.csv. A `.git` is a folder, or a file with the text given.
test.each([
  ['a checkout in the workspace itself', { work: '' }, 'work', 'shop/data/a.csv'],
  ['a checkout with a path', { 'work/shop': '' }, 'work', 'data/a.csv'],
  ['a submodule', { 'work/shop': '', 'work/shop/data': SUBMODULE }, 'work', 'data/a.csv'],
  ['a worktree, outside a workflow', { 'work/shop': WORKTREE }, undefined, 'data/a.csv'],
  ['a download without Git, below another repository', { '.': '' }, 'work', 'shop/data/a.csv'],
  ['no repository and no workflow', {}, undefined, 'a.csv'],
])('the path for %s', (name, gits, workspace, expected) => {
  const cwd = pathOf(`${name}/work/shop/data`);
  mkdirSync(cwd, { recursive: true });
  copyFileSync(join(samples, 'deliveries.csv'), join(cwd, 'a.csv'));
  for (const [folder, pointer] of Object.entries(gits)) {
    const git = join(name, folder, '.git');
    if (pointer) file(git, pointer);
    else mkdirSync(pathOf(git));
  }
  const env = { ...process.env, GITHUB_WORKSPACE: workspace && pathOf(join(name, workspace)) };
  const flags = ['overview', 'a.csv', '--columns', 'fridge_c', '--annotate', 'github'];
  const output = printed(spawnSync(process.execPath, [CLI, ...flags], { cwd, env, encoding: 'utf8' }));
  expect(/^::warning file=(.*?),/m.exec(output)[1]).toBe(expected);
});
