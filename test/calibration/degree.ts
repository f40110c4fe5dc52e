/** The tests of the degree view. */
import { serialWork } from '../../src/shared/work';
import { simulatedP } from '../../src/stats/inference/simulation';
import { bandTest } from '../../src/stats/degree/band';
import { reflectionCheck } from '../../src/stats/degree/reflection';
import { againstNormal, maximumWidthTest } from '../../src/stats/degree/widthTest';
import { exponential, gamma, mixed, normal } from '../support/distributions';
import { falseAlarmStudy } from './falseAlarms';
import { curtailed, LEVEL, once, rejects, REPLICATES, SHARED_PLAN } from './study';

/** The large-sample path tests a random subset of the rows. A smaller subset than the product's keeps the cost down. */
const SUBSET_ROWS = 100;

const normalWidths = once((rows: number) =>
  againstNormal({ statistic: 0, rows, p: null, replicates: [] }, 2, SHARED_PLAN, serialWork),
);

const MIX = [
  [1, 0.5, -0.3],
  [0.2, 1, 0.6],
  [-0.4, 0.1, 1],
];

export const degreeStudies = [
  falseAlarmStudy({
    name: 'band',
    tests: ['Band'],
    sample: (distribution, random, size) => distribution(random, size, 1),
    alternative: (random, size) => gamma(0.6)(random, size, 1),
    run: ([values]) => [Number(bandTest(values.sort(), LEVEL).rejected)],
  }),
  falseAlarmStudy({
    name: 'maximum-q',
    tests: ['Maximum Q', { classical: 'Maximum Q, normal null' }],
    sample: (distribution, random, size) => distribution(random, size, 2),
    alternative: (random, size) => exponential(random, size, 2),
    async run(columns, seed) {
      const mostRows = columns[0].length > 1000 ? SUBSET_ROWS : undefined;
      const test = (plan) => maximumWidthTest(columns, { ...plan, mostRows }, serialWork);
      const { statistic, rows } = await test({ replicates: 0, seed });
      return [await curtailed(test, seed), rejects(simulatedP(statistic, (await normalWidths(rows)).replicates))];
    },
  }),
  falseAlarmStudy({
    name: 'reflection',
    tests: ['Reflection of two directions'],
    sample: (distribution, random, size) =>
      mixed([...distribution(random, size, 2), ...gamma(0.6)(random, size, 1)], MIX),
    alternative: (random, size) =>
      mixed(
        [normal, gamma(2.5), gamma(0.6)].flatMap((each) => each(random, size, 1)),
        MIX,
      ),
    async run(columns, seed) {
      const { tests } = await reflectionCheck(columns, { replicates: REPLICATES, seed, alpha: LEVEL }, serialWork);
      // The second test is reached only if the first, of all three directions, rejects.
      return [tests.length > 1 ? rejects(tests[1].p) : 0];
    },
  }),
];
