/** Many rows on one value: a floor, a ceiling, or zero. */
import { capitalised, formatValue, listOf } from '../../shared/format';
import { lowerBound, massOf, partOf } from '../../stats/column/frequencies';
import { spanWithout } from '../../stats/column/outliers';
import { hasPreferredPoints, pointsOf } from '../../stats/column/preferred';
import { binomialTail } from '../../stats/inference/tails';
import { defineRule, type Evidence, type Subject, type Telling, VISIBLE_SKEW } from '../rule';
import { MINOR_WEIGHT, shapeWeight } from '../weights';
import { amountOf, formatShare, formatSkewness, rangeWords, shareAt } from '../words';

export interface Pile {
  /** `inside`: at zero, among values of both signs. */
  readonly end: 'lowest' | 'highest' | 'inside';
  readonly value: number;
  readonly share: number;
  /** It is at 0, in a column of whole numbers that goes on with 1. */
  readonly ofCount: boolean;
  /** Beside zeros at the low end: the skewness of the values above them, and of their logs. */
  readonly above?: { readonly skewness: number; readonly ofLogs: number };
}

const LEAST_SHARE = 0.1;
/** Among fewer different values, a common end is just the commonest category. */
const LEAST_VALUES = 5;
/** A pile holds this many times the rows that its neighbours predict. Tuned on the labelled tables. */
const TOWERING = 2;
/** Among preferred points, an end other than zero must hold this many times the rows of any inside. */
const OVER_POINTS = 3;
/** The neighbours are at least so many values, and hold at least this share of the other rows. */
const NEIGHBOURS = { values: 3, share: 0.1 };
/** Added to two counts before they are divided, so that small ones show no decay by chance. */
const STEADYING_ROWS = 10;
/** The least value of a count is a pile only with this many times the rows that a negative binomial gives it. */
const BEYOND_COUNT = 1.1;
/** With this share on one value a count has no quartiles left, and its whole tail would pass for outliers. */
const MOSTLY = 0.75;
const STRONG_SKEW = 1;

/** The rows expected at an end: as many as its commonest neighbour has, or more where the counts decay from the end. */
function expectedAt(inward: (steps: number) => number, distinct: number, others: number): number {
  let [most, sum] = [0, 0];
  for (
    let steps = 1;
    steps < distinct - 1 && (steps <= NEIGHBOURS.values || sum < NEIGHBOURS.share * others);
    steps++
  ) {
    most = Math.max(most, inward(steps));
    sum += inward(steps);
  }
  return Math.max(most, (inward(1) * (inward(1) + STEADYING_ROWS)) / (Math.max(inward(2), inward(3)) + STEADYING_ROWS));
}

/** The share at its least value of a negative binomial with the body's mean and variance, or of a Poisson if that is more. */
function countShare({ body, moments }: Evidence): number {
  const { mean, deviation } = moments(body);
  const excess = mean - body.values[0];
  const dispersion = deviation ** 2 / excess;
  return dispersion > 1 ? dispersion ** (-excess / (dispersion - 1)) : Math.exp(-excess);
}

function skewnessAbove({ body, moments }: Evidence): Pile['above'] {
  const rest = partOf(body, 1, body.values.length);
  return { skewness: moments(rest).skewness, ofLogs: moments({ ...rest, values: rest.values.map(Math.log) }).skewness };
}

function pileAt(end: Pile['end'], evidence: Evidence, level: number): Pile[] {
  const { body, sample } = evidence;
  const { values, squares } = body;
  const [size, distinct] = [massOf(body), values.length];
  const index = end === 'lowest' ? 0 : end === 'highest' ? distinct - 1 : lowerBound(values, 0);
  if (end === 'inside' && (values[index] !== 0 || index === 0 || index === distinct - 1)) return [];
  const massAt = (i: number): number => (i >= 0 && i < distinct ? massOf(body, i, i + 1) : 0);
  const mass = massAt(index);
  const towers = (side: number): boolean =>
    mass >= TOWERING * expectedAt((steps) => massAt(index + side * steps), distinct, size - mass);
  if (mass < LEAST_SHARE * size || !towers(1) || !towers(-1)) return [];
  const rivals = (i: number): boolean => i > 0 && i < distinct - 1 && OVER_POINTS * massAt(i) > mass;
  if (values[index] !== 0 && hasPreferredPoints(body) && pointsOf(body).some(rivals)) return [];
  // Under survey weights the pile counts as its effective number of rows, so one heavy row is no pile.
  const rows = squares ? Math.min(mass, mass ** 2 / (squares[index + 1] - squares[index])) : mass;
  const ordinary = end === 'lowest' && sample.quantity === 'count' && mass < MOSTLY * size ? countShare(evidence) : 0;
  if (mass < BEYOND_COUNT * ordinary * size || binomialTail(rows, size, Math.max(1 / distinct, ordinary)) > level)
    return [];
  const ofCount = index === 0 && values[0] === 0 && values[1] === 1 && values.every(Number.isInteger);
  const above = end === 'lowest' && values[0] === 0 ? skewnessAbove(evidence) : undefined;
  return [{ end, value: values[index], share: mass / massOf(evidence.all), ofCount, above }];
}

