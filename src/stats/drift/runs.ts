/**
 * How many of two samples' rows are worth one independent row. Timings and readings come in runs, so their percentiles
 * differ by more than those of shuffled rows would. If nothing has changed, both samples run alike, so both are asked.
 */
import { batchCount, lagCorrelation } from '../describe/exceedances';
import { chiSquaredTail } from '../inference/tails';

/** Shorter samples are judged by their neighbouring rows alone. */
const LEAST_BATCHED_ROWS = 40;
/** Rows count as independent unless neighbours' correlation passes this z, or the batches' variance this p. */
const EVIDENCE = { z: 1.28, p: 0.01 };
/** In fewer rows, such as a benchmark's repeats, a chance correlation is so high that it would hide any change. */
const SHORT = { rows: 30, z: 1.96 };
const MOST_CORRELATION = 0.995;
/** In standard errors of the correlation. */
const CAUTION = 1.5;
/** Few batches understate how much each is like the last, by about this share over their number. */
const LIKENESS_BIAS = 6;
const MOST_LIKENESS = 0.98;
const MOST_ABOVE_SMALLER = 2;
const LEAST_CONSTANT_ROWS = 100;
/** Even a random walk shows how far it wanders about as well as so many independent rows would. */
const LEAST_FREEDOM = 4;

/** What the order of one sample's rows shows. An inflation is a variance over that of shuffled rows. */
export interface Runs {
  readonly rows: number;
  readonly constant?: boolean;
  /** Of each row's rank with the one before. */
  readonly correlation: number;
  /** 0 where the sample is too short for batches. */
  readonly batches: number;
  /** The inflation of the batches' mean ranks: as it is, and allowing for each batch being like the last. */
  readonly plain: number;
  readonly inflation: number;
  /** For each border between two classes: the share of rows below it, and that share's inflation. */
  readonly borders: readonly { readonly level: number; readonly inflation: number }[];
}

/** For rows whose order means nothing. */
export function withoutRuns(rows: number): Runs {
  return { rows, correlation: 0, batches: 0, plain: 1, inflation: 1, borders: [] };
}

/** `counts` has each batch's rows in each class, and `scores` a number for each class, with a mean of 0 over all rows. */
function batchInflations(counts: readonly Int32Array[], scores: readonly number[]): [plain: number, allowed: number] {
  let squares = 0;
  const sums = Float64Array.from(counts, (inBatch) =>
    scores.reduce((sum, score, i) => {
      squares += inBatch[i] * score * score;
      return sum + inBatch[i] * score;
    }, 0),
  );
  const plain = (sums.reduce((sum, each) => sum + each * each, 0) * counts.length) / (counts.length - 1) / squares;
  const likeness = Math.min(MOST_LIKENESS, Math.max(0, lagCorrelation(sums)) * (1 + LIKENESS_BIAS / counts.length));
  return [plain, (plain * (1 + likeness)) / (1 - likeness)];
}

/** `classes` has each row's class, in the rows' order. Classes are numbered by rising value, and none is empty. */
export function runsOf(classes: Uint8Array, classCount: number): Runs {
  const rows = classes.length;
  if (classCount < 2 || rows < 4) return { ...withoutRuns(rows), constant: classCount < 2 };
  const batches = batchCount(rows);
  const counts = Array.from({ length: batches }, (_, batch) => {
    const inBatch = new Int32Array(classCount);
    const end = Math.ceil(((batch + 1) * rows) / batches);
    for (let i = Math.ceil((batch * rows) / batches); i < end; i++) inBatch[classes[i]]++;
    return inBatch;
  });
  const levels = [0];
  for (let i = 0; i < classCount; i++) levels.push(levels[i] + counts.reduce((sum, each) => sum + each[i], 0) / rows);
  const ranks = levels.slice(1).map((level, i) => (levels[i] + level - 1) / 2);
  let products = 0;
  let squares = ranks[classes[0]] ** 2;
  for (let i = 1; i < rows; i++) {
    const rank = ranks[classes[i]];
    products += rank * ranks[classes[i - 1]];
    squares += rank * rank;
  }
  // Kendall's (1954) correction for measuring from the sample's own mean.
  const correlation = products / squares + (1 + (3 * products) / squares) / rows;
  if (rows < LEAST_BATCHED_ROWS) return { ...withoutRuns(rows), correlation };
  const [plain, inflation] = batchInflations(counts, ranks);
  const borders = levels.slice(1, -1).map((level, border) => {
    const beyond = ranks.map((_, i) => (i > border ? level : level - 1));
    return { level, inflation: batchInflations(counts, beyond)[1] };
  });
  return { rows, correlation, batches, plain, inflation, borders };
}

