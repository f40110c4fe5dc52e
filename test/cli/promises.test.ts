/** What was written against a release keeps working. */
import { expect, test } from 'vitest';
import { root } from '../../scripts/paths';
import released from '../promises/0.1.0.json';
import { fieldsOf, flagsOf, manifestOf } from '../promises/surface';
import { cli, IRIS, json, pathOf } from './support';

const lacking = (wanted, present) => wanted.filter((each) => !present.includes(each));

test('the released commands and settings remain', () => {
  const { commands, settings } = manifestOf(root);
  expect(lacking(released.commands, commands)).toEqual([]);
  expect(settings).toMatchObject(released.settings);
});

test.each(Object.entries(released.flags))('%s keeps its flags', (view, flags) => {
  expect(lacking(flags, flagsOf(root, view))).toEqual([]);
});

/** Only advice of the kind `projections` has it, which iris does not call for. The overview's own tests check it. */
const NOT_IN_THE_SAMPLES = ['result.advice[].count: number'];

test.each(Object.entries(released.fields))('%s keeps its JSON fields', (command, fields) => {
  expect(lacking(fields, [...fieldsOf(root, command), ...NOT_IN_THE_SAMPLES])).toEqual([]);
});

test('the exit status is 0 whatever the verdict, and 2 for bad usage or input', () => {
  expect(json('overview', IRIS)).toMatchObject({ formatVersion: 1, result: { verdict: 'lopsided' } });
  expect(cli('overview', IRIS, '--no-such-flag').status).toBe(2);
  expect(cli('overview', pathOf('absent.csv')).status).toBe(2);
});
