import { POINT, bytesWithLineFeed } from '../bytes/ascii';
import { NumberSink } from '../cells/numberSink';
import type { Sink } from '../cells/pieces';
import type { Conventions, CellPlan } from '../cells/plan';
import type { Draft } from '../cells/draft';
import { columnSink, draftOf } from '../sparseSinks';
import { levelText } from '../table';
import type { Stored, ValueType } from './valueTypes';

/** One column as it is filled. Cells that it is never given are missing. */
export class TypedColumn {
  /** Some whole number had more digits than a double holds. */
  rounded = false;
  private readonly sink: Sink;
  private given = 0;

  constructor(
    private readonly type: ValueType,
    rowCount: number,
    private readonly conventions: Conventions,
    plan: CellPlan = type.number ? { kind: 'number', mark: POINT } : { kind: 'text' },
  ) {
    this.sink = columnSink(plan, rowCount, conventions.markers);
  }

  take(value: Stored, row: number): void {
    const { sink, type } = this;
    this.given++;
    if (type.number && sink instanceof NumberSink) {
      const number = type.number(value);
      if (!Number.isFinite(number)) return sink.text(Number.isNaN(number) ? '' : String(number), row);
      if (typeof value === 'bigint' && !type.lasts && Math.abs(number) > Number.MAX_SAFE_INTEGER) this.rounded = true;
      sink.values[row] = number;
      return;
    }
    const bytes = bytesWithLineFeed(type.text(value).trim());
    sink.cell(bytes, 0, bytes.length - 1, row);
  }

  draft(): Draft {
    return draftOf(this.sink, this.given, this.conventions.markers);
  }
}

/** A column as it would be by another plan: numbers that are stored as text, or dates that are stored as numbers. */
export function convertedDraft(draft: Draft, plan: CellPlan, conventions: Conventions): Draft {
  if (draft.kind === 'number' && plan.kind === 'number') return { ...draft, mark: plan.mark };
  if (draft.kind === plan.kind) return draft;
  const { length } = draft.kind === 'number' ? draft.values : draft.levelIds;
  const column = new TypedColumn({ text: String }, length, conventions, plan);
  for (let row = 0; row < length; row++) {
    if (draft.kind === 'text' && draft.levelIds[row] >= 0) column.take(levelText(draft, draft.levelIds[row]), row);
    if (draft.kind === 'number' && !Number.isNaN(draft.values[row])) column.take(draft.values[row], row);
  }
  return column.draft();
}
