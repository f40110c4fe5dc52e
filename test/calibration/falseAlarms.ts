/** Studies of how often tests reject true hypotheses, and one false one. */
import type { Random } from '../../src/stats/basic/random';
import { type Distribution, symmetricDistributions } from '../support/distributions';
import { markdownTable } from '../support/markdown';
import { type Cell, type Outputs, percent, rateOf, standardError, type Study } from './study';

const RUNS = 1000;
const POWER_RUNS = 1000;
const MOST_FALSE_ALARMS = 0.07;
/** 1,000 runs cannot tell a rate above this from the bound. */
const DOUBTFUL = 0.06;
/** At 200 rows and more. It fails a test that holds its level by never rejecting. */
const LEAST_POWER = 0.5;

/** The last is large enough for every test's large-sample path. */
const SIZES = [50, 200, 2000];

type Sample = Float64Array[];

export interface Design {
  readonly name: string;
  /** The tests, in the order of `run`'s outputs. Those that assume normality are shown but held to no bound. */
  readonly tests: readonly (string | { readonly classical: string })[];
  /** Where the hypothesis is narrower than symmetry. */
  readonly distributions?: Readonly<Record<string, Distribution>>;
  /** A sample of which the hypothesis is true, made from a spherical distribution. */
  sample(distribution: Distribution, random: Random, size: number): Sample;
  /** A sample of which it is false. */
  alternative(random: Random, size: number): Sample;
  /** 1 for each test that rejects, else 0. */
  run(sample: Sample, seed: number): Promise<number[]> | number[];
}

/** The misses of one test in one cell. A quick run gets three standard errors of grace. */
function cellMisses(label: string, rate: number, runs: number, quick: boolean): string[] {
  const bound = MOST_FALSE_ALARMS + (quick ? 3 * standardError(MOST_FALSE_ALARMS, runs) : 0);
  return rate > bound ? [`${label}: ${percent(rate)}% false alarms in ${runs} runs, above ${percent(bound)}%`] : [];
}

export function falseAlarmStudy(design: Design): Study {
  const { name, tests, distributions = symmetricDistributions, sample, alternative, run } = design;
  const doubtful = (outputs: Outputs) =>
    tests.some((test, i) => typeof test === 'string' && rateOf(outputs, i) > DOUBTFUL);
  const lines = SIZES.map((size) => ({
    size,
    nulls: Object.entries(distributions).map(([label, distribution]): Cell => ({
      key: `${label}, n = ${size}`,
      runs: RUNS,
      run: (random, seed) => run(sample(distribution, random, size), seed),
      doubtful,
    })),
    power: {
      key: `alternative, n = ${size}`,
      runs: POWER_RUNS,
      run: (random, seed) => run(alternative(random, size), seed),
    } satisfies Cell,
  }));

  const judge: Study['judge'] = (outputsOf, quick) => {
    const misses: string[] = [];
    const rows = tests.flatMap((test, i) => {
      const label = typeof test === 'string' ? test : `_${test.classical}_`;
      const shown = (cell: Cell) => percent(rateOf(outputsOf(cell), i)) + (outputsOf(cell).length > RUNS ? '†' : '');
      if (typeof test === 'string') {
        for (const { size, nulls, power } of lines) {
          for (const cell of nulls) {
            misses.push(
              ...cellMisses(`${test}, ${cell.key}`, rateOf(outputsOf(cell), i), outputsOf(cell).length, quick),
            );
          }
          if (size >= 200 && rateOf(outputsOf(power), i) < LEAST_POWER) {
            misses.push(`${test}, n = ${size}: ${shown(power)}% power, below ${percent(LEAST_POWER)}%`);
          }
        }
        // Taken together, even a quick run's cells are enough to be held to the bound itself.
        const all = lines.flatMap(({ nulls }) => nulls.flatMap(outputsOf));
        misses.push(...cellMisses(`${test}, all cells`, rateOf(all, i), all.length, all.length < RUNS));
      }
      return lines.map(({ size, nulls, power }, at) => [
        at === 0 ? label : '',
        String(size),
        ...[...nulls, power].map(shown),
      ]);
    });
    return { markdown: markdownTable(['Test', 'n', ...Object.keys(distributions), 'Power'], rows), misses };
  };
  return { name, cells: lines.flatMap(({ nulls, power }) => [...nulls, power]), judge };
}
