/** What follows a number in a cell: a unit (12 kg), a flag (9.8 e, 3.1*) or a magnitude (1.24k). */
import { verdictOf, type Rules } from '../rules';
import { limitSide } from './limit';
import { isKnownUnit, mayBeUnit, unitKey } from './units';
import { readWritten } from './written';

/** What stands round the digits of some of a column's cells. */
export interface Wrapping {
  /** A percent or currency sign, or the empty string. */
  readonly symbol: string;
  /** All that follows the number, with the space before it. */
  readonly tail: string;
  readonly suffix: string;
  count: number;
  /** The largest absolute value among the cells with this wrapping. */
  largest: number;
  decimals: boolean;
}

const AROUND_DIGITS = /^(\D{0,6})(\d(?:[\d.,'’\s]*\d)?(?:e[+-]?\d+)?)(.{0,24})$/i;

/** The text before the digits, the digits, and the text after them. */
export function splitAtDigits(cell: string): [before: string, digits: string, after: string] | undefined {
  const parts = AROUND_DIGITS.exec(cell);
  return parts ? [parts[1], parts[2], parts[3]] : undefined;
}

const MAGNITUDES = [
  [3, /^(?:k|K|thousand|[Tt]sd\.?|тыс\.?|千)$/],
  [4, /^[万萬]$/],
  [6, /^(?:M|m|MM|[Mm]n|[Mm]ln|[Mm]io\.?|[Mm]illions?|млн\.?)$/],
  [8, /^[亿億]$/],
  [9, /^(?:B|b|G|[Bb]n|[Mm]rd\.?|[Bb]illions?|млрд\.?)$/],
  [12, /^(?:T|[Tt]n|[Tt]rillions?)$/],
] as const;

function powerOf({ suffix }: Wrapping): number | undefined {
  return MAGNITUDES.find(([, spelling]) => spelling.test(suffix))?.[0];
}

/** Asterisks, daggers, raised figures and footnotes in brackets. */
const FOOTNOTE_MARK = /^(?:\*{1,3}|[†‡§#¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵉᵖʳ]{1,2}|\([a-z]{1,2}\)|(?:\[\w{1,2}\])+)$/i;

/** The letters of statistical offices and laboratories: estimated, provisional, revised, break in series and so on. */
function hasLetterFlag({ tail, decimals }: Wrapping): boolean {
  return (
    /^\s(?:[bcdefinprsuz]|(?!sec|dec|sep|feb|rd|nd)[bcdeprsu]{2,3}|[EJPR])$/.test(tail) ||
    (decimals && /^[eprE]$/.test(tail))
  );
}

/** Parses the text before and after a cell's digits. Undefined where that text rules out a number in any column. */
export function wrappingOf(before: string, after: string): Wrapping | undefined {
  const start = { count: 0, largest: 0, decimals: false };
  const plain = readWritten(`${before}1${after}`);
  if (plain) return { ...start, symbol: plain.symbol, tail: '', suffix: '' };
  const [, percent, tail, suffix, currency = ''] = /^(\s?%)?(\s*(.*?)\s?(\p{Sc})?)$/u.exec(after) ?? [];
  const number = readWritten(`${before}1${percent ?? ''}`);
  if (!number || !suffix || limitSide(`${before}1${after}`)) return undefined;
  const wrapping = { ...start, symbol: number.symbol || currency, tail, suffix };
  const known = FOOTNOTE_MARK.test(suffix) || hasLetterFlag({ ...wrapping, decimals: true }) || powerOf(wrapping);
  return known || mayBeUnit(suffix) ? wrapping : undefined;
}

/** What follows the number in a cell: nothing for a plain number, and undefined for what is no number. */
export function suffixOf(cell: string): string | undefined {
  const parts = splitAtDigits(cell);
  return parts && wrappingOf(parts[0], parts[2])?.suffix;
}

/** How a column's suffixes are to be read. */
export interface SuffixReading {
  /** The wrappings of the cells that are numbers, each with the power of ten that it stands for. */
  readonly powers: ReadonlyMap<Wrapping, number>;
  readonly unit?: string;
  readonly flags: readonly string[];
  readonly magnitudes: readonly string[];
  /**
   * The units of a column that mixes them, the commonest first. Only cells in that unit are read. The empty string
   * stands for numbers without a unit.
   */
  readonly mixed: readonly string[];
}

function flaggedOf(all: readonly Wrapping[]): Wrapping[] {
  const footnoted = all.filter(({ suffix }) => FOOTNOTE_MARK.test(suffix));
  const lettered = all.filter(hasLetterFlag);
  const rest = all.filter((each) => !lettered.includes(each) && !footnoted.includes(each));
  // The s of "5 s" may be a flag or a unit. It is a unit if the column has other units, as in "200 ms", or if every
  // cell ends in a letter that is a known unit.
  const units =
    rest.some(({ suffix }) => isKnownUnit(suffix)) ||
    (rest.length === 0 && lettered.every(({ suffix }) => isKnownUnit(suffix)));
  return units ? footnoted : [...footnoted, ...lettered];
}

/** A column's wrappings that may be magnitudes, and the others. */
interface Abbreviations {
  readonly short: readonly Wrapping[];
  readonly rest: readonly Wrapping[];
  /** Whether some cell has such a suffix, and whether some has it after decimals. */
  readonly has: (suffix: RegExp) => boolean;
  readonly decimals: (suffix: RegExp) => boolean;
  /** Whether some cell is a number alone. */
  readonly bare: boolean;
}

/**
 * Whether suffixes such as k and M mean thousands and millions. A lone letter may also be kelvins, metres, bytes or
 * part of a label, so the column's other cells must support that reading.
 */
const ARE_MAGNITUDES: Rules<Abbreviations, boolean> = [
  ['5 m beside 3 km', ({ rest }) => rest.some(({ suffix }) => isKnownUnit(suffix)), false],
  ['2 bn, 5万', ({ has }) => has(/..|[^ -~]/), true],
  ['$3M', ({ short }) => short.some(({ symbol }) => symbol !== ''), true],
  ['5k beside 1.2m or 800', ({ has, decimals, bare }) => has(/k/i) && has(/m/) && (bare || decimals(/m/)), true],
  ['5k beside 400m, as races are', ({ has }) => has(/k/i) && has(/m/), false],
  ['5k, or 5K beside 2M', ({ has }) => has(/k/) || (has(/K/) && has(/M/)), true],
  ['100m, 2b', ({ has }) => has(/[a-z]/), false],
  ['5K beside 800', ({ has, bare }) => has(/K/) && bare, true],
  ['1.5M beside 2B', ({ has, decimals }) => has(/M/) && has(/B/) && decimals(/./), true],
  ['1.5M beside 800', ({ decimals, bare }) => bare && decimals(/[MB]/), true],
  ['2M beside 8000', ({ has, rest, bare }) => bare && has(/M/) && rest.some(({ largest }) => largest >= 1000), true],
];

function abbreviatedOf(all: readonly Wrapping[]): Wrapping[] {
  const short = all.filter(powerOf);
  const rest = all.filter((each) => !short.includes(each));
  const areMagnitudes = verdictOf(ARE_MAGNITUDES, {
    short,
    rest,
    has: (pattern) => short.some(({ suffix }) => pattern.test(suffix)),
    decimals: (pattern) => short.some(({ suffix, decimals }) => decimals && pattern.test(suffix)),
    bare: rest.some(({ suffix }) => suffix === ''),
  });
  return areMagnitudes ? short : [];
}

interface UnitGroup {
  readonly unit: string;
  readonly wrappings: Wrapping[];
  count: number;
}

function largestIn({ wrappings }: UnitGroup): number {
  return Math.max(...wrappings.map(({ largest }) => largest));
}

/**
 * Whether cells without a unit can be read together with those that have one. They can beside a currency sign, which
 * spreadsheets often show on some rows only, or if the column's name has the unit. But 0.07 beside 5% is on another
 * scale.
 */
function bareFits(bare: UnitGroup, named: UnitGroup, name: string): boolean {
  if (largestIn(bare) === 0) return true;
  if (named.unit === '%') return largestIn(bare) >= 1 || largestIn(named) <= 1;
  const inName = name
    .split(/[\s_,()[\]]+/)
    .slice(1)
    .map(unitKey)
    .includes(unitKey(named.unit));
  return inName || named.wrappings.every(({ symbol }) => symbol === named.unit);
}

export function readSuffixes(all: readonly Wrapping[], name: string): SuffixReading {
  const flagged = flaggedOf(all);
  const abbreviated = abbreviatedOf(all.filter((each) => !flagged.includes(each)));
  const groups = new Map<string, UnitGroup>();
  for (const wrapping of all) {
    const suffix = flagged.includes(wrapping) || abbreviated.includes(wrapping) ? '' : wrapping.suffix;
    if (suffix !== '' && !mayBeUnit(suffix)) continue;
    const unit = wrapping.symbol + suffix;
    const group = groups.get(unitKey(unit)) ?? { unit, wrappings: [], count: 0 };
    groups.set(unitKey(unit), group);
    group.wrappings.push(wrapping);
    group.count += wrapping.count;
  }
  const ranked = [...groups.values()].sort((a, b) => b.count - a.count);
  const bare = groups.get('');
  const named = ranked.find((group) => group !== bare);
  const together = bare && named && bareFits(bare, named, name) && [named, bare];
  const read = together && together.includes(ranked[0]) ? together : ranked.slice(0, 1);
  const wrappings = read.flatMap((group) => group.wrappings);
  const suffixes = (some: readonly Wrapping[]): string[] => [
    ...new Set(some.filter((each) => wrappings.includes(each)).map(({ suffix }) => suffix)),
  ];
  const others = ranked.filter(
    (group) => !read.includes(group) && (group === bare || isKnownUnit(group.unit) || group.wrappings[0].symbol !== ''),
  );
  // Cells such as 12A and 12B are seats or classes, so their letters are not reported as mixed units.
  const codes = ranked.every(({ unit }) => /^[A-Z]?$|^[a-f]$/.test(unit));
  return {
    powers: new Map(wrappings.map((each) => [each, abbreviated.includes(each) ? (powerOf(each) ?? 0) : 0])),
    unit: read.find((group) => group !== bare && group.wrappings[0].symbol !== group.unit)?.unit,
    flags: suffixes(flagged),
    magnitudes: suffixes(abbreviated),
    mixed: others.length > 0 && !codes ? [read[0], ...others].map(({ unit }) => unit) : [],
  };
}
