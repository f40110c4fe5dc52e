import { nullChart } from '../../charts/histogram';
import type { Block, Link, Report, TableBlock } from '../../report/report';
import { formatNumber, pPhrase, quoted } from '../../shared/format';
import { rejectsSphere } from '../../stats/consistency/roundness';
import { answerRow, answersTable, criticalText, residualsTable } from '../selfConsistency/residuals';
import type { Selection } from '../selection/sample';
import { verdictOf } from '../wording/skew';
import { circleChart, excessWords, sectorsChart, towards } from './charts';
import type { SphericalResult } from './result';

interface Chosen {
  readonly standardise: boolean;
  readonly alpha: number;
}

const HELP = [
  'A pair is spherically symmetric if turning the cloud about its centre changes nothing: equal spreads, no correlation, no skew and no corners. Then, in every direction, the rows lie on average on one circle, whose radius is their mean distance from the centre.',
  'A row’s residual runs from that circle to the row. The statistic T (Einbeck and Meintanis, 2017) is large when the residuals of neighbouring directions point the same way, all outwards or all inwards.',
  'The p-value compares T with that of copies of your data in which each row is turned at random about the spatial median, so heavy tails do not mislead it. The paper’s critical value assumes normal data, and is exceeded far too often on heavy tails.',
  'T can miss a long, thin cloud, so a second test asks whether the rows’ directions from the centre favour an axis. It overrules the first only at a twentieth of the level.',
  'A small p-value rules spherical symmetry out. A large one does not prove it. For columns in different units, standardise; for correlated columns, the principal line view asks whether the cloud is elliptical.',
];

/** "“a” varies 3 times as widely as “b”". */
function scaleWords({ names, covariance: { deviations } }: Selection): string {
  const [wide, narrow] = deviations[0] >= deviations[1] ? [0, 1] : [1, 0];
  return `${quoted(names[wide])} varies ${formatNumber(deviations[wide] / deviations[narrow])} times as widely as ${quoted(names[narrow])}`;
}

function lengthWords(elongation: number): string {
  return `${formatNumber(elongation)} times as long as it is wide`;
}

function headlineOf(result: SphericalResult, selection: Selection, { standardise, alpha }: Chosen): string {
  const { test, roundness, departure, scalesExplain } = result;
  const pair = `${selection.names.map(quoted).join(' and ')}${standardise ? ', standardised,' : ''}`;
  const [where, how] = [towards(selection.names, departure.degrees), `the rows lie ${excessWords(departure.excess)}`];
  if (test.p === null || roundness.p === null) return `${pair} depart most from a circle ${where}, where ${how}.`;
  if (!rejectsSphere(test.p, roundness.p, alpha)) {
    return `${pair} show no ${roundness.p <= alpha ? 'clear ' : ''}evidence against spherical symmetry (${pPhrase(test.p)}).`;
  }
  const byCircle = test.p <= alpha;
  const rejected = `${pair} are not spherically symmetric (${byCircle ? pPhrase(test.p) : `roundness ${pPhrase(roundness.p)}`})`;
  if (scalesExplain) return `${rejected}, but unequal scales are enough to explain it: ${scaleWords(selection)}.`;
  return `${rejected}: ${byCircle ? `${where}, ${how}` : `the cloud is ${lengthWords(roundness.elongation)}`}.`;
}

function testsTable({ test, roundness, standardised, departure }: SphericalResult, { alpha }: Chosen): TableBlock {
  const excess = `${departure.excess < 0 ? '' : '+'}${formatNumber(100 * departure.excess, 2)}%`;
  const again = standardised && [
    answerRow(
      'Self-consistent once standardised?',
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
      answerRow('Is the circle self-consistent?', test.p, alpha, `Mean residual ${excess} at ${departure.degrees}°`),
      answerRow('Is the cloud round?', roundness.p, alpha, lengthWords(roundness.elongation)),
      ...(again ?? []),
    ],
    `T = ${formatNumber(test.statistic, 4)}. The paper’s 5% value, which assumes normal data: ${criticalText(test.statistic, test.criticalValue)}.`,
  );
}

function explanations(result: SphericalResult, selection: Selection, { alpha }: Chosen): string[] {
  const { test, roundness, standardised, scalesExplain } = result;
  const texts: string[] = [];
  if (test.p !== null && test.p > alpha && rejectsSphere(test.p, roundness.p, alpha)) {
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
    verdict: rejectsSphere(test.p, result.roundness.p, chosen.alpha) ? 'found' : verdictOf(test.p, chosen.alpha),
    blocks,
    help: HELP,
  };
}
