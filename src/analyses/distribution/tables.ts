import type { TableBlock } from '../../report/report';
import { formatAmount, formatCount, formatP, formatPercent, formatValue, NO_VALUE, shorten } from '../../shared/format';
import { MOST_SHAPIRO_ROWS } from '../../stats/describe/shapiroWilk';
import type { Measured } from './mean';
import { amountIn, fixed, intervalText } from './numbers';
import type { DistributionResult } from './result';

type Line = readonly [label: string, cell: (sample: Measured) => string, elsewhere: string];

/** Those of shape, then those of place and spread. */
function linesFor(alpha: number, weighted: boolean, grouped: boolean): Line[][] {
  const pair = (ends: readonly (number | null)[] | null, format: (end: number) => string): string =>
    ends?.every((end) => end !== null) ? ends.map((end) => format(end)).join(' to ') : NO_VALUE;
  const effective: Line = [
    'Effective size',
    (s) => formatCount(Math.round(s.effectiveCount)),
    'Kish’s; the n of every formula',
  ];
  // Without groups these stand on the page already.
  const ofMeans: Line[] = [
    ['Median', (s) => amountIn(s, s.median), ''],
    ['Mean', (s) => amountIn(s, s.mean), ''],
    ['Student’s interval', (s) => intervalText(s, s.intervals.student), 'R’s t.test'],
    [
      'It held the mean in',
      (s) => (s.tInterval ? `${fixed(100 * s.tInterval.coverage, 1)}%` : NO_VALUE),
      'Of resamples',
    ],
  ];
  const place: Line[] = [
    ['Values', (s) => formatCount(s.count), ''],
    ...(weighted ? [effective] : []),
    ...(grouped ? ofMeans : []),
    ['Standard deviation', (s) => formatAmount(s.standardDeviation), 'Divisor n − 1'],
    ['Quartiles', (s) => intervalText(s, s.quartiles), 'Type 7: R, NumPy, Excel’s QUARTILE.INC'],
    ['Range', (s) => pair([s.minimum, s.maximum], formatValue), ''],
  ];
  const shape: Line[] = [
    ['L-skewness', (s) => fixed(s.lSkewness), 'Hosking’s τ₃, from −1 to 1'],
    [`Its ${formatPercent(1 - alpha, 4)} interval`, (s) => pair(s.lSkewnessInterval, fixed), 'Jackknife'],
    ['Skewness g1', (s) => fixed(s.skewness), 'SciPy’s skew, Stata, Excel’s SKEW.P'],
    ['Skewness G1', (s) => fixed(s.adjusted?.skewness), 'SPSS, SAS, pandas, Excel’s SKEW'],
    ['Its standard error', (s) => fixed(s.adjusted?.se), 'SPSS; true of normal data only'],
    ['Its z', (s) => fixed(s.adjusted?.z, 2), 'G1 over its standard error'],
    ['Excess kurtosis G2', (s) => fixed(s.kurtosis), 'SPSS, SAS, pandas, Excel’s KURT'],
    ['Medcouple', (s) => fixed(s.medcouple), 'statsmodels; resists outliers'],
    ['Bowley’s skewness', (s) => fixed(s.bowley), 'From the quartiles'],
    ['Triples test, z', (s) => fixed(s.symmetry?.statistic, 2), 'Of symmetry: Randles and others (1980)'],
    ['Its p', (s) => formatP(s.symmetry?.p ?? null), 'Uncorrected, and for independent rows'],
    [
      'Shapiro–Wilk W',
      (s) => fixed(s.shapiro?.statistic, 4),
      weighted ? 'Not defined under weights' : `Of normality; 3 to ${MOST_SHAPIRO_ROWS} values`,
    ],
    ['Its p', (s) => formatP(s.shapiro?.p ?? null), 'Uncorrected'],
  ];
  return [shape, place];
}

/** More groups side by side would not fit. */
const MOST_ABREAST = 6;

/** Every measure, of the column and of each group. */
export function measureTables(result: DistributionResult, alpha: number, weighted: boolean): TableBlock[] {
  const { groups = [] } = result;
  const samples = [...groups, { ...result, name: groups.length > 0 ? 'All together' : 'Value' }];
  const tables: TableBlock[] = [];
  for (let first = 0; first < samples.length; first += MOST_ABREAST) {
    const some = samples.slice(first, first + MOST_ABREAST);
    const heads = some.map(({ name }) => ({ label: shorten(name, 20), numeric: true }));
    linesFor(alpha, weighted, groups.length > 0).forEach((lines, i) =>
      tables.push({
        kind: 'table',
        columns: [{ label: i === 0 ? 'Shape' : 'Place and spread' }, ...heads, { label: 'As in' }],
        rows: lines.map(([label, cell, elsewhere]) => [label, ...some.map(cell), elsewhere]),
      }),
    );
  }
  return tables;
}
