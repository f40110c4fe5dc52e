import { layoutOf } from '../../findings/layout';
import type { Request } from '../../report/request';
import { gather, range, sharedFloat64 } from '../../shared/arrays';
import { InputError } from '../../shared/errors';
import { formatCount, listOf, plural, quoted } from '../../shared/format';
import type { Work } from '../../shared/work';
import { covarianceOf, pickColumns } from '../../stats/linear/covariance';
import { redundantColumns } from '../../stats/linear/rank';
import type { Table } from '../../table/table';
import type { Needs } from '../analysis';
import { checkUnits, describeRedundancy, leastRows } from './problems';
import type { Chosen, ColumnSelection, NamedWeighting, Sample, Selection } from './sample';
import { checkFactors, chosenFactors, factorNotes, defaultColumns, leastColumns, noGroupError } from './choices';
import { columnAlone } from './columnAlone';
import { checkPlan, plannedColumns } from './derivation';
import { eachColumn, infinityNotes, listableColumns } from './each';
import { checkMetricNames, keylessNotes, metricsToList, unusedChoiceNotes, withMetricsListed } from './eachMetric';
import type { RowTest } from './filter';
import { groupByColumns, groupByFile } from './groups';
import { adviceInstead } from './instead';
import type { Metrics } from './metrics';
import { withOneMetric } from './oneMetric';
import { columnNamed, numberColumnNamed } from './names';
import { prepareTable } from './prepare';
import { completeRows, keep, type KeptRows, rowNumbers } from './rows';
import { chosenWeighting } from './weighting';

/** Third moments grow with the cube of this. */
export const MOST_JOINT_COLUMNS = 100;

/** The kind of selection that a view with these needs gets. */
export type SelectionFor<Given extends Needs> = Given['columns'] extends 'each' | 'table'
  ? ColumnSelection
  : Given['columns'] extends 'pair' | 'joint'
    ? Selection
    : Selection | ColumnSelection;

export interface Selected<Kind extends Chosen = Selection> {
  readonly selection: Kind;
  readonly notes: readonly string[];
}

/** The tables, with the rows of each that pass the filter. */
interface Stock {
  /** As they were read, without derived columns. */
  readonly files: readonly Table[];
  readonly tables: readonly Table[];
  readonly filtered: readonly KeptRows[];
  /** The columns that make the groups. */
  readonly factors: readonly string[];
  /** The names of the derived columns, if there are any. */
  readonly derived: readonly string[] | undefined;
  /** Present where a view of each column is to list a long table's metrics. */
  readonly metrics?: Metrics;
  /** Ends a refusal for too few columns. */
  readonly advice: string;
}

function notesOf(tables: readonly Table[], parts: readonly { readonly notes: readonly string[] }[]): string[] {
  return parts.flatMap(({ notes }, i) =>
    notes.map((note) => (tables.length > 1 ? `${tables[i].name}: ${note}` : note)),
  );
}

function joined(parts: readonly Float64Array[]): Float64Array {
  if (parts.length === 1) return parts[0];
  const whole = sharedFloat64(parts[0].length + parts[1].length);
  whole.set(parts[0]);
  whole.set(parts[1], parts[0].length);
  return whole;
}

/** The complete rows of some columns. Where no row goes, the table's own arrays serve. */
function sampleOf({ tables, filtered, factors }: Stock, names: readonly string[]): { sample: Sample; notes: string[] } {
  const used = [...names, ...factors];
  const kept = tables.map((table, i) =>
    completeRows(
      filtered[i].indices,
      used.map((name) => columnNamed(table, name)),
    ),
  );
  const part = (name: string, i: number): Float64Array => {
    const { values } = numberColumnNamed(tables[i], name);
    return kept[i].indices.length === values.length ? values : gather(values, kept[i].indices);
  };
  const columns = names.map((name) => joined(tables.map((_, i) => part(name, i))));
  const rows = rowNumbers(kept.map(({ indices }) => indices));
  const secondFileFrom = tables.length > 1 ? kept[0].indices.length : undefined;
  return { sample: { tables, names, columns, rows, size: rows.length, secondFileFrom }, notes: notesOf(tables, kept) };
}

function checkRows({ size, names }: Sample, notes: readonly string[]): void {
  const needed = leastRows(names.length);
  if (size >= needed) return;
  const advice =
    size >= leastRows(2)
      ? `Choose at most ${plural(size - 2, 'column')}, and far fewer for a test with any power.`
      : '';
  const cause = `Too few rows: ${plural(names.length, 'column')} (${listOf(names.map(quoted), 4)}) ${names.length === 1 ? 'needs' : 'need'} at least ${needed} complete rows, and there ${size === 1 ? 'is' : 'are'} ${formatCount(size)}.`;
  throw new InputError([cause, ...notes, advice].join(' ').trim());
}

