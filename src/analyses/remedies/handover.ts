/** What the user takes away: the new columns. */
import { gather } from '../../shared/arrays';
import type { Dataset, NewColumn } from '../analysis';
import { selectionAround } from '../selection/columnAlone';
import { metricRows } from '../selection/eachMetric';
import { numberColumnNamed } from '../selection/names';
import type { ColumnSelection } from '../selection/sample';
import { remediesOptions } from './options';
import { prescribe } from './prescription';
import { transformedValues } from './propose';

/** The formulas apply to every row of the file, or of a metric, as the code does, whichever rows they were chosen on. */
export const transformedTable: Dataset<typeof remediesOptions, ColumnSelection> = {
  besideTable: true,
  async build(selection, options, work) {
    const { remedies } = await prescribe(selection, options, work);
    const [file] = selection.origin?.files ?? selection.tables;
    const inFile = metricRows(file);
    const columnOf = (name: string): NewColumn => {
      const { tables, metric } = selectionAround(selection, name);
      const { values } = numberColumnNamed(tables[0], name);
      const at = metric && inFile.get(metric.level);
      return { name, values: at ? gather(values, at) : values, at };
    };
    return [
      ...(selection.derived ?? []).map(({ name }) => columnOf(name)),
      ...remedies.map((remedy) => {
        const { values, at } = columnOf(remedy.name);
        return { name: remedy.newName, values: transformedValues(remedy, values), at };
      }),
    ];
  },
};
