/** Finds what the rows that findings single out have in common. */
import { timeNames } from '../../findings/layout';
import type { JudgedColumn, Trait } from '../../findings/result';
import { type RowSet, singledOut } from '../../findings/singledOut';
import { breaksSymmetry, isFault, isTails } from '../../findings/traits';
import { gather } from '../../shared/arrays';
import { formatCount } from '../../shared/format';
import { extent } from '../../stats/order/order';
import { LEAST_ROWS, type Overlap, strengthOf } from '../../stats/traits/overlap';
import type { Column, Layout, Table } from '../../table/table';
import { plainnessOf } from '../distribution/explain/candidates';
import { isNamedAfter } from '../distribution/explain/circular';
import { columnAlone } from '../selection/columnAlone';
import type { ColumnSelection, Sample } from '../selection/sample';
import { isCut } from './cut';
import { confirmed, labelColumns, type SharedLevel, sharedLevels } from './labels';
import { type MarkedRows, markRows, type SharedTrait } from './marked';
import { asSeries, sharedStretch } from './stretch';
import { levelsOf } from './tally';

/** The share of alpha that all the traits of a page get together (docs/calibration.md). */
const SHARE_OF_ALPHA = 0.4;
const MOST_COLUMNS = 40;
/** For one set of rows: so many traits are kept, from so many of the strongest levels. */
const [MOST_TRAITS, MOST_TRIED] = [3, 12];

const knownLabels = new WeakMap<Table, Column[]>();

/** Not the column itself or a copy of it, the groups, the weights, or the time of a series, which has its stretches. */
function candidatesFor(
  { tables: [table], listed, grouping, weighting, layout }: ColumnSelection,
  name: string,
): Column[] {
  const labels = knownLabels.get(table) ?? labelColumns(table);
  knownLabels.set(table, labels);
  if (labels.length === 0) return labels;
  const original = listed.find((column) => column.name === name)?.copyOf ?? name;
  const time = layout.kind === 'series' ? timeNames(layout, table) : [];
  const passed = new Set([
    original,
    ...listed.flatMap((column) => (column.copyOf === original ? column.name : [])),
    ...(grouping?.factors ?? []),
    ...(time.length === 1 ? time : []),
    weighting?.name,
  ]);
  return labels.filter((column) => !passed.has(column.name));
}

interface Search {
  readonly candidates: readonly Column[];
  /** The layout in which stretches of time are sought, if any. */
  readonly series?: Layout;
  /** How many sets of rows share `alpha`. */
  readonly sets: number;
  readonly alpha: number;
  /** The rows hold a code, which lies apart from all other values. A label that picks out just those is no mere cut. */
  readonly coded?: boolean;
}

/** A flag says more than other words, those more than a number, and a number more than a blank. */
function obscurity({ column, level }: SharedLevel): number {
  return Number.isNaN(level) ? 1 : -plainnessOf(column);
}

function isAlike(a: Pick<Overlap, 'share' | 'shareOfAll'>, b: Overlap): boolean {
  return a.share === b.share && a.shareOfAll === b.shareOfAll;
}

/** Strongest first. Of several labels for the very same rows, as a status and its message are, the plainest is kept. */
function search(marked: MarkedRows, { candidates, series, sets, alpha, coded }: Search): SharedTrait[] {
  if (marked.indices.length < (marked.sample.weighting?.kind === 'counts' ? 1 : LEAST_ROWS)) return [];
  const { names, rows } = marked.sample;
  const tests = sets * (candidates.length + Number(series !== undefined));
  const levels = candidates
    .flatMap((column) => sharedLevels(marked, column, tests, alpha))
    .sort((a, b) => strengthOf(b.overlap) - strengthOf(a.overlap) || obscurity(a) - obscurity(b));
  const traits: SharedTrait[] = [];
  for (const shared of levels.slice(0, MOST_TRIED)) {
    const { column, level, overlap } = shared;
    if (traits.length === MOST_TRAITS) break;
    if (traits.some((trait) => isAlike(trait, overlap))) continue;
    if (coded ? isNamedAfter(column.name, names[0]) : isCut(marked, column.name, levelsOf(column, rows), level))
      continue;
    // Words that looked like a cut are none if a number that is no cut picks out the very same rows.
    const plainer = levels.find(
      (other) =>
        obscurity(other) < obscurity(shared) &&
        isAlike(other.overlap, overlap) &&
        !isNamedAfter(other.column.name, names[0]),
    );
    traits.push(...confirmed(marked, plainer ?? shared, alpha));
  }
  const stretches = (series ? sharedStretch(marked, series, tests, alpha) : []).filter(
    ({ column, strength }) => !traits.some((other) => other.column === column && other.strength >= strength),
  );
  return [...traits, ...stretches].sort((a, b) => b.strength - a.strength);
}

