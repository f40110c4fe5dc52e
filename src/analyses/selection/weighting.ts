/** Counts and survey weights: which column holds them, and which rows they leave. */
import type { Request } from '../../report/request';
import { InputError } from '../../shared/errors';
import { formatCount, formatValue, plural, quoted } from '../../shared/format';
import type { Table } from '../../table/table';
import type { Needs } from '../analysis';
import { findColumn, numberColumnNamed } from './names';
import { keep, type KeptRows } from './rows';
import type { NamedWeighting } from './sample';

/** The largest total of counts. Larger sums would no longer be exact. */
const MOST_COUNTED = 1e15;
/** The limit on a weight's size, so that its square neither overflows nor vanishes. */
const WIDEST_WEIGHT = 1e100;

/** The weighting that a request asks for, with a value for each row of the table, if the table has such a column. */
export function namedWeighting(table: Table, request: Request): NamedWeighting | undefined {
  const kind = request.counts ? 'counts' : 'weights';
  const column = findColumn(table, request[kind] ?? '');
  return column?.kind === 'number' ? { kind, name: column.name, values: column.values } : undefined;
}

/** As `namedWeighting`, but throws if the column cannot be used or the view does not support weights. */
export function chosenWeighting(table: Table, needs: Needs, request: Request): NamedWeighting | undefined {
  const { counts, weights, columns, group, within } = request;
  const kind = counts ? 'counts' : 'weights';
  const name = request[kind];
  if (!name) return undefined;
  if (needs.columns !== 'each') {
    throw new InputError(
      `This view cannot allow for the ${kind} in ${quoted(name)} (--${kind}). The overview, distribution and remedies views can.`,
    );
  }
  if (counts && weights) throw new InputError('Choose either counts (--counts) or survey weights (--weights).');
  const isFactor = group === name || within === name;
  if (columns?.includes(name) || isFactor) {
    throw new InputError(
      `${quoted(name)} cannot be both the ${kind} and ${isFactor ? 'the group' : 'a column to analyse'}.`,
    );
  }
  return { kind, name, values: numberColumnNamed(table, name).values };
}

function checkWeights({ kind, name, values }: NamedWeighting, indices: Int32Array): void {
  const one = kind === 'counts' ? 'count' : 'weight';
  const refuse = (wrong: (value: number) => boolean, fault: string, advice: string): void => {
    const rows = keep(indices, (index) => wrong(values[index]));
    if (rows.length === 0) return;
    const value = Number.isNaN(values[rows[0]]) ? '' : ` (${formatValue(values[rows[0]])})`;
    const more = rows.length > 1 ? ` and in ${plural(rows.length - 1, 'more row')}` : '';
    throw new InputError(`The ${one} ${quoted(name)} is ${fault} in row ${rows[0] + 1}${value}${more}. ${advice}`);
  };
  const filter = `Correct the file, or leave such rows out with the filter ${quoted(`${name}>=0`)}.`;
  refuse(Number.isNaN, 'missing', filter);
  refuse((value) => value < 0, 'negative', filter);
  if (kind === 'counts') {
    refuse(
      (value) => !Number.isInteger(value),
      'not a whole number',
      'If they are survey weights, choose them as such (--weights).',
    );
    refuse((value) => value * indices.length > MOST_COUNTED, 'too large to add up exactly', 'Correct the file.');
  } else {
    refuse((value) => value > WIDEST_WEIGHT || (value > 0 && value < 1 / WIDEST_WEIGHT), 'extreme', 'Rescale it.');
  }
}

/** The rows with a positive weight. */
export function weightedRows(weighting: NamedWeighting, indices: Int32Array): KeptRows {
  checkWeights(weighting, indices);
  const { kind, name, values } = weighting;
  const kept = keep(indices, (index) => values[index] > 0);
  if (kept.length === 0) throw new InputError(`${quoted(name)} is 0 in every row, so no row is left.`);
  let [sum, squares] = [0, 0];
  for (const index of kept) {
    sum += values[index];
    squares += values[index] ** 2;
  }
  const dropped = indices.length - kept.length;
  const rows = plural(kept.length, 'row');
  const notes = [
    kind === 'counts'
      ? `By the counts in ${quoted(name)}, ${rows} stand${kept.length === 1 ? 's' : ''} for ${formatCount(sum)}.`
      : `With the survey weights in ${quoted(name)}, ${rows} count as about ${formatCount(Math.round(sum ** 2 / squares))} of equal weight (Kish's effective size). Strata and clusters are not allowed for.`,
  ];
  if (dropped > 0)
    notes.push(`${plural(dropped, 'row')} where ${quoted(name)} is 0 ${dropped === 1 ? 'is' : 'are'} left out.`);
  return { indices: kept, notes };
}
