/** What a numeric column is for, guessed from its values and its name. A name alone never sets a column aside. */
import type { ColumnRole } from '../../shared/roles';
import { stepsOf } from '../../stats/column/serial';
import type { NumberColumn } from '../../table/table';

export interface RoleGuess {
  readonly role: ColumnRole;
  /** Why, to follow the column's name: "two values". */
  readonly reason: string;
}

export const MOST_DISCRETE_VALUES = 7;
/** Different values are counted up to here. */
const MANY = 400;

/** "PassengerId" and "fips_code" become "passenger id" and "fips code". */
export function wordsOf(name: string): string {
  return name
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}#]+/gu, ' ')
    .trim();
}

/** Matches a name that ends in one of the words, or in one and a number. */
const endingIn = (words: string): RegExp => new RegExp(`(?:^| )(?:${words})(?: ?\\d{1,2})?$`);
/** Matches a name that is one of the words, with at most "number" after it. */
const being = (words: string): RegExp => new RegExp(`^(?:${words})(?: ?(?:no|nr|num|number|idx|index))?$`);

const CODE = endingIn('code|codes|cd|zip|postcode|fips|isco|naics|sic|icd|phone|telephone');
const CATEGORY = endingIn(
  'type|class|category|cat|group|grp|region|district|county|state|province|country|site|station|cluster|stratum|strata|psu|status|race|ethnicity|religion|occupation|industry|department|dept|species|variety|treatment|trt|arm|condition|channel|brand|team|zone',
);
const PLACE = being('station|site|district|region|county|seed');
const UNIT = being(
  'subject|subj|participant|patient|person|respondent|household|customer|user|store|school|firm|plot|block|batch|lot|run|trial|rep|replicate|expt|experiment|sample|specimen|animal|item|pair|case|unit|tree|litter|chick|mouse|rat|event|index|family|no|nr|#',
);
const NUMBERED =
  / (?:no|nr|#|key)$|^(?:account|product|item|customer|patient|employee|student|policy|order|invoice|serial|ticket|flight|part|line|row|record) (?:num|number)$/;
const YEAR = endingIn('year|yr|yyyy|jahr|année|año|ano|anno|cohort|season|vintage|built');
const CALENDAR: readonly (readonly [RegExp, least: number, most: number])[] = [
  [endingIn('month|mnth|monat|mois|mes'), 0, 12],
  [endingIn('day|day of month|day of year|doy|yday'), 0, 366],
  [endingIn('weekday|day of week|dow|wday'), 0, 7],
  [endingIn('week|week of year'), 0, 53],
  [endingIn('quarter|qtr'), 1, 4],
  [being('hour|hr|hour of day'), 0, 24],
  [being('minute'), 0, 59],
];
/** "Hours per day" is an amount. */
const RATE = /(?:^| )(?:per|a|each|last|this) |^(?:hours|days|weeks|months|years) /;
const CLOCK =
  /^(?:time|times|t|date|day|week|month|year|period|visit|wave|step|epoch|frame|elapsed)(?: (?:s|sec|ms|min|h|index))?$/;
const STAMP = endingIn('timestamp|time|datetime|date|ts|epoch|at|created|updated');
const SURVEY_WEIGHT =
  /(?:^| )(?:survey|sampling|design|person|household|hh|post ?strat\w*|raking|raked|probability|inverse probability|replicate) ?(?:weights?|wt|wgt)$|^(?:[pfa]weight|fnlwgt|finalwgt|(?:per|hh|samp|svy)wg?t|ipw|wt(?:mec|int|ss|fa)\w*|sample weight)$/;
const FREQUENCY = being('freq|frequency|fr');
const COORDINATE = endingIn('lat|latitude|lon|long|lng|longitude');

export function isCountOfCases(name: string): boolean {
  return FREQUENCY.test(wordsOf(name));
}

interface Facts {
  readonly count: number;
  readonly min: number;
  readonly max: number;
  readonly whole: boolean;
}

/** The number of different values, up to MANY. A likely code for missing is none of them. */
function distinctCount({ values, likelyCodes = [] }: NumberColumn): number {
  const seen = new Set<number>();
  for (let i = 0; i < values.length && seen.size < MANY; i++) if (!Number.isNaN(values[i])) seen.add(values[i]);
  return seen.size - likelyCodes.filter((code) => seen.has(code)).length;
}

function factsOf({ values, likelyCodes = [] }: NumberColumn, counts?: Float64Array): Facts {
  let [count, min, max, whole] = [0, Infinity, -Infinity, true];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (Number.isNaN(value) || likelyCodes.includes(value)) continue;
    count += counts ? counts[i] || 0 : 1;
    min = Math.min(min, value);
    max = Math.max(max, value);
    whole &&= Number.isInteger(value);
  }
  return { count, min, max, whole };
}

/** Whether the rows go forward in steps of about one size, as a clock's readings do and sorted durations do not. */
export function ticks(values: Float64Array): boolean {
  const usual = (values[values.length - 1] - values[0]) / (values.length - 1);
  const even = (value: number, i: number): boolean => i === 0 || Math.abs((value - values[i - 1]) / usual - 1) < 0.5;
  return values.length >= 5 && usual !== 0 && values.every(even);
}

