/** Which other columns go with the shown one, and the shape of what they leave. */
import type { JudgedColumn } from '../../../findings/result';
import { gather, range } from '../../../shared/arrays';
import { InputError } from '../../../shared/errors';
import { formatCount, listOf, quoted } from '../../../shared/format';
import { Random } from '../../../stats/basic/random';
import { frequenciesOf, massOf, quantileOf, type Weighting } from '../../../stats/column/frequencies';
import { momentsOf } from '../../../stats/column/moments';
import { extent } from '../../../stats/order/order';
import { adjustedShare } from '../../../stats/regression/share';
import { levelText } from '../../../table/table';
import { plannedFit, type Residuals, sourcesOf } from '../../selection/derivation';
import { columnNamed, numberColumnNamed } from '../../selection/names';
import { fitResiduals } from '../../selection/residuals';
import { keep } from '../../selection/rows';
import type { ColumnSelection } from '../../selection/sample';
import { parseTerm, responseOf, termText } from '../../selection/terms';
import { commonBins, mirroredHistogram } from '../mirror';
import { candidatesIn, isCategory, isEligible, rowsFor, sampleOf } from './candidates';
import type { Explained, Explanation, Level, Remainder, Scatter } from './result';
import { type Association, ranking, Search } from './search';

const LEAST_ROWS = 12;
const MOST_FITTED_ROWS = 50_000;
const MOST_POINTS = 800;

const NOTHING: Explained = { explanations: [], remainders: [] };

interface Subject {
  readonly selection: ColumnSelection;
  readonly name: string;
  /** One for each selected row, with NaN for gaps. */
  readonly values: Float64Array;
  readonly seed: number;
}

interface Fitted extends Omit<Remainder, 'scale'> {
  readonly derivation: Residuals;
}

/** The fit that `--residuals` would make, of the selection's rows at `indices`. */
function fitOf({ selection }: Subject, response: string, predictors: readonly string[], indices: Int32Array): Fitted {
  const [table] = selection.tables;
  const rows = indices.map((i) => selection.rows[i] - 1);
  const named = selection.weighting;
  const weighting = named && { ...named, values: numberColumnNamed(table, named.name).values };
  const planned = plannedFit(table, response, predictors);
  const { values, derivation } = fitResiduals(table, planned, rows, weighting);
  const fitted = keep(rows, (row) => !Number.isNaN(values[row]));
  const weights = weighting && { ...weighting, values: gather(weighting.values, fitted) };
  const [before, after] = [responseOf(table, planned, fitted).values, values].map((each) =>
    frequenciesOf(gather(each, fitted), weights),
  );
  const { deviation, skewness } = momentsOf(after);
  const share = adjustedShare(
    1 - (deviation / momentsOf(before).deviation) ** 2,
    massOf(after),
    derivation.terms.length,
  );
  const figures = mirroredHistogram(after, commonBins([after], 0));
  return { residuals: response, predictors, share, skewness, figures, derivation };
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

/** The column itself, the weights, and what a derived column is computed from. */
function namesToPassOver({ selection: { derived = [], weighting, tables }, name }: Subject): Set<string> {
  const names = new Set([name, weighting?.name ?? name]);
  for (const each of derived.toReversed())
    if (names.has(each.name)) for (const source of sourcesOf(each)) names.add(parseTerm(tables[0], source).name);
  return names;
}

function measured(subject: Subject, named: readonly Association[], present: Int32Array, log?: Logged): Explained {
  const { selection, name, seed } = subject;
  const indices = sampleOf(present, MOST_FITTED_ROWS, seed);
  const terms = named.map((each) => termOf(each, selection));
  const fits = range(named.length).map((i) => fitOf(subject, name, terms.slice(0, i + 1), indices));
  const explanations = named.map(({ candidate }, i): Explanation => {
    const about = { name: candidate.name, term: terms[i], share: fits[i].share };
    if (!isCategory(candidate))
      return { ...about, kind: 'measurement', rises: (fits[i].derivation.terms.at(-1)?.coefficient ?? 0) > 0 };
    return { ...about, kind: 'category', levels: i === 0 ? levelsOf(subject, candidate.name, present) : undefined };
  });
  const remainder = (
    scale: Remainder['scale'],
    { residuals, predictors, share, skewness, figures }: Fitted,
  ): Remainder => ({
    scale,
    residuals,
    predictors,
    share,
    skewness,
    figures,
  });
  const logFit =
    log &&
    fitOf(
      subject,
      log.response,
      log.named.map((each) => termOf(each, selection)),
      indices,
    );
  return {
    explanations,
    remainders: [remainder('plain', fits[fits.length - 1]), ...(logFit ? [remainder('log', logFit)] : [])],
    scatter: isCategory(named[0].candidate) ? undefined : scatterOf(subject, explanations[0], fits[0], indices),
  };
}

/** The log of the column, and the same explanations, each on the scale that suits it there. */
interface Logged {
  readonly response: string;
  readonly named: readonly Association[];
}

function loggedOf(
  { name, minimum }: JudgedColumn,
  sampled: Float64Array,
  named: readonly Association[],
): Logged | undefined {
  if (minimum === null || minimum < 0) return undefined;
  const logs = sampled.map(minimum > 0 ? Math.log : Math.log1p);
  const response = termText(name, minimum > 0 ? 'log' : 'log1p');
  return { response, named: named.flatMap(({ candidate }) => ranking(logs, [candidate])) };
}

/** Nothing is sought where the user has split the rows already, or while a code for missing distorts every fit. */
export function explain(
  selection: ColumnSelection,
  column: JudgedColumn,
  values: Float64Array,
  seed: number,
  methodNote: (text: string) => void,
): Explained {
  if (selection.grouping || column.sizes?.codes || column.count < LEAST_ROWS) return NOTHING;
  const { name } = column;
  const subject = { selection, name, values, seed };
  const [table] = selection.tables;
  const passed = namesToPassOver(subject);
  const others = table.columns.filter((other) => !passed.has(other.name) && isEligible(other, table));
  if (others.length === 0) return NOTHING;
  const present = keep(
    new Int32Array(values.length).map((_, i) => i),
    (i) => !Number.isNaN(values[i]),
  );
  const sample = sampleOf(present, rowsFor(others.length), seed, selection.weighting);
  const sampled = gather(values, sample);
  const search = new Search(
    name,
    sampled,
    candidatesIn(
      table,
      others,
      sample.map((i) => selection.rows[i]),
    ),
  );
  const named = search.together();
  if (sample.length < present.length)
    methodNote(`Columns that go with this one were sought in ${formatCount(sample.length)} random rows.`);
  if (search.circular.size > 0)
    methodNote(`Passed over as made from this column: ${listOf([...search.circular].map(quoted))}.`);
  if (named.length === 0) return NOTHING;
  if (present.length > MOST_FITTED_ROWS)
    methodNote(`Their shares and residuals are those of ${formatCount(MOST_FITTED_ROWS)} random rows.`);
  try {
    return measured(
      subject,
      named,
      present,
      selection.derived?.some((each) => each.name === name) ? undefined : loggedOf(column, sampled, named),
    );
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    methodNote(`No other column is named, since the best cannot be fitted. ${error.message}`);
    return NOTHING;
  }
}