function pileWords({ end, value, share }: Pile): string {
  const place = value === 0 ? 'zero' : `its ${end === 'lowest' ? 'minimum' : 'maximum'} of ${formatValue(value)}`;
  return `${formatShare(share)} of its values at ${place}`;
}

/** Zeros below a long tail mean "none". Below a hump they may as well mean "not recorded". */
function zerosAdvice({ above }: Pile, { quantity }: Subject): string | undefined {
  if (!above || quantity === 'proportion') return undefined;
  const [before, after] = [above.skewness, above.ofLogs];
  if (before < VISIBLE_SKEW) return 'If 0 means “not recorded” rather than “none”, read it as missing (--missing).';
  if (before < STRONG_SKEW || Math.abs(after) > before / 2) return undefined;
  return `If you take the zeros apart, a log takes the skewness of the rest from ${formatSkewness(before)} to ${formatSkewness(after)}.`;
}

/** The end of a scale is an answer like any other, so it gets no advice. */
function stepOf(zeros: Pile | undefined, subject: Subject): Pick<Telling, 'title' | 'advice'> {
  const { quantity, role, trait } = subject;
  if (quantity === 'score' || role === 'discrete')
    return { title: (names) => `Many rows at an end of the scale in ${names}` };
  if (zeros) return { title: (names) => `Many zeros in ${names}`, advice: zerosAdvice(zeros, subject) };
  return {
    title: (names) => `Many rows at one value in ${names}`,
    advice: trait
      ? `Most of those rows ${trait}, so an average depends on how many such rows there are.`
      : quantity === 'proportion'
        ? undefined
        : 'If that is a limit or a cut-off, what lies beyond it is not seen.',
  };
}

function briefOf(piles: readonly Pile[]): string {
  const [{ value, share }] = piles;
  if (piles.length === 1 && value === 0) return `is ${formatShare(share)} zeros`;
  return `piles up at ${listOf(piles.map((pile) => `${formatValue(pile.value)} (${formatShare(pile.share)})`))}`;
}

export const piledUp = defineRule({
  id: 'piled-up',
  field: 'piles',
  label: 'piled up',
  kind: 'asymmetry',
  shape: 'pile',
  priority: 70,
  share: 0.4,
  discrete: true,
  transform: 'hindered',
  removes: 'the pile',

  detect(evidence, level) {
    const { body, discrete } = evidence;
    if (body.values.length < LEAST_VALUES) return undefined;
    const seen = (['lowest', 'inside', 'highest'] as const).flatMap((end) => pileAt(end, evidence, level));
    // A few values would have no shape left without their commonest one.
    if (seen.length === 0 || discrete) return seen.length > 0 ? { seen } : undefined;
    const atEnds = seen.flatMap(({ end, value }) => (end === 'inside' ? [] : value));
    return { seen, keep: spanWithout(body, atEnds), drop: seen.find(({ end }) => end === 'inside')?.value };
  },

  values: (piles) => piles,

  // A pile splits a column most where it holds half the rows.
  weigh(piles, subject) {
    const piled = piles.reduce((sum, { share }) => sum + share, 0);
    return Math.max(MINOR_WEIGHT, 2 * piled * (1 - piled) + shapeWeight(subject) / 2);
  },

  tell(piles, subject) {
    const { body, whole, role, quantity } = subject;
    const zeros = piles.find(({ value }) => value === 0);
    const clause = `has ${listOf(piles.map(pileWords))}`;
    const rest =
      role === 'discrete' || quantity === 'score' || piles.some(({ value }) => body.range.includes(value))
        ? `its mean is ${amountOf(whole.mean, subject)}`
        : `the rest${subject.without.includes('outliers') ? ', outliers aside,' : ''} run ${rangeWords(body)}, with median ${amountOf(body.median, subject)}`;
    return {
      chip: piles.map(shareAt).join(', '),
      ofSeveral: zeros ? 'have many zeros' : 'pile up at one value',
      ofSeveralExactly: zeros && zeros.share > 0.5 ? 'are mostly zeros' : undefined,
      brief: briefOf(piles),
      clause,
      fact: `${clause}, and ${rest}`,
      consequence: `${capitalised(rest)}.`,
      ...stepOf(zeros, subject),
    };
  },
});
