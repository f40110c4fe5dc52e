import type { Cell, TableBlock } from '../../report/report';
import { formatCount, formatNumber, formatP, formatPercent } from '../../shared/format';
import { type ClassicalTest, type Measure, measureNames } from '../../stats/moments/measures';
import type { ColumnAlone } from '../columnsAlone';
import { numericColumns, pCell } from '../wording/blocks';
import { fallsShort } from '../wording/flipNotes';
import { formatUnitless } from '../wording/skew';
import type { DescribedGroup, GroupSkewness } from './groups';
import { measureLabels } from './measures';
import { overviewLabels, type SkewnessResult } from './result';

/**
 * The largest value that chance would give. It comes from the replicates' short search, so it is left out if that
 * search finds less in the data than the reported measure.
 */
function chanceLimit(result: SkewnessResult, name: Measure): number | undefined {
  const { statistic } = result[name];
  const tested = result.figures.nulls?.[name].observed ?? statistic;
  return name === 'directional' && fallsShort(tested, statistic) ? undefined : result.criticalValues?.[name];
}

export function measuresTable(result: SkewnessResult, alpha: number): TableBlock {
  return {
    kind: 'table',
    columns: [{ label: 'Measure' }, ...numericColumns('Your data', 'Chance limit', 'p')],
    rows: measureNames.map((name): Cell[] => [
      measureLabels[name],
      formatUnitless(result[name].statistic),
      formatUnitless(chanceLimit(result, name)),
      pCell(result[name].p, alpha),
    ]),
    caption: `Symmetric data with your tails stays below the chance limit ${formatPercent(1 - alpha, 4)} of the time.`,
  };
}

export function groupsTable(title: string, groups: readonly GroupSkewness[], alpha: number): TableBlock {
  return {
    kind: 'table',
    columns: [
      { label: title },
      ...numericColumns('Rows', ...measureNames.flatMap((name) => [measureLabels[name], 'p'])),
    ],
    rows: groups.map((group) => [
      group.name,
      formatCount(group.size),
      ...measureNames.flatMap((name) => [formatUnitless(group[name].statistic), pCell(group.correctedP[name], alpha)]),
    ]),
    caption:
      'Small groups score higher by chance alone, so compare them by p, which is corrected for the number of groups.',
  };
}

export function loneGroupsTable(
  title: string,
  groups: readonly DescribedGroup[],
  column: ColumnAlone,
  alpha: number,
): TableBlock {
  return {
    kind: 'table',
    columns: [{ label: title }, ...numericColumns('Rows', 'Skewness', 'p')],
    rows: groups.map(({ name, size, fisher }) => [
      name,
      formatCount(size),
      formatUnitless(fisher[0]),
      pCell(column.groups?.find((group) => group.name === name)?.p ?? null, alpha),
    ]),
    caption: 'p is from the triples test, corrected for the number of groups.',
  };
}

export function classicalTable({ mardia, partial, kurtosis, henzeZirkler }: SkewnessResult): TableBlock {
  const row = (label: string, { chiSquared, degreesOfFreedom, classicalP }: ClassicalTest): Cell[] => [
    label,
    `χ² = ${formatUnitless(chiSquared, 4)} on ${formatCount(degreesOfFreedom)} df`,
    formatP(classicalP),
  ];
  return {
    kind: 'table',
    columns: [{ label: 'Test' }, { label: 'Statistic' }, ...numericColumns('Classical p')],
    rows: [
      row('Mardia’s skewness', mardia),
      row('With the small-sample correction', mardia.smallSample),
      row('Partial skewness', partial),
      [
        'Mardia’s kurtosis',
        `${formatNumber(kurtosis.statistic, 4)}, z = ${formatUnitless(kurtosis.z)}`,
        formatP(kurtosis.classicalP),
      ],
      ...(henzeZirkler
        ? [['Henze–Zirkler', `HZ = ${formatNumber(henzeZirkler.statistic, 4)}`, formatP(henzeZirkler.p)]]
        : []),
    ],
    caption: `Normality asks more than symmetry. Normal data has a kurtosis of ${formatCount(kurtosis.normal)}, and more means heavier tails. Henze–Zirkler reacts to a departure of any kind.`,
  };
}

export function columnsTable(result: SkewnessResult, names: readonly string[]): TableBlock {
  const { fisher, partial, columnsAlone } = result;
  const judged = columnsAlone?.figures.verdicts !== undefined;
  return {
    kind: 'table',
    columns: [
      { label: 'Column' },
      ...numericColumns('Fisher skewness', 'Partial vector'),
      ...(judged ? [{ label: 'In the overview' }] : []),
    ],
    rows: names.map((name, i) => [
      name,
      formatUnitless(fisher[i], 4),
      formatUnitless(partial.vector[i], 4),
      ...(judged ? [overviewLabels(result, name)] : []),
    ]),
    caption:
      'These figures use only the complete rows. The partial vector points to the side where the far rows lie, once scales and correlations are removed.',
  };
}
