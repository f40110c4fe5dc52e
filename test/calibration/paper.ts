/** Einbeck and Meintanis's Tables 1, 2, 7 and 8, simulated anew, with the power of the calibrated test beside them. */
import { range } from '../../src/shared/arrays';
import { quantiles } from '../../src/stats/order/order';
import type { Random } from '../../src/stats/basic/random';
import { sphericalStatistic } from '../../src/stats/consistency/spherical';
import { unitCloudOf } from '../../src/stats/consistency/unitCloud';
import { pointsOf } from '../../src/stats/linear/points';
import { laplace, mixed, normal } from '../support/distributions';
import { markdownTable } from '../support/markdown';
import { normalAndExponential, sphericalVerdicts, tableRejects } from './consistency';
import { type Cell, type Outputs, percent, rateOf, standardError, type Study } from './study';

const WEIGHTS = range(10).map((i) => (i + 1) / 10);
const HALF = WEIGHTS.indexOf(0.5);

/** A figure may be this many standard errors from the paper's. So many figures need a wide margin. */
const TOLERANCE = 4;

function statistics(pair: Float64Array[]): number[] {
  const cloud = unitCloudOf(pointsOf(pair));
  return WEIGHTS.map((weight) => sphericalStatistic(cloud, weight));
}

/** Sets our figures beside the paper's, and keeps those that are too far apart. */
class Comparison {
  readonly misses: string[] = [];

  /** The paper's quantiles come from 100,000 runs, and have two decimals. */
  quantile(label: string, outputs: Outputs, output: number, probability: number, paper: number): string {
    const error =
      TOLERANCE * Math.hypot(standardError(probability, outputs.length), standardError(probability, 100_000));
    const values = outputs.map((run) => run[output]);
    const [low, ours, high] = quantiles(values, [probability - error, probability, Math.min(1, probability + error)]);
    const agrees = paper >= low - 0.005 && (paper <= high + 0.005 || probability + error >= 1);
    return this.shown(label, agrees, ours.toFixed(2), paper.toFixed(2));
  }

  rate(label: string, outputs: Outputs, output: number, paper: number, paperRuns: number, digits: number): string {
    const ours = rateOf(outputs, output);
    const pooled = (ours * outputs.length + paper * paperRuns) / (outputs.length + paperRuns);
    const error = TOLERANCE * Math.hypot(standardError(pooled, outputs.length), standardError(pooled, paperRuns));
    const agrees = Math.abs(ours - paper) <= error + 0.5 / 10 ** digits;
    return this.shown(label, agrees, percent(ours), (100 * paper).toFixed(digits - 2));
  }

  private shown(label: string, agrees: boolean, ours: string, paper: string): string {
    if (!agrees) this.misses.push(`${label}: ${ours} where the paper has ${paper}`);
    return `${ours} (${paper})`;
  }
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
  runs: 10_000,
  run: (random) => statistics(normal(random, size, 2)),
}));

const criticalValues: Study = {
  name: 'tables-1-2',
  cells: quantileCells,
  judge(outputsOf) {
    const comparison = new Comparison();
    const table = (title: string, labels: string[], figure: (row: number, outputs: Outputs, size: number) => string) =>
      markdownTable(
        [title, ...quantileCells.map(({ key }) => key)],
        labels.map((label, row) => [label, ...quantileCells.map((cell, size) => figure(row, outputsOf(cell), size))]),
      );
    const first = table(
      'Table 1: quantile at a = 0.5',
      PROBABILITIES.map((value) => `${percent(value)}%`),
      (row, outputs, size) =>
        comparison.quantile(
          `Table 1, ${PROBABILITIES[row]}, ${quantileCells[size].key}`,
          outputs,
          HALF,
          PROBABILITIES[row],
          QUANTILES[size][1][row],
        ),
    );
    const second = table('Table 2: 95% point at a', WEIGHTS.map(String), (row, outputs, size) =>
      comparison.quantile(
        `Table 2, a = ${WEIGHTS[row]}, ${quantileCells[size].key}`,
        outputs,
        row,
        0.95,
        QUANTILES[size][2][row],
      ),
    );
    return { markdown: `${first}\n\n${second}`, misses: comparison.misses };
  },
};

const LEAST_POWER_AT_100 = 0.9;

/** The paper's power is the same at each of its weights. It has no row for 50. */
const table7 = [[50], [100, 0.97], [200, 1]].flatMap(([size, paper]) =>
  [0.2, 0.5, 0.8].map((weight) => ({
    size,
    weight,
    paper,
    key: `n = ${size}, a = ${weight}`,
    runs: 1000,
    run: (random: Random, seed: number) => sphericalVerdicts(normalAndExponential(random, size), seed, weight),
  })),
);

const powerAgainstSkew: Study = {
  name: 'table-7',
  cells: table7,
  judge(outputsOf, quick) {
    const comparison = new Comparison();
    const rows = table7.map((cell) => {
      const outputs = outputsOf(cell);
      const calibrated = rateOf(outputs, 0);
      const least = LEAST_POWER_AT_100 - (quick ? 2 * standardError(LEAST_POWER_AT_100, outputs.length) : 0);
      if (cell.size === 100 && calibrated < least) {
        comparison.misses.push(`${cell.key}: ${percent(calibrated)}% power, below ${percent(least)}%`);
      }
      const tabled = cell.paper
        ? comparison.rate(cell.key, outputs, 1, cell.paper, 1000, 2)
        : percent(rateOf(outputs, 1));
      return [String(cell.size), String(cell.weight), tabled, percent(calibrated)];
    });
    return { markdown: markdownTable(['n', 'a', 'The paper’s table', 'Calibrated'], rows), misses: comparison.misses };
  },
};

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

const table8 = TABLE_8.map(([family, correlation, paper]) => {
  const draw = (random: Random) =>
    mixed((family === 'normal' ? normal : laplace)(random, 200, 2), [
      [1, 0],
      [correlation, Math.sqrt(1 - correlation ** 2)],
    ]);
  const key = `${family}, ρ = ${correlation}`;
  const tabled: Cell = {
    key,
    runs: 3000,
    run: (random) => statistics(draw(random)).map((statistic, i) => tableRejects('spherical', statistic, WEIGHTS[i])),
  };
  const calibrated: Cell = {
    key: `${key}, calibrated`,
    runs: 1000,
    run: (random, seed) => sphericalVerdicts(draw(random), seed),
  };
  return { paper, tabled, calibrated };
});

const powerAgainstCorrelation: Study = {
  name: 'table-8',
  cells: table8.flatMap(({ tabled, calibrated }) => [tabled, calibrated]),
  judge(outputsOf) {
    const comparison = new Comparison();
    const tables = [table8.slice(0, 4), table8.slice(4)].map((columns) => {
      const rows = WEIGHTS.map((weight, i) => [
        `The paper’s table, a = ${weight}`,
        ...columns.map(({ tabled, paper }) =>
          comparison.rate(`${tabled.key}, a = ${weight}`, outputsOf(tabled), i, paper[i] / 1000, 10_000, 3),
        ),
      ]);
      const ours = [
        '**Calibrated, a = 0.5**',
        ...columns.map(({ calibrated }) => percent(rateOf(outputsOf(calibrated), 0))),
      ];
      return markdownTable(['Test', ...columns.map(({ tabled }) => tabled.key)], [...rows, ours]);
    });
    return { markdown: tables.join('\n\n'), misses: comparison.misses };
  },
};

export const paperStudies = [criticalValues, powerAgainstSkew, powerAgainstCorrelation];
