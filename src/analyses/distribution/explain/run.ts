/** Which other columns go with the shown one, and the shape of what they leave. */
import { readerCodesIn } from '../../../findings/traits';
import type { JudgedColumn } from '../../../findings/result';
import { gather } from '../../../shared/arrays';
import { InputError } from '../../../shared/errors';
import { formatCount, listOf, quoted } from '../../../shared/format';
import { Random } from '../../../stats/basic/random';
import { frequenciesOf, massOf, quantileOf, type Weighting } from '../../../stats/column/frequencies';
import { extent } from '../../../stats/order/order';
import { levelText } from '../../../table/table';
import type { Context } from '../../analysis';
import { sourcesOf } from '../../selection/derivation';
import { columnNamed, findColumn, numberColumnNamed } from '../../selection/names';
import { presentIndices } from '../../selection/rows';
import type { ColumnSelection } from '../../selection/sample';
import { parseTerm, termText } from '../../selection/terms';
import { candidatesIn, isCategory, isEligible, rowsFor, sampleOf, wavesOf } from './candidates';
import { fitOf, type Fitted, remainderOf } from './remainder';
import type { Explained, Explanation, Level, Scatter } from './result';
import { type Association, ranking, Search } from './search';

const LEAST_ROWS = 12;
const MOST_FITTED_ROWS = 20_000;
const MOST_POINTS = 800;

const NOTHING: Explained = { explanations: [], remainders: [] };

interface Subject {
  readonly selection: ColumnSelection;
  readonly name: string;
  /** One for each selected row, with NaN for gaps. */
  readonly values: Float64Array;
  readonly seed: number;
}

function levelsOf({ selection, values }: Subject, category: string, present: Int32Array): Level[] {
  const column = columnNamed(selection.tables[0], category);
  const cells = column.kind === 'number' ? column.values : column.levelIds;
  const members = new Map<number, number[]>();
  for (const i of present) {
    const cell = cells[selection.rows[i] - 1];
    if ((column.kind === 'text' ? cell >= 0 : !Number.isNaN(cell)) && !members.get(cell)?.push(i))
      members.set(cell, [i]);
  }
  const { weighting } = selection;
  const levels = [...members].map(([cell, indices]): Level => {
    const weights: Weighting | undefined = weighting && { ...weighting, values: gather(weighting.values, indices) };
    const frequencies = frequenciesOf(gather(values, indices), weights);
    const [low, lower, median, upper, high] = [0.05, 0.25, 0.5, 0.75, 0.95].map((at) => quantileOf(frequencies, at));
    const name = column.kind === 'text' ? levelText(column, cell) : String(cell);
    const count = weighting?.kind === 'counts' ? massOf(frequencies) : indices.length;
    return { name, count, median, quartiles: [lower, upper], reach: [low, high] };
  });
  return levels.sort((a, b) => b.median - a.median);
}

function scatterOf(
  { selection, values, seed }: Subject,
  { name, term }: Explanation,
  fit: Fitted,
  indices: Int32Array,
): Scatter {
  const others = numberColumnNamed(selection.tables[0], name).values;
  const log = term !== name;
  const points = Array.from(new Random(seed, 'scatter').subset(indices.length, MOST_POINTS), (i) => {
    const x = others[selection.rows[indices[i]] - 1];
    return { x: log ? Math.log10(x) : x, y: values[indices[i]], index: indices[i] };
  }).filter(({ x }) => !Number.isNaN(x));
  const { intercept, terms } = fit.derivation;
  const slope = terms[0].coefficient * (log ? Math.LN10 : 1);
  return { log, points, line: extent(points.map(({ x }) => x)).map((x) => [x, intercept + slope * x]) };
}

/** A log is taken only of a column that is above 0 in every row, since the link fits them all. */
function termOf({ candidate, log }: Association, { tables: [table], rows }: ColumnSelection): string {
  const column = columnNamed(table, candidate.name);
  if (column.kind === 'text') return column.name;
  if ('levels' in candidate.predictor)
    return termText(column.name, candidate.predictor.levels > 2 ? 'factor' : 'plain');
  return termText(column.name, log && !rows.some((row) => column.values[row - 1] <= 0) ? 'log' : 'plain');
}

/** The predictors of a fit, for the same fit of the response's log: a measurement gets a log too where that fits better. */
export function predictorsOfLog(
  selection: ColumnSelection,
  predictors: readonly string[],
  sample: Int32Array,
  logs: Float64Array,
): string[] {
  const [table] = selection.tables;
  const rows = sample.map((i) => selection.rows[i]);
  return predictors.map((term) => {
    const column = findColumn(table, term);
    const best = column && ranking(logs, candidatesIn(table, [column], rows)).at(0);
    return best?.log ? termOf(best, selection) : term;
  });
}

