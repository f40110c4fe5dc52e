import type { Histogram } from '../../shared/figures';
import type { Decision } from '../../stats/inference/decision';
import type { HenzeZirkler } from '../../stats/moments/henzeZirkler';
import type { KurtosisTest, PerMeasure } from '../../stats/moments/measures';
import type { ColumnAlone, ColumnsAlone } from '../columnsAlone';
import type { BootstrapResult } from './bootstrap';
import type { Drivers } from './drivers';
import type { GroupResult } from './groups';
import type { SkewnessMeasures } from './measures';
import type { ThirdMoments } from './thirdMoments';

export interface SkewnessResult extends SkewnessMeasures {
  /** From Mardia's test, of each group if there are any. A lone column has the overview's test instead. */
  readonly decision: Decision | null;
  /** In the order of the columns. */
  readonly fisher: readonly number[];
  readonly kurtosis: KurtosisTest;
  readonly henzeZirkler: HenzeZirkler | null;
  readonly thirdMoments: ThirdMoments;
  readonly drivers: Drivers;
  readonly groups: readonly GroupResult[];
  /** Present where there is only one column. */
  readonly column?: ColumnAlone;
  readonly columnsAlone?: ColumnsAlone;
  /** The measures above which `p` is at most the level, for data with these tails. */
  readonly criticalValues: PerMeasure<number> | null;
  readonly bootstrap: BootstrapResult | null;
  readonly figures: {
    readonly nulls?: PerMeasure<{ readonly histogram: Histogram; readonly observed: number }>;
  };
}

/** The overview's findings for a column; empty where it was not asked. */
export function overviewLabels({ columnsAlone }: SkewnessResult, name: string): string {
  return columnsAlone?.figures.verdicts?.find((each) => each.name === name)?.labels ?? '';
}
