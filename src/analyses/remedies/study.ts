/** One column's remedy as the user wants it, with what the page shows of it. */
import { InputError } from '../../shared/errors';
import type { Histogram } from '../../shared/figures';
import { formatValue, quoted } from '../../shared/format';
import { defineTask } from '../../shared/work';
import {
  type Frequencies,
  frequenciesOf,
  histogramOfFrequencies,
  massOf,
  quantileOf,
} from '../../stats/column/frequencies';
import { memberOf, roundestBetween } from '../../stats/transforms/candidates';
import { customaryLog } from '../../stats/transforms/plain';
import { fitFamily } from '../../stats/transforms/search';
import { leanOf, type Sketch, skewnessWithin, transformed } from '../../stats/transforms/sketch';
import { inverted, type Transform } from '../../stats/transforms/transform';
import type { RowSplit } from '../../findings/rowSplit';
import { type Choice, familyOf, type Kind, KINDS, type Preference } from './options';
import { ordinaryParts, sketchOf, splitter, type Subject } from './parts';
import type { Alternative, ColumnFigures, Withheld } from './result';
import type { Scope } from './scope';
import { type Effect, effectOf, suggestionFor } from './suggest';

export interface Case extends Subject {
  readonly name: string;
  readonly scope?: Scope;
  readonly choice?: Choice;
  /** Whether it gets figures. */
  readonly shown: boolean;
}

export interface Study {
  readonly effect?: Effect;
  readonly figures?: ColumnFigures;
  readonly withheld?: Withheld;
}

interface Job {
  readonly cases: readonly Case[];
  readonly prefer: Preference;
  /** The selected rows, counted from 1. */
  readonly rows: Int32Array;
  readonly rowSplit: RowSplit;
}

const HISTOGRAM_BINS = 30;
const MOST_WILD_ROWS = 10;

/** Adding 1 is the custom for zeros, but it swamps values that are mostly below 1. */
function takesOne({ range: [low], parts }: Sketch): boolean {
  return low === 0 && parts.some((part) => quantileOf(part, 0.95) > 1);
}

function fitted(kind: Exclude<Kind, 'none'>, sketch: Sketch, prefer: Preference): Transform | undefined {
  if (kind === 'log' && prefer === 'plain' && takesOne(sketch)) return customaryLog(sketch);
  return fitFamily(familyOf(kind), sketch, kind === 'shifted-log')?.transform;
}

function keepsValues(transform: Transform | undefined, sketch: Sketch): transform is Transform {
  return transform !== undefined && !Number.isNaN(leanOf(sketch, transform));
}

/** Names only a choice that would be accepted. */
function alternativeWords({ kind }: Choice, sketch: Sketch): string {
  const [low, high] = sketch.range;
  if (kind !== 'logit' || low < 0) return 'Pick another (--transforms).';
  const whole = high <= 100 ? 100 : roundestBetween(high, 2 * high);
  return `Name the whole that they are parts of, as in logit:${whole}, or pick another (--transforms).`;
}

function chosen(choice: Choice, sketch: Sketch, name: string, prefer: Preference): Transform | undefined {
  const { kind } = choice;
  if (kind === 'none') return undefined;
  // Whoever asks for the logit of values up to 100 has proportions or percentages, whatever the guess.
  const constant = choice.constant ?? (kind === 'logit' ? (sketch.range[1] <= 1 ? 1 : 100) : undefined);
  const transform = constant === undefined ? fitted(kind, sketch, prefer) : memberOf(familyOf(kind), constant, sketch);
  if (keepsValues(transform, sketch)) return transform;
  const [low, high] = sketch.range.map(formatValue);
  throw new InputError(
    `The transform ${kind}${choice.constant === undefined ? '' : `:${constant}`} would lose values of ${quoted(name)}, which run from ${low} to ${high}, or their order. ${alternativeWords(choice, sketch)}`,
  );
}

