import { expect, test } from 'vitest';
import { matches } from '../../../src/project/patterns';

test.each([
  ['*.csv', 'a.csv', true],
  ['*.csv', 'data/a.csv', false],
  ['**/*.csv', 'a.csv', true],
  ['**/*.csv', 'x/y/a.csv', true],
  ['data/**', 'data/x/a.csv', true],
  ['data/**/a.csv', 'data/xa.csv', false],
  ['./data/?.{csv,tsv}', 'data/é.tsv', true],
  ['data\\*.csv', 'data/a.csv', true],
  ['a?b', 'a/b', false],
  ['run {1}.csv', 'run {1}.csv', true],
  ['caf\u00e9.csv', 'cafe\u0301.csv', true],
  ['A.csv', 'a.csv', false],
  [`${'*a'.repeat(60)}b`, 'a'.repeat(200), false],
])('%s on %s', (pattern, path, expected) => expect(matches(pattern, path)).toBe(expected));

test('agrees with a regular expression on every short pattern and path', () => {
  const words = (letters, length) =>
    length === 0 ? [[]] : words(letters, length - 1).flatMap((word) => letters.map((letter) => [...word, letter]));
  const meanings = { a: 'a', '/': '/', '?': '[^/]', '*b': '[^/]*b', '/**/': '/(.*/)?', '{a,b/}': '(a|b/)' };
  const paths = [2, 3, 4, 5].flatMap((length) => words(['a', 'b', '/'], length)).map((word) => word.join(''));
  const wrong = words(Object.keys(meanings), 3).flatMap((tokens) => {
    const plain = new RegExp(`^${tokens.map((token) => meanings[token]).join('')}$`);
    return paths.filter((path) => matches(tokens.join(''), path) !== plain.test(path)).map((path) => [tokens, path]);
  });
  expect(wrong).toEqual([]);
});
