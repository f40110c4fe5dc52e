/** The degree view. Its searches make a run dear, so it has few runs, and none of 2,000 rows. */
import { serialWork, type Work } from '../../../src/shared/work';
import { exponential, gamma, mixed, normal, separateT3, t3 } from '../../support/distributions';
import { columnsOf, drawsOf } from '../draws';
import { type Draw, headlineStudy } from '../headlines';

const request = { analysis: 'degree', options: { replicates: 199 } };

/** The normal samples behind the paper's p-value take no part in the headline, so one piece of them will do. */
const work: Work = {
  ...serialWork,
  map: (task, input, count) => serialWork.map(task, input, task.name === 'maximum Q of normal rows' ? 1 : count),
};

const MIX = [
  [1, 0.5, -0.3],
  [0.2, 1, 0.6],
  [-0.4, 0.1, 1],
];

/** Two columns and a gamma one of skewness 2.6, mixed. */
const withGamma =
  (pair: Draw): Draw =>
  (random, size) =>
    mixed([...pair(random, size), ...gamma(0.6)(random, size, 1)], MIX);

export const studies = [
  headlineStudy({
    request,
    work,
    nulls: drawsOf({ normal, t3, 'separate t3': separateT3 }, (each) => columnsOf(each, 2)),
    alternatives: { exponential: { draw: columnsOf(exponential, 2), least: { 25: 0.5, 50: 0.9 } } },
    runs: { 25: 250, 50: 250, 200: 60 },
    powerRuns: 100,
  }),
  headlineStudy({
    request,
    work,
    setting: 'a degree below 2',
    hypothesis: 'degree 2 of 3',
    nulls: drawsOf({ normal, t3 }, (each) => withGamma(columnsOf(each, 2))),
    alternatives: {
      'degree 1 of 3': {
        draw: withGamma((random, size) => [...normal(random, size, 1), ...gamma(2.5)(random, size, 1)]),
        least: { 50: 0, 200: 0.5 },
      },
    },
    runs: { 50: 100, 200: 100 },
    powerRuns: 100,
    finds: ({ envelope }) => envelope.result.degree < 2,
  }),
];
