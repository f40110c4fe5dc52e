/** Where a table of delimited text would stand in a spreadsheet that opened the file. */
import type { Column, NumberColumn, Placement } from '../table';
import type { Draft, NumberDraft } from '../cells/draft';
import { numberCount } from '../cells/plan';
import type { TextStructure } from './structure';

/**
 * The table's place in the sheet. `fields` are the fields that became columns, and `firstLine` is the line of the first
 * row.
 */
export function placementOf(structure: TextStructure, fields: readonly number[], firstLine: number): Placement {
  const { above, header, secondHeader, units, indexNames, declaresDelimiter } = structure;
  const opening = [...above, header, secondHeader, ...units, indexNames].filter((record) => record !== undefined);
  // A sheet has one row for a record with line breaks in quotes, and none for a first line such as "sep=;".
  const rowAt = (line: number): number =>
    opening
      .filter((record) => record.line < line)
      .reduce((row, record) => row - (record.next.line - record.line - 1), line + 1 - Number(declaresDelimiter));
  const widths = opening.map(({ cells }) => cells.findLastIndex((cell) => cell !== '') + 1);
  return {
    columns: fields,
    width: Math.max((fields.at(-1) ?? 0) + 1, ...widths),
    headerRow: header ? rowAt(header.line) : null,
    firstRow: rowAt(firstLine),
  };
}

function spreadsheetType({ tally, look, values, durations }: NumberDraft): NumberColumn['inSheet'] {
  const { symbols, counts } = tally;
  if (durations) return 'text';
  if (look && (look.unit !== undefined || look.flags.length + look.magnitudes.length > 0)) return 'text';
  if (symbols.includes('%')) return counts.signed === numberCount(tally, values.length) ? 'percent' : 'text';
  return symbols.some((symbol) => !/^\p{Sc}$/u.test(symbol)) ? 'text' : undefined;
}

/** Marks a column that a spreadsheet would read differently than we do: it takes 8.1% for 0.081, and 12 kg for text. */
export function asInSheet(column: Column, draft: Draft): Column {
  const inSheet = draft.kind === 'number' ? spreadsheetType(draft) : undefined;
  return inSheet && column.kind === 'number' ? { ...column, inSheet } : column;
}
