/** Whether the spread differs between the groups, between the levels of a fit's factor, or along its fitted values. */
import { judgeColumns, type ListedColumn } from '../../findings/judge';
import type { JudgedColumn } from '../../findings/result';
import { withoutFindings } from '../../findings/ranking';
import { isFarRowsOrTails } from '../../findings/traits';
import { gather, range, sharedFloat64 } from '../../shared/arrays';
import type { Work } from '../../shared/work';
import { Random } from '../../stats/basic/random';
import { type Frequencies, frequenciesOf, lowerBound, massOf } from '../../stats/column/frequencies';
import { momentsOf } from '../../stats/column/moments';
import { spreadTest } from '../../stats/describe/spread';
import { bonferroni } from '../../stats/inference/corrections';
import { quantiles } from '../../stats/order/order';
import { levelText } from '../../table/table';
import type { Residuals } from '../selection/derivation';
import { fewValues } from '../selection/groups';
import { columnNamed } from '../selection/names';
import { presentIndices } from '../selection/rows';
import type { ColumnSelection } from '../selection/sample';
import { parseTerm, responseOf } from '../selection/terms';
import { predictorsOfLog } from './explain/run';
import type { Part } from './part';
import type { Spread } from './result';

/** The test's share of alpha. */
const SHARE = 0.2;
/** A smaller ratio of the largest standard deviation to the smallest changes no method. */
const LEAST_RATIO = 1.5;
const LEAST_PART = 5;
/** The fitted values are cut into at most so many equal parts, of at least so many rows. */
const BINS = { most: 6, leastRows: 12 };
/** A log evens the spread if it leaves at most this share of the variance of the log spreads. */
const EVENED = 0.4;
export const MOST_SPREAD_ROWS = 20_000;

/** One way to divide the rows. */
interface Split {
  /** Null for the fitted values. */
  readonly by: string | null;
  readonly parts: readonly Piece[];
}

interface Piece {
  readonly name: string;
  readonly frequencies: Frequencies;
  /** The mean of the column, or of the fit's response. */
  readonly level: number;
}

function varianceOfLogs(values: readonly number[], sizes: readonly number[]): number {
  const total = sizes.reduce((sum, size) => sum + size, 0);
  const mean = values.reduce((sum, value, i) => sum + sizes[i] * Math.log(value), 0) / total;
  return values.reduce((sum, value, i) => sum + sizes[i] * (Math.log(value) - mean) ** 2, 0) / total;
}

interface Tested {
  readonly spread: Spread;
  /** Each part's mean distance from its median, by its name. */
  readonly distances: ReadonlyMap<string, number>;
}

/** `positive` says that a log can be taken. `splits` is how many are tested. */
function tested({ by, parts: all }: Split, positive: boolean, splits: number, alpha: number): Tested | undefined {
  const parts = all.filter(({ frequencies }) => massOf(frequencies) >= LEAST_PART && frequencies.values.length > 1);
  if (parts.length < 2) return undefined;
  const test = spreadTest(parts.map(({ frequencies }) => frequencies));
  const sizes = parts.map(({ frequencies }) => massOf(frequencies));
  const deviations = parts.map(
    ({ frequencies }, i) => momentsOf(frequencies).deviation * Math.sqrt(sizes[i] / (sizes[i] - 1)),
  );
  const [narrowest, widest] = [Math.min, Math.max].map((pick) => {
    const i = deviations.indexOf(pick(...deviations));
    return { name: parts[i].name, level: parts[i].level, standardDeviation: deviations[i] };
  });
  const p = bonferroni(test.p, splits);
  if (p > SHARE * alpha || widest.standardDeviation < LEAST_RATIO * narrowest.standardDeviation) return undefined;
  const relative = test.distances.map((distance, i) => distance / parts[i].level);
  const logEvens = positive && varianceOfLogs(relative, sizes) <= EVENED * varianceOfLogs(test.distances, sizes);
  const distances = new Map(parts.map(({ name }, i) => [name, test.distances[i]]));
  return { spread: { by, narrowest, widest, p, logEvens }, distances };
}

export function spreadOfGroups(
  by: string,
  groups: readonly Part[],
  positive: boolean,
  alpha: number,
): Spread | undefined {
  const parts = groups
    .filter(({ frequencies }) => frequencies.values.length > 0)
    .map(({ name, frequencies }) => ({ name, frequencies, level: momentsOf(frequencies).mean }));
  return tested({ by, parts }, positive, 1, alpha)?.spread;
}

