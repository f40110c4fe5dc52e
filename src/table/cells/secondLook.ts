/**
 * Columns whose cells can be read only in the light of all the others: numbers with units, flags, magnitudes or leading
 * zeros, and columns with missing markers of their own. They are read as text first, so that any format will do.
 */
import { sharedFloat64 } from '../../shared/arrays';
import { LF, POINT } from '../bytes/ascii';
import { levelCount, type Levels } from '../table';
import { isNamed } from '../vocabulary';
import { sampleCells, type Draft, type NumberDraft, type SecondLook, type TextDraft } from './draft';
import { holdsDates } from './identifier';
import { joinLevels } from './levels';
import { limitSide } from './limit';
import { MissingMarkers, ownMarkers } from './missing';
import { NumberSink } from './numberSink';
import { hasFewWords, hasRole, holdsCodes, decimalMarkFor, numberCount, type Conventions } from './plan';
import { readSuffixes, splitAtDigits, suffixOf, wrappingOf, type SuffixReading, type Wrapping } from './suffixes';
import { isKnownUnit } from './units';
import { isNumberText } from './written';

/** Whether a name, such as "zip", says that numbers with leading zeros are labels and not measurements. */
function isNamedAsCode(name: string): boolean {
  return isNamed(name, 'paddedCode');
}

/** Data loggers pad their readings to four digits at most. */
const LARGEST_READING = 9999;

/**
 * Whether whole numbers with leading zeros are measurements or codes, such as postcodes and ids. Codes tend to be in
 * order, to be few, to fill their range without gaps, or to be large. `padded` counts the cells with a leading zero.
 */
function paddedMeaning(name: string, values: Float64Array, padded: number): 'numbers' | 'codes' | 'unsure' {
  if (isNamedAsCode(name)) return 'codes';
  if (isNamed(name, 'paddedMeasurement')) return 'numbers';
  const sorted = values.filter((value) => !Number.isNaN(value));
  const inOrder = sorted.every((value, row) => row === 0 || value >= sorted[row - 1]);
  sorted.sort();
  const [low, high] = [sorted[0], sorted[sorted.length - 1]];
  const distinct = sorted.reduce((count, value, row) => count + Number(value !== sorted[row - 1]), 0);
  if (low < 0 && distinct > 2) return 'numbers';
  if (inOrder || distinct < 8 || distinct > 0.9 * (high - low + 1)) return 'codes';
  return high <= LARGEST_READING && padded >= 0.9 * sorted.length ? 'numbers' : 'unsure';
}

export function needsSecondLook(name: string, draft: Draft, conventions: Conventions): boolean {
  const own = ownMarkers(conventions.missing, name);
  if (own.some((marker) => draft.kind === 'text' || !isNumberText(marker.replace(/^not /, '')))) return true;
  const mayBeAmounts = (): boolean => hasRole(name, conventions) || !isNamedAsCode(name);
  if (draft.kind === 'number') {
    const { tally, values } = draft;
    const somePercent = tally.symbols.includes('%') && tally.counts.signed < numberCount(tally, values.length);
    return (
      tally.counts.suffixed > 0 || tally.symbols.length > 1 || somePercent || (holdsCodes(tally) && mayBeAmounts())
    );
  }
  const cells = sampleCells(draft, 50).filter((cell) => !conventions.markers.hasAmongNumbers(cell) && !limitSide(cell));
  const suffixes = cells.map(suffixOf).filter((suffix) => suffix !== undefined);
  return 2 * suffixes.length > cells.length && (suffixes.some(Boolean) || mayBeAmounts());
}

/** The texts of a column's levels, each followed by a line feed, as `NumberSink` needs: level k moves up by k. */
function levelLines({ bytes, offsets }: Levels): Buffer {
  const lines = Buffer.alloc(bytes.length + offsets.length, LF);
  for (let levelId = 0; levelId < offsets.length - 1; levelId++) {
    for (let at = offsets[levelId]; at < offsets[levelId + 1]; at++) lines[at + levelId] = bytes[at];
  }
  return lines;
}

/** A column with more different texts round its digits than this holds labels or prose. */
const MOST_WRAPPINGS = 200;