function checkChoice({ tables, factors, advice, metrics }: Stock, names: readonly string[], needs: Needs): void {
  if (metrics) checkMetricNames(tables[0], metrics, names);
  for (const table of tables) for (const name of names) if (!metrics?.byName.has(name)) numberColumnNamed(table, name);
  const twice = names.find((name, i) => names.indexOf(name) !== i);
  if (twice !== undefined) throw new InputError(`The column ${quoted(twice)} is chosen twice.`);
  const group = factors.find((name) => names.includes(name));
  if (group !== undefined) {
    throw new InputError(`${quoted(group)} cannot be both the group and a column to analyse.`);
  }
  const least = leastColumns(needs);
  if (names.length < least || (needs.columns === 'pair' && names.length > 2)) {
    const count = needs.columns === 'pair' ? 'exactly 2 columns' : `at least ${plural(least, 'column')}`;
    throw new InputError(
      `This view takes ${count}, and ${formatCount(names.length)} ${names.length === 1 ? 'is' : 'are'} chosen.${advice}`,
    );
  }
}

function checkCandidates({ tables, advice }: Stock, names: readonly string[], needs: Needs): void {
  if (names.length >= leastColumns(needs)) return;
  const files = tables.length > 1 ? `${tables[0].name} and ${tables[1].name} share, by name,` : `${tables[0].name} has`;
  const has = names.length === 0 ? 'no numeric column' : `only the numeric column ${listOf(names.map(quoted))}`;
  const others = tables[0].columns.filter((column) => column.kind !== 'number').map((column) => quoted(column.name));
  const hint =
    others.length > 0 ? ` Not read as numbers: ${listOf(others)}. The columns view shows how the file was read.` : '';
  throw new InputError(`${files} ${has} to analyse, and this view needs ${leastColumns(needs)}.${hint}${advice}`);
}

/** The columns to try, in order of preference. */
function candidatesFor(stock: Stock, needs: Needs, request: Request, notes: string[]): readonly string[] {
  const { tables, factors, derived } = stock;
  if (request.columns) {
    checkChoice(stock, request.columns, needs);
    return request.columns;
  }
  if (derived && derived.length < leastColumns(needs)) {
    throw new InputError(
      `This view needs ${leastColumns(needs)} columns, and only ${listOf(derived.map(quoted))} is derived. Choose it together with another (--columns).${stock.advice}`,
    );
  }
  if (derived) return derived;
  const defaults = defaultColumns(tables, needs, factors);
  checkCandidates(stock, defaults.names, needs);
  notes.push(...defaults.notes);
  const most = Math.max(2, Math.min(MOST_JOINT_COLUMNS, Math.floor(stock.filtered[0].indices.length / 2) - 1));
  if (!needs.trim || defaults.names.length <= most) return defaults.names;
  const limit =
    most === MOST_JOINT_COLUMNS ? 'the most that can be analysed together' : 'as the rows are too few for more';
  notes.push(
    `Only the first ${most} of ${formatCount(defaults.names.length)} numeric columns are used, ${limit}. Choose columns to see others.`,
  );
  return defaults.names.slice(0, most);
}

/** Leaves out constant and collinear columns. Their gaps then no longer cost rows, and a pair takes the next column. */
async function fullRank(stock: Stock, needs: Needs, candidates: readonly string[], work: Work): Promise<Selected> {
  const leftOut: string[] = [];
  for (let remaining = candidates; ;) {
    const names = needs.columns === 'pair' ? remaining.slice(0, 2) : remaining;
    const { sample, notes } = sampleOf(stock, names);
    checkRows(sample, notes);
    const covariance = await covarianceOf(sample.columns, work);
    const redundant = redundantColumns(covariance);
    leftOut.push(...redundant.map((redundancy) => describeRedundancy(redundancy, names, covariance)));
    const kept = range(names.length).filter((i) => !redundant.some(({ column }) => column === i));
    remaining = [...kept.map((i) => names[i]), ...remaining.slice(names.length)];
    if (remaining.length < leastColumns(needs)) {
      throw new InputError(
        `${listOf(leftOut)}, so there ${remaining.length === 0 ? 'is nothing left to analyse' : 'are not enough columns left for this view'}.`,
      );
    }
    if (redundant.length > 0 && (needs.columns === 'pair' || notes.length > 0)) continue;
    if (needs.columns === 'pair') checkUnits(names, covariance);
    const columns = kept.map((i) => sample.columns[i]);
    return {
      selection: { ...sample, names: kept.map((i) => names[i]), columns, covariance: pickColumns(covariance, kept) },
      notes: [...leftOut.map((clause) => `${clause}, so it is left out.`), ...notes],
    };
  }
}

/** The names that stand for no metric. */
function plainNames({ metrics }: Stock, names: readonly string[]): string[] {
  return names.filter((name) => !metrics?.byName.has(name) && !metrics?.long.values.includes(name));
}

function wholeTable(stock: Stock, request: Request): ColumnSelection {
  const { files, tables, filtered, derived, metrics } = stock;
  const [table] = tables;
  const names = request.columns ?? derived ?? table.columns.map(({ name }) => name);
  const columns =
    (request.columns ?? derived)
      ? plainNames(stock, names).map((name) => columnNamed(table, name))
      : table.columns.filter(({ name }) => !metrics?.long.values.includes(name));
  const numeric = columns.filter((column) => column.kind === 'number');
  const selection = eachColumn(
    { table, layout: layoutOf(files[0]) },
    numeric,
    filtered[0].indices,
    request.columns !== undefined,
  );
  const listing = metrics ? withMetricsListed(selection, metrics, names, request.columns !== undefined) : selection;
  return { ...listing, names, columns: [] };
}

