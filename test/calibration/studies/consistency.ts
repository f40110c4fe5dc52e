/** The spherical and principal-line views. */
import { criticalValue } from '../../../src/stats/consistency/tables';
import { normal, t3 } from '../../support/distributions';
import { columnsOf, drawsOf } from '../draws';
import { headlineStudy } from '../headlines';
import { correlated, elongated, normalAndExponential, oneSkewed, spherical } from '../pairs';
import { LEVEL } from '../study';

/** With 99 replicates a p-value cannot land on the circle's share of the level, which would cost power. */
const options = { replicates: 199 };

const stretched = (ratio, angle) => (distribution) => (random, size) =>
  elongated(distribution(random, size, 2), ratio, angle);

/** A 3:1 cloud whose middle moves sideways by 0.3 of a standard deviation for each squared one along it. */
function bent(random, size) {
  const [x, y] = normal(random, size, 2);
  return elongated([x, y.map((value, i) => value + 0.3 * x[i] ** 2)], 3, 0.5);
}

const correlatedNormal = {
  draw: (random, size) => correlated(normal(random, size, 2), 0.6),
  least: { 25: 0, 50: 0.6 },
};

export const studies = [
  headlineStudy({
    request: { analysis: 'spherical', options },
    hypothesis: 'spherical',
    nulls: drawsOf(spherical, (each) => columnsOf(each, 2)),
    alternatives: {
      'one column exponential': { draw: normalAndExponential, least: { 25: 0, 50: 0.58, 100: 0.9 } },
      'one column of skewness 1': { draw: oneSkewed, least: { 50: 0, 110: 0, 200: 0.7 } },
      'correlation 0.6': correlatedNormal,
    },
    runs: { 25: 400, 50: 500, 200: 300, 2000: 200 },
    unbound: {
      'The paper’s table': ({ envelope }) => envelope.result.test.statistic > criticalValue('spherical', 0.5),
    },
    detail: 'spherical',
  }),
  headlineStudy({
    request: { analysis: 'spherical', options: { ...options, standardise: true } },
    setting: 'standardised',
    hypothesis: 'spherical once rescaled',
    nulls: drawsOf({ normal, t3 }, stretched(3, 0)),
    alternatives: { 'correlation 0.6': correlatedNormal },
    runs: { 25: 400, 50: 400, 200: 300, 2000: 200 },
  }),
  headlineStudy({
    request: { analysis: 'principal-line' },
    hypothesis: 'elliptical',
    nulls: { ...drawsOf({ normal, t3 }, stretched(3, 0.5)), round: columnsOf(normal, 2) },
    alternatives: { bent: { draw: bent, least: { 25: 0, 50: 0, 60: 0, 200: 0.8 } } },
    runs: { 25: 400, 50: 400, 200: 300, 2000: 200 },
    others: { 'Elliptical check': ({ envelope }) => envelope.result.elliptical.p <= LEVEL },
  }),
  headlineStudy({
    request: { analysis: 'principal-line', options: { line: 'x-axis' } },
    setting: 'a given line',
    hypothesis: 'elliptical about it',
    nulls: drawsOf({ normal, t3 }, stretched(3, 0)),
    alternatives: { 'tilted by 6°': { draw: stretched(3, 0.1)(normal), least: { 25: 0, 50: 0, 200: 0.8 } } },
    runs: { 25: 400, 50: 400, 200: 300, 2000: 200 },
  }),
];
