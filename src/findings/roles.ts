/** What a numeric column is for, guessed from its name together with its values. */
import type { ColumnRole } from '../shared/roles';
import { movesOf } from '../stats/column/serial';
import type { NumberColumn, Table } from '../table/table';
import { isNamed, WORDS, wordsOf } from '../table/vocabulary';
import { Profile, ticks } from './profile';

export interface RoleGuess {
  readonly role: ColumnRole;
  /** Why, to follow the column's name: "two values". */
  readonly reason: string;
  /** It rests on the name, so the column may be a measurement after all. */
  readonly byName: boolean;
}

export const MOST_DISCRETE_VALUES = 7;
/** The least number of values that can show a pattern, such as all being years. */
const LEAST_VALUES = 10;
const LIKELY_YEARS = [1900, 2050] as const;
const POSSIBLE_YEARS = [1000, 2200] as const;
/** Seconds since 1970, for 1979 to 2096. */
const EPOCH_SECONDS = [0.3e9, 4e9] as const;
/** The least share of steps that go forward in a column of times. */
const FORWARD_SHARE = 0.8;
/** Times that restart this often belong to several units. */
const LEAST_RESTARTS = 6;
/** The least share of a design's numbers that occur equally often. */
const BALANCED_SHARE = 0.8;
/** Survey weights are often scaled to a mean of 1, to within this. */
const UNIT_MEAN_TOLERANCE = 0.02;

/** Map grids put their origin far from the land that they cover. */
const LEAST_GRID_METRES = 1000;

interface RoleRule {
  readonly role: ColumnRole;
  readonly reason: string;
  /** The name must have one of these words. */
  readonly named?: readonly (keyof typeof WORDS)[];
  readonly holds: (column: Profile, table: Table) => boolean;
}

/** Readings of a clock: in even steps, or forward again and again, or as times of day (1345), or as years. */
function runsLikeTime(column: Profile): boolean {
  const { values } = column;
  if (!column.ordered) return false;
  if (ticks(values)) return true;
  const { up, down } = movesOf(values);
  if (values.length < LEAST_VALUES || up < FORWARD_SHARE * (values.length - 1)) return false;
  const timesOfDay = column.whole && column.within(0, 2400) && !column.within(0, 999);
  return (
    column.repeats(2) ||
    down >= LEAST_RESTARTS ||
    (timesOfDay && values.every((value) => !(value % 100 >= 60))) ||
    column.within(...POSSIBLE_YEARS)
  );
}

/** 1, 2, 3 and so on, nearly all equally often, as the numbers of a design's subjects or plots are. */
function isBalancedNumbering(column: Profile): boolean {
  const { values, distinct } = column;
  if (!column.ordered || distinct <= MOST_DISCRETE_VALUES || !column.repeats(2)) return false;
  const last = Math.floor(distinct / BALANCED_SHARE);
  if (!values.every((value) => Number.isInteger(value) && value >= 1 && value <= last)) return false;
  const counts = new Int32Array(last);
  for (const value of values) counts[value - 1]++;
  const usual = counts.toSorted()[last - 1 - (distinct >> 1)];
  return counts.filter((count) => count === usual).length >= BALANCED_SHARE * distinct;
}