/** The column itself, the weights, and what a derived column is computed from. */
function namesToPassOver({ selection: { derived = [], weighting, tables }, name }: Subject): Set<string> {
  const names = new Set([name, weighting?.name ?? name]);
  for (const each of derived.toReversed())
    if (names.has(each.name)) for (const source of sourcesOf(each)) names.add(parseTerm(tables[0], source).name);
  return names;
}

/** The log of the column, and the same explanations, each on the scale that suits it there. A derived column has none. */
function logFitOf(
  { selection, name }: Subject,
  minimum: number,
  sampled: Float64Array,
  named: readonly Association[],
  indices: Int32Array,
): Fitted[] {
  if (minimum < 0 || selection.derived?.some((each) => each.name === name)) return [];
  const logs = sampled.map(minimum > 0 ? Math.log : Math.log1p);
  const terms = named.map(({ candidate }) => termOf(ranking(logs, [candidate])[0], selection));
  return unlessRefused(() => [fitOf(selection, termText(name, minimum > 0 ? 'log' : 'log1p'), terms, indices)]) ?? [];
}

/** A fit is refused where it is exact, as that of a product is on the log scale, or has too few complete rows. */
function unlessRefused<Result>(fit: () => Result): Result | undefined {
  try {
    return fit();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** `fit` is that of this column and those before it. Only the first gets its levels. */
function explanationOf(
  subject: Subject,
  { candidate }: Association,
  { derivation, share }: Fitted,
  present: Int32Array,
): Explanation {
  const { predictors, terms } = derivation;
  const about = { name: candidate.name, term: predictors[predictors.length - 1], share };
  if (!isCategory(candidate)) return { ...about, kind: 'measurement', rises: terms[terms.length - 1].coefficient > 0 };
  return {
    ...about,
    kind: 'category',
    levels: predictors.length === 1 ? levelsOf(subject, candidate.name, present) : undefined,
  };
}

/** Nothing is sought where the user has split the rows already, or while a code for missing distorts every fit. */
export async function explain(
  selection: ColumnSelection,
  column: JudgedColumn,
  values: Float64Array,
  { seed, alpha }: { readonly seed: number; readonly alpha: number },
  { work, methodNote }: Pick<Context<never>, 'work' | 'methodNote'>,
): Promise<Explained> {
  if (selection.grouping || readerCodesIn(column).length > 0 || column.count < LEAST_ROWS) return NOTHING;
  const { name, minimum } = column;
  const subject = { selection, name, values, seed };
  const [table] = selection.tables;
  const passed = namesToPassOver(subject);
  const others = table.columns.filter((other) => !passed.has(other.name) && isEligible(other, table));
  if (others.length === 0) return NOTHING;

  const present = presentIndices(values);
  const sample = sampleOf(present, rowsFor(others.length), seed, selection.weighting);
  const sampled = gather(values, sample);
  const rows = sample.map((i) => selection.rows[i]);
  const search = new Search(name, sampled, candidatesIn(table, others, rows), wavesOf(table, selection.layout, rows));
  const named = search.together();
  if (sample.length < present.length)
    methodNote(`Columns that go with this one were sought in ${formatCount(sample.length)} random rows.`);
  if (search.circular.size > 0)
    methodNote(`Passed over as made from this column, or a part of it: ${listOf([...search.circular].map(quoted))}.`);
  if (named.length === 0) return NOTHING;

  const indices = sampleOf(present, MOST_FITTED_ROWS, seed);
  if (indices.length < present.length)
    methodNote(`Their shares and residuals are those of ${formatCount(indices.length)} random rows.`);
  const terms = named.map((each) => termOf(each, selection));
  const fits = terms.flatMap(
    (_, i) => unlessRefused(() => fitOf(selection, name, terms.slice(0, i + 1), indices)) ?? [],
  );
  if (fits.length === 0) return NOTHING;
  const explanations = fits.map((fit, i) => explanationOf(subject, named[i], fit, present));
  const remainders = [];
  for (const fit of [
    fits[fits.length - 1],
    ...logFitOf(subject, minimum ?? -1, sampled, named.slice(0, fits.length), indices),
  ])
    remainders.push(await remainderOf(selection, fit, alpha, work));
  const scatter =
    explanations[0].kind === 'measurement' ? scatterOf(subject, explanations[0], fits[0], indices) : undefined;
  return { explanations, remainders, scatter };
}
