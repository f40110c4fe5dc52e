import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A new empty folder outside the checkout. */
export function makeScratchFolder(): string {
  return mkdtempSync(join(realpathSync(tmpdir()), 'symmetry-lens-'));
}

export function removeFolder(folder: string): void {
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}

/** Gives `use` a scratch folder, and removes it afterwards. */
export async function inScratchFolder<Result>(use: (folder: string) => Promise<Result> | Result): Promise<Result> {
  const folder = makeScratchFolder();
  try {
    return await use(folder);
  } finally {
    removeFolder(folder);
  }
}
