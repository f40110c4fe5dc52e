import type { Cell, TableBlock } from '../../report/report';
import { formatAmountWithin, formatNumber, formatP, formatPercent, plural } from '../../shared/format';
import type { Selection } from '../selection/sample';
import { numericColumns, pCell } from '../wording/blocks';
import { combinationWords, formatUnitless, standardisedWeights, zeroIfNegligible } from '../wording/skew';
import { stepOutcome } from './charts';
import { type DegreeResult, type Direction, OTHER_SHARE, SKEWNESS_SHARE } from './result';

const MOST_WEIGHTS_COLUMNS = 10;

type Combination = Pick<Direction, 'coefficients'>;

export function directionInColumnWords(combination: Combination, selection: Selection): string {
  return combinationWords(selection.names, standardisedWeights(combination, selection));
}

/** The level that each test is held to in the decision. */
function levels(alpha: number): { readonly skewness: number; readonly other: number } {
  return { skewness: SKEWNESS_SHARE * alpha, other: (OTHER_SHARE * alpha) / 2 };
}

function outcomeOf(p: number | null, level: number, alpha: number): string {
  if (p === null) return 'not tested';
  return p <= level ? 'not symmetric' : p <= alpha ? 'a hint of asymmetry' : 'no evidence of asymmetry';
}

export function summaryTable(result: DegreeResult, alpha: number): TableBlock {
  const { column, degree, publishedDegree, reflections, steps, maxWidth } = result;
  const level = levels(alpha);
  const step = steps[steps.length - 1];
  const last = reflections.findLast(({ p }) => p !== null) ?? reflections[0];
  const outOf = (found: number | null): string =>
    found === null ? 'not tested' : `degree ${found} of ${reflections.length}`;
  const band = [`Q = ${formatUnitless(step.width)}`, pCell(step.band.p, result.stepAlpha)];
  const rows: Cell[][] = column
    ? [
        [
          'Triples test',
          outcomeOf(column.p, level.skewness, alpha),
          `skewness ${formatUnitless(step.skewness)}`,
          pCell(column.p, level.skewness),
        ],
        ['Band test', stepOutcome(step), ...band],
      ]
    : [
        ['Reflection check', outOf(degree), `skewness ${formatUnitless(last.skewness)}`, pCell(last.p, level.skewness)],
        ['Blough’s procedure', outOf(publishedDegree), ...band],
      ];
  const rounded = maxWidth.withinRounding && maxWidth.p !== null && maxWidth.p <= alpha;
  const width = rounded ? 'asymmetric, but within rounding' : outcomeOf(maxWidth.p, level.other, alpha);
  const shares = `The verdict holds the first test to the level ${formatNumber(level.skewness)} and the others to ${formatNumber(level.other)} each.`;
  return {
    kind: 'table',
    columns: [{ label: 'Method' }, { label: 'Finding' }, { label: 'Size' }, ...numericColumns('p')],
    rows: [...rows, ['Maximum Q', width, `Q = ${formatUnitless(maxWidth.statistic)}`, pCell(maxWidth.p, level.other)]],
    caption: column ? shares : `For a degree, the size and p are those of the last test that was run. ${shares}`,
  };
}

export function reflectionsTable({ reflections }: DegreeResult, alpha: number): TableBlock {
  return {
    kind: 'table',
    title: 'Reflections',
    columns: numericColumns('Directions reflected', 'Skewness that breaks the symmetry', 'p'),
    rows: reflections.map(({ reflected, skewness, p }, i) => [
      String(reflected),
      formatUnitless(skewness),
      pCell(p, i === 0 ? levels(alpha).skewness : alpha),
    ]),
  };
}

/** The directions that the reflection leaves alone, then those that it turns round. */
export function directionTables({ directions }: DegreeResult, selection: Selection): TableBlock[] {
  if (!directions) return [];
  const all = [...directions.other, ...directions.symmetric];
  const roles: TableBlock = {
    kind: 'table',
    title: 'Directions',
    columns: [...numericColumns('Direction'), { label: 'Role' }, { label: 'Made of' }, ...numericColumns('Skewness')],
    rows: all.map((direction, i) => [
      String(i + 1),
      i < directions.other.length ? 'not reflected' : 'reflected',
      directionInColumnWords(direction, selection),
      formatUnitless(direction.skewness, 2),
    ]),
    caption: 'The reflected directions change sign together. Any mix of them would be symmetric too.',
  };
  return [roles, weightsTable('Direction', all, selection)];
}

export function stepsTable({ steps, stepAlpha }: DegreeResult, selection: Selection): TableBlock {
  const { critical, level } = steps[0].band;
  return {
    kind: 'table',
    columns: [...numericColumns('Step'), { label: 'Direction' }, ...numericColumns('Q', 'p')],
    rows: steps.map((step, i) => [
      String(i + 1),
      directionInColumnWords(step, selection),
      formatUnitless(step.width),
      pCell(step.band.p, stepAlpha),
    ]),
    caption: `Each step is tested at ${formatPercent(stepAlpha, 3)} (Bonferroni). The band reaches ${plural(critical, 'rank')} each way, for a true level of ${formatPercent(level, 3)}.`,
  };
}

export function weightsTable(label: string, combinations: readonly Combination[], selection: Selection): TableBlock {
  const listed = combinations.slice(0, MOST_WEIGHTS_COLUMNS).map((each) => standardisedWeights(each, selection));
  const rest =
    listed.length < combinations.length ? `, and the ${combinations.length - listed.length} that are not listed` : '';
  return {
    kind: 'table',
    columns: [{ label: 'Column' }, ...numericColumns(...listed.map((_, i) => `${label} ${i + 1}`))],
    rows: selection.names.map((name, j) => [
      name,
      ...listed.map((weights) => formatNumber(Math.round(100 * weights[j]) / 100 + 0)),
    ]),
    caption: `Weights on the standardised columns. The JSON has the coefficients in the file’s units${rest}.`,
  };
}

export function intervalsTable({ intervals }: DegreeResult, { covariance }: Selection): TableBlock {
  return {
    kind: 'table',
    title: 'Location intervals',
    columns: [{ label: 'Column' }, ...numericColumns('From', 'To', 'Mean', 'Median', 'Width in sd (Q)', 'Band p')],
    rows: intervals.map(({ name, interval, mean, median, width, bandP }, i) => {
      const deviation = covariance.deviations[i];
      return [
        name,
        ...[...interval, mean, median].map((value) =>
          formatAmountWithin(zeroIfNegligible(value / deviation) && value, deviation),
        ),
        formatUnitless(width, 2),
        formatP(bandP),
      ];
    }),
    caption:
      'Every value in the interval is a reasonable centre for the column. The band p is of the column alone, uncorrected.',
  };
}
