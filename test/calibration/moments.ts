/** The tests of the skewness view and of the hover. */
import { serialWork } from '../../src/shared/work';
import { columnSkewnessP, columnSkewnessTests } from '../../src/stats/moments/columnFlips';
import { covarianceOf } from '../../src/stats/linear/covariance';
import { dot } from '../../src/stats/linear/matrix';
import { classicalMardia, classicalPartial } from '../../src/stats/moments/measures';
import { mardiaSkewness, pack, partialVector } from '../../src/stats/moments/packed';
import { flipTest } from '../../src/stats/moments/signFlips';
import { spheringOf } from '../../src/stats/linear/sphering';
import { thirdMoments } from '../../src/stats/moments/thirdMoments';
import { gamma } from '../support/distributions';
import { falseAlarmStudy } from './falseAlarms';
import { rejects, REPLICATES } from './study';

const COLUMNS = 4;

export const momentStudies = [
  falseAlarmStudy({
    name: 'skewness',
    tests: ['Mardia', { classical: 'Mardia, χ²' }, 'Partial', { classical: 'Partial, χ²' }, 'Directional'],
    sample: (distribution, random, size) => distribution(random, size, COLUMNS),
    alternative: (random, size) => gamma(8)(random, size, COLUMNS),
    async run(columns, seed) {
      const covariance = await covarianceOf(columns, serialWork);
      const { p } = await flipTest(columns, covariance, { replicates: REPLICATES, seed }, serialWork);
      const third = pack(await thirdMoments(columns, spheringOf(covariance), serialWork));
      const partial = partialVector(third);
      const classical = [
        classicalMardia(mardiaSkewness(third), covariance.size, COLUMNS),
        classicalPartial(dot(partial, partial), covariance.size, COLUMNS),
      ];
      return [p.mardia, classical[0].classicalP, p.partial, classical[1].classicalP, p.directional].map(rejects);
    },
  }),
  falseAlarmStudy({
    name: 'column',
    tests: ['One column', 'Any of four columns'],
    sample: (distribution, random, size) => distribution(random, size, COLUMNS),
    alternative: (random, size) => gamma(8)(random, size, COLUMNS),
    async run(columns, seed) {
      const plan = { replicates: REPLICATES, seed };
      const all = await columnSkewnessTests(columns, plan, serialWork);
      return [rejects(columnSkewnessP(columns[0], plan)), Math.max(...all.map(({ adjustedP }) => rejects(adjustedP)))];
    },
  }),
];
