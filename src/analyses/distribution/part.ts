import type { Frequencies, Weighting } from '../../stats/column/frequencies';

/** The column, or one group of it. */
export interface Part {
  readonly name: string;
  /** With NaN for gaps. */
  readonly values: Float64Array;
  readonly weighting?: Weighting;
  readonly frequencies: Frequencies;
  /** Each value's index in the selection, where it is a group. */
  readonly indices?: Int32Array;
}
