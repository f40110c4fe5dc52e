/**
 * JSON Lines of records, read in pieces on every thread.
 *
 * The first lines give the columns. A piece that meets a further key only reports it, and such columns are read in a
 * second pass. Whatever is not a record on each line, a syntax error too, is left to the reader of the whole file.
 */
import { InputError } from '../../shared/errors';
import { defineTask, type Work } from '../../shared/work';
import { CR, LF, NONE, OPEN_OBJECT } from '../bytes/ascii';
import type { Utf8File } from '../bytes/open';
import { rangeReader, readRange, type Store } from '../bytes/store';
import type { LineStart } from '../bytes/survey';
import { MissingMarkers } from '../cells/missing';
import { NumberSink } from '../cells/numberSink';
import { sinkResult, joinPieces, targetsFor, type ColumnsPiece, type ColumnTarget } from '../cells/pieces';
import { conventionsOf, planFor, type CellPlan } from '../cells/plan';
import { emptyDraft, type Draft } from '../cells/draft';
import { checkLimit, checkMemory, checkSize } from '../limits';
import { createSpans, type JsonPath, type Spans } from '../places';
import type { ReadOptions } from '../readOptions';
import { blankSink, tallyWithAbsent } from '../sparseSinks';
import { JsonCursor } from './cursor';
import { endSpan, startSpan, type JsonPass } from './filling';
import { findArrangement, type FoundArrangement } from './find';
import { JsonColumn, type FoundColumn } from './jsonColumn';
import { cellsKey } from './arrangement';
import { pathText } from './path';
import { joinRowOddities, RowFiller, rowNotes, type RowOddities } from './rowFiller';
import type { Wrappers } from './wrappers';

/** Thrown when a later line is not one record, although the first lines were. */
export class IrregularLines extends Error {}

interface LinesJob {
  readonly store: Store;
  /** Of each piece, and the end of the last. */
  readonly starts: readonly LineStart[];
  readonly only: string | undefined;
  readonly wrappers: Wrappers;
  readonly missing: readonly string[] | undefined;
  /** The columns to read, by the `pathText` of each. */
  readonly targets: ReadonlyMap<string, NonNullable<ColumnTarget>>;
  readonly spans: Spans;
}

interface SeenColumn extends FoundColumn {
  readonly path: JsonPath;
  firstCell?: string;
  given: number;
}

interface LinesPiece extends ColumnsPiece {
  readonly seen: readonly SeenColumn[];
  readonly rowFindings: RowOddities;
}