/** Whether the rows run forward like the times of visits: again and again, over the same few times, or over years. */
function runsLikeTime({ values }: NumberColumn, repeats: boolean, { min, max, whole }: Facts): boolean {
  const { up, down } = stepsOf(values);
  if (values.length < 10 || up < 0.8 * (values.length - 1)) return false;
  const clockFace = whole && min >= 0 && max >= 1000 && max <= 2400 && values.every((value) => !(value % 100 >= 60));
  return repeats || down >= 6 || clockFace || (min >= 1000 && max <= 2200);
}

/** 1, 2, 3 and so on, nearly all equally often, as the numbers of a design's subjects or plots are. */
function isBalancedNumbering({ values }: NumberColumn, distinct: number): boolean {
  if (distinct <= MOST_DISCRETE_VALUES || distinct >= MANY || 2 * distinct > values.length) return false;
  if (!values.every((value) => Number.isInteger(value) && value >= 1 && value <= distinct)) return false;
  const counts = new Int32Array(distinct);
  for (const value of values) counts[value - 1]++;
  const usual = counts.toSorted()[distinct >> 1];
  return counts.filter((count) => count === usual).length >= 0.8 * distinct;
}

const isYear = (value: number): boolean =>
  Number.isNaN(value) || (Number.isInteger(value) && value >= 1900 && value <= 2050);

/** Only a suggestive name costs a pass over the values. */
function guessFromName(column: NumberColumn, distinct: number, counts?: Float64Array): RoleGuess | undefined {
  const words = wordsOf(column.name);
  let known: Facts | undefined;
  const facts = (): Facts => (known ??= factsOf(column, counts));
  const within = (least: number, most: number): boolean => facts().min >= least && facts().max <= most;
  const repeats = (times: number): boolean => distinct < MANY && times * distinct <= facts().count;
  const numbered = (): boolean => facts().whole && facts().min >= 0 && facts().max - facts().min < 3 * distinct;

  if (SURVEY_WEIGHT.test(words) && facts().min >= 0) return { role: 'weight', reason: 'a survey weight' };
  if (FREQUENCY.test(words) && facts().whole && facts().min >= 0) return { role: 'weight', reason: 'a count of cases' };
  if (!RATE.test(words)) {
    if (YEAR.test(words) && (within(1000, 2200) || (/(?:year|yr)$/.test(words) && numbered())))
      return { role: 'time', reason: 'a year' };
    if (CALENDAR.some(([name, least, most]) => name.test(words) && within(least, most) && numbered()))
      return { role: 'time', reason: 'part of a date' };
  }
  if (STAMP.test(words) && [1e9, 1e12].some((unit) => within(0.3 * unit, 4 * unit)))
    return { role: 'time', reason: 'a timestamp' };
  if (!counts && CLOCK.test(words) && (ticks(column.values) || runsLikeTime(column, repeats(2), facts())))
    return { role: 'time', reason: 'a clock or calendar' };
  if (COORDINATE.test(words) && within(-180, 360) && !facts().whole)
    return { role: 'code', reason: 'a map coordinate' };
  if (
    ((CODE.test(words) || (PLACE.test(words) && repeats(1.25))) && facts().whole) ||
    (CATEGORY.test(words) && facts().whole && repeats(2) && !RATE.test(words))
  )
    return { role: 'code', reason: 'a numbered category' };
  if ((UNIT.test(words) && numbered()) || (NUMBERED.test(words) && facts().whole && facts().min >= 0))
    return repeats(2) ? { role: 'code', reason: 'a numbered category' } : { role: 'id', reason: 'an id' };
  return undefined;
}

/** With `counts`, one for each row of the table, the role is that in the expanded file, whose rows have no order. */
export function roleWithCounts(column: NumberColumn, counts: Float64Array | undefined): RoleGuess {
  if (column.role) return { role: column.role, reason: 'as you chose' };
  const distinct = distinctCount(column);
  const count = counts
    ? factsOf(column, counts).count
    : column.values.length - column.missing - column.infinite - column.stray;
  if (distinct < 2) return { role: 'constant', reason: count === 0 ? 'no values' : 'one value' };
  const named = guessFromName(column, distinct, counts);
  if (column.identifier && !counts && named?.role !== 'time') return { role: 'id', reason: 'a row counter or id' };
  if (distinct === 2 && count > 3 && named?.role !== 'weight') return { role: 'flag', reason: 'two values' };
  if (named) return named;
  if (!counts && isBalancedNumbering(column, distinct)) return { role: 'code', reason: 'a numbered category' };
  if (count >= 10 && column.values.every(isYear)) return { role: 'time', reason: 'a year' };
  if (distinct <= MOST_DISCRETE_VALUES && count >= 2 * distinct)
    return { role: 'discrete', reason: `${distinct} values` };
  return { role: 'measurement', reason: 'an amount or a count' };
}

export function roleOf(column: NumberColumn): RoleGuess {
  return roleWithCounts(column, undefined);
}
