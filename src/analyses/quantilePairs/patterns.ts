/** What an arrow plot says, in plain words. */
import { formatCount, listOf } from '../../shared/format';
import { directionWords } from '../wording/skew';
import type { ArrowResult } from './arrows';
import { ODD_COLUMN_ADVICE, type OddColumn, oddColumnWords } from './oddColumn';

/** A pattern that makes up less of the arrows' length than this is not worth naming. */
export const NOTABLE_SHARE = 0.35;
/** Below this, a mean arrow is hard to see in the plot. */
export const SHORT_ARROW = 0.05;
/** No bend or cluster gives a mean arrow this long: only far rows do. */
const LONG_ARROW = 1;
/** Normal samples seldom have an arrow this long, or a mean arrow above this over √n. */
const [FAR_ARROW, NORMAL_MEAN_ARROW] = [2.5, 1.5];
/** If more than this share of the rows lie far out, they are described as a tail and not as a few far rows. */
const MOST_FAR_SHARE = 0.03;

export interface Departure {
  readonly kind: OddColumn['kind'] | 'far rows' | 'lean' | 'heavy tails' | 'other';
  /** To follow "it": "leans towards high a and low b". */
  readonly words: string;
}

/** The few rows whose arrows alone make the mean arrow long, if there are such. */
function farRows({ longest, size, meanArrow }: ArrowResult): number[] {
  const far = longest.filter(({ length }) => length > FAR_ARROW);
  const rest = meanArrow.statistic - far.reduce((sum, { length }) => sum + length, 0) / size;
  const few = far.length <= Math.max(1, MOST_FAR_SHARE * size) && far.length < longest.length;
  return few && rest < Math.min(NORMAL_MEAN_ARROW / Math.sqrt(size), 0.7 * meanArrow.statistic)
    ? far.map(({ row }) => row)
    : [];
}

export function departureOf(result: ArrowResult, names: readonly string[], odd: OddColumn | null): Departure {
  const { lean, oneWay, outward } = result;
  const rows = farRows(result).map(formatCount);
  if (rows.length > 0) {
    const words = rows.length > 1 ? `has far rows (${listOf(rows, 3)})` : `has one far row (${rows[0]})`;
    return { kind: 'far rows', words };
  }
  if (odd) return { kind: odd.kind, words: oddColumnWords(odd) };
  const leans = `leans towards ${directionWords(names, lean)}`;
  const tails = outward > 0 ? 'has heavy tails' : 'has short tails or separate clusters';
  // A skew draws arrows inwards on one side only, so where they point inwards all round it is not the cause.
  if (oneWay >= NOTABLE_SHARE && outward <= -NOTABLE_SHARE) return { kind: 'other', words: `${tails}, and ${leans}` };
  if (oneWay >= NOTABLE_SHARE) return { kind: 'lean', words: outward > oneWay ? `${leans}, and ${tails}` : leans };
  if (result.meanArrow.statistic > LONG_ARROW && outward < NOTABLE_SHARE)
    return { kind: 'lean', words: 'has long tails in several directions' };
  if (Math.abs(outward) < NOTABLE_SHARE) return { kind: 'other', words: 'is bent or clustered, with little lean' };
  return { kind: outward > 0 ? 'heavy tails' : 'other', words: `${tails}, with little lean` };
}

export const ADVICE: Record<Departure['kind'], string> = {
  ...ODD_COLUMN_ADVICE,
  'far rows': 'Check for a mistake before you change anything else.',
  lean: 'A transform may mend that, unless groups are the cause.',
  'heavy tails': 'Prefer methods that far rows cannot sway.',
  other: 'Look for groups or a curve before you assume normality.',
};
