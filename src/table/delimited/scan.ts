/**
 * Reads a file's rows in pieces, on every thread.
 *
 * Pieces start at line starts, and write their rows from the index of their first line on, so they never overlap; the
 * gaps that blank lines and quoted line breaks leave are closed afterwards. A piece that turns out to start inside
 * a quoted cell is read again from the start of that cell's row.
 */
import { sharedFloat64, sharedInt32 } from '../../shared/arrays';
import { defineTask, type Work } from '../../shared/work';
import { rangeReader, type Store } from '../bytes/store';
import { BLOCK_BYTES, type LineStart, type Survey } from '../bytes/survey';
import { joinLevels, TextSink, type LevelsPiece } from '../cells/levels';
import { MissingMarkers } from '../cells/missing';
import { joinTallies, NumberSink, type Tally } from '../cells/numberSink';
import type { Plan } from '../cells/plan';
import type { Draft } from '../cells/settle';
import { checkLimit, checkMemory, checkSize, LIMITS } from '../limits';
import { createSpans, type Spans } from '../places';
import type { Levels } from '../table';
import { unclosedQuote } from './fields';
import { RowScanner, type Oddities, type OddityKind, type RowFormat } from './rows';

/** The part of a file that holds its rows. */
export interface Body {
  readonly store: Store;
  readonly survey: Survey;
  readonly start: LineStart;
  readonly end: number;
  readonly format: RowFormat;
  /** The user's changes to the missing markers. */
  readonly missing: readonly string[] | undefined;
}

export interface Scanned {
  readonly rowCount: number;
  readonly drafts: readonly (Draft | undefined)[];
  readonly spans: Spans;
  readonly oddities: Oddities;
}

type Target = { readonly mark: number; readonly values: Float64Array } | { readonly codes: Int32Array } | undefined;

interface Job {
  readonly body: Body;
  readonly starts: readonly LineStart[];
  readonly targets: readonly Target[];
  readonly spans: Spans;
}

interface Piece extends Pick<RowScanner, 'oddities' | 'unclosed'> {
  readonly firstRow: number;
  readonly rowCount: number;
  readonly stop: LineStart;
  readonly findings: readonly (Tally | Levels | undefined)[];
}

function pieceReader({ body, starts, targets, spans }: Job): (index: number, start?: LineStart) => Piece {
  const read = rangeReader(body.store);
  const markers = new MissingMarkers(body.missing);
  return (index, start = starts[index]) => {
    const sinks = targets.map(
      (target) =>
        target &&
        ('codes' in target ? new TextSink(target.codes) : new NumberSink(target.values, target.mark, markers)),
    );
    const firstRow = start.line - body.start.line;
    const bytes = read(start.at, starts[index + 1]?.at ?? body.end);
    const scanner = new RowScanner(bytes, body.format, sinks, spans, { row: firstRow, line: start.line });
    const { at, line } = scanner.scan();
    return {
      firstRow,
      rowCount: scanner.row - firstRow,
      stop: { at: start.at + at, line },
      oddities: scanner.oddities,
      unclosed: scanner.unclosed,
      findings: sinks.map((sink) => (sink instanceof TextSink ? sink.set.levels() : sink?.tally())),
    };
  };
}

const scanTask = defineTask<Job, Piece>('table.scan', pieceReader);

/** A piece costs something for each column, so those of a wide file are longer. */
function pieceStarts({ store, survey, start, end, format }: Body): LineStart[] {
  const least = Math.max(BLOCK_BYTES / 2, 4096 * format.width);
  const starts = [start];
  let previous = 0;
  for (const cut of [...survey.cuts, { at: store.size, line: survey.lastLine }]) {
    checkLimit(store.name, 'bytes in one row', cut.at - previous - BLOCK_BYTES);
    previous = cut.at;
    if (cut.at - starts[starts.length - 1].at >= least && end - cut.at > 4096) starts.push(cut);
  }
  return starts;
}

