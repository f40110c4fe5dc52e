/** A thread that runs batches of a cell. A run's data and seed depend on its study, cell and number alone. */
import { parentPort } from 'node:worker_threads';
import { Random } from '../../src/stats/basic/random';
import type { Outputs, Study } from './study';

const SEED = 1;

/** The runs of a cell from `from` up to `to`. */
export interface Batch {
  readonly study: string;
  readonly cell: string;
  readonly from: number;
  readonly to: number;
}

async function runBatch(studies: readonly Study[], { study, cell, from, to }: Batch): Promise<Outputs> {
  const found = studies.find(({ name }) => name === study)?.cells.find(({ key }) => key === cell);
  if (!found) throw new Error(`${study} has no cell ${cell}.`);
  const outputs = [];
  for (let run = from; run < to; run++) {
    const random = new Random(SEED, `${study}: ${cell}`, run);
    try {
      outputs.push(await found.run(random, random.bits() >>> 0));
    } catch (cause) {
      throw new Error(`${study}, ${cell}, run ${run}: ${String(cause)}`, { cause });
    }
  }
  return outputs;
}

export function serve(studies: readonly Study[]): void {
  parentPort?.on('message', async (batch: Batch) => parentPort?.postMessage(await runBatch(studies, batch)));
}
