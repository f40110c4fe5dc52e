import { nullChart } from '../../charts/histogram';
import type { Block, Link, Report, TableBlock } from '../../report/report';
import type { Cloud, Histogram, Point, Stretch } from '../../shared/figures';
import { formatNumber, pPhrase, quoted } from '../../shared/format';
import { criticalText, type LongResidual, pCell, residualsTable } from '../support/consistency';
import type { Selection } from '../support/sample';
import { verdictOf } from '../support/wording';
import { circleChart, excessWords, sectorsChart, towards } from './charts';

export interface SphericalResult {
  /** `criticalValue` is the paper's, at 5% for normal data; null for a weight that it does not table. */
  readonly test: { readonly statistic: number; readonly p: number | null; readonly criticalValue: number | null };
  /** The test again on standardised columns, where the columns as they are were rejected. */
  readonly standardised: { readonly statistic: number; readonly p: number | null } | null;
  readonly scalesExplain: boolean;
  /** The radius in each column's units. */
  readonly circle: { readonly centre: Point; readonly radii: Point };
  /** The sector that departs most: its rows' mean distance exceeds the radius by the share `excess`. */
  readonly departure: { readonly degrees: number; readonly excess: number; readonly rows: number };
  readonly sectors: readonly Stretch[];
  readonly figures: {
    readonly cloud: Cloud;
    readonly longest: readonly LongResidual[];
    readonly nullHistogram?: Histogram;
  };
}

interface Chosen {
  readonly standardise: boolean;
  readonly alpha: number;
}

const HELP = [
  'A pair is spherically symmetric if turning the cloud about its centre changes nothing: equal spreads, no correlation, no skew and no corners. Then, in every direction, the rows lie on average on one circle, whose radius is their mean distance from the centre.',
  'A row’s residual runs from that circle to the row. The statistic T (Einbeck and Meintanis, 2017) is large when the residuals of neighbouring directions point the same way, all outwards or all inwards.',
  'The p-value compares T with that of copies of your data in which each row is turned at random about the spatial median, so heavy tails do not mislead it. The paper’s critical value assumes normal data, and is exceeded far too often on heavy tails.',
  'A small p-value rules spherical symmetry out. A large one does not prove it. For columns in different units, standardise; for correlated columns, the principal line view asks whether the cloud is elliptical.',
];

/** "“a” varies 3 times as widely as “b”". */
function scaleWords({ names, covariance: { deviations } }: Selection): string {
  const [wide, narrow] = deviations[0] >= deviations[1] ? [0, 1] : [1, 0];
  return `${quoted(names[wide])} varies ${formatNumber(deviations[wide] / deviations[narrow])} times as widely as ${quoted(names[narrow])}`;
}

function headlineOf(result: SphericalResult, selection: Selection, { standardise, alpha }: Chosen): string {
  const { test, departure, scalesExplain } = result;
  const pair = `${selection.names.map(quoted).join(' and ')}${standardise ? ', standardised,' : ''}`;
  const where = `${towards(selection.names, departure.degrees)}, the rows lie ${excessWords(departure.excess)}`;
  if (test.p === null) return `${pair} depart most from a circle ${where.replace(', the rows', ', where the rows')}.`;
  if (test.p > alpha) return `${pair} show no evidence against spherical symmetry (${pPhrase(test.p)}).`;
  const rejected = `${pair} are not spherically symmetric (${pPhrase(test.p)})`;
  return scalesExplain
    ? `${rejected}, but unequal scales are enough to explain it: ${scaleWords(selection)}.`
    : `${rejected}: ${where}.`;
}

function testsTable({ test, standardised, departure }: SphericalResult, { standardise, alpha }: Chosen): TableBlock {
  const row = (
    label: string,
    { statistic, p }: Omit<SphericalResult['test'], 'criticalValue'>,
    effect: string,
  ): TableBlock['rows'][number] => [
    label,
    formatNumber(statistic, 4),
    pCell(p, alpha),
    effect,
    criticalText(statistic, test.criticalValue),
  ];
  const effect = `${departure.excess < 0 ? '' : '+'}${formatNumber(100 * departure.excess, 2)}% at ${departure.degrees}°`;
  return {
    kind: 'table',
    columns: [
      { label: 'Columns' },
      { label: 'T', numeric: true },
      { label: 'p', numeric: true },
      { label: 'Strongest departure', numeric: true },
      { label: 'Paper’s 5% value (assumes normality)', numeric: true },
    ],
    rows: [
      row(standardise ? 'Standardised' : 'As they are', test, effect),
      ...(standardised ? [row('Standardised', standardised, '')] : []),
    ],
  };
}

function explanations(
  { test, standardised, scalesExplain }: SphericalResult,
  selection: Selection,
  { alpha }: Chosen,
): string[] {
  const texts: string[] = [];
  if (standardised && standardised.p !== null) {
    const correlation = formatNumber(selection.covariance.correlations[0][1], 2);
    texts.push(
      scalesExplain
        ? `With both columns standardised, no evidence against spherical symmetry is left (${pPhrase(standardised.p)}).`
        : `Unequal scales alone do not explain it: standardised, the columns are still rejected (${pPhrase(standardised.p)}). Their correlation is ${correlation}, where spherical symmetry needs 0.`,
    );
  }
  if (test.p !== null && test.p > Math.max(alpha, 0.05) && test.statistic > (test.criticalValue ?? Infinity)) {
    texts.push(
      'The paper’s table would reject. It assumes normal data, and takes heavy tails for asymmetry; the p-value does not.',
    );
  }
  return texts;
}

function linksOf({ standardised }: SphericalResult, { names }: Selection): Link[] {
  const standardise: Link = {
    text: 'Show the standardised columns',
    action: { kind: 'view', analysis: 'spherical', options: { standardise: true } },
  };
  return [
    ...(standardised ? [standardise] : []),
    { text: 'Is the pair elliptical?', action: { kind: 'view', analysis: 'principal-line', columns: names } },
  ];
}

export function sphericalReport(result: SphericalResult, selection: Selection, chosen: Chosen): Omit<Report, 'notes'> {
  const { test, figures } = result;
  const about = {
    title: 'How unusual is that?',
    xTitle: 'Statistic T',
    simulated: 'randomly turned versions of your data',
  };
  const nulls = figures.nullHistogram ? [nullChart(about, figures.nullHistogram, test.statistic)] : [];
  const listed = residualsTable(
    selection,
    figures.longest,
    'Residuals are in radii of the circle, and negative inside it.',
  );
  const blocks: Block[] = [
    { kind: 'charts', size: 'large', charts: [circleChart(result, selection.names)] },
    { kind: 'charts', size: 'medium', charts: [sectorsChart(result, selection.names), ...nulls] },
    testsTable(result, chosen),
    ...explanations(result, selection, chosen).map((text): Block => ({ kind: 'text', text })),
    { kind: 'links', links: linksOf(result, selection) },
    { kind: 'section', title: 'Rows farthest from the circle', folded: true, blocks: [listed] },
  ];
  return {
    headline: headlineOf(result, selection, chosen),
    verdict: verdictOf(test.p, chosen.alpha),
    blocks,
    help: HELP,
  };
}
