import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { afterAll, onTestFinished } from 'vitest';
import { Pool } from '../../../src/worker/pool';

/** The path of a bundle that lasts as long as the test file. */
export function bundled(entry) {
  const folder = mkdtempSync(join(tmpdir(), 'symmetry-lens-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const outfile = join(folder, 'thread.js');
  buildSync({ entryPoints: [entry], outfile, bundle: true, platform: 'node' });
  return outfile;
}

/** Gives a maker of pools on testThread.ts that end with the test. */
export function testPools() {
  const script = bundled('test/unit/worker/testThread.ts');
  return (options = {}) => {
    const pool = new Pool(script, options);
    onTestFinished(() => pool.dispose());
    return pool;
  };
}
