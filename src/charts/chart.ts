import type { TopLevelSpec } from 'vega-lite';

/**
 * A Vega-Lite spec without a size or colours, which whoever draws it adds.
 *
 * Field names are fixed: users' text goes in titles and data only. Marks take their colours from a `style`
 * (see `Role`) or from the default categorical range. A datum's `tip` is its tooltip, and its `row` (with
 * `file`) is the row that a click selects.
 */
export interface Chart {
  /** A single or layered view, or a facet of one. */
  readonly spec: TopLevelSpec;
  /** Shown above the chart, as text. */
  readonly title: string;
  /** What the chart shows, for those who cannot see it. */
  readonly description: string;
  /** Shown below the chart: what the marks are, and what was left out. */
  readonly caption?: string;
  /** The plot's height over its width. Leave it out where the spec sets its own height, as bar lists do. */
  readonly aspect?: number;
  /** For a facet: its panels in a row. A wrapped facet (`facet.field`) has fewer where the page is narrow. */
  readonly across?: number;
  /** About how many pixels of the width go to axes and labels, where that is more than a numeric axis takes. */
  readonly margin?: number;
}

/** A mark's `style`: the job that its colour does. */
export type Ink =
  /** The user's data. */
  | 'data'
  /** Context: simulated data, bands, backgrounds. */
  | 'muted'
  /** What the chart is about: arrows, webs, fitted lines. */
  | 'accent'
  /** What needs attention: the observed statistic, the longest arrows, the best cell. */
  | 'highlight'
  /** Guides and labels, in the colour of the text. */
  | 'ink';
