import { sliceStore, type Store } from '../bytes/store';
import type { LineStart, Survey } from '../bytes/survey';
import type { Dialect } from './dialect';

/** Some whole lines of a file. Bytes count from the start of the part, and lines from the start of the file. */
export interface TextPart {
  readonly store: Store;
  readonly survey: Survey;
  readonly firstLine: number;
  /** Given where the dialect is already known, so that it need not be detected. */
  readonly dialect?: Dialect;
  /** The lines that are known to be totals, as a sheet's formulas show. */
  readonly totals?: ReadonlySet<number>;
}

export function endOf({ store, survey }: TextPart): LineStart {
  return { at: store.size, line: survey.lastLine };
}

export function textPartOf(file: TextPart, start: LineStart, end: LineStart): TextPart {
  const cuts = file.survey.cuts
    .filter(({ at }) => at > start.at && at <= end.at)
    .map(({ at, line }) => ({ at: at - start.at, line }));
  return {
    ...file,
    store: sliceStore(file.store, start.at, end.at),
    survey: { ...file.survey, cuts, lastLine: end.line },
    firstLine: start.line,
  };
}
