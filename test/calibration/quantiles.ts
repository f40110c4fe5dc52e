/** The tests of the normal-qq and compare views. */
import { serialWork } from '../../src/shared/work';
import { simulatedP } from '../../src/stats/basic/simulation';
import { meanArrowNulls } from '../../src/stats/quantiles/meanArrowNull';
import { normalArrows } from '../../src/stats/quantiles/normalArrows';
import { gamma, mixed, normal } from '../support/distributions';
import { falseAlarmStudy } from './falseAlarms';
import { once, rejects, SHARED_PLAN } from './study';

const meanArrowNull = once(async (size: number) => (await meanArrowNulls([size], SHARED_PLAN, serialWork))[0]);

const CORRELATED = [
  [2, 0],
  [1, 1],
];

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
];
