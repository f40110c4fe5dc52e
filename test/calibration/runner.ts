/** A thread that runs batches of a cell. A run's data and seed depend on its study, cell and number alone. */
import { parentPort } from 'node:worker_threads';
import { Random } from '../../src/stats/basic/random';
import type { Batch } from './pool';
import { studies } from './studies';

const SEED = 1;

async function runBatch({ study, cell, from, to }: Batch) {
  const found = studies.find(({ name }) => name === study)?.cells.find(({ key }) => key === cell);
  if (!found) throw new Error(`${study} has no cell ${cell}.`);
  const outputs = [];
  for (let run = from; run < to; run++) {
    const random = new Random(SEED, `${study}: ${cell}`, run);
    outputs.push(await found.run(random, random.bits() >>> 0));
  }
  return outputs;
}

parentPort?.on('message', async (batch: Batch) => parentPort?.postMessage(await runBatch(batch)));
