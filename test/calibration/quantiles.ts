/** The tests of the normal-qq and compare views. */
import { gaps, gapTest } from '../../src/analyses/compare/compute';
import { serialWork } from '../../src/shared/work';
import { simulatedP } from '../../src/stats/inference/simulation';
import { spatialMedian } from '../../src/stats/location/spatialMedian';
import { meanArrowNulls } from '../../src/stats/quantiles/meanArrowNull';
import { normalArrows } from '../../src/stats/quantiles/normalArrows';
import type { RankGap } from '../../src/stats/quantiles/rankGap';
import { gamma, mixed, normal } from '../support/distributions';
import { falseAlarmStudy } from './falseAlarms';
import { curtailed, once, rejects, SHARED_PLAN } from './study';

const meanArrowNull = once(async (size: number) => (await meanArrowNulls([size], SHARED_PLAN, serialWork))[0]);

const CORRELATED = [
  [2, 0],
  [1, 1],
];

/** The share of the rows in the first of two groups. */
const FIRST_SHARE = 0.4;

export const quantileStudies = [
  falseAlarmStudy({
    name: 'mean-arrow',
    tests: ['Mean arrow'],
    distributions: { normal },
    sample: (distribution, random, size) => mixed(distribution(random, size, 2), CORRELATED),
    alternative: (random, size) => gamma(4)(random, size, 2),
    async run([x, y]) {
      const arrows = normalArrows({ x, y });
      if (typeof arrows === 'string') throw new Error('A continuous sample had no robust scale.');
      return [rejects(simulatedP(arrows.meanLength, await meanArrowNull(x.length)))];
    },
  }),
  falseAlarmStudy({
    name: 'permutation',
    tests: ['Groups as they are', 'Groups centred'],
    sample: (distribution, random, size) => distribution(random, size, 2),
    alternative: (random, size) =>
      normal(random, size, 2).map((column) =>
        column.map((value, row) => (row < FIRST_SHARE * size ? 1.6 * value + 0.3 : value)),
      ),
    run(pair, seed) {
      const split = FIRST_SHARE * pair[0].length;
      const groups = [pair.map((column) => column.slice(0, split)), pair.map((column) => column.slice(split))].map(
        ([x, y]) => {
          const [medianX, medianY] = spatialMedian([x, y]);
          return { points: { x, y }, median: [medianX, medianY] as const };
        },
      );
      const gapOf = gaps.prepare({ groups, seed });
      const verdict = (gap: RankGap) => curtailed((plan) => gapTest(gap, plan, serialWork), seed);
      return Promise.all([gapOf(0), gapOf(1)].map(verdict));
    },
  }),
];
