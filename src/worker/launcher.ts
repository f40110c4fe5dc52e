/**
 * The whole of `dist/cli.js` and `dist/worker.js`. Each runs the bundle of its name in `dist/code` from V8's code cache,
 * which spares every thread the compiling of what an earlier one has run. A cache that is absent or unfit is ignored.
 */
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Script } from 'node:vm';
import { parentPort, threadId } from 'node:worker_threads';
import { CODE_CACHE_VARIABLE } from './messages';

/** The bundle's hash, which the build fills in. V8 itself checks only that a cache is for a source of the same length. */
declare const BUNDLE_HASH: string;

/** A thread keeps its code once it has had nothing to do for so long, if that has grown by this factor. */
const KEEP = { idleMilliseconds: 3000, growth: 1.1 };

const name = basename(__filename, '.js');
const bundle = join(__dirname, 'code', `${name}.js`);
/** Caches are written only where a folder is named: by the build, and by the editor, whose V8 is another. */
const writable = process.env[CODE_CACHE_VARIABLE];
const folder = writable ?? join(__dirname, 'code');
const file = `${name}-${BUNDLE_HASH}-${process.versions.v8}-${process.arch}.cache`;

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

const script = new Script(readFileSync(bundle, 'utf8'), {
  filename: bundle,
  cachedData: attempt(() => readFileSync(join(folder, file))),
});

function keepCode(): void {
  const code = script.createCachedData();
  const kept = script.cachedDataRejected ? 0 : (statSync(join(folder, file), { throwIfNoEntry: false })?.size ?? 0);
  if (code.length < KEEP.growth * kept) return;
  mkdirSync(folder, { recursive: true });
  const older = readdirSync(folder).filter((each) => each.startsWith(`${name}-`) && !each.startsWith(file));
  for (const each of older) rmSync(join(folder, each), { force: true });
  // Another thread must never read half a cache.
  const partial = join(folder, `${file}.${process.pid}.${threadId}`);
  writeFileSync(partial, code);
  renameSync(partial, join(folder, file));
}

function keepWhenIdle(): void {
  let timer: NodeJS.Timeout | undefined;
  const postpone = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      parentPort?.off('message', postpone);
      attempt(keepCode);
    }, KEEP.idleMilliseconds).unref();
  };
  parentPort?.on('message', postpone);
}

// The bundle is one function, and runs as if it were this file.
(script.runInThisContext() as (...scope: unknown[]) => void)(require, __filename, __dirname);
if (writable !== undefined && parentPort) keepWhenIdle();
else if (writable !== undefined) process.once('exit', keepCode);
