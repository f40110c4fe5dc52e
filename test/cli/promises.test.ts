/** What was written against a release keeps working. */
import { describe, expect, test } from 'vitest';
import { root } from '../../scripts/paths';
import first from '../promises/02d46a2.json';
import second from '../promises/147c768.json';
import third from '../promises/98dde38.json';
import { fieldsOf, flagsOf, manifestOf } from '../promises/surface';
import { cli, IRIS, json, pathOf } from './support';

const lacking = (wanted, present) => wanted.filter((each) => !present.includes(each));

const printedFields = new Map();
const fieldsNow = (command) =>
  printedFields.get(command) ?? printedFields.set(command, fieldsOf(root, command)).get(command);

/**
 * Some fields hold a value only where the data calls for it. Where a corrected result no longer does, they are checked on
 * runs that still do: the pattern of those fields, then the runs.
 */
const ELSEWHERE = {
  // The first release advised projections on iris, and a split by the group that was already chosen.
  'overview iris.csv': [/^result\.advice/, 'overview joint.csv'],
  'overview iris.csv --group Species': [/^result\.advice/, 'overview joint.csv', 'overview iris.csv'],
  // A split by “arm” leaves the clusters in one of its groups.
  'overview faults.csv': [/^result\.(advice|explanations)/, 'overview iris.csv'],
  // Without a choice, the view opens on the column with clusters, which a label explains, and not a number.
  'distribution iris.csv': [/^result\.explanations/, 'distribution iris.csv --columns Sepal.Width'],
  // Without a choice, the view opens on the column with the code, and not on the one with the pile.
  ...Object.fromEntries(
    ['', ' --group arm', ' --weights share'].map((flags) => [
      `distribution faults.csv${flags}`,
      [/\.piles\[/, `distribution faults.csv${flags} --columns claim`],
    ]),
  ),
};

describe.each([
  ['02d46a2', first],
  ['147c768', second],
  ['98dde38', third],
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
    const [pattern, ...runs] = ELSEWHERE[command] ?? [];
    const elsewhere = runs.flatMap(fieldsNow).filter((field) => pattern.test(field));
    expect(lacking(fields, [...fieldsNow(command), ...elsewhere])).toEqual([]);
  });
});

test('the exit status is 0 whatever the verdict, and 2 for bad usage or input', () => {
  expect(json('overview', IRIS)).toMatchObject({ formatVersion: 1, result: { verdict: 'lopsided' } });
  expect(cli('overview', IRIS, '--no-such-flag').status).toBe(2);
  expect(cli('overview', pathOf('absent.csv')).status).toBe(2);
});
