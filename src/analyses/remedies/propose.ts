/** Which columns to transform, and how. The overview's advice and the remedies view both come from here. */
import { range, sharedFloat64 } from '../../shared/arrays';
import { defineTask, type Work } from '../../shared/work';
import { type Frequencies, massOf, quantileOf } from '../../stats/column/frequencies';
import { simplestTransform } from '../../stats/transforms/search';
import { leanOf, type Sketch, skewnessWithin, transformed } from '../../stats/transforms/sketch';
import { applied, type Family, isRung, LADDER, type Transform } from '../../stats/transforms/transform';
import { bears, hasSkew, isDependent, judgedSkewness } from '../../findings/ranking';
import { type JudgedColumn } from '../../findings/result';
import { type RowSplit, splitOf } from '../../findings/rowSplit';
import { VISIBLE_SKEW } from '../../findings/rule';
import { clusters } from '../../findings/rules/clusters';
import { isConfirmedSkew } from '../../findings/rules/skewed';
import type { Changes, Residuals } from '../selection/derivation';
import type { ColumnSelection } from '../selection/sample';
import { formulaOf } from './formula';
import { ordinaryParts, sketchOf, splitter, type Subject, subjectOf } from './parts';

/** With groups, skewnesses are the means of the groups' own, by their sizes. */
export interface Effect {
  readonly transform: Transform;
  /** The skewness of all the values. */
  readonly before: number;
  readonly after: number;
  /** The same without outliers, where there are some. */
  readonly afterWithoutOutliers?: number;
}

export interface Proposal extends Effect {
  readonly name: string;
  /** Letters, digits and underscores, and unlike any column's name. */
  readonly newName: string;
  /** As in a paper: "log(age − 18)". */
  readonly formula: string;
  /** On the ladder of powers, where 0 is the log: the power of the value plus the shift. Otherwise both are null. */
  readonly power: number | null;
  readonly shift: number | null;
}

/** A larger pile stays a spike at one end, whatever is done to the rest. */
const SMALL_PILE = 0.2;
/** Beside a smaller one, or a second peak, only a strong skew is worth a transform. */
export const STRONG_SKEW = 1;
/** Peaks stand apart if a twentieth of the values is spread over this share of the range that holds the middle 80%. */
const VALLEY_WIDTH = 0.3;
/** This share on one value, such as the zeros among gains and losses, stays a spike under any transform. */
const SPIKE = 0.25;
/** Whole numbers up to here are a rating or small counts. */
const MOST_POINTS = 10;

/**
 * Which transforms are tried. `plain` keeps to the unshifted ladder, so that no well-placed shift papers over a small
 * pile. `peaks` is as strict, and no empty valley may be left: a second bump
 * in a long tail is no obstacle, but separate clusters are.
 */
export type Scope = 'none' | 'plain' | 'peaks' | 'all';

/** Residuals and changes are mended by transforming the column that they come from. */
export function sourceToMend(name: string, { derived = [] }: ColumnSelection): Changes | Residuals | undefined {
  return derived.filter((each) => each.kind !== 'difference').find((each) => each.name === name);
}

/** A flag, a few values, a rating or small counts. */
export function isCategorical({ name, role, minimum, maximum }: JudgedColumn, { listed }: ColumnSelection): boolean {
  if (role === 'discrete' || role === 'flag') return true;
  if ((minimum ?? -1) < 0 || (maximum ?? 0) > MOST_POINTS) return false;
  const column = listed.find((each) => each.name === name);
  return column?.values.every((value) => Number.isInteger(value) || Number.isNaN(value)) ?? false;
}

export function scopeOf(column: JudgedColumn, selection: ColumnSelection): Scope {
  const { name, judged, findings } = column;
  // A series has too few independent rows to confirm a skew, but one that grows by shares still belongs on a log scale.
  const growing = !hasSkew(column) && isDependent(column) && judgedSkewness(column) >= STRONG_SKEW;
  if (!judged || !(hasSkew(column) || growing) || isCategorical(column, selection)) return 'none';
  if (bears(column, 'postponed') || sourceToMend(name, selection)) return 'none';
  // Groups that are skewed to opposite sides.
  if (findings.filter(isConfirmedSkew).length > 1) return 'none';
  const piled = (column.groups ?? [column]).flatMap(({ count, sizes }) =>
    (sizes?.piles ?? []).map(({ share }) => count * share),
  );
  if (piled.reduce((sum, rows) => sum + rows, 0) >= SMALL_PILE * column.count) return 'none';
  return findings.includes(clusters.id) ? 'peaks' : piled.length > 0 || growing ? 'plain' : 'all';
}

