/** Labels whose rows look like totals of the other labels' rows: a country among its provinces, the EU among its members. */
import { range } from '../shared/arrays';
import { listOf, plural, quoted } from '../shared/format';
import type { Suspects } from './groupSums';
import { levelCount, levelText, type NumberColumn, type TextColumn } from './table';

const MOST_LEVELS = 2000;
const MOST_MEASURES = 40;
/** A total has at least so many parts. With two, as "both sexes" has, it is often the only row that a metric has. */
const LEAST_PARTS = 3;
/** Totals are at most this share of the rows, and of the labels if only their names give them away. */
const MOST_SHARE = 0.25;
/** A published total is seldom the exact sum of its parts. One sum must come closer than two or more. */
const TOLERANCE = { one: 0.001, several: 0.01 };
/** A level that holds less of a sum says nothing for or against being a total. */
const LEAST_HELD = 0.28;
/** Small whole numbers add up to each other by chance. */
const LEAST_WHOLE_SUM = 100;
/** Of the sums in which a level holds that much, this share must match. */
const LEAST_MATCHING = 1 / 3;
/** A long table's metrics are summed apart, if they are at most so many, in a table of at most so many rows. */
const APART = { metrics: 200, rows: 50_000 };
/** A longer table is first summed in one row of every `step`, where a total's share of the sum must be `lift` times that of the rows. */
const SCREEN = { step: 101, lift: 1.5 };

/** For each level of a column: its sum in some rows, and how many values other than 0 it has there. */
interface Slice {
  readonly sums: Float64Array;
  readonly counts: Int32Array;
}

/** One for each level of `by`, or one for the whole table. */
function slicesOf(label: TextColumn, { values }: NumberColumn, by?: TextColumn, step = 1): Slice[] {
  const [levels, { levelIds }, byIds] = [levelCount(label), label, by?.levelIds];
  const slices = range(by ? levelCount(by) : 1).map(() => ({
    sums: new Float64Array(levels),
    counts: new Int32Array(levels),
  }));
  for (let row = 0; row < values.length; row += step) {
    const [levelId, at] = [levelIds[row], byIds ? byIds[row] : 0];
    if (levelId < 0 || at < 0 || !values[row]) continue;
    slices[at].sums[levelId] += values[row];
    slices[at].counts[levelId]++;
  }
  return slices;
}

function mayHoldTotal(label: TextColumn, measure: NumberColumn): boolean {
  if (measure.values.length <= APART.rows) return true;
  const [{ sums, counts }] = slicesOf(label, measure, undefined, SCREEN.step);
  const [whole, rows] = [sums.reduce((a, b) => a + b), counts.reduce((a, b) => a + b)];
  return sums.some((sum, levelId) => sum / whole >= Math.max(LEAST_HELD / 2, (SCREEN.lift * counts[levelId]) / rows));
}

interface Claim {
  /** The level with the largest sum, and a second of the same size, as a grand total is beside the subtotals. */
  readonly levels: readonly number[];
  /** How far the closer one is from the sum of the others, as a share of it. */
  readonly gap: number;
}

function claimOf({ sums, counts }: Slice): Claim[] {
  const present = range(sums.length)
    .filter((levelId) => counts[levelId] > 0)
    .sort((a, b) => sums[b] - sums[a]);
  if (present.length <= LEAST_PARTS) return [];
  const [whole, rows] = [sums, counts].map((each) => present.reduce((sum, levelId) => sum + each[levelId], 0));
  const [first, second] = present;
  if (!(whole > 0) || sums[first] < LEAST_HELD * whole) return [];
  if (Number.isInteger(whole) && sums[first] < LEAST_WHOLE_SUM) return [];
  const twice = sums[second] >= LEAST_HELD * whole && present.length > LEAST_PARTS + 1;
  const levels = twice ? [first, second].sort((a, b) => a - b) : [first];
  // A label that is merely common has a large sum too.
  if (levels.some((levelId) => counts[levelId] > MOST_SHARE * rows)) return [];
  const rest = levels.reduce((left, levelId) => left - sums[levelId], whole);
  return [{ levels, gap: Math.min(...levels.map((levelId) => Math.abs(sums[levelId] / rest - 1))) }];
}

function provenLevels(slices: readonly Slice[]): readonly number[] | undefined {
  const claims = slices.flatMap(claimOf);
  const close = claims.filter(({ gap }) => gap <= TOLERANCE.several);
  return close.find(({ levels, gap }) => {
    const [matching, all] = [close, claims].map((some) => some.filter((each) => each.levels[0] === levels[0]).length);
    return matching >= LEAST_MATCHING * all && (matching > 1 || (gap <= TOLERANCE.one && claims.length === 1));
  })?.levels;
}

