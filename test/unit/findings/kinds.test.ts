import { describe, expect, test } from 'vitest';
import { roleOf } from '../../../src/findings/roles';
import { range } from '../../../src/shared/arrays';
import { Random } from '../../../src/stats/basic/random';
import { mainWordsOf } from '../../../src/table/vocabulary';
import { tableOf } from '../../support/views';
import { tableWith } from './support';

const drawn = (draw, size = 300) => range(size).map((i) => draw(new Random(1, 'kinds', i), i));
const whole = (least, most) => drawn((random) => least + random.below(most - least + 1));
const amounts = drawn((random) => +(40 * Math.exp(random.normal() / 2)).toFixed(2));
const smallCounts = drawn((random) => Math.floor(-3 * Math.log(random.uniform())));
const shares = drawn((random) => random.uniform() ** 0.3);

async function guessOf(name, values, others = { other: amounts }) {
  const table = await tableOf({ [name]: values, ...others });
  return roleOf(table.columns[0], table);
}

describe('a role follows from the values, under a name that says nothing', () => {
  const towns = whole(0, 19);
  const labels = { town: towns.map((town) => `town ${town}`) };

  test.each([
    ...[1, 1e3, 1e6, 1e9].map((unit) => [`Unix times × ${unit}`, 'time', whole(1.7e9, 1.71e9).map((at) => at * unit)]),
    ['a population that rises to 1.4 billion', 'measurement', drawn((_, i) => Math.round(1.1e9 * 1.0008 ** i))],
    ['a counter in fives', 'code', drawn((_, i) => 5 * i + 5)],
    ['a ramp and a plateau', 'code', drawn((_, i) => Math.min(50, 2 + Math.floor(i / 3)))],
    ['a sweep that starts afresh', 'code', drawn((_, i) => (i % 40) / 4)],
    ['sorted counts', 'measurement', smallCounts.toSorted((a, b) => a - b)],
    ['steady growth', 'measurement', drawn((random, i) => 10 * i + random.normal() / 2)],
    ['shuffled row numbers', 'id', [...new Random(1, 'rows').shuffle(range(300))]],
    ['a running total', 'measurement', drawn((random, i) => 4 * i + random.below(4))],
    ['serial numbers in blocks', 'code', drawn((random) => 2_000_000 + 50_000 * random.below(9) + random.below(20))],
    ['pressures in pascals', 'measurement', drawn((random) => Math.round(101_325 + 60 * random.normal()))],
    ['powers of two', 'code', whole(3, 12).map((power) => 2 ** power)],
    ['the numbers of labels', 'code', towns.map((town) => 1000 + 431 * town), labels],
    ['the sizes of labelled things', 'measurement', towns.map((town) => 90 + 7 * town ** 3), labels],
  ])('%s: %s', async (_, role, values, others = undefined) => {
    expect((await guessOf('qqq', values, others)).role).toBe(role);
  });

  test('but a name or a unit that says it measures something wins', async () => {
    const even = drawn((_, i) => 5 * i + 5);
    expect((await guessOf('price', even)).role).toBe('measurement');
    const inEuros = even.map((value) => `€${value}`);
    expect((await guessOf('qqq', inEuros)).role).toBe('measurement');
  });
});

test.each([
  ['Capacité de la station', 'capacité'],
  ['Price per site (2020)', 'price'],
  ['(net) mass', 'net mass'],
])('the main words of %s', (name, words) => expect(mainWordsOf(name)).toBe(words));

test.each([
  ['Capacité de la station', 'an amount or a count', whole(10, 60)],
  ['no of rooms', 'an amount or a count', whole(1, 12)],
  ['Identifiant station', 'an id', whole(1000, 90_000)],
  ['code postal', 'a numbered category', whole(10_000, 95_000)],
  ['code size', 'an amount or a count', whole(100, 900)],
  ['batch_size', 'a setting', whole(1, 12).map((value) => 24 * value)],
  ['learning_rate', 'a setting', drawn((_, i) => 0.01 * 0.99 ** i)],
  ['global_step', 'a count of steps', drawn((random, i) => 50 * i + random.below(40))],
  ['steps', 'an amount or a count', whole(2000, 15_000)],
  ['peak_hour', 'an hour of the day', whole(0, 23)],
  ['calls per hour', 'an amount or a count', whole(0, 23)],
])('%s is %s', async (name, reason, values) => expect((await guessOf(name, values)).reason).toBe(reason));

test.each([
  ['qqq', 'amount', amounts],
  ['qqq', 'count', smallCounts],
  ['qqq', 'score', whole(1, 5)],
  ['qqq', 'score', whole(0, 10)],
  ['qqq', 'count', drawn((random) => 1 + Math.floor(Math.min(4, -0.7 * Math.log(random.uniform()))))],
  ['qqq', 'proportion', shares],
  ['qqq', 'proportion', shares.map((share) => 100 * share)],
  ['qqq', 'signed', amounts.map((value) => value - 40)],
  ['qqq', 'amount', amounts.with(7, -3)],
  ['qqq', 'angle', drawn((random) => (360 + 40 * random.normal()) % 360)],
  ['qqq', 'p-value', drawn((random, i) => random.uniform() ** (i % 4 === 0 ? 12 : 1))],
  ['unit price', 'amount', shares],
  ['Anteil', 'proportion', amounts.map((value) => value / 3)],
  ['growth %', 'signed', amounts.map((value) => value - 40)],
  ['Windrichtung', 'angle', whole(60, 300)],
  ['slope angle', 'amount', whole(5, 60)],
  ['padj', 'p-value', shares.with(0, 0.01)],
  ['exam score', 'score', whole(30, 95)],
  ['post score', 'amount', amounts.map((value) => Math.round(value ** 3))],
  ['number of visitors', 'count', whole(500, 9000)],
  ['temperature', 'signed', amounts.map((value) => value / 4)],
])('%s has the quantity %s (%#)', async (name, quantity, values) => {
  expect((await guessOf(name, values)).quantity).toBe(quantity);
});

test('a quantity that the user sets stands, and makes a measurement of a column that was set aside', () => {
  const guess = (reading) => {
    const table = tableWith({ zip_code: whole(100, 999) }, reading);
    return roleOf(table.columns[0], table);
  };
  expect(guess({}).quantity).toBeUndefined();
  expect(guess({ quantities: ['zip_code=count'] })).toMatchObject({ role: 'measurement', quantity: 'count' });
  expect(guess({ quantities: ['zip_code=count'], roles: ['zip_code=id'] })).not.toHaveProperty('quantity');
  expect(() => guess({ quantities: ['zip_code=ratio'] })).toThrow(/column=quantity.*not “zip_code=ratio”/);
});
