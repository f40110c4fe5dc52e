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
import { fitFamily } from '../../stats/transforms/search';
import { leanOf, type Sketch, skewnessWithin, transformed } from '../../stats/transforms/sketch';
import { inverted, type Transform } from '../../stats/transforms/transform';
import type { RowSplit } from '../../findings/rowSplit';
import { type Choice, familyOf, type Kind, KINDS } from './options';
import { sketchOf, splitter, type Subject } from './parts';
import { defaultTransform, type Effect, effectOf, type Scope } from './propose';
import type { Alternative, ColumnFigures } from './result';

export interface Case extends Subject {
  readonly name: string;
  readonly scope: Scope;
  readonly choice?: Choice;
  /** Whether it gets figures. */
  readonly shown: boolean;
}

export interface Study {
  readonly effect?: Effect;
  readonly figures?: ColumnFigures;
}

const HISTOGRAM_BINS = 30;

function fitted(kind: Exclude<Kind, 'none'>, sketch: Sketch): Transform | undefined {
  return fitFamily(familyOf(kind), sketch, kind === 'shifted-log')?.transform;
}

function chosen({ kind, constant }: Choice, sketch: Sketch, name: string): Transform | undefined {
  if (kind === 'none') return undefined;
  const transform = constant === undefined ? fitted(kind, sketch) : { family: familyOf(kind), constant };
  if (transform && !Number.isNaN(leanOf(sketch, transform))) return transform;
  const [low, high] = sketch.range.map(formatValue);
  const hint =
    kind === 'logit' && constant === undefined ? ' Name the whole that they are parts of, as in logit:100.' : '';
  throw new InputError(
    `The transform ${kind}${constant === undefined ? '' : `:${constant}`} would lose values of ${quoted(name)}, which run from ${low} to ${high}, or their order. Pick another (--transforms).${hint}`,
  );
}

/** Those that bend the column the right way. */
function alternativesFor(sketch: Sketch): Alternative[] {
  const right = leanOf(sketch) >= 0;
  const [low, high] = sketch.range;
  const offered = (kind: Exclude<Kind, 'none'>): boolean => {
    if (kind === 'square' || kind === 'cube' || kind.startsWith('reflected')) return !right;
    if (kind === 'box-cox' || kind === 'yeo-johnson') return low > 0 === (kind === 'box-cox');
    if (kind === 'asinh') return low <= 0 && (right || high > 0);
    return kind === 'logit' || (kind === 'log' && low > 0) || right;
  };
  return KINDS.flatMap((kind) => {
    const transform = kind !== 'none' && offered(kind) && fitted(kind, sketch);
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

export const studying = defineTask(
  'study remedies',
  ({ cases, rowSplit }: { cases: readonly Case[]; rowSplit: RowSplit }) => {
    const split = splitter(rowSplit);
    return (index): Study => {
      const subject = cases[index];
      const parts = split(subject.values);
      const sketch = sketchOf(parts, subject);
      const suggested = defaultTransform(sketch, subject.scope);
      const transform = subject.choice ? chosen(subject.choice, sketch, subject.name) : suggested;
      const results = parts.map((part) => transformed(part, transform));
      const effect = transform && effectOf(transform, parts, subject, results);
      if (!subject.shown) return { effect };
      const skewness = effect?.before ?? skewnessWithin(parts).skewness;
      const figures = { skewness, suggested, alternatives: alternativesFor(sketch) };
      if (!transform) return { figures };
      const histograms = [histogramWithin(parts), histogramWithin(results)] as const;
      const meanTakenBack = parts.length === 1 ? inverted(transform, meanOf(results[0])) : undefined;
      return { effect, figures: { ...figures, histograms, meanTakenBack } };
    };
  },
);
