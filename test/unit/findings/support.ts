import { judgeTable } from '../../../src/analyses/judgeTable';
import { parseOptions } from '../../../src/shared/options';
import { serialWork } from '../../../src/shared/work';
import { Random } from '../../../src/stats/basic/random';
import { finishTable } from '../../../src/table/finish';
import { readOptions } from '../../../src/table/readOptions';
import normalQuantile from '@stdlib/stats-base-dists-normal-quantile';
import { tableFrom } from '../../support/tables';

/** Evenly spaced quantiles of the standard normal, so that no finding rests on the luck of a draw. */
export const scores = (size) => Array.from({ length: size }, (_, i) => normalQuantile((i + 0.5) / size, 0, 1));
export const around = (centre, spread, size) => scores(size).map((z) => centre + spread * z);
export const copies = (value, count) => new Array(count).fill(value);
/** `counts[i]` copies of `first + i`. */
export const tally = (counts, first = 0) => counts.flatMap((count, i) => copies(first + i, count));
export const shuffled = (values, stream = '') => [...new Random(1, `rules ${stream}`).shuffle([...values])];

export const tableWith = (columns, reading = {}) => finishTable(tableFrom(columns), parseOptions(readOptions, reading));

export async function judged(columns, reading) {
  return (await judgeTable([tableWith(columns, reading)], {}, 0.05, serialWork)).columns;
}

/** The findings of one column of these values, in no order. */
export async function findingsOf(values, reading) {
  return (await judged({ x: shuffled(values) }, reading))[0].findings;
}

/** For `test.each`: whether the rule fires on the values. */
export const fires = (finding) => async (values) => (await findingsOf(values)).includes(finding);
