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
import type { ReadOptions } from '../readOptions';
import type { Fact, Table } from '../table';
import { delimiterName } from './dialect';
import { findFooter } from './footer';
import { checkRagged, oddityNotes, secondHeaderNote, shapeNotes } from './notes';
import { scanBody, type Scanned } from './scan';
import { shapeOf, type Shape } from './shape';

function factsOf({ format, header }: Shape, { oddities }: Scanned): Fact[] {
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

export async function readDelimited(file: Utf8File, options: ReadOptions, work: Work): Promise<Table> {
  const { store, survey } = file;
  const { name } = store;
  const shape = shapeOf(store, options, new MissingMarkers(options.missing));
  const { format, rows } = shape;
  const { dialect } = format;
  const footer = findFooter(store, survey.lastLine, rows, shape.profile, dialect);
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
  checkRagged(name, scanned.oddities, rowCount, shape);
  if (rowCount === 0) throw new InputError(`${name} has no rows that fit its ${format.used} columns.`);
  const rescan = async (again: Parameters<typeof scanBody>[1]): Promise<Scanned['drafts']> =>
    (await scanBody(body, again, work)).drafts;
  const drafts = await settleColumns(shape.names, scanned.drafts as Draft[], rescan, conventions);

  // A delimiter at the start or the end of every line makes no column.
  const fields = range(format.width).filter((field) => shape.names[field] !== '' || !isEmpty(drafts[field]));
  const notes = [
    ...shapeNotes(shape, footer, options.headerRow !== undefined),
    ...oddityNotes(scanned.oddities, shape),
  ];
  const written = fields.map((field) => shape.names[field] || (field === 0 && namesRows(drafts[0]) ? ROW_NAME : ''));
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
    reading: factsOf(shape, scanned),
    places: {
      rows: scanned.spans,
      names: fields.map((field) => shape.namePlaces[field]),
      cells: { by: 'field', dialect, fields },
    },
  };
}

/** An unnamed first column holds row names, unless it has decimals. */
function namesRows(draft: Draft): boolean {
  return draft.kind === 'text' || draft.values.every(Number.isInteger);
}
