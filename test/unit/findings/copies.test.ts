import { expect, test } from 'vitest';
import { copiesAmong } from '../../../src/findings/copies';
import { isCopyOrPart } from '../../../src/findings/parts';
import { range } from '../../../src/shared/arrays';
import { kindWords } from '../../../src/shared/roles';
import { Random } from '../../../src/stats/basic/random';
import { analyse, blocksOf, tableOf } from '../../support/views';
import { judged } from './support';

function drawn(stream, draw) {
  const random = new Random(1, `copies ${stream}`);
  return Float64Array.from(range(200), () => draw(random));
}
const rounded = (values, digits) => values.map((value) => +value.toFixed(digits));
const amounts = (stream) =>
  rounded(
    drawn(stream, (random) => 40 * Math.exp(random.normal() / 2)),
    2,
  );
const net = amounts('net');
const made = (formula, digits) => rounded(net.map(formula), digits);
const noise = drawn('noise', (random) => random.normal());

test.each([
  ['the same', 'a copy', net],
  ['rounded', 'a copy', rounded(net, 0)],
  ['a multiple', 'a rescaled copy', made((value) => 1.19 * value, 2)],
  ['in degrees Fahrenheit', 'a rescaled copy', made((value) => 32 + 1.8 * value, 1)],
  ['its log', 'a log', made(Math.log10, 3)],
  ['the log of 1 more', 'a log', made(Math.log1p, 5)],
  ['its root', undefined, made(Math.sqrt, 3)],
  ['its mirror image', undefined, made((value) => 500 - value, 2)],
  ['closely correlated', undefined, made((value, i) => value + 0.05 * noise[i], 2)],
  ['rounded to fifties', undefined, made((value) => 50 * Math.round(value / 50), 0)],
  ['different in one row', undefined, net.with(77, net[77] + 1)],
  ['missing in one row', undefined, net.with(77, NaN)],
])('%s: %s', (_, how, values) => {
  expect(copiesAmong([net, values])).toEqual([undefined, how && { of: 0, how }]);
});

test('a multiple is found though its cents are tiny beside its range', () => {
  const wide = made((value) => value ** 2, 2);
  expect(
    copiesAmong([
      wide,
      rounded(
        wide.map((value) => 1.19 * value),
        2,
      ),
    ])[1]?.of,
  ).toBe(0);
});

test('two whole numbers that differ by 0 or 1 are two measurements', () => {
  const latency = made((value) => 10 * value, 0);
  expect(copiesAmong([latency, latency.map((value, i) => value + Number(noise[i] > 1))])[1]).toBeUndefined();
});

test('a log is the copy even where it comes first, and no column copies a copy', () => {
  const copies = copiesAmong([made(Math.log, 4), made(Math.log10, 4), net, made((value) => 2 * value, 2)]);
  expect(copies.map((copy) => copy?.of)).toEqual([2, 2, undefined, 2]);
});

test('the screen finds what comparing every pair finds', () => {
  const sources = range(130).map(amounts);
  const columns = [...sources, sources[0].map((value) => 3 * value), sources[1].map(Math.log), rounded(sources[99], 0)];
  const slow = columns.map((column, i) => columns.slice(0, i).findIndex((source) => copiesAmong([source, column])[1]));
  expect(slow.filter((of) => of >= 0)).toEqual([0, 1, 99]);
  expect(copiesAmong(columns).map((copy) => copy?.of ?? -1)).toEqual(slow);
});

test('copies change no figure of the overview, and a named or chosen column is judged', async () => {
  const plain = { net: [...net], other: [...noise] };
  const all = { ...plain, gross: [...made((value) => 1.19 * value, 2)], ln_net: [...made(Math.log, 4)] };
  const [before, after] = await Promise.all([plain, all].map(async (each) => analyse('overview', await tableOf(each))));
  const { columns, joint, advice } = after.result;
  expect(columns.filter(({ copyOf }) => copyOf).map(({ copyOf, roleReason }) => [copyOf, roleReason])).toEqual([
    ['net', 'a rescaled copy of “net”'],
    ['net', 'a log of “net”'],
  ]);
  expect([columns[0].p, joint, advice]).toEqual([
    before.result.columns[0].p,
    before.result.joint,
    before.result.advice,
  ]);
  expect(blocksOf(after.report, 'columns')[0].rows.map(kindWords)).toEqual(['amount', 'signed', 'copy', 'copy']);
  expect(after.report.headline).toBe(before.report.headline);

  const named = await analyse('overview', await tableOf(all), { columns: ['net', 'gross'] });
  expect(named.result.columns.map(({ judged }) => judged)).toEqual([true, true]);
  expect((await judged(all, { quantities: ['gross=amount'] }))[2]).toMatchObject({ judged: true, copyOf: undefined });
});

test('a near-copy or a part is told from a column that merely predicts another', () => {
  const [tip, tolls] = ['tip', 'tolls'].map((stream) => amounts(stream).map((value) => value / 8));
  const plus = (...parts) => net.map((value, i) => parts.reduce((sum, part) => sum + part[i], value));
  expect(isCopyOrPart(net, plus(noise))).toBe(true);
  expect(isCopyOrPart(plus(noise.map((value) => Math.max(0, 40 * value))), net)).toBe(true);
  expect(isCopyOrPart(net, plus(tip, tolls), [tip, noise, tolls])).toBe(true);
  expect(isCopyOrPart(net, plus(tip, tolls), [tip, noise])).toBe(false);
  expect(isCopyOrPart(net, plus(net, net, noise))).toBe(false);
});
