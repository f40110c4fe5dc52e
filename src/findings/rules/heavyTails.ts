/** More far values than normal data would have. */
import { formatNumber, formatValue } from '../../shared/format';
import { massOf, quantileOf } from '../../stats/column/frequencies';
import { normalKurtosisP } from '../../stats/column/moments';
import { countsOutside, type FarCounts } from '../../stats/column/outliers';
import { defineRule } from '../rule';
import { amountOf, rangeWords, rowsPhrase } from '../words';
import { TAIL_ROWS, withoutTails } from './skewed';

/** An excess kurtosis that matters by itself, and one that matters if the L-kurtosis (0.12 for normal data) agrees. */
const KURTOSIS = { alone: 2.5, agreed: 1, lKurtosis: 0.18 };
/** Far values belong to a skew if its long side has this many times as many as the other. */
const ONE_SIDED = 5;
/** So few far values, all on one side, may as well be slips as a tail. */
const FEW = 2;
/** A scale of so few values, each on so many rows on average, has ends and no tails. */
const SHORT_SCALE = { values: 20, rows: 10 };

interface Tails extends FarCounts {
  /** Nearly all the far values are on the side that the test of symmetry points to. */
  readonly withSkew: boolean;
  /** The user has said that all the far values are true, so none is called a slip. */
  readonly allTrue?: true;
}

export const heavyTails = defineRule({
  id: 'heavy-tails',
  field: 'tails',
  label: 'heavy tails',
  kind: 'caution',
  shape: 'tails',
  priority: 20,
  share: 0.2,
  transform: 'mended',
  rows: TAIL_ROWS,

  detect(evidence, level) {
    const { sample, all, body, tested, inflation, moments, triples } = evidence;
    const { excessKurtosis, lKurtosis } = moments(body);
    const large = excessKurtosis >= (lKurtosis >= KURTOSIS.lKurtosis ? KURTOSIS.agreed : KURTOSIS.alone);
    if (!large || normalKurtosisP(excessKurtosis, massOf(body) / inflation) > level) return undefined;
    // Beside a pile, the far values of the rest may be ordinary for the column.
    if (moments(all).excessKurtosis < KURTOSIS.agreed) return undefined;
    const points = body.values.length;
    if (points <= SHORT_SCALE.values && massOf(body) >= SHORT_SCALE.rows * points) return undefined;
    // Where half the rows share a value, any other value would pass for a far one.
    if (quantileOf(body, 0.25) === quantileOf(body, 0.75)) return undefined;
    const near = withoutTails(evidence);
    const far = near && countsOutside(body, near);
    if (!far) return undefined;
    const [long, short] = triples(tested) > 0 ? [far.high, far.low] : [far.low, far.high];
    const isTrue = (value: number): boolean => sample.trueValues.includes(value);
    const allTrue = body.values.subarray(0, near[0]).every(isTrue) && body.values.subarray(near[1]).every(isTrue);
    const seen: Tails = { ...far, withSkew: long > ONE_SIDED * short, ...(allTrue && { allTrue }) };
    return { seen, near };
  },

  confirm: ({ withSkew }, { found }) => !(withSkew && found.some(({ transform }) => transform === 'wanted')),

  tell({ low, high, allTrue }, subject) {
    const { body, rows } = subject;
    const kurtosis = `excess kurtosis ${formatNumber(body.excessKurtosis, 2)}, where normal data has 0`;
    const value = formatValue(rows[0].value);
    const [lower, upper] = body.quartiles.map((quartile) => amountOf(quartile, subject));
    const fact = `has quartiles ${lower} and ${upper}, but runs ${rangeWords(body)}${subject.without && ` without ${subject.without}`}`;
    const shared = {
      ofSeveral: 'have heavy tails',
      fact,
      consequence: `It ${fact}.`,
      forResiduals: 'A few rows can sway the fit, so compare it with a robust one.',
      title: (names: string) => `Heavy tails in ${names}`,
      advice:
        body.excessKurtosis >= KURTOSIS.alone
          ? 'If a result rests on a mean or a variance, see whether it holds without the farthest rows.'
          : undefined,
    };
    if (low > 0 && high > 0)
      return {
        ...shared,
        brief: 'has heavy tails',
        clause: `has heavy tails, with far values on both sides (${kurtosis})`,
      };
    const count = low + high;
    if (count > FEW || allTrue)
      return {
        ...shared,
        chip: 'heavy tail',
        brief: 'has a heavy tail',
        clause: `has a heavy tail, reaching ${value} (${kurtosis})`,
      };
    const brief = count === 1 ? `has a far value (${value})` : `has ${count} far values`;
    return {
      ...shared,
      chip: count === 1 ? `far value: ${value}` : `${count} far values`,
      brief,
      clause: `${brief}${count === 1 ? '' : `, out to ${value}`}, from a heavy tail or a slip (${kurtosis})`,
      consequence: `See ${rowsPhrase(rows)}.`,
    };
  },
});
