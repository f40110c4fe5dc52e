/** The table of the rows that matter, each with the column and the value that make it extreme. */
import { newFindings } from '../../findings/ranking';
import { isFarRows, isFault } from '../../findings/traits';
import { type Finding, ruleOf } from '../../findings/registry';
import type { JudgedColumn } from '../../findings/result';
import type { FarRow } from '../../findings/rule';
import { hasHighTail } from '../../findings/singledOut';
import { columnLink } from '../../report/columnLink';
import type { Block, TableBlock } from '../../report/report';
import { formatAmountWithin, formatCount, formatValue, listOf, plural, quoted, shorten } from '../../shared/format';
import { type Column, levelCount, levelText } from '../../table/table';
import type { ColumnSelection } from '../selection/sample';
import { sectionBlock } from '../wording/blocks';

const MOST_SHOWN = 3;
const MOST_FOLDED = 30;
/** The end of a tail is worth a look from so many standard deviations out, unless its column is the only one listed. */
const FAR_IN_TAIL = 5;
/** A text column names the rows if it has at least one label for every so many of them. */
const ROWS_A_NAME = 2;
const MOST_COLUMNS_TRIED = 200;

interface Entry extends FarRow {
  readonly name: string;
  /** Its place among the rows that its finding singles out in its column. */
  readonly rank: number;
}

/** A fault's rows are left to its step, and its column's tails can wait until it is settled. */
function listedFindings(column: JudgedColumn): Finding[] {
  const findings = newFindings(column);
  return findings.filter((each) => (findings.some(isFault) ? isFarRows(each) : ruleOf(each).rows));
}

/** Farthest first. */
function entriesOf(column: JudgedColumn, finding: Finding, leastDistance: number): Entry[] {
  return column.figures.farRows
    .filter((far) => far.finding === finding && (isFarRows(finding) || Math.abs(far.distance) >= leastDistance))
    .sort((a, b) => Math.abs(b.distance) - Math.abs(a.distance))
    .slice(0, ruleOf(finding).rows?.most ?? 0)
    .map((far, rank) => ({ ...far, name: column.name, rank }));
}

/** Outliers go before the ends of tails, and each column's farthest row before any column's next. */
function orderedEntries(columns: readonly JudgedColumn[]): Entry[] {
  const having = columns.filter((column) => listedFindings(column).length > 0);
  const entries = having.flatMap((column) => {
    const own = listedFindings(column).flatMap((each) => entriesOf(column, each, having.length > 1 ? FAR_IN_TAIL : 0));
    return own.filter(({ row }, i) => own.findIndex((other) => other.row === row) === i);
  });
  const inTail = ({ finding }: Entry): number => Number(!isFarRows(finding));
  return entries.sort(
    (a, b) => inTail(a) - inTail(b) || a.rank - b.rank || Math.abs(b.distance) - Math.abs(a.distance),
  );
}

/** The column that says which row this is: a name, or else the unit of a panel or the time of a series. */
function namingColumn({ tables: [table], layout }: ColumnSelection): Column | undefined {
  const names = table.columns
    .slice(0, MOST_COLUMNS_TRIED)
    .filter((column) => column.kind === 'text' && ROWS_A_NAME * levelCount(column) >= table.rowCount);
  return table.columns.find(({ name }) => name === (layout.unit ?? layout.time)) ?? names[0];
}

function labelAt(column: Column, row: number): string {
  if (column.kind === 'number') return Number.isNaN(column.values[row - 1]) ? '' : String(column.values[row - 1]);
  const levelId = column.levelIds[row - 1];
  return levelId < 0 ? '' : shorten(levelText(column, levelId).replace(/\s+/g, ' '), 30);
}

function tableOf(entries: readonly Entry[], naming: Column | undefined): TableBlock {
  return {
    kind: 'table',
    columns: [
      { label: 'Row' },
      ...(naming ? [{ label: naming.name }] : []),
      { label: 'Column' },
      { label: 'Value', numeric: true },
      { label: 'Why' },
    ],
    rows: entries.map((entry) => [
      { text: `Row ${formatCount(entry.row)}`, action: { kind: 'row', row: entry.row } },
      ...(naming ? [labelAt(naming, entry.row)] : []),
      shorten(entry.name),
      formatValue(entry.value),
      ruleOf(entry.finding).rows?.why(entry) ?? '',
    ]),
  };
}

/** One line, where several columns have a long upper tail. A step has room for the percentile of only the first. */
function percentileLine(columns: readonly JudgedColumn[]): Block[] {
  const tailed = columns.flatMap((column) => {
    const { name, figures } = column;
    const long = hasHighTail(column) && newFindings(column).length > 0 && !column.findings.some(isFault);
    return long && figures.whole?.tails.percent === 1 ? { name, ...figures.whole } : [];
  });
  if (tailed.length < 2) return [];
  const shown = tailed.slice(0, MOST_SHOWN);
  const figures = shown.map(
    ({ name, tails, deviation }) => `${formatAmountWithin(tails.at[1], deviation)} in ${quoted(name)}`,
  );
  const links = shown.map(({ name }, i) =>
    columnLink(`${i === 0 ? 'All percentiles of ' : ''}${shorten(name, 20)}`, 'distribution', name),
  );
  return [{ kind: 'text', text: `The 99th percentile is ${listOf(figures)}.`, links }];
}

/** Where not all rows fit, a value that several rows of a column share is shown once. The rest are folded. */
export function rowsSection(columns: readonly JudgedColumn[], selection: ColumnSelection): Block[] {
  const entries = orderedEntries(columns).slice(0, MOST_SHOWN + MOST_FOLDED);
  if (entries.length === 0) return [];
  const isFirst = ({ name, value }: Entry, i: number): boolean =>
    entries.findIndex((other) => other.name === name && other.value === value) === i;
  const shown = entries.length <= MOST_SHOWN ? entries : entries.filter(isFirst).slice(0, MOST_SHOWN);
  const rest = entries.filter((entry) => !shown.includes(entry));
  const naming = namingColumn(selection);
  const more: Block = {
    kind: 'section',
    title: plural(rest.length, 'more row'),
    folded: true,
    brief: '',
    blocks: [tableOf(rest, naming), ...percentileLine(columns)],
  };
  return sectionBlock('The farthest rows', [
    tableOf(shown, naming),
    ...(rest.length > 0 ? [more] : percentileLine(columns)),
  ]);
}
