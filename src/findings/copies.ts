/** Finds the columns that are another column again: the same, rounded, rescaled or logged. */
import { roundingStep } from '../stats/basic/rounding';

export interface Copy {
  /** The index of the column that it copies. */
  readonly of: number;
  readonly how: 'a copy' | 'a rescaled copy' | 'a log';
}

/** Fewer rows may agree by chance. */
const LEAST_ROWS = 10;
/** Columns are screened by which value is the greater in so many pairs of rows. */
const PAIRS = 31;
/** Rounding makes ties, and so another pattern. Such a copy is sought among so many columns before it. */
const NEARBY = 100;
/** At most so many columns of exactly its pattern are tried. */
const MOST_ALIKE = 20;
/** On average a copy strays by at most this share of its spread. Coarser rounding changes the shape. */
const MOST_STRAY = 0.1;
/** The error of a number that is written with six significant digits. */
const DIGITS_ERROR = 5e-6;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

interface Scale {
  readonly of: (value: number) => number;
  readonly slope: (value: number) => number;
}

const PLAIN: Scale = { of: (value) => value, slope: () => 1 };
const LOGS = [0, 1].map((shift): Scale => ({
  of: (value) => Math.log(value + shift),
  slope: (value) => 1 / (value + shift),
}));

/** The last decimal place that the values use, or 0. It may be too fine beside their range for `roundingStep` to see. */
function lastPlace(values: Float64Array): number {
  const places = [1, 10, 100, 1e3, 1e4, 1e5, 1e6];
  return 1 / (places.find((each) => values.every((value) => Math.round(value * each) / each === value)) ?? Infinity);
}

/** A column, with what the comparisons need. All but its pattern is computed when first asked for. */
class Compared {
  /** A bit for each pair of rows in which the first value is the greater, and for each in which it is the lesser. */
  readonly greater: number;
  readonly lesser: number;
  private knownEnds?: readonly [number, number];
  private knownStep?: number;

  constructor(readonly values: Float64Array) {
    const at = (i: number): number => values[Math.floor(((i * GOLDEN_RATIO) % 1) * values.length)];
    let [greater, lesser] = [0, 0];
    for (let pair = 0; pair < PAIRS; pair++) {
      const difference = at(pair) - at(pair + PAIRS);
      if (difference > 0) greater |= 1 << pair;
      if (difference < 0) lesser |= 1 << pair;
    }
    [this.greater, this.lesser] = [greater, lesser];
  }

  /** The rows of its least and its greatest value. */
  get ends(): readonly [number, number] {
    if (this.knownEnds) return this.knownEnds;
    const { values } = this;
    let low = values.findIndex((value) => !Number.isNaN(value));
    let high = low;
    for (let row = low + 1; row < values.length; row++) {
      if (values[row] < values[low]) low = row;
      if (values[row] > values[high]) high = row;
    }
    return (this.knownEnds = [low, high]);
  }

  /** What it is rounded to, or 0. */
  get step(): number {
    if (this.knownStep !== undefined) return this.knownStep;
    const sample = this.values.subarray(0, 10_000).filter((value) => !Number.isNaN(value));
    return (this.knownStep = roundingStep(sample) || lastPlace(sample));
  }

  /** How far rounding may have moved one of its values. */
  error(row: number): number {
    return this.step / 2 + DIGITS_ERROR * Math.abs(this.values[row]);
  }
}

function keepsOrder(a: Compared, b: Compared): boolean {
  return ((a.greater & b.lesser) | (a.lesser & b.greater)) === 0;
}

/** Whether they are greatest in the same row, allowing for ties in either. */
function peakTogether(a: Compared, b: Compared): boolean {
  const [i, j] = [a.ends[1], b.ends[1]];
  return a.values[j] === a.values[i] || b.values[i] === b.values[j];
}

/**
 * The factor by which `copy` rises with `source` on a scale, if every row is within rounding of the line through the
 * source's two ends. Both must have the same gaps.
 */
function factorOf(source: Compared, copy: Compared, { of, slope }: Scale): number | undefined {
  const [x, y, [low, high]] = [source.values, copy.values, source.ends];
  const [start, span] = [of(x[low]), of(x[high]) - of(x[low])];
  const factor = (y[high] - y[low]) / span;
  if (!(factor > 0 && Number.isFinite(factor))) return undefined;
  // Two times in whole milliseconds that differ by 0 or 1 are two measurements, and not one rounded twice.
  const exact = of === PLAIN.of && Math.abs(factor - 1) < 0.02 && source.step === copy.step && copy.step > 0;
  const errorAt = (row: number): number =>
    exact ? 1e-6 * copy.step : copy.error(row) + factor * slope(x[row]) * source.error(row);
  const [atLow, atHigh] = [errorAt(low), errorAt(high)];
  let [count, strayed, total] = [0, 0, 0];
  for (let row = 0; row < x.length; row++) {
    if (Number.isNaN(x[row]) && Number.isNaN(y[row])) continue;
    const along = (of(x[row]) - start) / span;
    const stray = Math.abs(y[row] - y[low] - along * (y[high] - y[low]));
    if (!(stray <= errorAt(row) + (1 - along) * atLow + along * atHigh)) return undefined;
    count++;
    strayed += stray;
    total += y[row];
  }
  const mean = total / count;
  const spread = y.reduce((sum, value) => sum + (Math.abs(value - mean) || 0), 0);
  return count >= LEAST_ROWS && strayed <= MOST_STRAY * spread ? factor : undefined;
}

function howCopied(source: Compared, copy: Compared): Copy['how'] | undefined {
  if (factorOf(source, copy, PLAIN) === undefined)
    return LOGS.some((scale) => factorOf(source, copy, scale) !== undefined) ? 'a log' : undefined;
  const same = source.ends.every(
    (row) => Math.abs(source.values[row] - copy.values[row]) <= source.error(row) + copy.error(row),
  );
  return same ? 'a copy' : 'a rescaled copy';
}

/** Whether either is a copy of the other. */
export function areCopies(a: Float64Array, b: Float64Array): boolean {
  return copiesAmong([a, b]).some(Boolean);
}

/**
 * For each column, the one that it copies, if any. That is an earlier one, but a log is the copy wherever it stands,
 * since the skew is in the other. No column copies a copy.
 */
export function copiesAmong(columns: readonly Float64Array[]): (Copy | undefined)[] {
  const compared = columns.map((values) => new Compared(values));
  const copies = columns.map((): Copy | undefined => undefined);
  const byPattern = new Map<string, number[]>();
  compared.forEach((column, i) => {
    const pattern = `${column.greater} ${column.lesser}`;
    const alike = byPattern.get(pattern) ?? [];
    const tried = alike.filter((j) => j < i - NEARBY);
    for (let j = Math.max(0, i - NEARBY); j < i; j++) if (keepsOrder(compared[j], column)) tried.push(j);
    for (const j of tried) {
      if (copies[j] || !peakTogether(compared[j], column)) continue;
      const how = howCopied(compared[j], column);
      if (how) return void (copies[i] = { of: j, how });
      if (LOGS.every((scale) => factorOf(column, compared[j], scale) === undefined)) continue;
      copies.forEach((copy, k) => (k === j || copy?.of === j) && (copies[k] = { of: i, how: 'a log' }));
    }
    if (alike.length < MOST_ALIKE) byPattern.set(pattern, [...alike, i]);
  });
  return copies;
}