/** Whole numbers that rise from 1, nearly always by 1: a counter with a few rows taken out. */
function isCounterWithGaps({ values, ordered }: Profile): boolean {
  const span = values[values.length - 1] - values[0] + 1;
  if (!ordered || values[0] !== 1 || values.length < 5 * LEAST_VALUES || !(values.length >= FORWARD_SHARE * span))
    return false;
  return values.every((value, i) => Number.isInteger(value) && (i === 0 || value > values[i - 1]));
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

/** "lat" and "long" are coordinates only as a pair. */
const coordinate = (own: keyof typeof WORDS, other: keyof typeof WORDS, least: number, most: number): RoleRule => ({
  role: 'code',
  reason: 'a map coordinate',
  named: [own],
  holds: (column, table) =>
    column.within(least, most) &&
    !column.whole &&
    (isNamed(column.name, 'coordinate') || table.columns.some(({ name }) => isNamed(name, other))),
});

const CATEGORY = { role: 'code', reason: 'a numbered category' } as const;
const ID = { role: 'id', reason: 'an id' } as const;
const SURVEY_WEIGHT = { role: 'weight', reason: 'a survey weight' } as const;
const YEAR = { role: 'time', reason: 'a year' } as const;

/** The first rule that holds gives the role. A column that meets none is discrete or a measurement. */
const ROLE_RULES: readonly RoleRule[] = [
  { role: 'constant', reason: 'no values', holds: ({ count }) => count === 0 },
  { role: 'constant', reason: 'one value', holds: ({ distinct }) => distinct < 2 },
  { ...SURVEY_WEIGHT, named: ['surveyWeight'], holds: ({ minimum }) => minimum >= 0 },
  {
    ...SURVEY_WEIGHT,
    named: ['weight'],
    holds: ({ minimum, mean }) => minimum >= 0 && Math.abs(mean - 1) <= UNIT_MEAN_TOLERANCE,
  },
  { role: 'weight', reason: 'a count of cases', named: ['frequency'], holds: (c) => c.whole && c.minimum >= 0 },
  { role: 'flag', reason: 'two values', holds: (c) => c.distinct === 2 && c.count > 3 && !c.identifier },
  { ...YEAR, named: ['year'], holds: (c) => !c.isRate && c.within(...POSSIBLE_YEARS) },
  { ...YEAR, named: ['plainYear'], holds: (c) => !c.isRate && c.consecutive },
  partOfDate('month', 0, 12),
  partOfDate('day', 0, 366),
  partOfDate('weekday', 0, 7),
  partOfDate('week', 0, 53),
  partOfDate('quarter', 1, 4),
  partOfDate('hour', 0, 24),
  partOfDate('minute', 0, 59),
  { role: 'time', reason: 'a date', named: ['date'], holds: (c) => c.whole && c.values.every(isShortDate) },
  {
    role: 'time',
    reason: 'a timestamp',
    named: ['timestamp'],
    holds: (c) => [1, 1000].some((unit) => c.within(unit * EPOCH_SECONDS[0], unit * EPOCH_SECONDS[1])),
  },
  { role: 'time', reason: 'a clock or calendar', named: ['clock'], holds: runsLikeTime },
  { role: 'id', reason: 'a row counter or id', holds: (c) => c.identifier && c.ordered },
  coordinate('latitude', 'longitude', -90, 90),
  coordinate('longitude', 'latitude', -180, 360),
  { role: 'code', reason: 'a map coordinate', named: ['grid'], holds: (c) => c.minimum >= LEAST_GRID_METRES },
  { ...CATEGORY, named: ['code'], holds: (c) => c.whole },
  { ...CATEGORY, named: ['place'], holds: (c) => c.whole && c.repeats(1.25) },
  { ...CATEGORY, named: ['category'], holds: (c) => c.whole && c.repeats(2) && !c.isRate },
  { ...CATEGORY, named: ['unit', 'idSuffix'], holds: (c) => c.whole && c.inRuns },
  { ...CATEGORY, named: ['unit'], holds: (c) => c.consecutive && c.repeats(2) && c.even },
  { ...CATEGORY, named: ['numbered'], holds: (c) => c.whole && c.minimum >= 0 && c.repeats(2) },
  { ...ID, named: ['unit'], holds: (c) => c.consecutive && !c.repeats(2) },
  { ...ID, named: ['numbered'], holds: (c) => c.whole && c.minimum >= 0 },
  { ...ID, named: ['idSuffix'], holds: (c) => c.whole && c.unique && c.count >= 5 * LEAST_VALUES },
  { role: 'id', reason: 'a rank', named: ['rank'], holds: (c) => c.whole && c.minimum >= 0 && !c.repeats(2) },
  { ...CATEGORY, holds: isBalancedNumbering },
  { ...YEAR, holds: (c) => c.count >= LEAST_VALUES && c.values.every(isYear) },
  { role: 'id', reason: 'a row counter or id', holds: isCounterWithGaps },
];

function guess(column: NumberColumn, table: Table, counts?: Float64Array): RoleGuess {
  if (column.role) return { role: column.role, reason: 'as you chose', byName: false };
  const [words, profile] = [wordsOf(column.name), new Profile(column, counts)];
  const rule = ROLE_RULES.find(
    ({ named, holds }) => (named?.some((kind) => WORDS[kind].test(words)) ?? true) && holds(profile, table),
  );
  if (rule) return { role: rule.role, reason: rule.reason, byName: rule.named !== undefined };
  return profile.distinct <= MOST_DISCRETE_VALUES && profile.repeats(2)
    ? { role: 'discrete', reason: `${profile.distinct} different values`, byName: false }
    : { role: 'measurement', reason: 'an amount or a count', byName: false };
}

const known = new WeakMap<NumberColumn, RoleGuess>();

/** With `counts`, one for each row of the table, the role is that in the expanded file, whose rows have no order. */
export function roleOf(column: NumberColumn, table: Table, counts?: Float64Array): RoleGuess {
  if (counts) return guess(column, table, counts);
  const role = known.get(column) ?? guess(column, table);
  known.set(column, role);
  return role;
}
