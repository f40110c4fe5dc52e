/** What the user takes away: the new columns, and the code that makes them. */
import { parseOptions, type RawOptions } from '../../shared/options';
import type { Work } from '../../shared/work';
import type { Dataset } from '../analysis';
import { numberColumnNamed } from '../selection/names';
import type { Selection } from '../selection/sample';
import { type LanguageId, LANGUAGES } from './code/languages';
import { recipeOf } from './code/recipe';
import { remediesOptions } from './options';
import { planOf } from './plan';
import { transformedValues } from './propose';

/** The formulas apply to every row of the file, as the code does, whichever rows they were chosen on. */
export const transformedTable: Dataset<typeof remediesOptions> = {
  besideTable: true,
  async build(selection, options, work) {
    const { remedies } = await planOf(selection, options, work);
    const valuesOf = (name: string): Float64Array => numberColumnNamed(selection.tables[0], name).values;
    return [
      ...(selection.derived ?? []).map(({ name }) => ({ name, values: valuesOf(name) })),
      ...remedies.map((remedy) => ({ name: remedy.newName, values: transformedValues(remedy, valuesOf(remedy.name)) })),
    ];
  },
};

export async function remedyCode(
  selection: Selection,
  options: RawOptions | undefined,
  language: LanguageId,
  work: Work,
): Promise<string> {
  const { remedies } = await planOf(selection, parseOptions(remediesOptions, options ?? {}), work);
  return LANGUAGES[language].write(recipeOf(remedies, selection));
}
