/** A skew that is both beyond chance and large enough to see. */
import { formatValue, listOf } from '../../shared/format';
import { distanceIn, normalSpan, type Span } from '../../stats/column/outliers';
import {
  defineRule,
  type Evidence,
  type FarRow,
  type Rule,
  type Subject,
  type Telling,
  VISIBLE_SKEW,
  type Whole,
} from '../rule';
import { amountOf, formatShare, formatSkewness, shareAt, strengthWord, tailWords } from '../words';

/** An L-skewness that is visible by itself, and the least one that must agree with a visible skewness. */
const L_SKEWNESS = { alone: 0.15, agreeing: 0.05 };
/** A mean is far from the median at this share of it or, among values of both signs, at so many standard deviations. */
const APART = { share: 0.15, deviations: 0.2 };
/** The share of the rows at an end of a scale that is worth telling. */
const COMMON_END = 0.01;

/** 1 or −1 where the body is visibly skewed on the side that the test of symmetry points to, else 0. */
export function visibleSide({ body, tested, moments, triples }: Evidence): number {
  const side = Math.sign(triples(tested));
  const { skewness, lSkewness } = moments(body);
  // Heavy tails can give a skewness of any size, so the steadier L-skewness must agree.
  const agreed = side * skewness >= VISIBLE_SKEW && side * lSkewness >= L_SKEWNESS.agreeing;
  return agreed || side * lSkewness >= L_SKEWNESS.alone ? side : 0;
}

/** The values that a normal sample of this size would reach. Those beyond are the ends of its tails. A score has none. */
export function withoutTails({ body, alpha, discrete, sample }: Evidence): Span | undefined {
  return discrete || sample.quantity === 'score' ? undefined : normalSpan(body, distanceIn(body), alpha);
}

export const TAIL_ROWS = {
  most: 3,
  why: ({ distance, ofRest }: FarRow): string =>
    `${distance > 0 ? 'upper' : 'lower'} tail${ofRest ? ' of the rest' : ''}`,
};

/** Far values on the short side can turn the skewness against the `side` of the rest. */
function isTurned(side: number, { body }: Subject): boolean {
  return side * body.skewness <= 0;
}

/** "skewness 2.1 without the outliers" */
export function skewnessWords(side: number, subject: Subject): string {
  const { body, without } = subject;
  const skewness = `${formatSkewness(body.skewness)}${without && ` without ${without}`}`;
  if (!isTurned(side, subject)) return `skewness ${skewness}`;
  return `although values as ${side > 0 ? 'low' : 'high'} as ${amountOf(body.range[side > 0 ? 0 : 1], subject)} make its skewness ${skewness}`;
}

/** A chip says so where it is about the body alone, and the skewness beside it is not. */
export function ofTheRest(chip: string, { without }: Subject): string {
  return without ? `rest ${chip}` : chip;
}

/** "31% of its values at 10", for each end that holds at least this share. */
function commonEnds({ whole: { range, ends } }: Subject, least: number): string[] {
  return [0, 1]
    .filter((end) => ends[end] >= least)
    .map((end, i) => `${formatShare(ends[end])}${i === 0 ? ' of its values' : ''} at ${formatValue(range[end])}`);
}

/** A value that many rows share, and that no other finding tells of. The points of a scale are all common. */
function untoldValue({ whole: { common }, body: { range }, quantity, role, withoutOthers }: Subject): Whole['common'] {
  if (!common || quantity === 'score' || role === 'discrete' || withoutOthers.includes('pile')) return undefined;
  return common.value >= range[0] && common.value <= range[1] ? common : undefined;
}

/** Whether the common value ends the long side, and no visible skew to that side is left without it. */
function restsOnOneValue(side: number, subject: Subject): boolean {
  const common = untoldValue(subject);
  return common?.value === subject.whole.range[side > 0 ? 1 : 0] && side * common.skewnessWithout < VISIBLE_SKEW;
}