function ownValues(
  stock: Stock,
  needs: Needs,
  request: Request,
  weighting?: NamedWeighting,
): Selected<ColumnSelection> {
  const { files, tables, filtered, factors, derived, metrics } = stock;
  const [table] = tables;
  const named = request.columns ?? derived;
  if (named) checkChoice(stock, named, needs);
  const inFile = named
    ? named.flatMap((name) => (metrics?.byName.has(name) ? [] : numberColumnNamed(table, name)))
    : listableColumns(table, factors, weighting);
  const names = named ?? inFile.map(({ name }) => name);
  checkCandidates(stock, names, needs);
  const columns = inFile.filter(({ name }) => !metrics?.long.values.includes(name));
  const { indices, notes } = completeRows(
    filtered[0].indices,
    factors.map((name) => columnNamed(table, name)),
  );
  const selection = eachColumn({ table, layout: layoutOf(files[0]) }, columns, indices, named !== undefined, weighting);
  const grouped = { ...selection, grouping: groupByColumns(selection, factors) };
  const told = [...notes, ...(needs.single ? [] : infinityNotes(inFile))];
  if (!metrics || columns.length === names.length) return { selection: grouped, notes: told };
  const listing = withMetricsListed(grouped, metrics, names, named !== undefined, weighting);
  if (listing.listed.length === 0) throw new InputError(`No selected row has a ${quoted(metrics.long.key)}.`);
  if (names.length === 1 && metrics.byName.has(names[0]))
    return { selection: columnAlone(listing, names[0]), notes: told };
  return { selection: listing, notes: [...told, ...keylessNotes(listing, metrics)] };
}

async function completeValues(stock: Stock, needs: Needs, request: Request, work: Work): Promise<Selected> {
  const { tables, factors } = stock;
  const notes: string[] = [];
  const candidates = candidatesFor(stock, needs, request, notes);
  if (needs.columns === 'joint' && candidates.length > MOST_JOINT_COLUMNS) {
    throw new InputError(
      `At most ${MOST_JOINT_COLUMNS} columns can be analysed together, and there are ${formatCount(candidates.length)}. Choose some of them.`,
    );
  }
  const { selection, notes: dropped } = await fullRank(stock, needs, candidates, work);
  const grouping = tables.length > 1 ? groupByFile(selection) : groupByColumns(selection, factors);
  return { selection: { ...selection, grouping }, notes: [...notes, ...dropped] };
}

/**
 * Turns the user's choices, and sensible defaults for the rest, into the rows and columns that a view analyses. `only`
 * keeps some of the rows that pass the filter, without a note.
 */
export async function select<const Given extends Needs>(
  files: readonly Table[],
  needs: Given,
  request: Request,
  work: Work,
  only?: RowTest,
): Promise<Selected<SelectionFor<Given>>> {
  if (files.length > 1 && needs.group !== 'required')
    throw new InputError('Only the drift and compare views take two files.');
  const { files: aligned, where, metric } = withOneMetric(files, needs, request);
  const metrics = metric ? undefined : metricsToList(files[0], needs, request);
  const asked = chosenFactors(files, needs, request);
  // The metrics are apart already.
  const factors = asked.filter((name) => name !== metrics?.long.key);
  const advice = adviceInstead(files, needs, request);
  checkFactors(files, needs, request, asked);
  if (factors.length === 0 && needs.group === 'required' && files.length === 1) {
    throw noGroupError(files[0], advice);
  }
  checkPlan(request);
  const weighting = chosenWeighting(files[0], needs, request);
  const plan = plannedColumns(aligned, request, request.group || factors.at(0));
  const prepared = aligned.map((file) => prepareTable(file, plan, where, weighting));
  const tables = prepared.map(({ table }) => table);
  const derived = plan.length > 0 ? plan.map(({ name }) => name) : undefined;
  const filtered = only ? prepared.map((each) => ({ ...each, indices: keep(each.indices, only) })) : prepared;
  const stock = { files, tables, factors, filtered, derived, metrics, advice };
  const notes = [
    ...notesOf(tables, tables),
    ...notesOf(tables, prepared),
    ...factorNotes(request, asked),
    ...unusedChoiceNotes(files[0]),
  ];

  let selected: Selected<Selection | ColumnSelection>;
  if (needs.columns === 'table') selected = { selection: wholeTable(stock, request), notes: [] };
  else if (needs.columns === 'each') selected = ownValues(stock, needs, request, weighting);
  else selected = await completeValues(stock, needs, request, work);
  return {
    selection: {
      ...selected.selection,
      derived: prepared[0].derived,
      ...(metric && { metric }),
      origin: { files, request },
    } as SelectionFor<Given>,
    notes: [...notes, ...selected.notes],
  };
}
