import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { buildSync } from 'esbuild';
import type { Outputs } from './study';

/** The runs of a cell from `from` up to `to`. */
export interface Batch {
  readonly study: string;
  readonly cell: string;
  readonly from: number;
  readonly to: number;
}

/** Bundled like the product, since a TypeScript loader slows every call between modules. */
function runnerCode(): string {
  const entryPoints = [join(__dirname, 'runner.ts')];
  return buildSync({ entryPoints, bundle: true, platform: 'node', target: 'node20', write: false }).outputFiles[0].text;
}

/** A thread for each core, which takes the next batch whenever it is free. */
export class Pool {
  private readonly threads: Worker[];

  constructor() {
    const code = runnerCode();
    this.threads = Array.from({ length: availableParallelism() }, () => new Worker(code, { eval: true }));
  }

  async run(batches: readonly Batch[]): Promise<Outputs[]> {
    const outputs: Outputs[] = [];
    let next = 0;
    const drain = async (thread: Worker) => {
      for (let index; (index = next++) < batches.length;) {
        thread.postMessage(batches[index]);
        [outputs[index]] = await once(thread, 'message');
      }
    };
    await Promise.all(this.threads.map(drain));
    return outputs;
  }

  async close(): Promise<void> {
    await Promise.all(this.threads.map((thread) => thread.terminate()));
  }
}
