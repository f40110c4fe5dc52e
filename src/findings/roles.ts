/** What a numeric column is for, guessed from its values and from the main words of its name. */
import { formatValue } from '../shared/format';
import { type ColumnRole, hasQuantity, type Quantity } from '../shared/roles';
import { movesOf } from '../stats/column/serial';
import type { NumberColumn, Table } from '../table/table';
import { isNamed, type WORDS } from '../table/vocabulary';
import { LEAST_VALUES, MOST_DISCRETE_VALUES, Profile, ticks } from './profile';
import { quantityOf } from './quantities';
import {
  arePowersOfTwo,
  areSerialDays,
  areUnixTimes,
  comeInBlocks,
  couldBeUnixTimes,
  fallsAsTimeRises,
  fillBlocks,
  haveDigits,
  isBalanced,
  movesInEvenSteps,
  neverRepeats,
  numbersLabels,
} from './valueSigns';

export interface RoleGuess {
  readonly role: ColumnRole;
  /** Why, to follow the column's name: "two values". */
  readonly reason: string;
  /** It rests on the name or on a weak sign, so the column may be a measurement after all. */
  readonly doubtful: boolean;
  /** A code whose size means something, as that of a setting or a coordinate does. */
  readonly sized?: boolean;
  /** Present for a measurement or a discrete column. */
  readonly quantity?: Quantity;
}

const LIKELY_YEARS = [1900, 2050] as const;
const POSSIBLE_YEARS = [1000, 2200] as const;
/** The least share of steps that go forward in a column of times. */
const FORWARD_SHARE = 0.8;
/** Times that restart this often belong to several units. */
const LEAST_RESTARTS = 6;
/** Survey weights are often scaled to a mean of 1, to within this. */
const UNIT_MEAN_TOLERANCE = 0.02;

/** A few values are flat if their range is at most this share of their size. */
const MOST_FLAT_RANGE = 0.05;

/** Map grids put their origin far from the land that they cover. */
const LEAST_GRID_METRES = 1000;
/** Places on a chromosome reach beyond this, and a blood pressure (“BP” too) does not. */
const LEAST_BASES = 1000;
/** The least share of offsets that lie after their start. */
const LEAST_AFTER_START = 0.8;

interface RoleRule extends Pick<RoleGuess, 'role' | 'sized'> {
  readonly reason: string | ((column: Profile) => string);
  /** By default, whether it asks for a name. */
  readonly doubtful?: boolean;
  /** The name must have one of these words. */
  readonly named?: readonly (keyof typeof WORDS)[];
  /** The same for its main words. "No. of rooms" and "runs per game" have none that counts. */
  readonly mainly?: readonly (keyof typeof WORDS)[];
  readonly holds: (column: Profile, table: Table) => boolean;
}

/** It changes often, and nearly always upwards. It may rest, or start afresh. */
function goesForward({ values, ordered }: Profile): boolean {
  const { up, down } = movesOf(values);
  return ordered && up >= LEAST_VALUES - 1 && up >= FORWARD_SHARE * (up + down);
}

/** Readings of a clock: in even steps, or forward again and again, or as times of day (1345), or as years. */
function runsLikeTime(column: Profile): boolean {
  const { values } = column;
  if (!column.ordered) return false;
  if (ticks(values)) return true;
  const { up, down } = movesOf(values);
  // Sorted durations go forward too, but with many ties and no fresh start.
  if (!goesForward(column) || (down < LEAST_RESTARTS && up < FORWARD_SHARE * (values.length - 1))) return false;
  const timesOfDay = column.whole && column.within(0, 2400) && !column.within(0, 999);
  return (
    column.repeats(2) ||
    down >= LEAST_RESTARTS ||
    (timesOfDay && values.every((value) => !(value % 100 >= 60))) ||
    column.within(...POSSIBLE_YEARS)
  );
}

/** The one value says much: that no request failed, or that a well stayed blank. */
function constantWords({ minimum, values }: Profile): string {
  return values.every((value) => value === minimum || Number.isNaN(value))
    ? `always ${formatValue(minimum)}`
    : 'one value';
}

/** A reading that moves only in its last digits. */
function isFlat({ whole, minimum, maximum }: Profile): boolean {
  return !whole && maximum - minimum <= MOST_FLAT_RANGE * Math.abs(minimum);
}

/** Two readings of a flat signal are no flag, and nor is a rare fraction among zeros. */
function isFlag(column: Profile): boolean {
  if (column.distinct !== 2 || column.count <= 3 || column.identifier) return false;
  return column.whole || !(isFlat(column) || column.minimum === 0);
}

/** A date written as 800102. */
const isShortDate = (value: number): boolean =>
  value >= 100_000 && value <= 991_231 && value % 100 <= 31 && Math.floor(value / 100) % 100 <= 12;

const isYear = (value: number): boolean =>
  Number.isNaN(value) || (Number.isInteger(value) && value >= LIKELY_YEARS[0] && value <= LIKELY_YEARS[1]);

