import { expect, test } from 'vitest';
import { distinctNames } from '../../../src/shared/fileNames';

test.each([
  ['/runs/old/a.csv', '/runs/new/b.csv', ['a.csv', 'b.csv']],
  ['/runs/old/a.csv', '/runs/new/a.csv', ['old/a.csv', 'new/a.csv']],
  ['C:\\old\\out\\a.csv', 'C:\\new\\out\\a.csv', ['old/…/a.csv', 'new/…/a.csv']],
  ['/a.csv', '/new/a.csv', ['a.csv', 'new/a.csv']],
  ['/runs/a.csv', '/runs/a.csv', ['a.csv', 'a.csv']],
])('the names of %s and %s', (first, second, expected) => {
  const names = [first, second].map((path) => path.split(/[\\/]/).at(-1));
  expect(distinctNames(names, [first, second])).toEqual(expected);
});
