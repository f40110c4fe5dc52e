import { range } from '../../shared/arrays';
import { InputError } from '../../shared/errors';
import { formatCount } from '../../shared/format';
import type { Work } from '../../shared/work';
import { COMMA, POINT, SEMICOLON } from '../bytes/ascii';
import type { Utf8File } from '../bytes/open';
import { finishColumns } from '../cells/columns';
import { MissingMarkers } from '../cells/missing';
import { ROW_NAME, uniqueNames } from '../cells/names';
import { conventionsOf, planFor } from '../cells/plan';
import { settleColumns, type Draft } from '../cells/settle';
import type { Dialect } from './dialect';
import type { ReadOptions } from '../readOptions';
import type { Fact, Table } from '../table';
import { delimiterName } from './detect';
import { findFooter } from './footer';
import { checkRagged, oddityNotes, secondHeaderNote, structureNotes } from './notes';
import { scanBody, type Scanned } from './scan';
import { structureOf, type TextStructure } from './structure';

function factsOf({ format, header }: TextStructure, { oddities }: Scanned): Fact[] {
  return [
    { label: 'Format', value: 'delimited text' },
    { label: 'Delimiter', value: delimiterName(format.dialect.delimiter) },
    { label: 'Header row', value: header ? `line ${formatCount(header.line + 1)}` : 'none' },
    ...(oddities.blank ? [{ label: 'Empty rows skipped', value: formatCount(oddities.blank.count) }] : []),
  ];
}

function isEmpty(draft: Draft): boolean {
  return draft.kind === 'text' && draft.missing === draft.codes.length;
}

/** `known` is the dialect of text that we wrote ourselves, of which nothing need be detected. */
export async function readDelimited(
  file: Pick<Utf8File, 'store' | 'survey'>,
  options: ReadOptions,
  work: Work,
  known?: Dialect,
): Promise<Table> {
  const { store, survey } = file;
  const { name } = store;
  const structure = structureOf(store, options, new MissingMarkers(options.missing), known);
  const { format, rows } = structure;
  const { dialect } = format;
  const footer = findFooter(store, survey.lastLine, rows, structure.pattern, dialect);
  const conventions = conventionsOf(options, dialect.delimiter === SEMICOLON ? COMMA : POINT);

  const body = {
    store,
    survey,
    start: { at: rows[0].at, line: rows[0].line },
    end: footer.at,
    format,
    missing: options.missing,
  };
  const opening = rows.slice(0, 20);
  const plans = range(format.width).map((field) =>
    planFor(
      opening.map(({ cells }) => cells[field] ?? ''),
      conventions,
    ),
  );
  const scanned = await scanBody(body, plans, work);
  const { rowCount } = scanned;
  checkRagged(name, scanned.oddities, rowCount, structure);
  if (rowCount === 0) throw new InputError(`${name} has no rows that fit its ${format.used} columns.`);
  const rescan = async (again: Parameters<typeof scanBody>[1]): Promise<Scanned['drafts']> =>
    (await scanBody(body, again, work)).drafts;
  const drafts = await settleColumns(structure.names, scanned.drafts as Draft[], rescan, conventions);

  // A delimiter at the start or the end of every line makes no column.
  const fields = range(format.width).filter((field) => structure.names[field] !== '' || !isEmpty(drafts[field]));
  const notes = [
    ...structureNotes(structure, footer, options.headerRow !== undefined),
    ...oddityNotes(scanned.oddities, structure),
  ];
  const written = fields.map(
    (field) => structure.names[field] || (field === 0 && namesRows(drafts[0]) ? ROW_NAME : ''),
  );
  const names = uniqueNames(written, notes);
  const columns = finishColumns(
    names,
    fields.map((field) => drafts[field]),
    conventions,
    notes,
  );
  return {
    name,
    rowCount,
    columns,
    notes: [...notes, ...secondHeaderNote(columns, scanned.spans)],
    reading: factsOf(structure, scanned),
    places: {
      rows: scanned.spans,
      names: fields.map((field) => structure.namePlaces[field]),
      cells: { by: 'field', dialect, fields },
    },
  };
}

/** An unnamed first column holds row names, unless it has decimals. */
function namesRows(draft: Draft): boolean {
  return draft.kind === 'text' || draft.values.every(Number.isInteger);
}
