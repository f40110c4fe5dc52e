import { centrallySymmetric, gamma, lognormal } from '../../support/distributions';
import { columnsOf, drawsOf } from '../draws';
import { headlineStudy } from '../headlines';

export const studies = [
  headlineStudy({
    request: { analysis: 'skewness' },
    nulls: drawsOf(centrallySymmetric, (each) => columnsOf(each, 4)),
    alternatives: {
      lognormal: { draw: columnsOf(lognormal, 4), least: { 25: 0.7 } },
      'gamma 8': { draw: columnsOf(gamma(8), 4), least: { 25: 0, 50: 0.35, 200: 0.95 } },
    },
    runs: { 25: 600, 50: 600, 200: 400, 2000: 200 },
    finds: ({ envelope }) => envelope.result.mardia.p <= 0.05,
  }),
];