/** A set of rows in a column, or in one group of it. */
interface PlacedSet extends RowSet {
  readonly sample: Sample;
  readonly group?: string;
}

function setsIn(alone: ColumnSelection, column: JudgedColumn): PlacedSet[] {
  const parts = column.groups?.map((judged, i) => ({ judged, sample: alone.grouping?.groups[i], group: judged.name }));
  return (parts ?? [{ judged: column, sample: alone, group: undefined }]).flatMap(({ judged, sample, group }) =>
    sample
      ? singledOut(judged, sample.columns[0], sample.weighting)
          .filter(({ of }) => column.judged || (of !== 'tail' && isFault(of)))
          .map((set) => ({ ...set, sample, group }))
      : [],
  );
}

function traitsIn(set: PlacedSet, alone: ColumnSelection, plan: Search): Trait[] {
  const { of, side, sample, group } = set;
  const marked = markRows(sample, alone.layout, set);
  return search(marked, { ...plan, coded: of !== 'tail' && isFault(of) }).map((trait) => {
    return { of, side, range: extent(gather(sample.columns[0], marked.indices)), group, ...trait };
  });
}

/** What some rows of one listed column have in common, strongest first. `sample` is that column, or one group of it. */
export function traitsAmong(selection: ColumnSelection, sample: Sample, rows: RowSet, alpha: number): Trait[] {
  const candidates = candidatesFor({ ...selection, tables: sample.tables }, sample.names[0]);
  const plan = { candidates, series: asSeries(selection), sets: 1, alpha: SHARE_OF_ALPHA * alpha };
  return traitsIn({ ...rows, sample }, selection, plan);
}

/** The outer 1% is told only where it adds to what the outer 5% has told. */
function withoutRepeats(traits: readonly Trait[]): Trait[] {
  const repeats = (a: Trait, b: Trait): boolean =>
    a.of === 'tail' && a.of === b.of && a.side === b.side && a.group === b.group && a.column === b.column;
  return traits.filter((trait, i) => !traits.slice(0, i).some((earlier) => repeats(earlier, trait)));
}

function singlesOutRows({ findings, judged }: JudgedColumn): boolean {
  return findings.some((finding) => (judged ? breaksSymmetry(finding) || isTails(finding) : isFault(finding)));
}

/** The columns of one page, each with its `traits`. They come worst first, since only so many are searched. */
export function withTraits(
  selection: ColumnSelection,
  columns: readonly JudgedColumn[],
  alpha: number,
  methodNote?: (text: string) => void,
): JudgedColumn[] {
  const wanted = columns.filter(singlesOutRows);
  const series = wanted.length > 0 ? asSeries(selection) : undefined;
  const searches = wanted.slice(0, MOST_COLUMNS).flatMap((column) => {
    const alone = columnAlone(selection, column.name);
    const candidates = candidatesFor({ ...alone, listed: selection.listed }, column.name);
    const hopeful = candidates.length > 0 || series !== undefined;
    return hopeful ? { column, alone, candidates, placed: setsIn(alone, column) } : [];
  });
  const passed = new Set(searches.length > 0 ? wanted.slice(MOST_COLUMNS) : []);
  if (passed.size > 0)
    methodNote?.(
      `What far rows share was sought for the first ${MOST_COLUMNS} of ${formatCount(wanted.length)} columns.`,
    );
  const sets = searches.reduce((sum, { placed }) => sum + placed.length, 0);
  const found = new Map(
    searches.map(({ column, alone, candidates, placed }) => {
      const traits = placed.flatMap((set) =>
        traitsIn(set, alone, { candidates, series, sets, alpha: SHARE_OF_ALPHA * alpha }),
      );
      return [column, withoutRepeats(traits).sort((a, b) => b.strength - a.strength)];
    }),
  );
  return columns.map((column) => (passed.has(column) ? column : { ...column, traits: found.get(column) ?? [] }));
}
