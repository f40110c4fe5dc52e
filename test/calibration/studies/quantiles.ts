/** The views on geometric quantiles. With groups, a size is that of each group. */
import { range } from '../../../src/shared/arrays';
import { serialWork } from '../../../src/shared/work';
import { gamma, lognormal, normal, t3 } from '../../support/distributions';
import { columnsOf, drawsOf, groupsOf } from '../draws';
import { headlineStudy } from '../headlines';
import { correlated, elliptical, grouped, oneSkewed } from '../pairs';

const nulls = new Map();

/** The mean arrow's null distribution does not depend on the data, so with one seed it is simulated once for a size. */
const sharedNull = {
  options: { replicates: 3999, seed: 0 },
  work: {
    ...serialWork,
    map(task, input, count) {
      if (task.name !== 'mean arrow') return serialWork.map(task, input, count);
      const key = JSON.stringify(input);
      if (!nulls.has(key)) nulls.set(key, serialWork.map(task, input, count));
      return nulls.get(key);
    },
  },
};
const { options, work } = sharedNull;

const correlatedNormal = (random, size) => correlated(normal(random, size, 2), 0.7);

/** The first of some groups is drawn by `odd`, and the rest are normal. */
const oneOddGroup = (groups, odd) => (random, size) =>
  grouped(new Array(groups).fill(size), (_, group) => (group === 0 ? odd(random, size) : normal(random, size, 2)));

const shifted = (random, size) =>
  normal(random, size, 2).map((values, axis) => values.map((value) => value + (axis ? 0 : 0.5)));
const widened = (random, size) => normal(random, size, 2).map((values) => values.map((value) => 1.5 * value));

/** Groups of one distribution, whose sizes run from a quarter of `size` to 1.75 times it. */
const unequalGroups = (groups) => (distribution) => (random, size) =>
  grouped(
    range(groups).map((group) => Math.round(size * (0.25 + (1.5 * group) / (groups - 1)))),
    (rows) => distribution(random, rows, 2),
  );

const comparison = (groups, setting, distributions, runs, powerRuns, shift, spread) =>
  headlineStudy({
    request: { analysis: 'compare', group: 'group' },
    setting,
    hypothesis: 'all alike',
    nulls: drawsOf(distributions, unequalGroups(groups)),
    alternatives: {
      'one shifted by 0.5 SD': { draw: oneOddGroup(groups, shifted), least: shift },
      ...(spread && { 'one 1.5 times as wide': { draw: oneOddGroup(groups, widened), least: spread } }),
    },
    runs,
    powerRuns,
  });

/** The spider web tests nothing, but its headline names a lean only beyond chance. */
const namesLean = ({ report }) => / leans /.test(report.headline);
const symmetricPairs = {
  ...drawsOf(elliptical, (each) => columnsOf(each, 2)),
  'normal, correlated': (random, size) => correlated(normal(random, size, 2), 0.9),
  't3, correlated': (random, size) => correlated(t3(random, size, 2), 0.9),
};

export const studies = [
  headlineStudy({
    request: { analysis: 'normal-qq', options },
    work,
    hypothesis: 'normal',
    nulls: { normal: correlatedNormal },
    alternatives: { 'one column of skewness 1': { draw: oneSkewed, least: { 25: 0, 50: 0, 140: 0, 200: 0.6 } } },
    runs: { 25: 600, 50: 600, 200: 600, 2000: 200 },
  }),
  headlineStudy({
    request: { analysis: 'normal-qq', group: 'group', options },
    work,
    setting: '8 groups',
    hypothesis: 'normal',
    nulls: { normal: groupsOf(normal, 2, 8) },
    alternatives: {
      'one group of skewness 1': {
        draw: oneOddGroup(8, (random, size) => gamma(4)(random, size, 2)),
        least: { 50: 0, 200: 0.7 },
      },
    },
    runs: { 25: 400, 50: 400, 200: 300 },
    powerRuns: 100,
  }),
  headlineStudy({
    request: { analysis: 'transform', options },
    work,
    hypothesis: 'normal',
    nulls: { normal: correlatedNormal },
    alternatives: { lognormal: { draw: columnsOf(lognormal, 2), least: { 25: 0.6, 50: 0.9 } } },
    runs: { 25: 400, 50: 400, 200: 300 },
    powerRuns: 100,
  }),
  headlineStudy({
    request: { analysis: 'spider-web' },
    nulls: symmetricPairs,
    alternatives: { 'one column of skewness 1': { draw: oneSkewed, least: { 25: 0, 50: 0, 130: 0, 200: 0.6 } } },
    runs: { 25: 400, 50: 400, 200: 300 },
    finds: namesLean,
  }),
  headlineStudy({
    request: { analysis: 'spider-web', group: 'group' },
    setting: '8 groups',
    nulls: {
      normal: groupsOf(normal, 2, 8),
      't3, correlated': groupsOf((random, size) => correlated(t3(random, size, 2), 0.9), 2, 8),
    },
    alternatives: {},
    runs: { 25: 200, 50: 200 },
    finds: namesLean,
  }),
  comparison(
    2,
    '2 groups',
    { t3, lognormal },
    { 25: 400, 50: 400, 200: 300, 2000: 150 },
    200,
    { 25: 0, 50: 0, 200: 0.9 },
    { 25: 0, 50: 0, 200: 0.9 },
  ),
  comparison(8, '8 groups', { lognormal }, { 25: 300, 50: 200 }, 100, { 25: 0, 50: 0 }),
  comparison(60, '60 groups', { lognormal }, { 25: 80 }, 30, { 200: 0.4 }),
];
