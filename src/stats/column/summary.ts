import { type Condensed, condensed } from './condense';
import { type Frequencies, frequenciesOf, quantileOf, type Weighting } from './frequencies';
import { momentsOf } from './moments';

export type ExactFigures = Omit<Condensed, 'frequencies'>;

export interface ColumnSummary {
  readonly frequencies: Frequencies;
  /** Needs at least one value. A caller that caches moments passes its own function. */
  readonly figures: (moments?: typeof momentsOf) => ExactFigures;
}

/** A long column without weights is counted into fine cells, and any other is sorted. */
export function summarise(values: Float64Array, weighting?: Weighting): ColumnSummary {
  const counted = weighting ? undefined : condensed(values);
  const frequencies = counted?.frequencies ?? frequenciesOf(values, weighting);
  return {
    frequencies,
    figures: (moments = momentsOf) => counted ?? { ...moments(frequencies), median: quantileOf(frequencies, 0.5) },
  };
}
