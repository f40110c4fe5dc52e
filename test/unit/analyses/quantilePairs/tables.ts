import { expect } from 'vitest';
import { blocksOf, sampleTable, tableOf } from '../../../support/views';
import { cloud } from '../../stats/quantiles/clouds';

export const iris = sampleTable('iris');

/** The sepals of the first, second or third species. */
export async function sepals(species) {
  const [x, y] = (await iris).columns.map((column) => column.values?.slice(50 * species, 50 * species + 50));
  return { x, y };
}

export function close(values, digits) {
  return values.map((value) => expect.closeTo(value, digits));
}

export function warningsOf({ report }) {
  return blocksOf(report, 'warning').map((block) => block.text);
}

/** A table of `{ group: points }`, with the groups in the column `kind`. */
export function groupedTable(groups) {
  const entries = Object.entries(groups);
  return tableOf({
    x: entries.flatMap(([, points]) => [...points.x]),
    y: entries.flatMap(([, points]) => [...points.y]),
    kind: entries.flatMap(([name, points]) => Array.from(points.x, () => name)),
  });
}

export function awkwardGroups() {
  const { x, y } = cloud('normal', 20, 3);
  return groupedTable({
    good: cloud('normal', 40),
    tiny: cloud('normal', 2, 4),
    line: { x, y: x.map((value) => 2 * value + 1) },
    flat: { x, y: y.slice().fill(0.5, 2) },
    fine: cloud('skewed', 40),
  });
}
