/** The skewness and projections views. */
import * as data from '../../support/distributions';
import { columnsOf, drawsOf, groupsOf } from '../draws';
import { headlineStudy } from '../headlines';
import { LEVEL } from '../study';

const { centrallySymmetric, correlatedLognormal, exponential, gamma, mixed, normal, separateT3, t3 } = data;
const COLUMNS = 4;
const fewer = { normal, t3, 'separate t3': separateT3 };
const plain = (distribution) => columnsOf(distribution, COLUMNS);
const grouped = (distribution) => groupsOf(distribution, COLUMNS, 3);
const request = { analysis: 'skewness', options: { bootstrap: 0 } };

const rejects =
  (measure, p = 'p') =>
  ({ envelope }) =>
    envelope.result[measure][p] <= LEVEL;

/** One exponential column among normal ones, reflected so that it has an equal part in every column. */
const hiddenExponential: data.Distribution = (random, size, dimensions) => {
  const sources = [...exponential(random, size, 1), ...normal(random, size, dimensions - 1)];
  return mixed(
    sources,
    sources.map((_, i) => sources.map((_, j) => Number(i === j) - 2 / dimensions)),
  );
};

export const studies = [
  headlineStudy({
    request,
    nulls: drawsOf(centrallySymmetric, plain),
    alternatives: {
      'correlated lognormal': { draw: plain(correlatedLognormal), least: { 25: 0.7, 50: 0.95 } },
      'gamma 8': { draw: plain(gamma(8)), least: { 25: 0, 50: 0.35, 200: 0.95 } },
    },
    runs: { 25: 400, 50: 400, 200: 300, 2000: 60 },
    powerRuns: 600,
    others: { Partial: rejects('partial'), Directional: rejects('directional') },
    unbound: { 'Mardia’s χ²': rejects('mardia', 'classicalP') },
    detail: 'skewness-measures',
  }),
  headlineStudy({
    request: { ...request, group: 'group' },
    setting: 'three groups',
    nulls: drawsOf(fewer, grouped),
    alternatives: { 'gamma 8': { draw: grouped(gamma(8)), least: { 25: 0, 50: 0, 200: 0.95 } } },
    runs: { 25: 250, 50: 250, 200: 100 },
    powerRuns: 150,
  }),
  headlineStudy({
    request: { analysis: 'projections', options: { replicates: 139 } },
    nulls: drawsOf(fewer, plain),
    alternatives: {
      'gamma 8': { draw: plain(gamma(8)), least: { 25: 0, 50: 0, 200: 0.95 } },
      'one exponential, mixed in': { draw: plain(hiddenExponential), least: { 25: 0, 50: 0, 200: 0.95 } },
    },
    runs: { 25: 300, 50: 300, 200: 300, 2000: 100 },
    powerRuns: 150,
  }),
];
