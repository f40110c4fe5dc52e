import { layoutOf } from '../findings/layout';
import { examine } from '../findings/pipeline';
import type { Finding } from '../findings/registry';
import { numberColumns } from './selection/choices';
import type { Sample } from './selection/sample';

/** Whether the overview's rules see a finding in some of a sample's values, so that other views say the same. */
export function rulesSee(finding: Finding, values: Float64Array, { tables, rows }: Sample, alpha: number): boolean {
  const [table] = tables;
  const layout = layoutOf(table).kind;
  // The values may be a random share. Marked as sorted, independent rows are never taken for a series.
  const order = { layout, sorted: layout === 'independent', keys: [] };
  const sample = { values, rows, table, order, likelyCodes: [], trueValues: [] };
  return finding in examine(sample, { depth: 'full', alpha, samples: numberColumns(tables).length }).seen;
}
