import { nullChart } from '../../charts/histogram';
import type { Chart } from '../../charts/chart';
import type { Block, Link, Report, TableBlock } from '../../report/report';
import { formatAmount, formatNumber, formatPercent } from '../../shared/format';
import type { Selection } from '../selection/sample';
import { answerRow, answersTable } from '../selfConsistency/answers';
import { residualsTable } from '../selfConsistency/residuals';
import { chartsBlock, foldedBlock, pCell, textBlock, verdictFor } from '../wording/blocks';
import { pairWarnings } from '../wording/pickedColumns';
import { lineChart, stretchesChart } from './charts';
import type { PrincipalLineOptions } from './options';
import type { PrincipalLineResult } from './result';
import { directionText, HELP, ORDINALS, paperSentences, remarksOf, principalLineSummary } from './wording';

function testsTable({ line, test, axis, elliptical }: PrincipalLineResult, alpha: number): TableBlock {
  const tilt = `${formatNumber(axis.degrees, 2)}° off; correlation along and across ${formatNumber(axis.correlation, 2)}`;
  const { components } = elliptical;
  const worse = (components[1].p ?? 1) < (components[0].p ?? 1) ? 1 : 0;
  const worseStray = `Mean residual ${formatPercent(components[worse].stray)} on the ${ORDINALS[worse]} component`;
  return answersTable(
    [
      answerRow('Do the rows balance about the line?', test.p, alpha, `Mean residual ${formatPercent(test.stray)}`),
      // A component is a principal axis by construction.
      ...(line.name.endsWith('component') ? [] : [answerRow('Is it a principal axis?', axis.p, alpha, tilt)]),
      answerRow('Is the pair elliptical?', elliptical.p, alpha, worseStray),
    ],
    'The mean residual is taken where the rows stray most, as a share of their spread about the line.',
  );
}

function componentsTable({ elliptical }: PrincipalLineResult, alpha: number): TableBlock {
  const numeric = ['Standard deviation', 'T', 'p', 'Mean residual'].map((label) => ({ label, numeric: true }));
  return {
    kind: 'table',
    columns: [{ label: 'Component' }, { label: 'Direction' }, ...numeric],
    rows: elliptical.components.map(({ direction, deviation, statistic, p, stray }, i) => [
      {
        text: `The ${ORDINALS[i]}`,
        action: {
          kind: 'view',
          analysis: 'principal-line',
          options: { line: `${ORDINALS[i]}-component`, direction: '' },
        },
      },
      directionText(direction),
      formatAmount(deviation),
      formatNumber(statistic),
      pCell(p, alpha),
      formatPercent(stray),
    ]),
  };
}

function nullCharts({ test, figures }: PrincipalLineResult): Chart[] {
  if (!figures.nullHistogram) return [];
  const about = {
    title: 'How unusual is that?',
    xTitle: test.decidedBy ? 'Statistic T of the predictor’s axis' : 'Statistic T',
    simulated: 'versions of your data with randomly flipped residuals',
  };
  return [nullChart(about, figures.nullHistogram, (test.decidedBy ?? test).statistic)];
}

/** The paper takes a regression line as if it had been given in advance. */
function asGivenLink({ line }: PrincipalLineResult): Link {
  return {
    text: 'Test this direction as if given in advance',
    action: {
      kind: 'view',
      analysis: 'principal-line',
      options: { direction: line.direction.map((part) => Number(part.toPrecision(6))) },
    },
  };
}

export function principalLineReport(
  result: PrincipalLineResult,
  selection: Selection,
  { alpha }: PrincipalLineOptions,
): Omit<Report, 'notes'> {
  const { test, figures } = result;
  const listed = residualsTable(
    selection,
    figures.longest,
    'Residuals are in the columns’ units, and positive above the line (or left of an upright one).',
  );
  const blocks: Block[] = [
    ...pairWarnings(selection),
    ...chartsBlock([lineChart(result, selection.names)]),
    testsTable(result, alpha),
    ...remarksOf(result, selection.size).map(textBlock),
    ...(test.decidedBy ? [{ kind: 'links', links: [asGivenLink(result)] } as const] : []),
    ...foldedBlock('The line’s test in detail', [
      ...chartsBlock([stretchesChart(result), ...nullCharts(result)], 'medium'),
      ...paperSentences(result, alpha).map(textBlock),
    ]),
    ...foldedBlock('Both principal components', [componentsTable(result, alpha)]),
    ...foldedBlock('Rows farthest from the line', [listed]),
  ];
  return {
    ...principalLineSummary(result, selection, alpha),
    verdict: verdictFor(result.decision),
    blocks,
    help: HELP,
  };
}
