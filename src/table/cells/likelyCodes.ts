/**
 * Finds missing codes: values such as −999 that stand for "missing". A value must both look like one and stand apart
 * from all the other values. The more plausible it is as a true value (99 more than 9999), the farther out it must lie
 * and the more often it must occur.
 */
import { range } from '../../shared/arrays';
import { verdictOf, type Rules } from '../rules';

/**
 * `long`: 999, 99.9 or an integer type's limit. `short`: 99 or 9.9. `companion`: 98, 997 or 77, which surveys use
 * beside 99. `digit`: 8 or 9. `small negative`: −1 to −9.
 */
type MissingCodeKind = 'long' | 'short' | 'companion' | 'digit' | 'small negative';

function missingCodeKinds(): Map<number, MissingCodeKind> {
  const kinds = new Map<number, MissingCodeKind>([
    [8, 'digit'],
    [9, 'digit'],
  ]);
  const add = (text: string, kind: MissingCodeKind): void =>
    void kinds.set(Number(text), kind).set(-Number(text), kind);
  for (const digit of range(9)) kinds.set(-1 - digit, 'small negative');
  for (let length = 1; length <= 12; length++) {
    const nines = '9'.repeat(length);
    for (const places of [1, 2, 3, 4]) add(`${nines}.${'9'.repeat(places)}`, length + places > 2 ? 'long' : 'short');
    if (length === 1) continue;
    add(nines, length > 2 ? 'long' : 'short');
    for (const digit of '678') {
      add(nines.slice(1) + digit, 'companion');
      add(digit.repeat(length), 'companion');
    }
  }
  for (const limit of [-32768, -32767, 32767, 65535, -(2 ** 31), 1 - 2 ** 31, 2 ** 31 - 1, 2 ** 32 - 1]) {
    kinds.set(limit, 'long');
  }
  return kinds;
}

const MISSING_CODE_KINDS = missingCodeKinds();
/** From here on lie the fill values of netCDF and its like: 1e20, 9.96921e36, −3.4e38. */
const FILL_VALUE = 1e20;
/** A fill value exceeds the other values by this factor, which no tail of true values does. */
const FILL_FACTOR = 1e9;

function kindOf(value: number): MissingCodeKind | undefined {
  return Math.abs(value) >= FILL_VALUE ? 'long' : MISSING_CODE_KINDS.get(value);
}

/** The values that are not taken for codes. */
interface OrdinaryValues {
  low: number;
  high: number;
  count: number;
  zeros: number;
  /** How many are equal to `high`. */
  atHigh: number;
  /** The first few distinct ones. */
  readonly distinct: Set<number>;
}

const DISTINCT_KEPT = 50;
const FEWEST_ORDINARY = 5;

function addOrdinary(others: OrdinaryValues, value: number, count: number): void {
  if (value < others.low) others.low = value;
  if (value > others.high) [others.high, others.atHigh] = [value, 0];
  if (value === others.high) others.atHigh += count;
  if (value === 0) others.zeros += count;
  if (others.distinct.size < DISTINCT_KEPT) others.distinct.add(value);
  others.count += count;
}

/** Whether most values end in 9, as prices of 199 and 4.99 do. Among those, 999 and 99.99 are true values. */
function arePrices({ distinct }: OrdinaryValues): boolean {
  return 2 * [...distinct].filter((value) => /\d\.?9$/.test(String(value))).length > distinct.size;
}

/**
 * Whether a value from −1 to −9 is a missing code among amounts that are never negative. If it were a true value of
 * rounded data, the values would thin out towards it and leave no gap. Nor would values in the thousands stop there.
 */
function isNegativeMissingCode(count: number, gap: number, { low, high, zeros, distinct }: OrdinaryValues): boolean {
  if (low < 0 || distinct.size < 3) return false;
  const fine = [...distinct].some((value) => !Number.isInteger(4 * value));
  if (count < 3) return gap > high - low ? count === 2 || fine : count === 2 && fine && gap >= 2;
  return fine || (low > 0 && high >= 4) || (high >= 10 && count >= 10 + (high >= 1000 ? 0 : 3 * zeros));
}

/**
 * Whether a small negative value fits the spacing of the others, as day −7 does beside days 1, 14, 28 and 56. Never for
 * −1 and −9, which are too often missing codes.
 */
function isScheduled({ value, kind, gap, others: { distinct } }: Suspect): boolean {
  if (kind !== 'small negative' || value === -1 || value === -9 || distinct.size === DISTINCT_KEPT) return false;
  const sorted = [...distinct].sort((a, b) => a - b);
  const steps = sorted.slice(1).map((each, index) => each - sorted[index]);
  return 2 * steps.filter((step) => step > gap).length > steps.length;
}

/** The top of a rating scale holds at least this share of the answers. A count thins out, and may well go on to 8 or 9. */
const LEAST_AT_TOP = 0.02;