/** Reads again each piece that started inside a quoted cell. */
function mend(guessed: readonly Piece[], job: Job): Piece[] {
  const readPiece = pieceReader(job);
  const pieces: Piece[] = [];
  for (const [index, guess] of guessed.entries()) {
    const previous = pieces.at(-1);
    const piece = previous?.unclosed ? readPiece(index, previous.stop) : guess;
    const next = job.starts.at(index + 1);
    const { unclosed, stop } = piece;
    if (unclosed && (unclosed.how === 'misplaced' || !next || next.at - stop.at > LIMITS['bytes in one row'])) {
      throw unclosedQuote(job.body.store.name, unclosed.line);
    }
    pieces.push(piece);
  }
  return pieces;
}

function joinOddities(pieces: readonly Piece[]): Oddities {
  const joined: Oddities = {};
  for (const piece of pieces) {
    for (const [kind, { count, first }] of Object.entries(piece.oddities)) {
      const oddity = (joined[kind as OddityKind] ??= { count: 0, first: [] });
      oddity.count += count;
      oddity.first.push(...first);
    }
  }
  return joined;
}

/** Where a piece's rows were written, and where they belong. */
interface Move {
  readonly from: number;
  readonly start: number;
  readonly end: number;
}

function closeUp<Items extends Float64Array | Int32Array>(items: Items, moves: readonly Move[]): Items {
  for (const { from, start, end } of moves) if (from !== start) items.copyWithin(start, from, from + end - start);
  return items.subarray(0, moves[moves.length - 1].end) as Items;
}

interface TextJob {
  readonly columns: readonly { readonly codes: Int32Array; readonly pieces: readonly LevelsPiece[] }[];
  readonly missing: Body['missing'];
}

const joinTextTask = defineTask('table.joinText', ({ columns, missing }: TextJob) => {
  const markers = new MissingMarkers(missing);
  return (index) => joinLevels(columns[index].codes, columns[index].pieces, markers);
});

async function join(pieces: readonly Piece[], { body, targets, spans }: Job, work: Work): Promise<Scanned> {
  let rowCount = 0;
  const moves = pieces.map((piece) => ({ from: piece.firstRow, start: rowCount, end: (rowCount += piece.rowCount) }));
  const shifts = moves.map(({ from, start }) => from - start);
  const findingsOf = (column: number): Piece['findings'] => pieces.map((piece) => piece.findings[column]);
  const texts = targets.flatMap((target, column) => {
    if (!target || 'values' in target) return [];
    const parts = findingsOf(column).map((levels, index) => ({ ...moves[index], levels: levels as Levels }));
    return { codes: closeUp(target.codes, moves), pieces: parts };
  });
  const joined = await work.map(joinTextTask, { columns: texts, missing: body.missing }, texts.length);
  let text = 0;
  const drafts = targets.map((target, column): Draft | undefined => {
    if (!target) return undefined;
    if ('codes' in target) return { kind: 'text', codes: texts[text].codes, ...joined[text++] };
    const tally = joinTallies(findingsOf(column) as Tally[], shifts);
    return { kind: 'number', mark: target.mark, values: closeUp(target.values, moves), tally };
  });
  const closed = {
    startLines: closeUp(spans.startLines, moves),
    startCharacters: spans.startCharacters.subarray(0, rowCount),
    endLines: closeUp(spans.endLines, moves),
    endCharacters: closeUp(spans.endCharacters, moves),
  };
  return { rowCount, drafts, oddities: joinOddities(pieces), spans: closed };
}

/** Reads the columns that have a plan. */
export async function scanBody(body: Body, plans: readonly (Plan | undefined)[], work: Work): Promise<Scanned> {
  const lines = body.survey.lastLine + 1 - body.start.line;
  checkSize(body.store.name, lines - 1, plans.length);
  checkMemory(body.store.name, lines * plans.filter(Boolean).length);
  const starts = pieceStarts(body);
  const targets = plans.map(
    (plan): Target =>
      plan &&
      (plan.kind === 'text' ? { codes: sharedInt32(lines) } : { mark: plan.mark, values: sharedFloat64(lines) }),
  );
  const job = { body, starts, targets, spans: createSpans(lines) };
  const guessed = await work.map(scanTask, job, starts.length, `Reading ${body.store.name}`);
  return join(mend(guessed, job), job, work);
}
