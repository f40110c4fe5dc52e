import { parseOptions } from '../../../shared/options';
import type { Work } from '../../../shared/work';
import { type Job, selectionFor } from '../../run';
import type { ColumnSelection } from '../../selection/sample';
import { remediesOptions } from '../options';
import { prescribe } from '../prescription';
import { type LanguageId, LANGUAGES } from './languages';
import { recipeOf } from './recipe';

/** The code that makes the new columns of a job of the remedies view. */
export async function remedySnippet(job: Job, language: LanguageId, work: Work): Promise<string> {
  const options = parseOptions(remediesOptions, job.request.options ?? {});
  const selection = (await selectionFor(job, work)).selection as ColumnSelection;
  const { remedies } = await prescribe(selection, options, work);
  return LANGUAGES[language].write(recipeOf(remedies, selection, options.dialect));
}
