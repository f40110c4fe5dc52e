import { expect, test } from 'vitest';
import { range } from '../../../src/shared/arrays';
import { Random } from '../../../src/stats/basic/random';
import { shortestDecimal, storedAs } from '../../../src/table/narrowFloats';

/** Every positive finite float of 16 bits, in the order of its bits. */
const HALVES = range(0x7c00).map((bits) =>
  bits < 1024 ? bits * 2 ** -24 : (1 + (bits % 1024) / 1024) * 2 ** ((bits >> 10) - 15),
);

function plainShortest(stored, bits) {
  return range(9)
    .map((i) => Number(stored.toPrecision(i + 1)))
    .find((short) => storedAs(short, bits) === stored);
}

test('a number is stored as the nearest float of 16 bits, and a tie as the even one', () => {
  const wrong = HALVES.slice(1).filter((above, below) => {
    const [middle, nudge] = [(HALVES[below] + above) / 2, (above - HALVES[below]) / 64];
    const tie = below % 2 === 0 ? HALVES[below] : above;
    const expected = [HALVES[below], tie, above, -tie];
    return [middle - nudge, middle, middle + nudge, -middle].some((value, i) => storedAs(value, 16) !== expected[i]);
  });
  expect(wrong).toEqual([]);
  expect([storedAs(65_519, 16), storedAs(-65_520, 16)]).toEqual([65_504, -Infinity]);
});

test('every float of 16 bits gets the decimal that a search through text finds', () => {
  expect(HALVES.filter((half) => shortestDecimal(half, 16) !== plainShortest(half, 16))).toEqual([]);
});

test('so do floats of 32 bits, of any size and sign', () => {
  const random = new Random(1, 'floats');
  const bits = Uint32Array.from(range(100_000), () => Math.floor(random.uniform() * 2 ** 32));
  const edges = range(83).flatMap((i) => [1 - 1e-7, 1, 1 + 1e-7].map((near) => Math.fround(near * 10 ** (i - 44))));
  const floats = [...new Float32Array(bits.buffer), ...edges].filter(Number.isFinite);
  expect(floats.filter((float) => shortestDecimal(float, 32) !== plainShortest(float, 32))).toEqual([]);
});

test('what was typed comes back', () => {
  const typed = [0.1, -999.9, 3.2, 1e20, 9.96921e36, 1e-45, 16_777_216, 0, NaN, -Infinity];
  expect(typed.map((value) => shortestDecimal(Math.fround(value), 32))).toEqual(typed);
});
