import { sharedBytes } from '../shared/arrays';
import { InputError } from '../shared/errors';
import { quoted } from '../shared/format';
import { parseOptions } from '../shared/options';
import type { Work } from '../shared/work';
import { alignedCsv } from './alignedCsv';
import { analysisNamed } from './registry';
import { type Job, selectionFor } from './run';
import { widenedCsv } from './widenedCsv';

/** One of a view's data sets, such as its scores, as a CSV in UTF-8 with a line for each row of the file. */
export async function datasetBytes(job: Job, id: string, work: Work): Promise<Uint8Array> {
  const { datasets = {}, options, title } = analysisNamed(job.request.analysis);
  if (!Object.hasOwn(datasets, id)) throw new InputError(`${title} has no data set ${quoted(id)}.`);
  const { selection } = await selectionFor(job, work);
  const columns = await datasets[id].build(selection, parseOptions(options, job.request.options ?? {}), work);
  const pieces = datasets[id].besideTable
    ? await widenedCsv(job.tables[0], columns, work)
    : [Buffer.from(alignedCsv(selection, columns))];
  const bytes = sharedBytes(pieces.reduce((sum, { length }) => sum + length, 0));
  pieces.reduce((at, piece) => (bytes.set(piece, at), at + piece.length), 0);
  return bytes;
}
