/**
 * Reads a file's rows in pieces, on every thread.
 *
 * Pieces start at line starts, and write their rows from the index of their first line on, so they never overlap; the
 * gaps that blank lines and quoted line breaks leave are closed afterwards. A piece that turns out to start inside
 * a quoted cell is read again from the start of that cell's row.
 */
import { defineTask, type Work } from '../../shared/work';
import { rangeReader, type Store } from '../bytes/store';
import { BLOCK_BYTES, type LineStart, type Survey } from '../bytes/survey';
import { MissingMarkers } from '../cells/missing';
import { NumberSink } from '../cells/numberSink';
import {
  sinkResult,
  joinPieces,
  sinkFor,
  targetsFor,
  type ColumnsPiece,
  type ColumnTarget,
  type JoinedPieces,
} from '../cells/pieces';
import type { CellPlan } from '../cells/plan';
import { checkLimit, checkMemory, checkSize, LIMITS } from '../limits';
import { createSpans, type Spans } from '../places';
import { unclosedQuote } from './fields';
import { RowScanner, type Oddities, type OddityKind, type RowFormat } from './rows';

/** The part of a file that holds its rows. */
export interface RowsRegion {
  readonly store: Store;
  readonly survey: Survey;
  readonly start: LineStart;
  readonly end: number;
  readonly format: RowFormat;
  /** The user's changes to the missing markers. */
  readonly missing: readonly string[] | undefined;
}

export interface Scanned extends JoinedPieces {
  readonly oddities: Oddities;
}

interface Job {
  readonly body: RowsRegion;
  readonly starts: readonly LineStart[];
  readonly targets: readonly ColumnTarget[];
  readonly spans: Spans;
}

interface Piece extends ColumnsPiece, Pick<RowScanner, 'oddities' | 'unclosed' | 'multiline'> {
  readonly stop: LineStart;
}

function pieceReader({ body, starts, targets, spans }: Job): (index: number, start?: LineStart) => Piece {
  const read = rangeReader(body.store);
  const markers = new MissingMarkers(body.missing);
  return (index, start = starts[index]) => {
    const sinks = targets.map((target) => sinkFor(target, markers));
    const firstRow = start.line - body.start.line;
    // A piece that is read again must not keep the end lines of its first reading.
    if (start !== starts[index])
      spans.endLines.fill(0, firstRow, (starts[index + 1]?.line ?? Infinity) - body.start.line);
    const bytes = read(start.at, starts[index + 1]?.at ?? body.end);
    const scanner = new RowScanner(bytes, body.format, sinks, spans, {
      row: firstRow,
      line: start.line,
      lastPiece: index === starts.length - 1,
    });
    const { at, line } = scanner.scan();
    for (const sink of sinks) if (sink instanceof NumberSink) sink.measure(firstRow, scanner.row);
    return {
      firstRow,
      rowCount: scanner.row - firstRow,
      stop: { at: start.at + at, line },
      oddities: scanner.oddities,
      unclosed: scanner.unclosed,
      multiline: scanner.multiline,
      findings: sinks.map(sinkResult),
    };
  };
}

const scanTask = defineTask<Job, Piece>('table.scan', pieceReader);

/** Where each piece starts. A wide file gets longer pieces, since each piece has a cost for every column. */
function pieceStarts({ store, survey, start, end, format }: RowsRegion): LineStart[] {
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
function rescanSplitQuotes(guessed: readonly Piece[], job: Job): Piece[] {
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

/** Reads the columns that have a plan. */
export async function scanBody(
  body: RowsRegion,
  plans: readonly (CellPlan | undefined)[],
  work: Work,
): Promise<Scanned> {
  const lines = body.survey.lastLine + 1 - body.start.line;
  checkSize(body.store.name, lines - 1, plans.length);
  checkMemory(body.store.name, lines * plans.filter(Boolean).length);
  const starts = pieceStarts(body);
  const targets = targetsFor(plans, lines);
  const job = { body, starts, targets, spans: createSpans(lines) };
  const guessed = await work.map(scanTask, job, starts.length, `Reading ${body.store.name}`);
  const pieces = rescanSplitQuotes(guessed, job);
  const joined = await joinPieces(pieces, targets, job.spans, body.missing, work);
  const { startLines, endLines } = joined.spans;
  const multiline = pieces.some((piece) => piece.multiline);
  if (multiline) startLines.forEach((line, row) => (endLines[row] = Math.max(line, endLines[row])));
  const spans = multiline ? joined.spans : { ...joined.spans, endLines: startLines };
  return { ...joined, spans, oddities: joinOddities(pieces) };
}