/** What stands round the digits of each level, counted over the rows. */
function levelWrappings(draft: TextDraft, bytes: Buffer, markers: MissingMarkers): (Wrapping | undefined)[] {
  const { offsets } = draft.levels;
  const known = new Map<string, Wrapping | undefined>();
  const wrappings = Array.from({ length: levelCount(draft) }, (_, levelId) => {
    const text = bytes.toString('utf8', offsets[levelId] + levelId, offsets[levelId + 1] + levelId);
    const parts = markers.has(text) ? undefined : splitAtDigits(text);
    if (!parts) return undefined;
    const [before, digits, after] = parts;
    const key = `${before}0${after}`;
    if (!known.has(key) && known.size < MOST_WRAPPINGS) known.set(key, wrappingOf(before, after));
    const wrapping = known.get(key);
    if (!wrapping) return undefined;
    const size = parseFloat(`${/[.,]$/.test(before) ? '.' : ''}${digits.replace(',', '.')}`);
    wrapping.largest = Math.max(wrapping.largest, size);
    wrapping.decimals ||= /[.,]/.test(digits);
    return wrapping;
  });
  for (const levelId of draft.levelIds) if (levelId >= 0 && wrappings[levelId]) wrappings[levelId].count++;
  return wrappings;
}

function numbersOf(
  { levelIds, levels: { offsets } }: TextDraft,
  bytes: Buffer,
  wrappings: readonly (Wrapping | undefined)[],
  { powers }: SuffixReading,
  sink: NumberSink,
): NumberDraft {
  for (let row = 0; row < levelIds.length; row++) {
    const levelId = levelIds[row];
    const start = levelId < 0 ? 0 : offsets[levelId] + levelId;
    const end = levelId < 0 ? 0 : offsets[levelId + 1] + levelId;
    const wrapping = levelId < 0 ? undefined : wrappings[levelId];
    const power = wrapping && powers.get(wrapping);
    if (!wrapping) sink.cell(bytes, start, end, row);
    else if (power === undefined) sink.stray(bytes.toString('utf8', start, end), row);
    else {
      const numberEnd = end - Buffer.byteLength(wrapping.tail);
      if (power === 0) sink.cell(bytes, start, numberEnd, row);
      else sink.text(`${bytes.toString('utf8', start, numberEnd)}e${power}`, row);
    }
  }
  return { kind: 'number', mark: sink.mark, values: sink.values, tally: sink.tally() };
}

const MOST_DOSES = 5;
const MOST_CATEGORIES = 20;
/** Levels that name groups have at least this many rows each, on average. */
const ROWS_PER_LABEL = 3;

/** Whether numbers with a word after them name groups, rather than measure anything. */
function areLabels(draft: TextDraft, { tally }: NumberDraft, { unit }: SuffixReading): boolean {
  if (unit === undefined) return false;
  // In a decade such as "1990s", the s is not the unit seconds.
  if (sampleCells(draft, 20).every((cell) => /^(?:1\d|20)\d0'?s$/.test(cell))) return true;
  const levels = levelCount(draft);
  if (draft.levelIds.length - draft.missing < ROWS_PER_LABEL * levels) return false;
  const words = new Set(tally.strays.map(({ text }) => text).filter((text) => !limitSide(text))).size;
  // 10 mg and 20 mg are doses, also beside "placebo". 1Story and 2Story beside SLvl are kinds of house.
  return levels - words <= MOST_DOSES || (words > 0 && levels <= MOST_CATEGORIES && !isKnownUnit(unit));
}

export function lookAgain(name: string, text: TextDraft, conventions: Conventions, fileMark?: number): Draft {
  const own = ownMarkers(conventions.missing, name);
  const markers = new MissingMarkers([...conventions.missing, ...own]);
  const rows = text.levelIds.length;
  const bytes = levelLines(text.levels);
  const wrappings = levelWrappings(text, bytes, markers);
  const suffixes = readSuffixes(
    [...new Set(wrappings)].filter((each) => each !== undefined),
    name,
  );
  const values = sharedFloat64(rows);
  const readWith = (mark: number): NumberDraft =>
    numbersOf(text, bytes, wrappings, suffixes, new NumberSink(values, mark, markers));
  const first = readWith(conventions.mark ?? fileMark ?? POINT);
  const mark = decimalMarkFor(first.tally, conventions, fileMark) ?? first.mark;
  const numbers = mark === first.mark ? first : readWith(mark);

  const { tally } = numbers;
  const chosen = hasRole(name, conventions);
  const numeric =
    hasFewWords(tally, rows) && (chosen || !(holdsDates(name, values) || areLabels(text, numbers, suffixes)));
  const padded = numeric && holdsCodes(tally) && !chosen ? paddedMeaning(name, values, tally.counts.padded) : undefined;
  const { unit, flags, magnitudes, mixed } = suffixes;
  const look: SecondLook = { unit, flags, magnitudes, mixed, padded };
  if (numeric && (padded ?? 'numbers') === 'numbers') return { ...numbers, look };
  if (own.length === 0) return { ...text, look };
  return { ...text, look, ...joinLevels(text.levelIds, [{ levels: text.levels, start: 0, end: rows }], markers) };
}
