/** What was written against a release keeps working. */
import { describe, expect, test } from 'vitest';
import { root } from '../../scripts/paths';
import first from '../promises/02d46a2.json';
import second from '../promises/147c768.json';
import { fieldsOf, flagsOf, manifestOf } from '../promises/surface';
import { cli, IRIS, json, pathOf } from './support';

const lacking = (wanted, present) => wanted.filter((each) => !present.includes(each));

const printedFields = new Map();
const fieldsNow = (command) =>
  printedFields.get(command) ?? printedFields.set(command, fieldsOf(root, command)).get(command);

/**
 * The first release advised projections on iris, and a split by the group that was already chosen. Neither is called
 * for there, so the fields of that advice are checked on files that do get it.
 */
const ADVICE_ELSEWHERE = {
  'overview iris.csv': ['overview joint.csv'],
  'overview iris.csv --group Species': ['overview joint.csv', 'overview iris.csv'],
};

describe.each([
  ['02d46a2', first],
  ['147c768', second],
])('release %s', (_, released) => {
  test('its commands and settings remain', () => {
    const { commands, settings } = manifestOf(root);
    expect(lacking(released.commands, commands)).toEqual([]);
    expect(settings).toMatchObject(released.settings);
  });

  test.each(Object.entries(released.flags))('%s keeps its flags', (view, flags) => {
    expect(lacking(flags, flagsOf(root, view))).toEqual([]);
  });

  test.each(Object.entries(released.fields))('%s keeps its JSON fields', (command, fields) => {
    const advice = (ADVICE_ELSEWHERE[command] ?? [])
      .flatMap(fieldsNow)
      .filter((field) => field.startsWith('result.advice'));
    expect(lacking(fields, [...fieldsNow(command), ...advice])).toEqual([]);
  });
});

test('the exit status is 0 whatever the verdict, and 2 for bad usage or input', () => {
  expect(json('overview', IRIS)).toMatchObject({ formatVersion: 1, result: { verdict: 'lopsided' } });
  expect(cli('overview', IRIS, '--no-such-flag').status).toBe(2);
  expect(cli('overview', pathOf('absent.csv')).status).toBe(2);
});
