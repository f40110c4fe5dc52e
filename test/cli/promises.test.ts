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

/**
 * Fields of advice that the release gave on iris and that is not called for: projections where a column explains the
 * skew, and a split by the group that is already chosen. The overview's own tests check the fields of each kind.
 */
const UNCALLED_FOR = {
  'overview iris.csv': /^result\.advice\[\]\.count/,
  'overview iris.csv --group Species': /^result\.advice\[\]/,
};

test.each(Object.entries(released.fields))('%s keeps its JSON fields', (command, fields) => {
  const kept = fields.filter((field) => !UNCALLED_FOR[command]?.test(field));
  expect(lacking(kept, fieldsOf(root, command))).toEqual([]);
});

test('the exit status is 0 whatever the verdict, and 2 for bad usage or input', () => {
  expect(json('overview', IRIS)).toMatchObject({ formatVersion: 1, result: { verdict: 'lopsided' } });
  expect(cli('overview', IRIS, '--no-such-flag').status).toBe(2);
  expect(cli('overview', pathOf('absent.csv')).status).toBe(2);
});
