/** A column's values group by group, and the sketch of them on which a transform is chosen. */
import { pilesIn } from '../../findings/traits';
import type { Interval } from '../../shared/figures';
import type { Quantity } from '../../shared/roles';
import { roundingStep } from '../../stats/basic/rounding';
import { type Frequencies, frequenciesOf, lowerBound, partOf, quantileOf } from '../../stats/column/frequencies';
import { summarise } from '../../stats/column/summary';
import { quantileBins, type Sketch } from '../../stats/transforms/sketch';
import { groupParts, type RowSplit, splitOf } from '../../findings/rowSplit';
import type { JudgedColumn, Judgement } from '../../findings/result';
import type { ColumnSelection } from '../selection/sample';

export const MOST_QUANTILES = 300;
const LEAST_GROUP_QUANTILES = 60;
/** In robust standard deviations of the logs, below their median. */
const TINY_DISTANCE = 7;
const NEARLY_ALL = 0.95;
const EVERYTHING: Interval = [-Infinity, Infinity];

/** Gives the function that splits a column into its groups. Without groups, there is one part. */
export function splitter(rowSplit: RowSplit): (subject: Pick<Subject, 'values' | 'own'>) => Frequencies[] {
  const groups = groupParts(rowSplit);
  return ({ values, own }) => {
    if (own) return splitter(own)({ values });
    if (!rowSplit.groups) return [summarise(values, rowSplit.weighting).frequencies];
    return groups.map(({ pick, weighting }) => frequenciesOf(pick(values), weighting));
  };
}

/** Where a column's or a group's values lie without codes for missing and outliers. A pile stays, as it will afterwards. */
function ordinaryRange(sample: Judgement): Interval {
  const { sizes } = sample;
  if (!sizes) return EVERYTHING;
  const kept = [...sizes.body.range, ...pilesIn(sample).map(({ value }) => value)];
  return [Math.min(...kept), Math.max(...kept)];
}

/** What the threads need to know of a judged column. */
export interface Subject {
  readonly values: Float64Array;
  /** For each part; none where the groups were not judged. */
  readonly ordinary: readonly Interval[];
  readonly quantity?: Quantity;
  /** For a metric, what takes the place of the selection's rows. */
  readonly own?: RowSplit & { readonly rows: Int32Array };
}

export function subjectOf(column: JudgedColumn, values: Float64Array, { grouping, listed }: ColumnSelection): Subject {
  const rows = column.metric && listed.find(({ name }) => name === column.name)?.own;
  const own = rows && { rows: rows.rows, ...splitOf(rows) };
  const ordinary = (grouping ? (column.groups ?? []) : [column]).map(ordinaryRange);
  return { values, ordinary, quantity: column.quantity, own };
}

/** A value next to zero is wild too, though only a log shows it. Among amounts that a log may suit, it is left out. */
function withoutTinyValues(part: Frequencies): Frequencies {
  const { values } = part;
  const [low, median, high] = [0.16, 0.5, 0.84].map((share) => quantileOf(part, share));
  if (!(values[0] > 0 && values[values.length - 1] > 2 * median && low < median)) return part;
  return partOf(part, lowerBound(values, median * (low / high) ** (TINY_DISTANCE / 2)), values.length);
}

/** The parts without their wild values. */
export function ordinaryParts(parts: readonly Frequencies[], { ordinary }: Subject): Frequencies[] {
  return parts.map((part, i) => {
    const [start, end] = (ordinary.at(i) ?? EVERYTHING).map((bound) => lowerBound(part.values, bound));
    return withoutTinyValues(partOf(part, start, Math.min(part.values.length, end + 1)));
  });
}

/** 1 for shares and 100 for percentages. Shares with a few values beyond 1 are neither, and fit no logit. */
function wholeOf(parts: readonly Frequencies[], [low, high]: Interval): number | undefined {
  if (low < 0 || high > 100) return undefined;
  if (high <= 1) return 1;
  return parts.every((part) => quantileOf(part, NEARLY_ALL) <= 1) ? undefined : 100;
}

export function sketchOf(parts: readonly Frequencies[], subject: Subject): Sketch {
  const filled = parts.filter(({ values }) => values.length > 0);
  const low = Math.min(...filled.map(({ values }) => values[0]));
  const high = Math.max(...filled.map(({ values }) => values[values.length - 1]));
  const most = Math.max(LEAST_GROUP_QUANTILES, Math.ceil(MOST_QUANTILES / filled.length));
  const bins = ordinaryParts(parts, subject)
    .filter(({ values }) => values.length > 0)
    .map((part) => quantileBins(part, most));
  return {
    parts: bins,
    untrimmed: filled.map((part) => quantileBins(part, most)),
    range: [low, high],
    step: roundingStep(bins.flatMap(({ values }) => [...values])),
    whole: subject.quantity === 'proportion' ? wholeOf(filled, [low, high]) : undefined,
  };
}
