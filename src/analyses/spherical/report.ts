import { nullChart } from '../../charts/histogram';
import type { Block, Link, Report, TableBlock } from '../../report/report';
import { formatNumber } from '../../shared/format';
import type { Selection } from '../selection/sample';
import { answerRow, answersTable, criticalText } from '../selfConsistency/answers';
import { residualsTable } from '../selfConsistency/residuals';
import { verdictFor } from '../wording/blocks';
import { circleChart, sectorsChart } from './charts';
import type { Chosen } from './options';
import type { SphericalResult } from './result';
import { lengthWords, summaryOf } from './wording';

const HELP = [
  'A pair is spherically symmetric if turning the cloud about its centre changes nothing: equal spreads, no correlation, no skew and no corners. Then, in every direction, the rows lie on average on one circle, whose radius is their mean distance from the centre.',
  'A row’s residual runs from that circle to the row. The statistic T (Einbeck and Meintanis, 2017) is large when the residuals of neighbouring directions point the same way, all outwards or all inwards.',
  'The p-value compares T with that of copies of your data in which each row is turned at random about the spatial median, so heavy tails do not mislead it. The paper’s critical value assumes normal data, and is exceeded far too often on heavy tails.',
  'T can miss a long, thin cloud, so a second test asks whether the rows’ directions from the centre favour an axis. It gets a tenth of the level, and T the rest.',
  'A small p-value rules spherical symmetry out. A large one does not prove it. For columns in different units, standardise; for correlated columns, the principal line view asks whether the cloud is elliptical.',
];

function testsTable({ test, roundness, standardised, departure }: SphericalResult, { alpha }: Chosen): TableBlock {
  const excess = `${departure.excess < 0 ? '' : '+'}${formatNumber(100 * departure.excess, 2)}%`;
  const again = standardised && [
    answerRow(
      'Do they balance once standardised?',
      standardised.test.p,
      alpha,
      `T = ${formatNumber(standardised.test.statistic, 4)}`,
    ),
    answerRow(
      'Round once standardised?',
      standardised.roundness.p,
      alpha,
      lengthWords(standardised.roundness.elongation),
    ),
  ];
  return answersTable(
    [
      answerRow(
        'Do the rows balance about the circle?',
        test.p,
        alpha,
        `Mean residual ${excess} at ${departure.degrees}°`,
      ),
      answerRow('Is the cloud round?', roundness.p, alpha, lengthWords(roundness.elongation)),
      ...(again ?? []),
    ],
    `T = ${formatNumber(test.statistic, 4)}. The paper’s 5% value, which assumes normal data: ${criticalText(test.statistic, test.criticalValue)}.`,
  );
}

function explanations(result: SphericalResult, selection: Selection, { alpha }: Chosen): string[] {
  const { test, decision, standardised, scalesExplain } = result;
  const texts: string[] = [];
  if (test.p !== null && test.p > alpha && decision?.rejected) {
    texts.push(
      'The circle passes its test, but that test can miss a long cloud, whose rows still balance about the circle at both ends.',
    );
  }
  if (standardised && !scalesExplain) {
    const correlation = formatNumber(selection.covariance.correlations[0][1], 2);
    texts.push(
      `Unequal scales alone do not explain it: standardised, the columns are still rejected. Their correlation is ${correlation}, where spherical symmetry needs 0.`,
    );
  }
  if (test.p !== null && test.p > Math.max(alpha, 0.05) && test.statistic > (test.criticalValue ?? Infinity)) {
    texts.push(
      'The paper’s table would reject the circle. It assumes normal data, and takes heavy tails for asymmetry; the p-value does not.',
    );
  }
  return texts;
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

export function sphericalReport(result: SphericalResult, selection: Selection, chosen: Chosen): Omit<Report, 'notes'> {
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
    {
      kind: 'charts',
      size: 'large',
      charts: [circleChart(figures, selection.names, unlikeScales || chosen.standardise)],
    },
    { kind: 'charts', size: 'medium', charts: [sectorsChart(figures.drawn, selection.names), ...nulls] },
    testsTable(result, chosen),
    ...explanations(result, selection, chosen).map((text): Block => ({ kind: 'text', text })),
    { kind: 'links', links: linksOf(result) },
    { kind: 'section', title: 'Rows farthest from the circle', folded: true, blocks: [listed] },
  ];
  return {
    ...summaryOf(result, selection, chosen),
    verdict: verdictFor(result.decision),
    blocks,
    help: HELP,
  };
}
