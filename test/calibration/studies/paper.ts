/** Einbeck and Meintanis's Tables 1, 2, 7 and 8, simulated anew. The page gets a line for each, and the terminal all. */
import { range } from '../../../src/shared/arrays';
import type { Random } from '../../../src/stats/basic/random';
import { sphericalStatistic } from '../../../src/stats/consistency/spherical';
import { criticalValue } from '../../../src/stats/consistency/tables';
import { unitCloudOf } from '../../../src/stats/consistency/unitCloud';
import { pointsOf } from '../../../src/stats/linear/points';
import { quantiles } from '../../../src/stats/order/order';
import { laplace, normal } from '../../support/distributions';
import { markdownTable } from '../../support/markdown';
import { correlated, normalAndExponential } from '../pairs';
import { type Cell, type Outputs, rateOf, standardError, type Study } from '../study';

const WEIGHTS = range(10).map((i) => (i + 1) / 10);
const HALF = WEIGHTS.indexOf(0.5);

/** A figure may be this many standard errors from the paper's. So many figures need a wide margin. */
const TOLERANCE = 4;

function statistics(pair: Float64Array[]): number[] {
  const cloud = unitCloudOf(pointsOf(pair));
  return WEIGHTS.map((weight) => sphericalStatistic(cloud, weight));
}

/** Whether the paper's critical value is exceeded, at each weight. */
function tableRejects(pair: Float64Array[]): number[] {
  return statistics(pair).map((statistic, i) => Number(statistic > criticalValue('spherical', WEIGHTS[i])));
}

interface Published {
  readonly label: string;
  readonly ours: number;
  readonly paper: number;
  readonly agrees: boolean;
}

/** The paper's quantiles come from 100,000 runs, and have two decimals. */
function quantileFigure(
  label: string,
  outputs: Outputs,
  output: number,
  probability: number,
  paper: number,
): Published {
  const error = TOLERANCE * Math.hypot(standardError(probability, outputs.length), standardError(probability, 100_000));
  const values = outputs.map((run) => run[output]);
  const [low, ours, high] = quantiles(values, [probability - error, probability, Math.min(1, probability + error)]);
  return { label, ours, paper, agrees: paper >= low - 0.005 && (paper <= high + 0.005 || probability + error >= 1) };
}

function rateFigure(
  label: string,
  outputs: Outputs,
  output: number,
  paper: number,
  paperRuns: number,
  digits: number,
): Published {
  const ours = rateOf(outputs, output);
  const pooled = (ours * outputs.length + paper * paperRuns) / (outputs.length + paperRuns);
  const error = TOLERANCE * Math.hypot(standardError(pooled, outputs.length), standardError(pooled, paperRuns));
  return { label, ours, paper, agrees: Math.abs(ours - paper) <= error + 0.5 / 10 ** digits };
}

const PROBABILITIES = [0.5, 0.9, 0.95, 0.975, 0.99, 0.999];

/** Each size with its rows of Tables 1 and 2. */
const QUANTILES: [number, number[], number[]][] = [
  [50, [0.38, 0.85, 1.04, 1.22, 1.46, 2.06], [2.32, 1.62, 1.32, 1.15, 1.04, 0.96, 0.9, 0.85, 0.82, 0.79]],
  [100, [0.38, 0.85, 1.04, 1.23, 1.45, 1.99], [2.3, 1.62, 1.33, 1.15, 1.04, 0.96, 0.9, 0.85, 0.82, 0.78]],
  [200, [0.38, 0.85, 1.03, 1.22, 1.45, 2.07], [2.3, 1.62, 1.32, 1.15, 1.03, 0.95, 0.9, 0.85, 0.81, 0.78]],
  [400, [0.38, 0.85, 1.03, 1.21, 1.43, 1.98], [2.28, 1.61, 1.31, 1.14, 1.03, 0.95, 0.89, 0.85, 0.81, 0.78]],
];

const quantileCells = QUANTILES.map(([size]): Cell => ({
  key: `n = ${size}`,
  runs: 4000,
  run: (random) => statistics(normal(random, size, 2)),
}));