/** The share of the values that repeat the commonest one of their group. */
function spikeShare({ parts }: Sketch): number {
  const repeats = (part: Frequencies): number =>
    part.values.reduce((most, _, i) => Math.max(most, massOf(part, i, i + 1) - 1), 0);
  return parts.reduce((sum, part) => sum + repeats(part), 0) / parts.reduce((sum, part) => sum + massOf(part), 0);
}

function hasValley(part: Frequencies): boolean {
  const places = range(17).map((i) => quantileOf(part, 0.1 + i / 20));
  return places.some((place, i) => place - places[Math.max(0, i - 1)] > VALLEY_WIDTH * (places[16] - places[0]));
}

/** A transform must bring the lean below what can be seen, and well below what it was; or halve a strong one. */
export function defaultTransform(sketch: Sketch, scope: Scope): Transform | undefined {
  if (scope === 'none' || spikeShare(sketch) >= SPIKE) return undefined;
  const lean = Math.abs(leanOf(sketch));
  // Where few of the groups are skewed, one transform would only skew the others.
  if (sketch.parts.length > 1 && lean < VISIBLE_SKEW) return undefined;
  if (scope !== 'all' && lean < STRONG_SKEW) return undefined;
  const enough = Math.min(VISIBLE_SKEW, 0.7 * lean);
  const fit = simplestTransform(sketch, enough, scope !== 'all');
  if (!fit || fit.left >= (scope === 'all' ? Math.max(enough, Math.min(STRONG_SKEW, lean / 2)) : enough))
    return undefined;
  const apart = scope === 'peaks' && sketch.parts.some((part) => hasValley(transformed(part, fit.transform)));
  return apart ? undefined : fit.transform;
}

/** Measured on every row. `results` are the parts once transformed. */
export function effectOf(
  transform: Transform,
  parts: readonly Frequencies[],
  subject: Subject,
  results = parts.map((part) => transformed(part, transform)),
): Effect {
  const ordinary = ordinaryParts(parts, subject);
  const apart = ordinary.some(({ values }, i) => values.length < parts[i].values.length);
  return {
    transform,
    before: skewnessWithin(parts).skewness,
    after: skewnessWithin(results).skewness,
    afterWithoutOutliers: apart
      ? skewnessWithin(ordinary.map((part) => transformed(part, transform))).skewness
      : undefined,
  };
}

const PREFIXES: Partial<Record<Family, string>> = {
  reciprocal: 'inv',
  'reciprocal-sqrt': 'invsqrt',
  square: 'sq',
  'reflected-sqrt': 'rsqrt',
  'reflected-log': 'rlog',
  'box-cox': 'boxcox',
  'yeo-johnson': 'yj',
};

/** Gives the function that names effects in turn. Names differ in more than case, which SQL ignores. */
export function proposer({ tables: [table] }: ColumnSelection): (name: string, effect: Effect) => Proposal {
  const taken = new Set(table.columns.map(({ name }) => name.toLowerCase()));
  return (name, effect) => {
    const { family, constant } = effect.transform;
    const stem = [PREFIXES[family] ?? family, ...(name.match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['column'])].join('_');
    let newName = stem;
    for (let copy = 2; taken.has(newName.toLowerCase()); copy++) newName = `${stem}_${copy}`;
    taken.add(newName.toLowerCase());
    const rung = isRung(family) ? { power: LADDER[family], shift: constant } : { power: null, shift: null };
    return { name, newName, formula: formulaOf(effect.transform, name), ...effect, ...rung };
  };
}

const proposing = defineTask(
  'propose transforms',
  ({ subjects, rowSplit }: { subjects: readonly (Subject & { scope: Scope })[]; rowSplit: RowSplit }) => {
    const split = splitter(rowSplit);
    return (index): Effect | undefined => {
      const subject = subjects[index];
      const parts = split(subject.values);
      const transform = defaultTransform(sketchOf(parts, subject), subject.scope);
      return transform && effectOf(transform, parts, subject);
    };
  },
);

/** One for each column that is worth transforming, in the file's order. `columns` are those of `judgeColumns`. */
export async function proposeTransforms(
  selection: ColumnSelection,
  columns: readonly JudgedColumn[],
  work: Work,
): Promise<Proposal[]> {
  const { listed } = selection;
  const subjects = columns.flatMap((column, i) => {
    const scope = scopeOf(column, selection);
    return scope === 'none' ? [] : { ...subjectOf(column, listed[i].values, selection), name: column.name, scope };
  });
  const job = { subjects, rowSplit: splitOf(selection) };
  const effects = await work.map(proposing, job, subjects.length, 'Trying transforms');
  const propose = proposer(selection);
  return effects.flatMap((effect, i) => (effect ? propose(subjects[i].name, effect) : []));
}

/** A column's values under a proposal, in shared memory, with its gaps as they were. */
export function transformedValues({ transform }: Pick<Proposal, 'transform'>, values: Float64Array): Float64Array {
  return applied(transform, values, sharedFloat64(values.length));
}
