/** The tests of the spherical and principal-line views. */
import { serialWork } from '../../src/shared/work';
import type { Random } from '../../src/stats/basic/random';
import { secondMomentsOf } from '../../src/stats/consistency/lines';
import { ellipticalP, type LineChoice, measureLine, testLine } from '../../src/stats/consistency/principalLine';
import { rotationTest } from '../../src/stats/consistency/rotations';
import { rejectsSphere, roundnessP } from '../../src/stats/consistency/roundness';
import { sphericalStatistic } from '../../src/stats/consistency/spherical';
import { criticalValue } from '../../src/stats/consistency/tables';
import { unitCloudOf } from '../../src/stats/consistency/unitCloud';
import { pointsOf } from '../../src/stats/linear/points';
import { exponential, mixed, normal } from '../support/distributions';
import { falseAlarmStudy } from './falseAlarms';
import { curtailed, LEVEL, rejects, REPLICATES } from './study';

const WEIGHT = 0.5;

export function tableRejects(test: 'spherical' | 'line', statistic: number, weight: number): number {
  return statistic > (criticalValue(test, weight) ?? NaN) ? 1 : 0;
}

/** Whether the calibrated spherical test rejects, and whether the paper's table does. */
export async function sphericalVerdicts(pair: Float64Array[], seed: number, weight = WEIGHT, standardise = false) {
  const cloud = unitCloudOf(pointsOf(pair), standardise);
  const statistic = sphericalStatistic(cloud, weight);
  const calibrated = await curtailed(
    (plan) => rotationTest(cloud, statistic, { weight, standardise }, plan, serialWork),
    seed,
  );
  return [calibrated, tableRejects('spherical', statistic, weight)];
}

/** The alternative of the paper's Table 7. */
export function normalAndExponential(random: Random, size: number) {
  return [...normal(random, size, 1), ...exponential(random, size, 1)];
}

/** Stretched along x, then turned. */
function elongated(pair: Float64Array[], ratio: number, angle = 0) {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return mixed(pair, [
    [ratio * cos, -sin],
    [ratio * sin, cos],
  ]);
}

function lineTests(pair: Float64Array[], lines: LineChoice[], seed: number) {
  const cloud = unitCloudOf(pointsOf(pair));
  const spread = secondMomentsOf(cloud.x, cloud.y);
  const plan = { replicates: REPLICATES, seed };
  return Promise.all(lines.map((line) => testLine(measureLine(cloud, spread, line, WEIGHT), plan, serialWork)));
}

function ellipticalStudy(name: string, ratio: number) {
  return falseAlarmStudy({
    name,
    tests: ['First component', 'Second component', 'Elliptical check'],
    sample: (distribution, random, size) => elongated(distribution(random, size, 2), ratio, 0.5),
    alternative(random, size) {
      const [x, y] = normal(random, size, 2);
      const fanned = y.map((value, i) => value * Math.exp(0.4 * x[i]) + 0.3 * x[i] ** 2);
      return elongated([x, fanned], 2 * ratio, 0.5);
    },
    async run(pair, seed) {
      const [first, second] = await lineTests(pair, ['first-component', 'second-component'], seed);
      return [first.p, second.p, ellipticalP(first.p, second.p)].map(rejects);
    },
  });
}

/** The circle's test, the roundness check, the view's verdict from both, and the paper's table. */
async function sphericalView(pair: Float64Array[], seed: number, standardise: boolean) {
  const [circle, table] = await sphericalVerdicts(pair, seed, WEIGHT, standardise);
  const round = roundnessP(unitCloudOf(pointsOf(pair), standardise), standardise, seed);
  return [circle, rejects(round), Math.max(circle, Number(rejectsSphere(null, round, LEVEL))), table];
}

/** Both skewed and correlated, since each of the two tests sees one of these. */
function skewedEllipse(random: Random, size: number) {
  return elongated(normalAndExponential(random, size), 1.5, Math.PI / 4);
}

export const consistencyStudies = [
  falseAlarmStudy({
    name: 'spherical',
    tests: ['Circle', 'Roundness', 'The verdict from both', { classical: 'Circle, the paper’s table' }],
    sample: (distribution, random, size) => distribution(random, size, 2),
    alternative: skewedEllipse,
    run: (pair, seed) => sphericalView(pair, seed, false),
  }),
  falseAlarmStudy({
    name: 'standardised',
    tests: ['Circle', 'Roundness', 'The verdict from both'],
    sample: (distribution, random, size) => elongated(distribution(random, size, 2), 3),
    alternative: skewedEllipse,
    run: (pair, seed) => sphericalView(pair, seed, true),
  }),
  falseAlarmStudy({
    name: 'given-line',
    tests: [
      'Long axis, self-consistent',
      'Short axis, self-consistent',
      'Principal axis',
      { classical: 'Long axis, the paper’s table' },
    ],
    sample: (distribution, random, size) => elongated(distribution(random, size, 2), 3),
    alternative: (random, size) => elongated(normal(random, size, 2), 3, 0.1),
    async run(pair, seed) {
      const [long, short] = await lineTests(pair, ['x-axis', 'y-axis'], seed);
      return [...[long.p, short.p, long.uncorrelatedP].map(rejects), tableRejects('line', long.statistic, WEIGHT)];
    },
  }),
  ellipticalStudy('elliptical-round', 1),
  ellipticalStudy('elliptical-long', 3),
];
