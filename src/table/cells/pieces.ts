/** Columns that are filled in pieces, on any thread. Each piece writes its rows from the index of its first line on. */
import { sharedFloat64, sharedInt32 } from '../../shared/arrays';
import { defineTask, type Work } from '../../shared/work';
import type { Spans } from '../places';
import type { Levels } from '../table';
import type { Draft } from './draft';
import { joinLevels, TextSink, type LevelsPiece } from './levels';
import { MissingMarkers } from './missing';
import { joinTallies, NumberSink, type CellTally } from './numberSink';
import type { CellPlan } from './plan';

/** Where a column's cells go; nowhere if it is not to be read. */
export type ColumnTarget =
  { readonly mark: number; readonly values: Float64Array } | { readonly levelIds: Int32Array } | undefined;

export type Sink = NumberSink | TextSink;

export interface ColumnsPiece {
  readonly firstRow: number;
  readonly rowCount: number;
  readonly findings: readonly (CellTally | Levels | undefined)[];
}

export interface JoinedPieces {
  readonly rowCount: number;
  readonly drafts: readonly (Draft | undefined)[];
  readonly spans: Spans;
}

export function targetsFor(plans: readonly (CellPlan | undefined)[], lines: number): ColumnTarget[] {
  return plans.map(
    (plan) =>
      plan &&
      (plan.kind === 'text' ? { levelIds: sharedInt32(lines) } : { mark: plan.mark, values: sharedFloat64(lines) }),
  );
}

export function sinkFor(target: ColumnTarget, markers: MissingMarkers): Sink | undefined {
  return (
    target &&
    ('levelIds' in target ? new TextSink(target.levelIds) : new NumberSink(target.values, target.mark, markers))
  );
}

export function sinkResult(sink: Sink | undefined): ColumnsPiece['findings'][number] {
  return sink instanceof TextSink ? sink.set.levels() : sink?.tally();
}

/** Where a piece's rows were written, and where they belong. */
interface Move {
  readonly from: number;
  readonly start: number;
  readonly end: number;
}

function closeGaps<Items extends Float64Array | Int32Array>(items: Items, moves: readonly Move[]): Items {
  for (const { from, start, end } of moves) if (from !== start) items.copyWithin(start, from, from + end - start);
  return items.subarray(0, moves[moves.length - 1].end) as Items;
}

interface TextJob {
  readonly columns: readonly { readonly levelIds: Int32Array; readonly pieces: readonly LevelsPiece[] }[];
  readonly missing: readonly string[] | undefined;
}

const joinTextTask = defineTask('table.joinText', ({ columns, missing }: TextJob) => {
  const markers = new MissingMarkers(missing);
  return (index) => joinLevels(columns[index].levelIds, columns[index].pieces, markers);
});

/** Closes the gaps between the pieces' rows. `missing` are the user's missing markers. */
export async function joinPieces(
  pieces: readonly ColumnsPiece[],
  targets: readonly ColumnTarget[],
  spans: Spans,
  missing: readonly string[] | undefined,
  work: Work,
): Promise<JoinedPieces> {
  let rowCount = 0;
  const moves = pieces.map((piece) => ({ from: piece.firstRow, start: rowCount, end: (rowCount += piece.rowCount) }));
  const shifts = moves.map(({ from, start }) => from - start);
  const findingsOf = (column: number): ColumnsPiece['findings'] => pieces.map((piece) => piece.findings[column]);
  const texts = targets.flatMap((target, column) => {
    if (!target || 'values' in target) return [];
    const parts = findingsOf(column).map((levels, index) => ({ ...moves[index], levels: levels as Levels }));
    return { levelIds: closeGaps(target.levelIds, moves), pieces: parts };
  });
  const joined = await work.map(joinTextTask, { columns: texts, missing }, texts.length);
  let text = 0;
  const drafts = targets.map((target, column): Draft | undefined => {
    if (!target) return undefined;
    if ('levelIds' in target) return { kind: 'text', levelIds: texts[text].levelIds, ...joined[text++] };
    const tally = joinTallies(findingsOf(column) as CellTally[], shifts);
    return { kind: 'number', mark: target.mark, values: closeGaps(target.values, moves), tally };
  });
  const closed = {
    startLines: closeGaps(spans.startLines, moves),
    startCharacters: closeGaps(spans.startCharacters, moves),
    endLines: closeGaps(spans.endLines, moves),
    endCharacters: closeGaps(spans.endCharacters, moves),
  };
  return { rowCount, drafts, spans: closed };
}
