import * as v from 'valibot';
import { expect, test } from 'vitest';
import { parseArguments } from '../../../src/cli/arguments';
import { CHOICES, choiceFlags, choiceSchemas, withWholeColumnNames } from '../../../src/report/choices';

const ALL = {
  columns: ['a, b', 'c'],
  group: 'g',
  within: 'w',
  where: ['a, b>1', 'g=x'],
  difference: [['a, b', 'c']],
  changes: ['c', 'a, b'],
  logChanges: ['c'],
  residuals: 'c',
  predictors: ['a, b', 'log(d)'],
  counts: 'n',
  weights: 'v',
};

test('every choice passes its schema, and comes back from the flags that it is written as', () => {
  expect(Object.keys(ALL).sort()).toEqual(Object.keys(CHOICES).sort());
  expect(v.parse(v.strictObject(choiceSchemas), ALL)).toEqual(ALL);
  expect(parseArguments(['overview', 'a.csv', ...choiceFlags(ALL)]).request).toMatchObject(ALL);
});

test('a name with a comma needs no quotes, unless its parts are names too', () => {
  const { request } = parseArguments(['overview', 'a.csv', '--columns', 'a, b,c', '--difference', 'c,a, b']);
  expect(withWholeColumnNames(request, ['a, b', 'c'])).toMatchObject({
    columns: ['a, b', 'c'],
    difference: [['c', 'a, b']],
  });
  expect(withWholeColumnNames(request, ['a, b', 'a', 'b', 'c']).columns).toEqual(['a', 'b', 'c']);
});
