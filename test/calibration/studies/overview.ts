import {
  cauchy,
  centrallySymmetric,
  exponential,
  gamma,
  lognormal,
  mapped,
  normal,
  separateT3,
} from '../../support/distributions';
import { columnsOf, drawsOf, groupsOf } from '../draws';
import { headlineStudy } from '../headlines';

const rounded = mapped(normal, (value) => Math.round(20.3 + 3 * value));

export const studies = [
  headlineStudy({
    request: { analysis: 'overview' },
    setting: 'four columns',
    nulls: drawsOf({ ...centrallySymmetric, normal: rounded }, (each) => columnsOf(each, 4)),
    alternatives: {
      lognormal: { draw: columnsOf(lognormal, 4), least: { 25: 0.8 } },
      'gamma 8': { draw: columnsOf(gamma(8), 4), least: { 25: 0, 50: 0.35, 200: 0.95 } },
    },
    runs: { 25: 400, 50: 400, 200: 300, 2000: 100 },
    powerRuns: 200,
  }),
  headlineStudy({
    request: { analysis: 'overview', group: 'group' },
    setting: 'three groups',
    nulls: drawsOf({ normal, 'separate t3': separateT3, Cauchy: cauchy }, (each) => groupsOf(each, 2, 3)),
    alternatives: {
      exponential: { draw: groupsOf(exponential, 2, 3), least: { 25: 0.9 } },
      'gamma 8': { draw: groupsOf(gamma(8), 2, 3), least: { 25: 0, 50: 0.5 } },
    },
    runs: { 25: 400, 50: 400, 200: 200 },
    powerRuns: 200,
  }),
];
