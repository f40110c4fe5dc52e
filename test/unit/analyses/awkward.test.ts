/** On awkward data every view gives a sound report, but for those that must refuse, which must name the cause. */
import { describe, expect, test } from 'vitest';
import { analyses } from '../../../src/analyses/registry';
import { range } from '../../../src/shared/arrays';
import { InputError } from '../../../src/shared/errors';
import { Random } from '../../../src/stats/basic/random';
import { analyse, expectSoundReport, tableOf } from '../../support/views';

const random = new Random(1, 'awkward');
const table = (size, ...makers) => ({
  ...Object.fromEntries(makers.map((make, i) => ['abc'[i], range(size).map((row) => make(row, random.normal()))])),
  kind: range(size).map((row) => 'uv'[row % 2]),
});
const plain = (_, z) => z;

const CASES = {
  'four rows': table(4, plain, plain),
  'ten rows': table(10, plain, plain, plain),
  'two flags': table(
    40,
    (_, z) => Number(z > 0),
    (_, z) => Number(z > 0.5),
  ),
  'a perfect grid': table(
    49,
    (row) => (row % 7) - 3,
    (row) => Math.floor(row / 7) - 3,
  ),
  'a ring': table(
    24,
    (row) => Math.cos((row * Math.PI) / 12),
    (row) => Math.sin((row * Math.PI) / 12),
  ),
  'one odd cell': table(30, (row) => Number(row === 7), plain),
  'a very far row': table(40, (row, z) => (row === 3 ? 1e12 : z), plain),
  'huge and tiny units': table(
    40,
    (_, z) => 1e59 * Math.exp(z),
    (_, z) => 1e-59 * z,
  ),
  'the ends of floating point': table(
    40,
    (_, z) => 1e300 * z,
    (_, z) => 1e-300 * z,
  ),
  timestamps: table(40, (_, z) => 1.7e12 + Math.round(1000 * z), plain),
  'nearly one line': table(
    40,
    (row) => row * row,
    (row, z) => 3 * row * row + 1e-3 * z,
  ),
  'a needle': table(
    40,
    (row) => row * row,
    (row, z) => 3 * row * row + 0.5 * z,
  ),
};

const refusing = (views, cause) => Object.fromEntries(views.map((id) => [id, cause]));
const ROBUSTLY_SCALED = ['normal-qq', 'spider-web', 'transform'];
const PAIR_VIEWS = [...ROBUSTLY_SCALED, 'compare', 'spherical', 'principal-line'];

/** The views that must refuse a case, each with its cause. Every other view must answer. */
const REFUSALS = {
  'four rows': {
    ...refusing(ROBUSTLY_SCALED, /it has 4 rows and at least 5 are needed/),
    compare: /needs two groups.*it has 2 rows/,
  },
  'one odd cell': {
    ...refusing(ROBUSTLY_SCALED, /“a” is constant or mostly one value/),
    compare: /only “v” can be used. “u” cannot: “a” is constant/,
  },
  'nearly one line': refusing([...PAIR_VIEWS, 'projections'], /“b” is collinear with “a”/),
  'the ends of floating point': refusing(PAIR_VIEWS, /“a”.*1e60/),
};

test('refusals name known cases and views', () => {
  expect(Object.keys(CASES)).toEqual(expect.arrayContaining(Object.keys(REFUSALS)));
  expect(analyses.map(({ id }) => id)).toEqual(expect.arrayContaining(Object.values(REFUSALS).flatMap(Object.keys)));
});

describe.each(Object.keys(CASES))('%s', (name) => {
  const data = tableOf(CASES[name]);
  const refusals = REFUSALS[name] ?? {};
  const run = (id) => analyse(id, data, { options: { replicates: 19 } });

  test.each(analyses.map(({ id }) => id).filter((id) => !(id in refusals)))('%s answers', async (id) => {
    await expectSoundReport(await run(id));
  });

  test.each(Object.entries(refusals))('%s refuses', async (id, cause) => {
    const refusal = run(id);
    await expect(refusal).rejects.toBeInstanceOf(InputError);
    await expect(refusal).rejects.toThrow(cause);
  });
});
