/** The residuals of one column on others, with what the user must know about the fit. */
import { gather, range, sharedFloat64 } from '../../shared/arrays';
import { InputError } from '../../shared/errors';
import { formatCount, listOf, plural, quoted } from '../../shared/format';
import { type Fit, leastSquares, type Predictor } from '../../stats/regression/leastSquares';
import { roundedLike } from '../../stats/regression/subtract';
import { type Column, levelText, type Table } from '../../table/table';
import { roleOf } from '../../findings/roles';
import type { PlannedFit, Residuals } from './derivation';
import { completeRows } from './rows';
import type { NamedWeighting } from './sample';
import { responseOf, termColumn } from './terms';

/** The fit's cost grows with the cube of this. */
const MOST_TERMS = 300;
/** Residuals are good to about this many of the response's digits. */
const DIGITS = 13;

type Term = Omit<Residuals['terms'][number], 'coefficient'>;

interface Part {
  readonly name: string;
  readonly predictor: Predictor;
  readonly terms: readonly Term[];
  /** Places among the fitted rows of those that have a level to themselves. */
  readonly alone: readonly number[];
}

/** Text is a factor, and so are numbers that the user has called a code. */
function partOf(column: Column, indices: Int32Array, counts: Float64Array | undefined, size: number): Part {
  const { name } = column;
  if (column.kind === 'number' && column.role !== 'code')
    return { name, predictor: { values: gather(column.values, indices) }, terms: [{ column: name }], alone: [] };
  const cells = column.kind === 'number' ? column.values : column.levelIds;
  const idOf = new Map<number, number>();
  const levelIds = indices.map((index) => {
    if (!idOf.has(cells[index])) idOf.set(cells[index], idOf.size);
    return idOf.get(cells[index]) ?? 0;
  });
  const levels = idOf.size;
  if (levels > Math.min(MOST_TERMS, size / 2)) {
    throw new InputError(
      `The predictor ${quoted(name)} has ${plural(levels, 'level')} in ${plural(size, 'row')}, too many for a factor: it may have ${MOST_TERMS} at most, and one for every two rows. Leave it out, or filter the rows.`,
    );
  }
  const sizes = new Float64Array(levels);
  for (let i = 0; i < levelIds.length; i++) sizes[levelIds[i]] += counts?.[i] ?? 1;
  const texts = [...idOf.keys()].map((key) => (column.kind === 'number' ? String(key) : levelText(column, key)));
  return {
    name,
    predictor: { levelIds, levels },
    terms: texts.slice(1).map((level) => ({ column: name, level })),
    alone: range(levels).flatMap((levelId) => (sizes[levelId] === 1 ? levelIds.indexOf(levelId) : [])),
  };
}

function redundancyNotes(parts: readonly Part[], terms: readonly Term[], { redundant }: Fit): string[] {
  return parts.flatMap(({ name, terms: own }) => {
    const lost = redundant.filter(({ column }) => terms[column].column === name);
    if (own.length > 0 && lost.length === 0) return [];
    const others = [...new Set(lost.flatMap(({ of }) => of.map((term) => terms[term].column)))].filter(
      (other) => other !== name,
    );
    const whole = lost.length === own.length;
    const why =
      others.length > 0 ? `${whole ? '' : 'partly '}collinear with ${listOf(others.map(quoted))}` : 'constant';
    return `The predictor ${quoted(name)} is ${why}, so ${whole ? 'it' : 'that part'} is left out of the fit. The residuals are the same without it.`;
  });
}

function categoryAsNumberNotes(columns: readonly Column[], table: Table): string[] {
  return columns
    .filter(
      (column) => column.kind === 'number' && !column.role && roleOf(column, table).reason === 'a numbered category',
    )
    .map(
      ({ name }) =>
        `The predictor ${quoted(name)} is fitted as a number. To fit it as a factor, give it the role code (--roles ${name}=code).`,
    );
}

export interface FittedResiduals {
  readonly derivation: Residuals;
  /** One for each row of the table. */
  readonly values: Float64Array;
  readonly notes: readonly string[];
}

/** Fits those of the rows at `rows` that have no gap. */
export function fitResiduals(
  table: Table,
  planned: PlannedFit,
  rows: Int32Array,
  weighting?: NamedWeighting,
): FittedResiduals {
  const response = responseOf(table, planned, rows);
  const columns = [...new Set(planned.predictors)].map((term) => termColumn(table, term, rows));
  const { indices, notes: gaps } = completeRows(rows, [response, ...columns]);
  const weights = weighting && gather(weighting.values, indices);
  const counts = weighting?.kind === 'counts' ? weights : undefined;
  const size = counts?.reduce((sum, count) => sum + count, 0) ?? indices.length;
  const parts = columns.map((column) => partOf(column, indices, counts, size));
  const terms = parts.flatMap((part) => part.terms);
  const fitting = `The fit of ${quoted(response.name)} has ${plural(terms.length + 1, 'coefficient')}`;
  if (terms.length > MOST_TERMS) throw new InputError(`${fitting}, and ${MOST_TERMS + 1} is the most.`);
  if (size < terms.length + 4) {
    const cause = `Too few rows: ${fitting.replace('The', 'the')}, so it needs at least ${terms.length + 4} complete rows, and there ${size === 1 ? 'is' : 'are'} ${formatCount(size)}.`;
    throw new InputError([cause, ...gaps].join(' '));
  }

  const observed = gather(response.values, indices);
  const predictors = parts.flatMap((part) => (part.terms.length > 0 ? part.predictor : []));
  const fit = leastSquares(observed, predictors, weights);
  const largest = (values: Float64Array): number => values.reduce((most, each) => Math.max(most, Math.abs(each)), 0);
  const [scale, misfit] = [largest(observed), largest(fit.residuals)];
  if (misfit <= 10 ** -DIGITS * scale) {
    throw new InputError(
      `${quoted(response.name)} follows exactly from ${listOf(columns.map(({ name }) => quoted(name)))}, so its residuals are all 0.`,
    );
  }
  const values = sharedFloat64(table.rowCount).fill(NaN);
  // Round the residuals, so that those that differ only by floating-point error become equal. They must keep some
  // digits even if the response is far from 0.
  const grain = Math.min(scale, 1e4 * misfit);
  for (let i = 0; i < indices.length; i++) values[indices[i]] = roundedLike(fit.residuals[i], grain, DIGITS);
  const alone = new Set(parts.flatMap((part) => part.alone));
  for (const i of alone) values[indices[i]] = NaN;

  const fitted = terms.length + 1 - fit.redundant.length;
  const notes = [
    ...gaps.map((note) => `In the fit of ${quoted(response.name)}, ${note}`),
    ...redundancyNotes(parts, terms, fit),
    ...categoryAsNumberNotes(columns, table),
  ];
  if (alone.size > 0) {
    notes.push(
      `${plural(alone.size, 'row')} alone in a level of a factor ${alone.size === 1 ? 'is' : 'are'} left out, as such a residual is always 0.`,
    );
  }
  if (5 * fitted > size) {
    notes.push(
      `With ${plural(fitted, 'coefficient')} for ${plural(size, 'row')}, the residuals look more symmetric than the errors behind them.`,
    );
  }
  const coefficients = terms.map((term, i) => ({ ...term, coefficient: fit.coefficients[i] }));
  return { derivation: { ...planned, intercept: fit.intercept, terms: coefficients }, values, notes };
}
