/** Numbers that mean "missing": those that the user names are blanked, and likely ones are kept but pointed out. */
import { formatValue, listOf, quoted } from '../shared/format';
import { likelyMissingCodes } from './cells/likelyCodes';
import { markerValues, ownMarkers } from './cells/missing';
import { mayNameMetric, withMetricChoice } from './metricNames';
import type { Column, Doubt, NumberColumn, Table } from './table';

/** Blanks the values in place, and counts them. */
function blank(values: Float64Array, markers: readonly number[]): number {
  let count = 0;
  for (const marker of markers) {
    for (let row = values.indexOf(marker); row >= 0; row = values.indexOf(marker, row), count++) values[row] = NaN;
  }
  return count;
}

function withCodes(column: NumberColumn, changes: readonly string[]): NumberColumn {
  if (changes.length === 0 && column.likelyCodes) return column;
  const markers = [...changes, ...ownMarkers(changes, column.name)];
  const missing = column.missing + blank(column.values, markerValues(markers));
  const vouchedFor = markerValues(markers.flatMap((marker) => /^not (.+)/i.exec(marker)?.[1] ?? []));
  const likelyCodes = column.identifier
    ? []
    : likelyMissingCodes(column.values).filter((code) => !vouchedFor.includes(code));
  return { ...column, missing, likelyCodes, trueValues: vouchedFor };
}

/** The fix that makes a value or a word missing in one column. */
export function missingFix(column: string, marker: number | string): Doubt['fixes'][number] {
  const shown = typeof marker === 'number' ? formatValue(marker) : quoted(marker);
  return {
    text: `Treat ${shown} in ${quoted(column)} as missing`,
    change: { add: { missing: `${column}=${marker}` } },
  };
}

const MOST_CODES_NAMED = 4;
/** A code in more columns than this gets one fix for them all. */
const MOST_COLUMNS_FIXED = 3;

export function codesDoubt(columns: readonly Column[]): Doubt[] {
  const holders = new Map<number, string[]>();
  for (const column of columns) {
    if (column.kind !== 'number' || column.accepted?.includes('missing-code')) continue;
    for (const code of column.likelyCodes ?? []) {
      if (!holders.get(code)?.push(column.name)) holders.set(code, [column.name]);
    }
  }
  if (holders.size === 0) return [];
  const all = [...holders];
  const places = all.map(([code, names]) => `${formatValue(code)} in ${listOf(names.map(quoted), 4)}`);
  const more = places.length > MOST_CODES_NAMED ? '; and others' : '';
  const [[firstCode, [firstName]]] = all;
  const fixes = all.slice(0, MOST_CODES_NAMED).flatMap(([code, names]): Doubt['fixes'] => {
    if (names.length <= MOST_COLUMNS_FIXED) return names.map((name) => missingFix(name, code));
    return [{ text: `Treat ${formatValue(code)} as missing in every column`, change: { add: { missing: `${code}` } } }];
  });
  const one = all.length === 1;
  const keep = { text: 'It is a true value', change: { add: { missing: `not ${firstCode}` } } };
  return [
    {
      text:
        `${one ? 'A value that looks like a code' : 'Values that look like codes'} for “missing” ${one ? 'stands' : 'stand'} apart from all the others: ${places.slice(0, MOST_CODES_NAMED).join('; ')}${more}. ` +
        `${one ? 'It counts' : 'They count'} as data, and can make a skew. To leave one out, add ${quoted(`${firstName}=${firstCode}`)} to the missing markers (--missing).`,
      aboutCodes: true,
      fixes: one ? [...fixes, keep] : fixes,
    },
  ];
}

/** A marker is remembered for the file, which may since have lost the column. */
function unusedNotes({ columns }: Table, changes: readonly string[]): string[] {
  return changes
    .filter((change) => /.=-?\d/.test(change) && !columns.some(({ name }) => change.startsWith(`${name}=`)))
    .map((change) => `The missing marker ${quoted(change)} names no column.`);
}

/** `changes` are the user's missing markers. */
export function withMissingCodes(table: Table, changes: readonly string[] = []): Table {
  const columns = table.columns.map((column) => (column.kind === 'number' ? withCodes(column, changes) : column));
  const nameIn = (change: string): string => change.slice(0, Math.max(0, change.lastIndexOf('=')));
  const metrics = [...new Set(changes.map(nameIn))].filter((name) => name !== '' && mayNameMetric(table, name));
  const others = changes.filter((change) => !metrics.includes(nameIn(change)));
  return {
    ...metrics.reduce((done, name) => withMetricChoice(done, name, { markers: ownMarkers(changes, name) }), table),
    columns,
    notes: [...table.notes, ...unusedNotes(table, others)],
    doubts: [...(table.doubts ?? []), ...codesDoubt(columns)],
  };
}
