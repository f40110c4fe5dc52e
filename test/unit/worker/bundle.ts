import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { afterAll, onTestFinished } from 'vitest';
import { Pool } from '../../../src/worker/pool';

/** Bundles testThread.ts, and gives a maker of pools on it that end with the test. */
export function testPools() {
  const folder = mkdtempSync(join(tmpdir(), 'symmetry-lens-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const outfile = join(folder, 'thread.js');
  buildSync({ entryPoints: ['test/unit/worker/testThread.ts'], outfile, bundle: true, platform: 'node' });
  return (options = {}) => {
    const pool = new Pool(outfile, options);
    onTestFinished(() => pool.dispose());
    return pool;
  };
}
