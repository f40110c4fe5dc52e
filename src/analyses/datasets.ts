import { InputError } from '../shared/errors';
import { quoted } from '../shared/format';
import { parseOptions } from '../shared/options';
import type { Work } from '../shared/work';
import { alignedCsv } from './alignedCsv';
import { analysisNamed } from './registry';
import type { Job } from './run';
import { select } from './selection/select';

/** One of a view's data sets, such as its scores, as the text of a CSV with a line for each row of the file. */
export async function datasetCsv({ tables, request }: Job, id: string, work: Work): Promise<string> {
  const { datasets = {}, needs, options, title } = analysisNamed(request.analysis);
  if (!Object.hasOwn(datasets, id)) throw new InputError(`${title} has no data set ${quoted(id)}.`);
  const { selection } = await select(tables, needs, request, work);
  return alignedCsv(selection, await datasets[id].build(selection, parseOptions(options, request.options ?? {}), work));
}