/** `reason` gets the number of rows and the labels, both in words. */
function suspectsAt(
  column: TextColumn,
  levels: readonly number[],
  reason: (rows: string, labels: string) => string,
): Suspects | undefined {
  const chosen = new Set(levels);
  const rows = range(column.levelIds.length).filter((row) => chosen.has(column.levelIds[row]));
  if (rows.length > MOST_SHARE * column.levelIds.length) return undefined;
  const labels = listOf(
    levels.map((levelId) => quoted(levelText(column, levelId))),
    4,
  );
  return {
    rows,
    column: column.name,
    reason: reason(plural(rows.length, 'row'), `${labels} in ${quoted(column.name)}`),
  };
}

/** Words before codes, so that "Canada" is named and not its id. */
function labelsAmong(texts: readonly TextColumn[]): TextColumn[] {
  const isCode = (column: TextColumn): number => Number(!/\p{Ll}{2}|\p{Lo}/u.test(levelText(column, 0)));
  return texts
    .filter((column) => column.holds !== 'dates or times')
    .filter((column) => levelCount(column) > LEAST_PARTS && levelCount(column) <= MOST_LEVELS)
    .sort((a, b) => isCode(a) - isCode(b));
}

/** A label whose rows add up to those of all the other labels, in whole columns or within the metrics of a long table. */
export function summingLevels(texts: readonly TextColumn[], measures: readonly NumberColumn[]): Suspects | undefined {
  const summed = measures.slice(0, MOST_MEASURES);
  const keys = texts.filter((key) => levelCount(key) <= APART.metrics && key.levelIds.length <= APART.rows);
  // A long table is narrow.
  const ways = [undefined, ...(measures.length <= texts.length ? keys : [])];
  for (const label of labelsAmong(texts)) {
    const hopeful = summed.filter((measure) => mayHoldTotal(label, measure));
    // A grand total may show in one way only, and its subtotals in several.
    const levels = ways
      .filter((by) => by !== label)
      .map((by) => provenLevels(hopeful.flatMap((measure) => slicesOf(label, measure, by))) ?? [])
      .reduce((most, each) => (each.length > most.length ? each : most));
    const found =
      levels.length > 0 &&
      suspectsAt(label, levels, (rows, labels) => `The figures of ${labels} (${rows}) look like sums of the rest`);
    if (found) return found;
  }
  return undefined;
}

/** Fewer labels may be a list of regions or of topics. */
const LEAST_NAMED_LEVELS = 10;
/** So many names of aggregates need no support from the values. */
const LEAST_NAMES = 3;
const WHOLE =
  /^(?:the )?(?:world(?:wide)?|global|all (?:countries|regions|states)|welt|monde|mundo|mondo|wereld|świat|dünya|весь мир|мир|世界|全球|全世界|全国|전국|세계)$|^(?:(?:eu|ue|ea)[- ]?\d\d|european union|euro ?(?:area|zone)|oecd)(?![\p{L}\d])/iu;
/** Groups of countries, as statistical offices name them. They count only beside a whole. */
const GROUP_OF_COUNTRIES =
  /^(?:(?:north|south|east|west|central|latin|sub-saharan)(?:ern)? )?(?:asia|europe|america|oceania)\b|^(?:(?:north|east|west|sub-saharan)(?:ern)? )?africa\b|^middle east|(?:high|middle|low)[- ]income|\b(?:countries|small states|world|ida|ibrd|demographic dividend|conflict affected)\b/i;

/** Labels that are named like aggregates: several of them, or one that holds the largest value, at `peakRow`. */
export function namedLevels(texts: readonly TextColumn[], peakRow: number): Suspects | undefined {
  for (const column of labelsAmong(texts).filter((each) => levelCount(each) >= LEAST_NAMED_LEVELS)) {
    const named = (pattern: RegExp): number[] =>
      range(levelCount(column)).filter((levelId) => pattern.test(levelText(column, levelId)));
    const wholes = named(WHOLE).sort((a, b) => levelText(column, a).length - levelText(column, b).length);
    if (wholes.length === 0) continue;
    const levels = [...new Set([...wholes, ...named(GROUP_OF_COUNTRIES)])];
    if (levels.length > MOST_SHARE * levelCount(column)) continue;
    if (levels.length < LEAST_NAMES && !wholes.includes(column.levelIds[peakRow])) continue;
    const [are, like] = levels.length > 1 ? ['are', 'totals'] : ['is', 'a total'];
    return suspectsAt(column, levels, (rows, labels) => `${labels} (${rows}) ${are} named like ${like}`);
  }
  return undefined;
}