/** A mean on the short side of the median would speak against the tail, so the percentile then stands alone. */
function tailFigures(side: number, subject: Subject): string {
  const { whole, body, without } = subject;
  const common = untoldValue(subject);
  const shares = common ? [`${formatShare(common.share)} of its values at ${formatValue(common.value)}`] : [];
  if (common && restsOnOneValue(side, subject))
    return `${shares[0]}, and skewness ${formatSkewness(common.skewnessWithout)} without them`;
  const leans = ({ mean, median }: Pick<Whole, 'mean' | 'median'>): boolean => side * (mean - median) > 0;
  // Values outside the body can pull the mean to the short side, or hold the percentile that would stand for the tail.
  const end = side > 0 ? 1 : 0;
  const beyond = side * (whole.tails.at[end] - body.range[end]) > 0;
  if ((beyond || !leans(whole)) && without && leans(body))
    return `median ${amountOf(body.median, subject)} and mean ${amountOf(body.mean, subject)} without ${without}`;
  const mean = leans(whole) ? [`mean ${amountOf(whole.mean, subject)}`] : [];
  const { points } = whole;
  const repeats = points ? [`${formatShare(points.share)} of its rows on just ${points.count} values`] : shares;
  return listOf([...repeats, `median ${amountOf(whole.median, subject)}`, ...mean, tailWords(side, subject)]);
}

/** The step of a skew, confirmed or not. A score has ends in place of tails, and its mean is a fair summary. */
export function skewStep(side: number, subject: Subject): Pick<Telling, 'title' | 'fact' | 'advice' | 'consequence'> {
  const { quantity, whole, body } = subject;
  const [median, mean] = [whole.median, whole.mean].map((value) => amountOf(value, subject));
  const consequence = `Its median is ${median} and its mean ${mean}.`;
  const centre = [`median ${median}`, `mean ${mean}`];
  const scale = commonEnds(subject, COMMON_END);
  if (quantity === 'score')
    return {
      consequence,
      title: (names) => `Scores lean ${side > 0 ? 'low' : 'high'} in ${names}`,
      fact: `has ${listOf([...centre, ...(scale.length > 0 ? scale : [tailWords(side, subject)])])}`,
    };
  const turned = isTurned(side, subject) ? `, ${skewnessWords(side, { ...subject, without: '' })}` : '';
  const least = body.range[0] >= 0 ? APART.share * body.median : APART.deviations * body.deviation;
  // A median of 0, or at an end, is no typical row.
  const apart = side * (body.mean - body.median) >= least && ![0, ...body.range].includes(body.median);
  return {
    consequence,
    title: (names) => `Longer ${side > 0 ? 'upper' : 'lower'} tail in ${names}`,
    fact: `has ${tailFigures(side, subject)}${turned}`,
    advice: apart ? 'For a typical row take the median, and for a total the mean.' : undefined,
  };
}

function skewed<Side extends 'right' | 'left'>(name: Side): Rule<`skewed-${Side}`, never> {
  const side = name === 'right' ? 1 : -1;
  return defineRule<`skewed-${Side}`, unknown>({
    id: `skewed-${name}`,
    label: `skewed ${name}`,
    kind: 'asymmetry',
    shape: 'skew',
    side,
    priority: 50,
    discrete: true,
    transform: 'wanted',
    rows: TAIL_ROWS,

    detect: (evidence) => (visibleSide(evidence) === side ? { seen: true, near: withoutTails(evidence) } : undefined),

    confirm: (_, { p, ownP, alpha }) => p !== null && p <= alpha && ownP <= alpha,

    tell(_, subject) {
      const { skewness } = subject.body;
      const common = untoldValue(subject);
      if (common && restsOnOneValue(side, subject)) {
        const chip = `skewed ${name} by its ${shareAt(common)}`;
        const brief = `is skewed to the ${name} by its ${shareAt(common)}`;
        return {
          ...skewStep(side, subject),
          chip,
          ofSeveral: 'are skewed by many rows at one value',
          brief,
          clause: `${brief} (${skewnessWords(side, subject)})`,
          title: (names) => `A skew from one repeated value in ${names}`,
          advice: undefined,
        };
      }
      const brief = `is ${side * skewness >= VISIBLE_SKEW ? `${strengthWord(skewness)} ` : ''}skewed to the ${name}`;
      return {
        chip: `${ofTheRest(`skewed ${name}`, subject)}${isTurned(side, subject) ? ` but for far ${side > 0 ? 'low' : 'high'} values` : ''}${common ? `, ${shareAt(common)}` : ''}`,
        ofSeveral: `are skewed to the ${name}`,
        brief,
        clause: `${brief} (${skewnessWords(side, subject)})`,
        ...skewStep(side, subject),
      };
    },
  });
}

export const skewedRight = skewed('right');
export const skewedLeft = skewed('left');
