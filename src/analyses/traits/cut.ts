/** Whether a label is only a cut or a copy of the column itself, as `slow` is of `ms`. That is no trait. */
import { spreadIndex } from '../../findings/singledOut';
import { range } from '../../shared/arrays';
import { median } from '../../stats/order/order';
import { ABSENT } from '../../stats/traits/overlap';
import { isCutOf, SLIPS } from '../distribution/explain/circular';
import type { MarkedRows } from './marked';

const MOST_ROWS = 5000;
/** A set of up to so many rows is looked at whole, since a sample might miss it. */
const SMALL_SET = 200;
/** Stand for the blank, and for the low end of a level. No column holds them. */
const [BLANK, LOW_END] = [Number.MAX_VALUE, -Number.MAX_VALUE];

function sampleOf({ marks, indices }: MarkedRows): number[] {
  const spread =
    marks.length <= MOST_ROWS ? range(marks.length) : range(MOST_ROWS).map((i) => spreadIndex(i, marks.length));
  return [...new Set([...spread, ...(indices.length <= SMALL_SET ? indices : [])])].filter((i) => marks[i] !== ABSENT);
}

/** `levelAt` gives the label's level in a row of the sample, or NaN for a blank. `level` is the one that the rows share. */
export function isCut(marked: MarkedRows, label: string, levelAt: (i: number) => number, level: number): boolean {
  const { names, columns } = marked.sample;
  const some = sampleOf(marked);
  const values = Float64Array.from(some, (i) => columns[0][i]);
  const levels = Float64Array.from(some, levelAt);
  // A cut gives equal values the same level, so a label that divides the rows of a pile is none.
  const own = some.filter((i) => marked.marks[i] === 1);
  const tied = own.every((i) => columns[0][i] === columns[0][own[0]]);
  if (tied && own.filter((i) => !Object.is(levelAt(i), level)).length > SLIPS * own.length) return false;
  const withBlank = levels.map((each) => (Number.isNaN(each) ? BLANK : each));
  const others = values.filter((_, i) => !Object.is(levels[i], level));
  const middle = others.length > 0 ? median(others) : NaN;
  // A flag such as "out of range" cuts off both ends.
  const endsApart = withBlank.map((each, i) => (Object.is(levels[i], level) && values[i] < middle ? LOW_END : each));
  const blankIsGap = !Number.isNaN(level) && new Set(levels.filter((each) => !Number.isNaN(each))).size > 1;
  return [withBlank, endsApart, ...(blankIsGap ? [levels] : [])].some((cells) =>
    isCutOf({ name: label, cells }, names[0], values),
  );
}
