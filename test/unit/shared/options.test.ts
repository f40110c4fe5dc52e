import { describe, expect, it } from 'vitest';
import { optionFlags } from '../../../src/report/commandLine';
import { joinList, splitList } from '../../../src/shared/lists';
import { choiceOption, numberOption, numbersOption, parseOptions, toggleOption } from '../../../src/shared/options';

const help = '';
const declared = {
  ringCount: numberOption({ label: 'Rings', help, default: 8, min: 1, max: 20, whole: true }),
  powers: numbersOption({ label: 'Powers', help, default: [1, 0], min: -3, max: 3, count: [1, 4], words: { log: 0 } }),
  scale: choiceOption({
    label: 'Scale',
    help,
    default: 'robust',
    choices: ['robust', 'none'].map((value) => ({ value, label: value })),
  }),
  standardise: toggleOption({ label: 'Standardise', help }),
};

describe('options', () => {
  it('fills in defaults and ignores the keys of other views', () => {
    expect(parseOptions(declared, { other: 'x', scale: '' })).toEqual({
      ringCount: 8,
      powers: [1, 0],
      scale: 'robust',
      standardise: false,
    });
  });

  it('reads text and JSON values alike', () => {
    const expected = { ringCount: 3, powers: [1 / 3, 0, -0.5], scale: 'none', standardise: true };
    expect(
      parseOptions(declared, { ringCount: '3', powers: '1/3, log, −0.5', scale: 'none', standardise: 'true' }),
    ).toEqual(expected);
    expect(parseOptions(declared, expected)).toEqual(expected);
    expect(optionFlags(declared, expected)).toEqual([
      '--ring-count',
      '3',
      '--powers',
      '1/3,0,-0.5',
      '--scale',
      'none',
      '--standardise',
    ]);
  });

  it.each([
    [{ ringCount: '2.5' }, 'Rings (--ring-count) must be a whole number from 1 to 20, not “2.5”.'],
    [{ ringCount: ' ' }, 'Rings'],
    [{ ringCount: '1/0' }, 'Rings'],
    [{ powers: '1,,2' }, '1 to 4 numbers from -3 to 3'],
    [{ powers: 'constructor' }, 'Powers'],
    [{ scale: 'big' }, 'must be robust or none'],
  ])('refuses %j', (raw, message) => {
    expect(() => parseOptions(declared, raw)).toThrow(message);
  });
});

it('round-trips lists whose names hold commas, quotes and spaces', () => {
  const names = ['a', 'b, c', 'say "d"', ' e ', '5" pipe', 'f g'];
  expect(splitList(joinList(names))).toEqual(names);
  expect(splitList('a, b ,5" pipe')).toEqual(['a', 'b', '5" pipe']);
  expect(splitList(',a')).toEqual(['', 'a']);
});
