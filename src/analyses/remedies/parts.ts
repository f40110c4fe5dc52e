/** A column's values group by group, and the sketch of them on which a transform is chosen. */
import type { Interval } from '../../shared/figures';
import { roundingStep } from '../../stats/basic/rounding';
import {
  type Frequencies,
  frequenciesOf,
  lowerBound,
  partOf,
  quantileOf,
  type Weighting,
} from '../../stats/column/frequencies';
import { distanceIn, spanWithoutOutliers } from '../../stats/column/outliers';
import { quantileBins, type Sketch, transformed } from '../../stats/transforms/sketch';
import type { JudgedColumn, Judgement } from '../findings/result';
import type { Selection } from '../selection/sample';

export const MOST_QUANTILES = 300;
const LEAST_GROUP_QUANTILES = 60;
const WILD_LEVEL = 0.01;

/** How the rows are weighted and grouped. */
export interface Layout {
  readonly weighting?: Weighting;
  readonly groups?: { readonly codes: Int32Array; readonly count: number };
}

export function layoutOf({ weighting, grouping }: Selection): Layout {
  return { weighting, groups: grouping && { codes: grouping.codes, count: grouping.groups.length } };
}

/** Gives the function that splits a column into its groups. Without groups, there is one part. */
export function splitter({ weighting, groups }: Layout): (values: Float64Array) => Frequencies[] {
  if (!groups) return (values) => [frequenciesOf(values, weighting)];
  const members = Array.from({ length: groups.count }, (): number[] => []);
  groups.codes.forEach((code, i) => members[code].push(i));
  const pick = (values: Float64Array, indices: number[]): Float64Array =>
    new Float64Array(indices.length).map((_, i) => values[indices[i]]);
  const weightings = members.map((indices) => weighting && { ...weighting, values: pick(weighting.values, indices) });
  return (values) => members.map((indices, group) => frequenciesOf(pick(values, indices), weightings[group]));
}

/** Where a column's or a group's values lie without codes for missing and outliers. A pile stays, as it will afterwards. */
function ordinaryRange({ sizes }: Judgement): Interval {
  if (!sizes) return [-Infinity, Infinity];
  const kept = [...sizes.body.range, ...(sizes.piles ?? []).map(({ value }) => value)];
  return [Math.min(...kept), Math.max(...kept)];
}

/** What the threads need to know of a judged column. */
export interface Subject {
  readonly values: Float64Array;
  /** For each part. */
  readonly ordinary: readonly Interval[];
  readonly percentage: boolean;
}

const PERCENTAGE = /%|percent|(?<!\p{L})(?:pct|perc|pc)(?!\p{L})/iu;

export function subjectOf(column: JudgedColumn, values: Float64Array, { tables: [table] }: Selection): Subject {
  const source = table.columns.find(({ name }) => name === column.name);
  const written = source?.kind === 'number' ? source.notation : [];
  const percentage = [column.name.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'), ...written].some((text) =>
    PERCENTAGE.test(text),
  );
  return { values, ordinary: (column.groups ?? [column]).map(ordinaryRange), percentage };
}

export function ordinaryParts(parts: readonly Frequencies[], { ordinary }: Subject): Frequencies[] {
  return parts.map((part, i) => {
    const [start, end] = ordinary[i].map((bound) => lowerBound(part.values, bound));
    return partOf(part, start, Math.min(part.values.length, end + 1));
  });
}

/** A value next to zero is wild too, though only a log shows it. */
function withoutTinyValues(part: Frequencies): Frequencies {
  if (!(part.values[0] > 0)) return part;
  const logs = transformed(part, { family: 'log', constant: 0 });
  return partOf(part, spanWithoutOutliers(logs, distanceIn(logs), WILD_LEVEL)[0], part.values.length);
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
    parts: bins.map((part) =>
      part.values[part.values.length - 1] > 2 * quantileOf(part, 0.5) ? withoutTinyValues(part) : part,
    ),
    range: [low, high],
    step: roundingStep(bins.flatMap(({ values }) => [...values])),
    whole: low < 0 ? undefined : high <= 1 ? 1 : subject.percentage && high <= 100 ? 100 : undefined,
  };
}