/** Whether the values are a rating scale: consecutive whole numbers between 0 and 5. */
function isRatingScale({ low, high, count, atHigh, distinct }: OrdinaryValues): boolean {
  return low >= 0 && high <= 5 && high > low && distinct.size === high - low + 1 && atHigh >= LEAST_AT_TOP * count;
}

/** A value that looks like a code, beyond the others. */
interface Suspect {
  readonly value: number;
  readonly count: number;
  readonly kind: MissingCodeKind | undefined;
  readonly others: OrdinaryValues;
  /** Its distance from the others, and their range. */
  readonly gap: number;
  readonly spread: number;
}

function isNegativeAmongAmounts({ value, others }: Suspect): boolean {
  return value < 0 && others.low >= 0;
}

/** The first test that applies to a suspect says whether it is a code. */
const TESTS: Rules<Suspect, (each: Suspect) => boolean> = [
  [
    'a fill value',
    ({ value }) => Math.abs(value) >= FILL_VALUE,
    ({ value, others }) => Math.abs(value) > FILL_FACTOR * Math.max(-others.low, others.high),
  ],
  ['−7 in a schedule', isScheduled, () => false],
  [
    '−1 to −9',
    ({ kind }) => kind === 'small negative',
    ({ count, gap, others }) => isNegativeMissingCode(count, gap, others),
  ],
  ['8 or 9', ({ kind }) => kind === 'digit', ({ count, others }) => count >= 3 && isRatingScale(others)],
  ['−99 again and again among amounts', (each) => isNegativeAmongAmounts(each) && each.count > 1, () => true],
  [
    '−999 once among amounts',
    (each) => isNegativeAmongAmounts(each) && each.kind === 'long',
    ({ value, gap, spread }) => value <= -999 || gap > spread,
  ],
  ['999 among prices', ({ value, others }) => value > 0 && arePrices(others), () => false],
  [
    '999',
    ({ kind }) => kind === 'long',
    ({ count, gap, spread }) => (count > 1 ? gap > 0.5 * spread : spread > 0 && gap > 1.5 * spread),
  ],
  ['99 or 98 again and again', ({ count }) => count > 1, ({ gap, spread }) => spread > 0 && gap > 2 * spread],
  ['99 once', ({ kind }) => kind === 'short', ({ gap, spread }) => spread > 0 && gap > 8 * spread],
];

function standsApart(value: number, count: number, others: OrdinaryValues): boolean {
  const { low, high } = others;
  const suspect = {
    value,
    count,
    others,
    kind: kindOf(value),
    gap: Math.max(low - value, value - high),
    spread: high - low,
  };
  return verdictOf(TESTS, suspect)?.(suspect) ?? false;
}

export type Extremes = readonly [low: number, high: number];

/** NaNs are passed over. */
export function extremesOf(values: Float64Array, start = 0, end = values.length): Extremes {
  let low = Infinity;
  let high = -Infinity;
  for (let row = start; row < end; row++) {
    const value = values[row];
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [low, high];
}

export function mayHoldMissingCode([low, high]: Extremes): boolean {
  return low < high && (kindOf(low) !== undefined || kindOf(high) !== undefined);
}

/**
 * A column's likely missing codes, ascending. Most columns take one pass, which shows that neither extreme looks like
 * one.
 */
export function likelyMissingCodes(values: Float64Array): number[] {
  if (!mayHoldMissingCode(extremesOf(values))) return [];
  const others: OrdinaryValues = { low: Infinity, high: -Infinity, count: 0, zeros: 0, atHigh: 0, distinct: new Set() };
  const suspects = new Map<number, number>();
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (Number.isNaN(value)) continue;
    if ((value >= others.low && value <= others.high) || kindOf(value) === undefined) addOrdinary(others, value, 1);
    else suspects.set(value, (suspects.get(value) ?? 0) + 1);
  }
  if (others.count < FEWEST_ORDINARY || suspects.size > DISTINCT_KEPT) return [];
  const distance = (value: number): number => Math.max(others.low - value, value - others.high);
  const inward = [...suspects].sort(([a], [b]) => distance(a) - distance(b));
  const codes: number[] = [];
  for (const [value, count] of inward) {
    const side = Math.sign(value - others.low);
    // A rare 98 counts as often as a common 99 beside it. Any suspect farther out than a missing code is one too.
    const beside = inward.filter(([other]) => Math.abs(other - value) <= 3 && kindOf(value) === 'companion');
    const support = Math.max(count, ...beside.map(([, times]) => times));
    const beyondCode = codes.some((code) => Math.sign(code - others.low) === side);
    if (distance(value) > 0 && (beyondCode || standsApart(value, support, others))) codes.push(value);
    else addOrdinary(others, value, count);
  }
  return codes.sort((a, b) => a - b);
}