/** The paper's power is the same at the three weights that it tried. */
const table7 = [
  [100, 0.97],
  [200, 1],
].map(([size, paper]) => ({
  paper,
  key: `normal and exponential, n = ${size}`,
  runs: 1000,
  run: (random: Random) => tableRejects(normalAndExponential(random, size)),
}));

/** In thousandths, for each weight. */
const TABLE_8 = [
  ['normal', 0, [48, 47, 47, 47, 48, 48, 48, 49, 48, 49]],
  ['normal', 0.2, [265, 255, 246, 238, 226, 218, 208, 202, 189, 184]],
  ['normal', 0.4, [862, 856, 844, 830, 815, 802, 787, 770, 743, 729]],
  ['normal', 0.6, [999, 999, 998, 998, 998, 997, 997, 996, 994, 994]],
  ['Laplace', 0, [665, 612, 588, 574, 563, 558, 554, 551, 548, 542]],
  ['Laplace', 0.2, [782, 744, 724, 709, 697, 688, 680, 673, 667, 659]],
  ['Laplace', 0.4, [945, 932, 925, 917, 909, 902, 895, 890, 883, 876]],
  ['Laplace', 0.6, [998, 996, 996, 994, 993, 992, 991, 991, 989, 988]],
] as const;

const table8 = TABLE_8.map(([family, correlation, paper]) => ({
  paper,
  key: `${family}, ρ = ${correlation}`,
  runs: 1500,
  run: (random: Random) =>
    tableRejects(correlated((family === 'normal' ? normal : laplace)(random, 200, 2), correlation)),
}));

function figuresOf(outputsOf: (cell: Cell) => Outputs): Record<string, Published[]> {
  return {
    'Table 1: quantiles at a = 0.5': quantileCells.flatMap((cell, size) =>
      PROBABILITIES.map((level, i) =>
        quantileFigure(`${cell.key}, quantile ${level}`, outputsOf(cell), HALF, level, QUANTILES[size][1][i]),
      ),
    ),
    'Table 2: critical values': quantileCells.flatMap((cell, size) =>
      WEIGHTS.map((a, i) => quantileFigure(`${cell.key}, a = ${a}`, outputsOf(cell), i, 0.95, QUANTILES[size][2][i])),
    ),
    'Table 7: power against a skew': table7.flatMap((cell) =>
      [0.2, 0.5, 0.8].map((a) =>
        rateFigure(`${cell.key}, a = ${a}`, outputsOf(cell), WEIGHTS.indexOf(a), cell.paper, 1000, 2),
      ),
    ),
    'Table 8: power against a correlation': table8.flatMap((cell) =>
      WEIGHTS.map((a, i) => rateFigure(`${cell.key}, a = ${a}`, outputsOf(cell), i, cell.paper[i] / 1000, 10_000, 3)),
    ),
  };
}

const paperTables: Study = {
  name: 'paper-tables',
  cells: [...quantileCells, ...table7, ...table8],
  judge(outputsOf) {
    const tables = Object.entries(figuresOf(outputsOf));
    const distance = ({ ours, paper }: Published) => Math.abs(ours - paper);
    const text = ({ label, ours, paper }: Published) => `${ours.toFixed(3)} against ${paper} (${label})`;
    const lines = tables.map(([title, figures]) => [
      title,
      `${figures.filter(({ agrees }) => agrees).length} of ${figures.length}`,
      text(figures.reduce((a, b) => (distance(b) > distance(a) ? b : a))),
    ]);
    return {
      markdown: markdownTable(['The paper’s table', 'Figures that agree', 'Largest difference'], lines),
      log: tables.flatMap(([title, figures]) => [title, ...figures.map(text)]).join('\n'),
      misses: tables.flatMap(([title, figures]) =>
        figures.flatMap((each) => (each.agrees ? [] : `${title}: ${text(each)}`)),
      ),
    };
  },
};

export const studies = [paperTables];
