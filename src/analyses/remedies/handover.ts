/** What the user takes away: the new columns. */
import type { Dataset } from '../analysis';
import { numberColumnNamed } from '../selection/names';
import type { ColumnSelection } from '../selection/sample';
import { remediesOptions } from './options';
import { prescribe } from './prescription';
import { transformedValues } from './propose';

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
