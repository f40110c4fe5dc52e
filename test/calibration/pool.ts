import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { buildSync } from 'esbuild';
import type { Batch } from './runner';
import type { Outputs } from './study';

/** Bundled like the product, since a TypeScript loader slows every call between modules. */
function runnerCode(files: readonly string[]): string {
  const lists = files.map((file) => `...require(${JSON.stringify(file)}).studies`);
  const stdin = { contents: `require('./runner').serve([${lists.join()}]);`, resolveDir: __dirname };
  return buildSync({ stdin, bundle: true, platform: 'node', target: 'node20', write: false }).outputFiles[0].text;
}

/** A thread for each core, which takes the next batch whenever it is free. */
export class Runners {
  private readonly threads: Worker[];

  /** `files` hold the studies. */
  constructor(files: readonly string[]) {
    const code = runnerCode(files);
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
