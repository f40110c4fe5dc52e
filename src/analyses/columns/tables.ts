import type { Cell, TableBlock } from '../../report/report';
import {
  formatAmount,
  formatAmountWithin,
  formatCount,
  formatValue,
  listOf,
  NO_VALUE,
  plural,
  shorten,
} from '../../shared/format';
import { kindWords } from '../../shared/roles';
import type { Fact } from '../../table/table';
import { findingLabels } from '../../findings/columnsBlock';
import { formatSkewness } from '../../findings/words';
import { numericColumns, pCell } from '../wording/blocks';
import { zeroIfNegligible } from '../wording/skew';
import type { NumberSummary, TextSummary } from './result';

const MOST_STRAYS = 40;

function oneLine(text: string, most: number): string {
  return shorten(text.replace(/\s+/g, ' '), most);
}

export function numbersTable(columns: readonly NumberSummary[]): TableBlock {
  const infinite = columns
    .filter((column) => column.infinite > 0)
    .map(({ name, infinite }) => `${formatCount(infinite)} in ${shorten(name)}`);
  return {
    kind: 'table',
    title: 'Numeric columns',
    columns: [
      { label: 'Column' },
      { label: 'Kind' },
      ...numericColumns('Missing', 'Min', 'Median', 'Mean', 'Max', 'SD'),
    ],
    rows: columns.map(({ name, count, missing, minimum, median, mean, maximum, deviation }, i) => [
      shorten(name),
      kindWords(columns[i]),
      formatCount(missing),
      minimum === null ? NO_VALUE : formatValue(minimum),
      formatAmountWithin(median, deviation),
      formatAmountWithin(mean && deviation ? zeroIfNegligible(mean / deviation) && mean : mean, deviation),
      maximum === null ? NO_VALUE : formatValue(maximum),
      formatAmount(deviation === null || count < 2 ? null : deviation * Math.sqrt(count / (count - 1))),
    ]),
    caption: `SD is the standard deviation, with divisor n − 1.${infinite.length > 0 ? ` Infinities count as missing: ${listOf(infinite)}.` : ''}`,
  };
}

export function findingsTable(columns: readonly NumberSummary[], alpha: number): TableBlock {
  return {
    kind: 'table',
    columns: [{ label: 'Column' }, { label: 'Findings' }, ...numericColumns('Skewness', 'Corrected p')],
    rows: columns.map((column) => [
      shorten(column.name),
      findingLabels(column).join(', '),
      formatSkewness(column.role === 'id' ? null : column.skewness),
      pCell(column.p, alpha),
    ]),
  };
}

function contentWords({ count, distinct, holds, commonest }: TextSummary): string {
  if (count === 0) return 'nothing';
  const examples = commonest.slice(0, holds ? 1 : undefined).map(({ text }) => oneLine(text, 24));
  return `${holds ? `${holds}: ` : ''}${examples.join(', ')}${distinct > examples.length ? ', …' : ''}`;
}

export function textsTable(columns: readonly TextSummary[]): TableBlock {
  return {
    kind: 'table',
    title: 'Text columns',
    columns: [{ label: 'Column' }, { label: 'Holds' }, ...numericColumns('Distinct', 'Missing')],
    rows: columns.map((column) => [
      shorten(column.name),
      contentWords(column),
      ...[column.distinct, column.missing].map(formatCount),
    ]),
  };
}

/** The list is shared out among the columns, so that one column's many words hide no other's. */
export function straysTable(columns: readonly NumberSummary[]): TableBlock {
  const affected = columns.filter(({ stray }) => stray > 0);
  const total = affected.reduce((sum, { stray }) => sum + stray, 0);
  const rows = affected
    .slice(0, MOST_STRAYS)
    .flatMap(({ name, strays }) =>
      strays
        .slice(0, Math.max(1, MOST_STRAYS / affected.length))
        .map(({ row, text }): Cell[] => [
          { text: `Row ${formatCount(row)}`, action: { kind: 'row', row } },
          shorten(name),
          oneLine(text, 60),
        ]),
    );
  return {
    kind: 'table',
    title: 'Stray words among the numbers',
    columns: [{ label: 'Row' }, { label: 'Column' }, { label: 'Cell' }],
    rows,
    caption: `${rows.length < total ? `${rows.length} of ` : ''}${plural(total, 'such cell')}, counted as missing.`,
  };
}

export function readingTable(reading: readonly Fact[], columns: readonly NumberSummary[]): TableBlock {
  const notations = [...new Set(columns.flatMap(({ notation }) => notation))].map((notation) => {
    const names = columns.filter((column) => column.notation.includes(notation)).map(({ name }) => shorten(name));
    return [`Numbers with ${notation}`, listOf(names)];
  });
  return {
    kind: 'table',
    title: 'How the file was read',
    columns: [{ label: 'What' }, { label: 'Read as' }],
    rows: [...reading.map(({ label, value }) => [label, value]), ...notations],
  };
}