export interface Inflation {
  /** For the mean rank. It is 1 for independent rows. */
  readonly overall: number;
  /** For the share of rows below the percentile at `level`. Far values come in shorter runs. */
  readonly at: (level: number) => number;
  /** The degrees of freedom with which these are known. */
  readonly freedom: number;
}

const INDEPENDENT: Inflation = { overall: 1, at: () => 1, freedom: Infinity };

function meanOf<Item>(items: readonly Item[], value: (item: Item) => number, weight: (item: Item) => number): number {
  const total = items.reduce((sum, item) => sum + weight(item), 0);
  return items.reduce((sum, item) => sum + weight(item) * value(item), 0) / total || 0;
}

function borderNear({ borders }: Runs, level: number): number {
  return borders.reduce((best, each) => (Math.abs(each.level - level) < Math.abs(best.level - level) ? each : best))
    .inflation;
}

/**
 * The batches' inflations are averaged as logarithms, and may be only so much above the smaller one. An outage in one
 * sample then still counts as a change, while runs that are common to both are allowed for in full.
 */
function commonInflation(batched: readonly Runs[]): number {
  const inflations = batched.map(({ inflation }) => Math.max(1, inflation));
  const mean = inflations.reduce((product, each) => product * each, 1) ** (1 / Math.max(1, batched.length));
  return Math.min(mean, MOST_ABOVE_SMALLER * Math.min(...inflations));
}

/** `mostFreedom` bounds the degrees of freedom where the rows come from few units. */
export function inflationOf(both: readonly Runs[], mostFreedom = Infinity): Inflation {
  // Beside a long sample of one value, even a single run of others is a change. A short one may be a run itself.
  if (both.some(({ constant, rows }) => constant && rows >= LEAST_CONSTANT_ROWS)) return INDEPENDENT;
  const samples = both.filter(({ constant }) => !constant);
  const rows = samples.reduce((sum, each) => sum + each.rows, 0);
  const correlation = meanOf(
    samples,
    (each) => Math.min(MOST_CORRELATION, each.correlation),
    (each) => each.rows,
  );
  const batched = samples.filter(({ batches }) => batches > 0);
  const freedomOf = ({ batches }: Runs): number => batches - 1;
  const batchFreedom = batched.reduce((sum, each) => sum + freedomOf(each), 0);
  const plain = meanOf(batched, (each) => each.plain, freedomOf);
  const batchesDiffer = batchFreedom > 0 && chiSquaredTail(plain * batchFreedom, batchFreedom) < EVIDENCE.p;
  const leastZ = rows < SHORT.rows ? SHORT.z : EVIDENCE.z;
  if (correlation * Math.sqrt(rows) < leastZ && !batchesDiffer) return { ...INDEPENDENT, freedom: mostFreedom };
  // A series that is only a few runs long hides much of its correlation, so the upper end of the estimate is taken.
  const upper = Math.min(MOST_CORRELATION, correlation + CAUTION * Math.sqrt((1 - correlation ** 2) / rows));
  const overall = Math.max((1 + upper) / (1 - upper), commonInflation(batched));
  const at = (level: number): number => {
    if (batched.length === 0) return overall;
    const seen = meanOf(batched, (each) => borderNear(each, level), freedomOf);
    // A few far rows may happen to stand apart, so what is seen of them is believed only so far.
    const least = overall ** (0.5 + Math.min(level, 1 - level));
    return Math.min(overall, Math.max(least, seen));
  };
  const freedom = Math.max(LEAST_FREEDOM, Math.min(batchFreedom || Infinity, rows / overall - 2));
  return { overall, at, freedom: Math.min(freedom, mostFreedom) };
}
