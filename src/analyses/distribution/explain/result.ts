import type { MirrorPanel } from '../../../charts/oneColumn';
import type { Finding } from '../../../findings/registry';
import type { Interval, Point } from '../../../shared/figures';

/** The rows that have one value of a category. */
export interface Level {
  readonly name: string;
  readonly count: number;
  readonly median: number;
  readonly quartiles: Interval;
  /** The 5th and the 95th percentile. */
  readonly reach: Interval;
}

/** Another column that accounts for much of this one. */
export interface Explanation {
  readonly name: string;
  readonly kind: 'category' | 'measurement';
  /** How it is fitted, as `--predictors` takes it: its name, log(name) or factor(name). */
  readonly term: string;
  /** The adjusted R² of this column together with those before it. */
  readonly share: number;
  /** Of a measurement: whether the column rises with it, given those before it. */
  readonly rises?: boolean;
  /** Of the best column if it is a category, by descending median. */
  readonly levels?: readonly Level[];
}

/** What is left once all the explanations are fitted, on one scale. */
export interface Remainder {
  readonly scale: 'plain' | 'log';
  /** As `--residuals` and `--predictors` take them. */
  readonly residuals: string;
  readonly predictors: readonly string[];
  /** The adjusted R². */
  readonly share: number;
  readonly skewness: number;
  readonly findings: readonly Finding[];
  readonly figures: Omit<MirrorPanel, 'title'> & { readonly beyond: number };
}

/** Some rows against the best measurement, with their fitted line. On a `log` axis, x is a logarithm to base 10. */
export interface Scatter {
  readonly log: boolean;
  /** `index` is into the selection. */
  readonly points: readonly { readonly x: number; readonly y: number; readonly index: number }[];
  readonly line: readonly Point[];
}

export interface Explained {
  /** Best first. */
  readonly explanations: readonly Explanation[];
  readonly remainders: readonly Remainder[];
  readonly scatter?: Scatter;
}
