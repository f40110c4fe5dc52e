/** What the user takes away: the new columns, and the code that makes them. */
import { parseOptions } from '../../shared/options';
import type { Work } from '../../shared/work';
import type { Dataset } from '../analysis';
import { numberColumnNamed } from '../selection/names';
import { checkShapes } from '../selection/each';
import type { ColumnSelection } from '../selection/sample';
import { select } from '../selection/select';
import type { Table } from '../../table/table';
import type { Request } from '../../report/request';
import { type LanguageId, LANGUAGES } from './snippets/languages';
import { recipeOf } from './snippets/recipe';
import { remediesOptions } from './options';
import { prescribe } from './prescription';
import { transformedValues } from './propose';

export const REMEDIES_NEEDS = { columns: 'each', group: 'optional' } as const;

/** The formulas apply to every row of the file, as the code does, whichever rows they were chosen on. */
export const transformedTable: Dataset<typeof remediesOptions, ColumnSelection> = {
  besideTable: true,
  async build(selection, options, work) {
    const { remedies } = await prescribe(selection, options, work);
    const valuesOf = (name: string): Float64Array => numberColumnNamed(selection.tables[0], name).values;
    return [
      ...(selection.derived ?? []).map(({ name }) => ({ name, values: valuesOf(name) })),
      ...remedies.map((remedy) => ({ name: remedy.newName, values: transformedValues(remedy, valuesOf(remedy.name)) })),
    ];
  },
};

export async function remedySnippet(
  { tables, request }: { tables: readonly Table[]; request: Request },
  language: LanguageId,
  work: Work,
): Promise<string> {
  const options = parseOptions(remediesOptions, request.options ?? {});
  const { selection } = await select(tables, REMEDIES_NEEDS, request, work);
  checkShapes(selection);
  const { remedies } = await prescribe(selection, options, work);
  return LANGUAGES[language].write(recipeOf(remedies, selection, options.dialect));
}
