/** On awkward data every view ends in a sound report or in a message for the user. */
import { expect, test } from 'vitest';
import { analyses } from '../../src/analyses/registry';
import { range } from '../../src/shared/arrays';
import { InputError } from '../../src/shared/errors';
import { Random } from '../../src/stats/basic/random';
import { analyse, expectSoundReport, tableOf } from '../support/views';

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
};

test.each(Object.keys(CASES))('%s', async (name) => {
  const data = await tableOf(CASES[name]);
  for (const { id } of analyses) {
    const outcome = await analyse(id, data, { options: { replicates: 19 } }).catch((error) => error);
    if (outcome instanceof Error) expect(outcome, `${id}: ${outcome.stack}`).toBeInstanceOf(InputError);
    else await expectSoundReport(outcome).catch((error) => expect.soft(`${id}: ${error.message}`).toBe(''));
  }
});