const partOfDate = (part: keyof typeof WORDS, least: number, most: number): RoleRule => ({
  role: 'time',
  reason: 'part of a date',
  named: [part],
  holds: (column) => !column.isRate && column.within(least, most) && column.consecutive,
});

const countNamed = (table: Table, kind: keyof typeof WORDS): number =>
  table.columns.filter(({ name }) => isNamed(name, kind)).length;

const COORDINATE = { role: 'code', reason: 'a map coordinate', sized: true } as const;

/** "lat" and "long" are coordinates only as a pair. */
const coordinate = (own: keyof typeof WORDS, other: keyof typeof WORDS, least: number, most: number): RoleRule => ({
  ...COORDINATE,
  named: [own],
  holds: (column, table) =>
    column.within(least, most) && !column.whole && (column.isNamed('coordinate') || countNamed(table, other) > 0),
});

const CATEGORY = { role: 'code', reason: 'a numbered category' } as const;
const SETTING = { role: 'code', reason: 'a setting', sized: true } as const;
const ID = { role: 'id', reason: 'an id' } as const;
const SURVEY_WEIGHT = { role: 'weight', reason: 'a survey weight' } as const;
const YEAR = { role: 'time', reason: 'a year' } as const;
const TIMESTAMP = { role: 'time', reason: 'a timestamp' } as const;

/** A sign in the values gives way where the name or the cells say that the column measures something. */
const unlessMeasured =
  (sign: RoleRule['holds']): RoleRule['holds'] =>
  (column, table) =>
    sign(column, table) && !column.hasUnit && !column.isNamed('count') && !column.isMainly('amount', 'score');

/** The first rule that holds gives the role. A column that meets none is discrete or a measurement. */
const ROLE_RULES: readonly RoleRule[] = [
  { role: 'constant', reason: 'no values', holds: ({ count }) => count === 0 },
  { role: 'constant', reason: constantWords, holds: ({ distinct }) => distinct < 2 },
  { ...SURVEY_WEIGHT, named: ['surveyWeight'], holds: ({ minimum }) => minimum >= 0 },
  {
    ...SURVEY_WEIGHT,
    named: ['weight'],
    holds: ({ minimum, mean }) => minimum >= 0 && Math.abs(mean - 1) <= UNIT_MEAN_TOLERANCE,
  },
  { role: 'weight', reason: 'a count of cases', named: ['frequency'], holds: (c) => c.whole && c.minimum >= 0 },
  { role: 'flag', reason: 'two values', holds: isFlag },

  { ...TIMESTAMP, holds: unlessMeasured(areUnixTimes) },
  { ...TIMESTAMP, named: ['timestamp'], holds: couldBeUnixTimes },
  { ...YEAR, named: ['year'], holds: (c) => !c.isRate && c.within(...POSSIBLE_YEARS) },
  { ...YEAR, named: ['plainYear'], holds: (c) => !c.isRate && c.consecutive },
  partOfDate('month', 0, 12),
  partOfDate('day', 0, 366),
  partOfDate('weekday', 0, 7),
  partOfDate('week', 0, 53),
  partOfDate('quarter', 1, 4),
  partOfDate('minute', 0, 59),
  {
    role: 'time',
    reason: 'an hour of the day',
    named: ['hour'],
    holds: (c) => !c.isRate && c.within(0, 24) && (c.consecutive || c.maximum > 12),
  },
  { role: 'time', reason: 'a date', named: ['date'], holds: (c) => c.whole && c.values.every(isShortDate) },
  { role: 'time', reason: 'a spreadsheet’s date', doubtful: true, holds: unlessMeasured(areSerialDays) },
  {
    role: 'time',
    reason: 'a day of the study',
    doubtful: false,
    named: ['studyDay'],
    holds: (c, table) => c.whole && countNamed(table, 'trialSubject') > 0,
  },
  // The errors of a clock lie on both sides of zero.
  {
    role: 'time',
    reason: 'an offset from a start',
    mainly: ['offset'],
    holds: (c) => c.whole && c.share(0, Infinity) >= LEAST_AFTER_START,
  },
  { role: 'time', reason: 'a clock or calendar', named: ['clock'], holds: runsLikeTime },
  { role: 'id', reason: 'a row counter or id', holds: (c) => c.identifier && c.ordered },
  { role: 'time', reason: 'a count of steps', named: ['progress'], holds: goesForward },

  coordinate('latitude', 'longitude', -90, 90),
  coordinate('longitude', 'latitude', -180, 360),
  { ...COORDINATE, reason: 'a coordinate', named: ['position'], holds: () => true },
  { ...COORDINATE, named: ['grid'], holds: (c) => c.minimum >= LEAST_GRID_METRES },
  {
    ...COORDINATE,
    named: ['northOrSouth', 'eastOrWest'],
    // Three or four points of the compass are regions.
    holds: (c, table) => !c.whole && countNamed(table, 'northOrSouth') === 1 && countNamed(table, 'eastOrWest') === 1,
  },
  {
    ...COORDINATE,
    reason: 'a place on a chromosome',
    named: ['locus'],
    holds: (c, table) => c.whole && c.maximum >= LEAST_BASES && countNamed(table, 'chromosome') > 0,
  },
  {
    ...SETTING,
    reason: 'a benchmark’s setting',
    named: ['repetitions'],
    holds: (c, table) => c.whole && fallsAsTimeRises(c, table),
  },
  { ...SETTING, named: ['load'], holds: (c) => c.whole && movesInEvenSteps(c) },
  { ...SETTING, named: ['learningRate'], holds: (c) => c.within(0, 1) },
  { ...SETTING, mainly: ['setting'], holds: (c) => c.minimum >= 0 && c.repeats(2) },

  { ...CATEGORY, mainly: ['code'], holds: (c) => c.whole },
  { ...CATEGORY, mainly: ['codeFirst'], holds: unlessMeasured((c) => haveDigits(c, 2) || (c.consecutive && c.even)) },
  { ...CATEGORY, mainly: ['place'], holds: (c) => c.whole && c.repeats(1.25) },
  { ...CATEGORY, mainly: ['category'], holds: (c) => c.whole && c.repeats(2) },
  { ...CATEGORY, mainly: ['unit', 'idSuffix'], holds: (c) => c.whole && c.inRuns },
  { ...CATEGORY, mainly: ['unit'], holds: (c) => c.consecutive && c.repeats(2) && c.even },
  { ...CATEGORY, mainly: ['numbered'], holds: (c) => c.whole && c.minimum >= 0 && c.repeats(2) },
  { ...ID, mainly: ['unit'], holds: (c) => c.consecutive && !c.repeats(2) },
  { ...ID, mainly: ['numbered'], holds: (c) => c.whole && c.minimum >= 0 },
  { ...ID, mainly: ['idSuffix'], holds: (c) => haveDigits(c, 4) },
  {
    role: 'id',
    reason: 'a rank',
    mainly: ['rank'],
    holds: (c) => c.whole && c.minimum >= 0 && c.distinct > MOST_DISCRETE_VALUES,
  },

  { ...YEAR, holds: (c) => c.count >= LEAST_VALUES && c.values.every(isYear) },
  { ...CATEGORY, holds: isBalanced },
  { ...CATEGORY, doubtful: true, holds: unlessMeasured(numbersLabels) },
  { role: 'id', reason: 'whole numbers that never repeat', holds: unlessMeasured(neverRepeats) },
  {
    role: 'code',
    reason: 'numbered in blocks, like a code',
    doubtful: true,
    holds: unlessMeasured((c) => comeInBlocks(c) || fillBlocks(c)),
  },
  { ...SETTING, reason: 'a setting, in powers of two', doubtful: true, holds: unlessMeasured(arePowersOfTwo) },
  {
    ...SETTING,
    reason: 'a counter or setting, in even steps',
    doubtful: true,
    holds: unlessMeasured((c, table) => table.columns.length > 1 && movesInEvenSteps(c)),
  },
];

