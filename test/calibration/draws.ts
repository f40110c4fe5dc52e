/** Data sets for `headlineStudy`, from the distributions. */
import { range } from '../../src/shared/arrays';
import type { Distribution } from '../support/distributions';
import { namedColumns } from '../support/tables';
import type { Draw } from './headlines';

/** Columns x1, x2, … */
export function columnsOf(distribution: Distribution, dimensions: number): Draw {
  return (random, size) => distribution(random, size, dimensions);
}

/** `groups` samples of `size` rows each, the k-th moved by k × `shift`, and a column `group` that tells them apart. */
export function groupsOf(distribution: Distribution, dimensions: number, groups: number, shift = 3): Draw {
  return (random, size) => {
    const columns = range(dimensions).map(() => new Float64Array(groups * size));
    for (let k = 0; k < groups; k++) {
      distribution(random, size, dimensions).forEach((values, i) => {
        values.forEach((value, row) => (columns[i][k * size + row] = value + k * shift));
      });
    }
    return { ...namedColumns(columns), group: range(groups * size).map((row) => `g${Math.floor(row / size) + 1}`) };
  };
}

/** A draw for each of some named distributions. */
export function drawsOf(
  distributions: Readonly<Record<string, Distribution>>,
  drawOf: (distribution: Distribution) => Draw,
): Record<string, Draw> {
  return Object.fromEntries(Object.entries(distributions).map(([name, each]) => [name, drawOf(each)]));
}
