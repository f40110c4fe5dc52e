/** A skew that is both beyond chance and large enough to see. */
import { distanceIn, normalSpan, type Span } from '../../stats/column/outliers';
import { defineRule, type Evidence, type FarRow, type Rule, type Subject, VISIBLE_SKEW } from '../rule';
import { formatSkewness, strengthWord } from '../words';

/** An L-skewness that is visible by itself, and the least one that must agree with a visible skewness. */
const L_SKEWNESS = { alone: 0.15, agreeing: 0.05 };

/** 1 or −1 where the body is visibly skewed on the side that the test of symmetry points to, else 0. */
export function visibleSide({ body, tested, moments, triples }: Evidence): number {
  const side = Math.sign(triples(tested));
  const { skewness, lSkewness } = moments(body);
  // Heavy tails can give a skewness of any size, so the steadier L-skewness must agree.
  const agreed = side * skewness >= VISIBLE_SKEW && side * lSkewness >= L_SKEWNESS.agreeing;
  return agreed || side * lSkewness >= L_SKEWNESS.alone ? side : 0;
}

/** The values that a normal sample of this size would reach. Those beyond are the ends of its tails. */
export function withoutTails({ body, alpha, discrete }: Evidence): Span | undefined {
  return discrete ? undefined : normalSpan(body, distanceIn(body), alpha);
}

export const TAIL_ROWS = {
  most: 3,
  why: ({ distance }: FarRow): string => `${distance > 0 ? 'upper' : 'lower'} tail`,
};

/** "skewness 2.1 without the outliers". Far values on the short side can turn its sign against the `side` of the rest. */
export function skewnessWords(side: number, { body, without }: Subject): string {
  const skewness = formatSkewness(body.skewness);
  return side * body.skewness > 0
    ? `skewness ${skewness}${without && ` without ${without}`}`
    : `although far values on the other side make its skewness ${skewness}`;
}

/** A chip says so where it is about the body alone, and the skewness beside it is not. */
export function ofTheRest(chip: string, { without }: Subject): string {
  return without ? `rest ${chip}` : chip;
}

export function medianWords({ formula }: Subject): string {
  return formula ? `its median, or work with ${formula}` : 'its median rather than its mean';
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
      const brief = `is ${side * skewness >= VISIBLE_SKEW ? `${strengthWord(skewness)} ` : ''}skewed to the ${name}`;
      return {
        chip: ofTheRest(`skewed ${name}`, subject),
        ofSeveral: `are skewed to the ${name}`,
        brief,
        clause: `${brief} (${skewnessWords(side, subject)})`,
        consequence: `Quote ${medianWords(subject)}.`,
        title: (names) => `Quote the median of ${names}`,
        advice: 'The long tail pulls the mean away from the typical row. Prefer methods that do not assume symmetry.',
      };
    },
  });
}

export const skewedRight = skewed('right');
export const skewedLeft = skewed('left');