function guessedRole(column: Profile, table: Table): RoleGuess | undefined {
  const rule = ROLE_RULES.find(
    ({ named, mainly, holds }) =>
      (!named || column.isNamed(...named)) &&
      (!mainly || (column.isMainly(...mainly) && !column.isNamed('count', 'rate'))) &&
      holds(column, table),
  );
  if (!rule) return undefined;
  const { role, reason, sized, named, mainly, doubtful = Boolean(named ?? mainly) } = rule;
  return { role, reason: typeof reason === 'string' ? reason : reason(column), doubtful, sized };
}

function measured(column: Profile): RoleGuess {
  if (column.distinct > MOST_DISCRETE_VALUES || !column.repeats(2))
    return { role: 'measurement', reason: 'an amount or a count', doubtful: false };
  const { distinct, minimum, maximum } = column;
  const reason = isFlat(column)
    ? `flat, from ${formatValue(minimum)} to ${formatValue(maximum)}`
    : `${distinct} different values`;
  return { role: 'discrete', reason, doubtful: false };
}

/** Whoever gives a column a quantity says that it measures something. */
function guess(column: NumberColumn, table: Table, counts?: Float64Array): RoleGuess {
  const profile = new Profile(column, counts);
  const found = column.role
    ? { role: column.role, reason: 'as you chose', doubtful: false }
    : ((column.quantity && profile.distinct > 1 ? undefined : guessedRole(profile, table)) ?? measured(profile));
  return hasQuantity(found.role) ? { ...found, quantity: column.quantity ?? quantityOf(profile, table) } : found;
}

const known = new WeakMap<NumberColumn, RoleGuess>();

/** With `counts`, one for each row of the table, the role is that in the expanded file, whose rows have no order. */
export function roleOf(column: NumberColumn, table: Table, counts?: Float64Array): RoleGuess {
  if (counts) return guess(column, table, counts);
  const role = known.get(column) ?? guess(column, table);
  known.set(column, role);
  return role;
}
