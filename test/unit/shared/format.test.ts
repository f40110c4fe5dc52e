import { expect, it } from 'vitest';
import { formatNumber, formatP, listOf, pPhrase, shorten, visible } from '../../../src/shared/format';

it.each([
  [0, '0'],
  [-0.27213, '−0.272'],
  [2.6972, '2.7'],
  [1234.5, '1235'],
  [1234567.8, '1,234,568'],
  [4.757998e-7, '4.76e-7'],
  [1e20, '1e+20'],
  [NaN, '–'],
  [null, '–'],
])('writes %s as %s', (value, text) => expect(formatNumber(value)).toBe(text));

it('never shows a p-value as 0', () => {
  expect(formatP(0)).toBe('< 1e-15');
  expect(pPhrase(0)).toBe('p < 1e-15');
  expect(pPhrase(0.0384)).toBe('p = 0.038');
});

it('bounds lists and names', () => {
  expect(listOf(['a', 'b', 'c'])).toBe('a, b and c');
  expect(listOf(['a', 'b', 'c', 'd'], 3)).toBe('a, b and 2 more');
  expect(shorten('a very long name number 12', 13)).toBe('a very l…r 12');
});

it('shows control characters instead of passing them on', () => {
  expect(visible('\x1b[31m\x9b\u202eé\n', '\n')).toBe('\\u001b[31m\\u009b\\u202eé\n');
});
