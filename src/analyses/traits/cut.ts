/** Whether a label is only a cut or a copy of the column itself, as `slow` is of `ms`. That is no trait. */
import { spreadIndex } from '../../findings/singledOut';
import { gather, range } from '../../shared/arrays';
import { median } from '../../stats/order/order';
import { ABSENT } from '../../stats/traits/overlap';
import { isCutOf, SLIPS } from '../distribution/explain/circular';
import { keep } from '../selection/rows';
import type { MarkedRows } from './marked';

const MOST_ROWS = 5000;
/** A set of up to so many rows is looked at whole, since a sample might miss it. */
const SMALL_SET = 200;
/** Stand for the blank, and for the low end of a level. No column holds them. */
const [BLANK, LOW_END] = [Number.MAX_VALUE, -Number.MAX_VALUE];

interface Looked {
  /** Indices into the sample. */
  readonly some: Int32Array;
  readonly values: Float64Array;
}

const known = new WeakMap<object, Looked>();

/** The rows that are looked at. Most sets of one column look at the same. */
function lookedAt(marked: MarkedRows): Looked {
  const { marks, indices, sample } = marked;
  const added = marks.length > MOST_ROWS && indices.length <= SMALL_SET;
  const owner = added ? marked : sample.columns[0];
  if (!known.has(owner)) {
    const spread =
      marks.length <= MOST_ROWS ? range(marks.length) : range(MOST_ROWS).map((i) => spreadIndex(i, marks.length));
    const some = keep(Int32Array.from(new Set([...spread, ...(added ? indices : [])])), (i) => marks[i] !== ABSENT);
    known.set(owner, { some, values: gather(sample.columns[0], some) });
  }
  return known.get(owner) as Looked;
}

/** `levelAt` gives the label's level in a row of the sample, or NaN for a blank. `level` is the one that the rows share. */
export function isCut(marked: MarkedRows, label: string, levelAt: (i: number) => number, level: number): boolean {
  const { some, values } = lookedAt(marked);
  const [levels, withBlank, others] = range(3).map(() => new Float64Array(some.length));
  let [otherCount, own, ownOthers, ownValue, tied] = [0, 0, 0, NaN, true];
  let [anyBlank, named, severalNamed] = [false, NaN, false];
  for (let at = 0; at < some.length; at++) {
    const each = (levels[at] = levelAt(some[at]));
    withBlank[at] = Number.isNaN(each) ? BLANK : each;
    if (Number.isNaN(each)) anyBlank = true;
    else if (Number.isNaN(named)) named = each;
    else severalNamed ||= each !== named;
    const other = !Object.is(each, level);
    if (other) others[otherCount++] = values[at];
    if (marked.marks[some[at]] !== 1) continue;
    if (own++ === 0) ownValue = values[at];
    tied &&= values[at] === ownValue;
    ownOthers += Number(other);
  }
  // A cut gives equal values the same level, so a label that divides the rows of a pile is none.
  if (tied && ownOthers > SLIPS * own) return false;
  const cuts = (cells: Float64Array): boolean => isCutOf({ name: label, cells }, marked.sample.names[0], values);
  // A flag such as "out of range" cuts off both ends.
  const endsApart = (): Float64Array => {
    const middle = otherCount > 0 ? median(others.subarray(0, otherCount)) : NaN;
    return withBlank.map((each, i) => (Object.is(levels[i], level) && values[i] < middle ? LOW_END : each));
  };
  const blankIsGap = anyBlank && severalNamed && !Number.isNaN(level);
  return cuts(withBlank) || cuts(endsApart()) || (blankIsGap && cuts(levels));
}
