/** Packages that only some scripts need. They are installed into .cache on first use, and are no dependencies. */
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findOnPath, run } from './commands';
import { cache } from './paths';
import { removeFolder } from './scratch';

const UNFINISHED = /^unfinished-(\d+)-/;

export function npm(args: readonly string[], cwd: string, env = process.env): void {
  run(findOnPath('npm') ?? 'npm', [...args, '--loglevel=error'], { cwd, env });
}

export function installPackages(args: readonly string[], cwd: string, env = process.env): void {
  npm(['install', '--ignore-scripts', '--no-audit', '--no-fund', ...args], cwd, env);
}

/** The folder of this name, which `install` fills if it is missing. It gets its name last, so one that exists is complete. */
export function installation(name: string, install: (folder: string) => void): string {
  const folder = join(cache, name);
  if (existsSync(folder)) return folder;
  mkdirSync(cache, { recursive: true });
  removeAbandoned();
  const staging = mkdtempSync(join(cache, `unfinished-${process.pid}-`));
  try {
    writeFileSync(join(staging, 'package.json'), '{ "private": true }\n');
    install(staging);
    // Another process may have finished first.
    if (!existsSync(folder)) renameSync(staging, folder);
  } finally {
    removeFolder(staging);
  }
  return folder;
}

/** Removes what interrupted installs left behind. */
function removeAbandoned(): void {
  for (const name of readdirSync(cache)) {
    const owner = UNFINISHED.exec(name)?.[1];
    if (owner && !isRunning(Number(owner))) removeFolder(join(cache, name));
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
