import { nullChart } from '../../charts/histogram';
import type { Block, Link, Report, TableBlock } from '../../report/report';
import { formatNumber } from '../../shared/format';
import type { Selection } from '../selection/sample';
import { answerRow, answersTable, criticalSentence } from '../selfConsistency/answers';
import { residualsTable } from '../selfConsistency/residuals';
import { chartsBlock, foldedBlock, textBlock, verdictFor } from '../wording/blocks';
import { pairWarnings } from '../wording/pickedColumns';
import { circleChart, sectorsChart } from './charts';
import type { SphericalViewOptions } from './options';
import type { SphericalResult, SphericalTests } from './result';
import { lengthWords, sphericalSummary } from './wording';

const HELP = [
  'A pair is spherically symmetric if turning the cloud about its centre changes nothing: equal spreads, no correlation, no skew and no corners. Then, in every direction, the rows lie on average on one circle, whose radius is their mean distance from the centre.',
  'A row’s residual runs from that circle to the row. The statistic T (Einbeck and Meintanis, 2017) is large when the residuals of neighbouring directions point the same way, all outwards or all inwards.',
  'The p-value compares T with that of copies of your data in which each row is turned at random about the spatial median, so heavy tails do not mislead it. The paper’s critical value assumes normal data, and is exceeded far too often on heavy tails.',
  'T can miss a long, thin cloud, so a second test asks whether the rows’ directions from the centre favour an axis. It gets a tenth of the level, and T the rest.',
  'A small p-value rules spherical symmetry out. A large one does not prove it. For columns in different units, standardise; for correlated columns, the principal line view asks whether the cloud is elliptical.',
];

/** A smaller correlation does not stretch a cloud visibly. */
const NOTABLE_CORRELATION = 0.1;

function testsTable(result: SphericalResult, { alpha }: SphericalViewOptions): TableBlock {
  const rows = ({ test, roundness }: SphericalTests, balance: string, round: string): TableBlock['rows'] => [
    answerRow(balance, test.p, alpha, `T = ${formatNumber(test.statistic, 4)}`),
    answerRow(round, roundness.p, alpha, lengthWords(roundness.elongation)),
  ];
  const { standardised } = result;
  return answersTable([
    ...rows(result, 'Do the rows balance about the circle?', 'Is the cloud round?'),
    ...(standardised ? rows(standardised, 'Do they balance once standardised?', 'Round once standardised?') : []),
  ]);
}

/** What the headline and the table leave open. */
function explanations(result: SphericalResult, selection: Selection, { alpha }: SphericalViewOptions): string[] {
  const { test, decision, standardised, scalesExplain } = result;
  const texts: string[] = [];
  if (test.p !== null && test.p > alpha && decision?.rejected)
    texts.push('The circle’s test can miss a long cloud, whose rows still balance about the circle at both ends.');
  const correlation = selection.covariance.correlations[0][1];
  if (standardised && !scalesExplain && Math.abs(correlation) >= NOTABLE_CORRELATION)
    texts.push(`The columns’ correlation is ${formatNumber(correlation, 2)}, where spherical symmetry needs 0.`);
  return texts;
}

function paperSentences({ test }: SphericalResult, { alpha }: SphericalViewOptions): string[] {
  const onlyPaper =
    test.p !== null && test.p > Math.max(alpha, 0.05) && test.statistic > (test.criticalValue ?? Infinity);
  const why =
    'The paper’s table would reject the circle, since it takes heavy tails for asymmetry. The p-value does not.';
  return [criticalSentence(test, 'normal data'), ...(onlyPaper ? [why] : [])];
}

function linksOf({ standardised, unlikeScales }: SphericalResult): Link[] {
  const standardise: Link = {
    text: unlikeScales ? 'Judge only the standardised columns' : 'Show the standardised columns',
    action: { kind: 'view', analysis: 'spherical', options: { standardise: true } },
  };
  return [
    ...(standardised ? [standardise] : []),
    { text: 'Is the pair elliptical?', action: { kind: 'view', analysis: 'principal-line' } },
  ];
}

export function sphericalReport(
  result: SphericalResult,
  selection: Selection,
  chosen: SphericalViewOptions,
): Omit<Report, 'notes'> {
  const { figures, unlikeScales } = result;
  const about = {
    title: 'How unusual is that?',
    xTitle: unlikeScales ? 'Statistic T, standardised' : 'Statistic T',
    simulated: 'randomly turned versions of your data',
  };
  const nulls = figures.nullHistogram ? [nullChart(about, figures.nullHistogram, figures.drawn.test.statistic)] : [];
  const listed = residualsTable(
    selection,
    figures.longest,
    'Residuals are in radii of the circle, and negative inside it.',
  );
  const blocks: Block[] = [
    ...pairWarnings(selection),
    ...chartsBlock([circleChart(figures, selection.names, unlikeScales || chosen.standardise)]),
    testsTable(result, chosen),
    ...explanations(result, selection, chosen).map(textBlock),
    { kind: 'links', links: linksOf(result) },
    ...foldedBlock('The circle’s test in detail', [
      ...chartsBlock([sectorsChart(figures.drawn, selection.names), ...nulls], 'medium'),
      ...paperSentences(result, chosen).map(textBlock),
    ]),
    ...foldedBlock('Rows farthest from the circle', [listed]),
  ];
  return {
    ...sphericalSummary(result, selection, chosen),
    verdict: verdictFor(result.decision),
    blocks,
    help: HELP,
  };
}