function pieceReader(job: LinesJob): (index: number) => LinesPiece | undefined {
  const { store, starts, targets, spans } = job;
  const read = rangeReader(store);
  const markers = new MissingMarkers(job.missing);
  return (index) => {
    const [{ at, line: firstRow }, next] = [starts[index], starts[index + 1]];
    const cursor = new JsonCursor(read(at, next.at), store.name);
    cursor.goTo({ at: 0, line: firstRow, origin: 0 });
    const sinks = new Map([...targets].map(([key, target]) => [key, blankSink(target, markers, firstRow, next.line)]));
    const columns = new Map<string, { column: JsonColumn; seen: SeenColumn }>();
    const add = (name: string, path: JsonPath = []): JsonColumn => {
      checkLimit(store.name, 'columns', columns.size + 1);
      const seen: SeenColumn = { name, path, given: 0 };
      const column = new JsonColumn(name, path, (firstCell) => {
        seen.firstCell = firstCell;
        return sinks.get(pathText(path));
      });
      columns.set(pathText(path), { column, seen });
      return column;
    };
    const filler = new RowFiller(cursor, { add }, job.wrappers, job.only);
    filler.row = firstRow;
    try {
      for (let first = cursor.peek(); first !== NONE; first = cursor.peek()) {
        const { row } = filler;
        if (first !== OPEN_OBJECT || row >= next.line) return undefined;
        startSpan(spans, row, cursor);
        filler.takeRow();
        endSpan(spans, row, cursor);
      }
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
    const rowCount = filler.row - firstRow;
    const findings = [...sinks].map(([key, sink]) =>
      sink instanceof NumberSink
        ? tallyWithAbsent(sink, rowCount - (columns.get(key)?.column.given ?? 0))
        : sinkResult(sink),
    );
    const seen = [...columns.values()].map(({ column, seen }) => ({ ...seen, given: column.given }));
    return { firstRow, rowCount, findings, seen, rowFindings: filler.findings() };
  };
}

const linesTask = defineTask('table.jsonLines', pieceReader);

/** By the `pathText` of each, in order of first appearance. */
function columnsIn(pieces: readonly LinesPiece[]): Map<string, SeenColumn> {
  const columns = new Map<string, SeenColumn>();
  for (const seen of pieces.flatMap((piece) => piece.seen)) {
    const earlier = columns.get(pathText(seen.path));
    const given = seen.given + (earlier?.given ?? 0);
    columns.set(pathText(seen.path), { ...seen, given, firstCell: earlier?.firstCell ?? seen.firstCell });
  }
  return columns;
}

const OPENING_BYTES = 1 << 16;

/** The first lines, if each is a record that is a row in itself. */
function firstRecords(
  { store, survey }: Utf8File,
  options: ReadOptions,
): { found: FoundArrangement; end: LineStart } | undefined {
  for (const length of [OPENING_BYTES, survey.cuts[0].at]) {
    const bytes = readRange(store, 0, length);
    const at = Math.max(bytes.lastIndexOf(LF, -2), bytes.lastIndexOf(CR)) + 1;
    if (at === 0) continue;
    const cursor = new JsonCursor(readRange(store, 0, at), store.name);
    try {
      const found = findArrangement(cursor, options);
      const { kind, skeleton } = found.arrangement;
      const isLines = skeleton.kind === 'lines' && (kind === 'records' || kind === 'features');
      if (isLines && skeleton.count > 1) return { found, end: { at, line: skeleton.count } };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return undefined;
    }
  }
  return undefined;
}

/**
 * Opens JSON Lines for reading in parallel. Undefined for other JSON, and for a file too small to split. Its pass may
 * throw `IrregularLines`.
 */
export function openJsonLines(
  file: Utf8File,
  options: ReadOptions,
  work: Work,
): (FoundArrangement & { pass: JsonPass }) | undefined {
  const { store, survey } = file;
  const opening = survey.cuts.length > 1 ? firstRecords(file, options) : undefined;
  if (!opening) return undefined;
  const { name, size } = store;
  const { missing } = options;
  const conventions = conventionsOf(options);
  const lines = survey.lastLine + 1;
  const first = { at: 0, line: 0 };
  const starts = [first, ...survey.cuts.slice(0, -1), { at: size, line: lines }];
  const common = { store, missing, only: cellsKey(opening.found.arrangement) };
  let columns = new Map<string, SeenColumn>();

  const regular = (pieces: readonly (LinesPiece | undefined)[]): LinesPiece[] => {
    if (pieces.includes(undefined)) throw new IrregularLines();
    return pieces as LinesPiece[];
  };
  /** For the columns that have a cell but no draft yet. */
  const firstPlans = (drafts: ReadonlyMap<string, unknown>): (CellPlan | undefined)[] =>
    [...columns].map(([key, { firstCell }]) =>
      firstCell === undefined || drafts.has(key) ? undefined : planFor([firstCell], conventions),
    );

  const pass: JsonPass = async (wrappers, plans) => {
    const drafts = new Map<string, Draft | undefined>();
    const scan = async (
      wanted: readonly (CellPlan | undefined)[],
    ): Promise<Omit<Awaited<ReturnType<JsonPass>>, 'drafts'>> => {
      checkSize(name, lines - 1, columns.size);
      checkMemory(name, lines * wanted.filter(Boolean).length);
      const keys = [...columns.keys()].filter((_, index) => wanted[index]);
      const list = targetsFor(wanted, lines).filter((target) => target !== undefined);
      const targets = new Map(list.map((target, index) => [keys[index], target]));
      const job = { ...common, starts, wrappers, targets, spans: createSpans(lines) };
      const pieces = regular(await work.map(linesTask, job, starts.length - 1, `Reading ${name}`));
      const joined = await joinPieces(pieces, list, job.spans, missing, work);
      keys.forEach((key, index) => drafts.set(key, joined.drafts[index]));
      columns = columnsIn(pieces);
      const findings = joinRowOddities(pieces.map((piece) => piece.rowFindings));
      const { rowCount, spans: rows } = joined;
      return {
        rowCount,
        columns: [...columns.values()],
        widths: findings.widths,
        rows,
        by: 'path',
        notes: rowNotes(findings),
      };
    };
    if (!plans) {
      const { end } = opening;
      const glance = { ...common, starts: [first, end], wrappers, targets: new Map(), spans: createSpans(end.line) };
      columns = columnsIn(regular([pieceReader(glance)(0)]));
    }
    const filled = await scan(plans ?? firstPlans(drafts));
    const late = plans ? [] : firstPlans(drafts);
    if (late.some(Boolean)) await scan(late);
    const draftOf = (key: string): Draft | undefined =>
      drafts.get(key) ?? (plans ? undefined : emptyDraft(filled.rowCount));
    return { ...filled, drafts: [...columns.keys()].map(draftOf) };
  };
  return { ...opening.found, pass };
}
