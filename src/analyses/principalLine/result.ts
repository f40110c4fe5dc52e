import type { Bulk } from '../../charts/bulk';
import type { Histogram, Point, Stretch } from '../../shared/figures';
import type { LineName } from '../../stats/consistency/principalLine';
import type { Decision } from '../../stats/inference/decision';
import type { TestResult } from '../../stats/inference/test';
import type { MaybeTransformed } from '../quantilePairs/transformed';
import type { LongResidual } from '../selfConsistency/residuals';

export interface ComponentAxis extends TestResult {
  readonly direction: Point;
  /** Of the scores along it, in the columns' units. */
  readonly deviation: number;
  /** The mean residual of the stretch that departs most, in standard deviations of the residuals. */
  readonly stray: number;
}

export interface PrincipalLineResult extends MaybeTransformed {
  /** From `test` and `axis`. */
  readonly decision: Decision | null;
  /** It passes through `centre`, the mean. `direction` has unit length. */
  readonly line: { readonly name: LineName | 'direction'; readonly centre: Point; readonly direction: Point };
  /** Is it self-consistent? */
  readonly test: TestResult &
    Pick<ComponentAxis, 'stray'> & {
      /** The paper's, at 5% for one shape of normal cloud; null for a weight that it does not table. */
      readonly criticalValue: number | null;
      /** For a regression line: the predictor's axis, whose test is equivalent and gives `p`. */
      readonly decidedBy: { readonly line: LineName; readonly statistic: number } | null;
    };
  /** Is it a principal axis? For a component it is by construction, and `p` is null. */
  readonly axis: {
    /** 1 or 2. */
    readonly nearestComponent: number;
    readonly degrees: number;
    /** Between the scores along the line and those across it. */
    readonly correlation: number;
    readonly p: number | null;
  };
  /** Are both components self-consistent? */
  readonly elliptical: { readonly p: number | null; readonly components: readonly ComponentAxis[] };
  /** In the columns' units, from the centre. */
  readonly stretches: readonly Stretch[];
  readonly figures: {
    readonly bulk: Bulk;
    readonly longest: readonly LongResidual[];
    readonly nullHistogram?: Histogram;
  };
}