/** Names the part that each selected row is in. */
interface Labelling {
  readonly by: string | null;
  readonly nameAt: (index: number) => string;
}

/** The fit's predictors of a few values, and its fitted values where it has any other. */
function labellingsOf(
  selection: ColumnSelection,
  fit: Residuals,
  fittedAt: (index: number) => number,
  sample: Int32Array,
): Labelling[] {
  const {
    tables: [table],
    rows,
  } = selection;
  const columns = fit.predictors.map((term) => columnNamed(table, parseTerm(table, term).name));
  const factors = columns
    .filter((column) => fewValues(column))
    .map((column): Labelling => {
      const names = new Map<number, string>();
      const cells = column.kind === 'text' ? column.levelIds : column.values;
      const levelName = (cell: number): string =>
        column.kind === 'text' ? levelText(column, cell) : `${column.name} ${cell}`;
      const known = (cell: number): string => names.get(cell) ?? names.set(cell, levelName(cell)).get(cell) ?? '';
      return { by: column.name, nameAt: (index) => known(cells[rows[index] - 1]) };
    });
  const bins = Math.min(BINS.most, Math.floor(sample.length / BINS.leastRows));
  if (bins < 2 || (columns.length === 1 && factors.length === 1)) return factors;
  const edges = quantiles(
    Float64Array.from(sample, fittedAt),
    range(bins - 1).map((i) => (i + 1) / bins),
  );
  return [...factors, { by: null, nameAt: (index) => String(lowerBound(edges, fittedAt(index))) }];
}

export interface ResidualSpread {
  readonly spread: Spread;
  /** The column without those findings of far values that vanish once each row is measured by its own spread. */
  readonly judged: JudgedColumn;
}

export async function spreadOfResiduals(
  selection: ColumnSelection,
  { listed, judged }: { listed: ListedColumn; judged: JudgedColumn },
  fit: Residuals,
  { alpha, seed }: { alpha: number; seed: number },
  work: Work,
): Promise<ResidualSpread | undefined> {
  const {
    tables: [table],
    rows,
    weighting,
  } = selection;
  const { values } = listed;
  const present = presentIndices(values);
  const response = responseOf(
    table,
    fit,
    present.map((i) => rows[i] - 1),
  );
  const observedAt = (index: number): number => response.values[rows[index] - 1];
  // Rounded, so that the rows of one cell of a design have the same fitted value.
  const fittedAt = (index: number): number => Math.fround(observedAt(index) - values[index]);
  const sample = new Random(seed, 'spread').subset(present.length, MOST_SPREAD_ROWS).map((i) => present[i]);
  const splitBy = ({ by, nameAt }: Labelling): Split => {
    const members = new Map<string, number[]>();
    for (const i of sample) if (!members.get(nameAt(i))?.push(i)) members.set(nameAt(i), [i]);
    const parts = [...members].map(([name, indices]) => ({
      name,
      frequencies: frequenciesOf(
        gather(values, indices),
        weighting && { ...weighting, values: gather(weighting.values, indices) },
      ),
      level: indices.reduce((sum, i) => sum + observedAt(i) / indices.length, 0),
    }));
    return { by, parts };
  };
  const positive = fit.response === undefined && present.every((i) => observedAt(i) > 0);
  const labellings = labellingsOf(selection, fit, fittedAt, sample);
  const best = labellings
    .flatMap((labelling) => {
      const found = tested(splitBy(labelling), positive, labellings.length, alpha);
      return found ? { ...found, labelling } : [];
    })
    .sort((a, b) => a.spread.p - b.spread.p)
    .at(0);
  if (!best) return undefined;
  const logs = best.spread.logEvens && Float64Array.from(sample, (i) => Math.log(observedAt(i)));
  const spread = {
    ...best.spread,
    logPredictors: logs ? predictorsOfLog(selection, fit.predictors, sample, logs) : undefined,
  };

  if (!judged.findings.some(isFarRowsOrTails)) return { spread, judged };
  const widest = Math.max(...best.distances.values());
  const scaled = sharedFloat64(values.length).fill(NaN);
  for (const i of present) scaled[i] = values[i] / (best.distances.get(best.labelling.nameAt(i)) ?? widest);
  const { columns } = await judgeColumns({ ...selection, listed: [{ ...listed, values: scaled }] }, alpha, work);
  return {
    spread,
    judged: columns[0].findings.some(isFarRowsOrTails) ? judged : withoutFindings(judged, isFarRowsOrTails),
  };
}