/** Those that bend the column the right way. */
function alternativesFor(sketch: Sketch, prefer: Preference): Alternative[] {
  const right = leanOf(sketch) >= 0;
  const [low, high] = sketch.range;
  const offered = (kind: Exclude<Kind, 'none'>): boolean => {
    if (kind === 'square' || kind === 'cube' || kind.startsWith('reflected')) return !right;
    if (kind === 'box-cox' || kind === 'yeo-johnson') return low > 0 === (kind === 'box-cox');
    if (kind === 'asinh') return low <= 0 && (right || high > 0);
    return kind === 'logit' || (kind === 'log' && low > 0) || right;
  };
  return KINDS.flatMap((kind) => {
    const transform = kind !== 'none' && offered(kind) && fitted(kind, sketch, prefer);
    if (!transform) return [];
    return {
      kind,
      transform,
      after: skewnessWithin(sketch.parts.map((part) => transformed(part, transform))).skewness,
    };
  });
}

/** Groups are laid over each other at their medians. */
function histogramWithin(parts: readonly Frequencies[]): Histogram {
  if (parts.length === 1) return histogramOfFrequencies(parts[0], HISTOGRAM_BINS);
  const length = parts.reduce((sum, { values }) => sum + values.length, 0);
  const [centred, masses] = [new Float64Array(length), new Float64Array(length)];
  let at = 0;
  for (const part of parts) {
    const median = quantileOf(part, 0.5);
    for (let i = 0; i < part.values.length; i++, at++) {
      centred[at] = part.values[i] - median;
      masses[at] = massOf(part, i, i + 1);
    }
  }
  return histogramOfFrequencies(frequenciesOf(centred, { kind: 'counts', values: masses }), HISTOGRAM_BINS);
}

function meanOf({ values, cumulative }: Frequencies): number {
  const total = cumulative[values.length] - cumulative[0];
  return values.reduce((sum, value, i) => sum + value * ((cumulative[i + 1] - cumulative[i]) / total), 0);
}

/** The values beyond the ordinary ones, on the side to which a spoiled transform leans. */
function wildValues(
  { after }: Effect,
  parts: readonly Frequencies[],
  subject: Subject,
  rows: Int32Array,
): Withheld['wild'] {
  const side = Math.sign(after);
  const ends = ordinaryParts(parts, subject).flatMap(({ values }) => values.at(side < 0 ? 0 : -1) ?? []);
  const edge = Math.max(...ends.map((end) => side * end));
  const wild: { row: number; value: number }[] = [];
  subject.values.forEach((value, i) => side * value > edge && wild.push({ row: rows[i], value }));
  wild.sort((a, b) => side * (b.value - a.value));
  return wild.length > 0 ? { count: wild.length, rows: wild.slice(0, MOST_WILD_ROWS) } : undefined;
}

function pictured(transform: Transform, parts: readonly Frequencies[]): Partial<ColumnFigures> {
  const results = parts.map((part) => transformed(part, transform));
  return {
    histograms: [histogramWithin(parts), histogramWithin(results)],
    meanTakenBack: parts.length === 1 ? inverted(transform, meanOf(results[0])) : undefined,
  };
}

export const studying = defineTask('study remedies', ({ cases, prefer, rows, rowSplit }: Job) => {
  const split = splitter(rowSplit);
  return (index): Study => {
    const subject = cases[index];
    const { choice, name } = subject;
    const parts = split(subject);
    const sketch = sketchOf(parts, subject);
    const { effect: suggested, obstacle, spoiled } = suggestionFor(subject, parts, sketch, prefer);
    const picked = choice && chosen(choice, sketch, name, prefer);
    const effect = choice ? picked && effectOf(picked, parts, subject) : suggested;
    const reasons: Withheld = suggested
      ? { declined: true }
      : { obstacle, spoiled, wild: spoiled && wildValues(spoiled, parts, subject, subject.own?.rows ?? rows) };
    const withheld = effect ? undefined : reasons;
    if (!subject.shown) return { effect, withheld };
    const figures = {
      skewness: effect?.before ?? skewnessWithin(parts).skewness,
      suggested: suggested?.transform,
      alternatives: alternativesFor(sketch, prefer),
      ...(effect && pictured(effect.transform, parts)),
    };
    return { effect, withheld, figures };
  };
});
