/** A few values that lie apart from all the others. */
import { formatCount, formatValue } from '../../shared/format';
import { type Frequencies, lowerBound, massOf, partOf, quantileOf } from '../../stats/column/frequencies';
import {
  countsOutside,
  distanceIn,
  type FarCounts,
  fewOnOneSide,
  MOST_OUTLIER_SHARE,
  normalSpan,
  relativeSpread,
  sideAwayFromZero,
  type Span,
  spanWithoutOutliers,
} from '../../stats/column/outliers';
import { defineRule, type Evidence, VISIBLE_SKEW } from '../rule';
import { strayWeight } from '../weights';
import { amountOf, otherValuesPhrase, rangeWords, rowsPhrase } from '../words';

/** From this z of the test of symmetry (about p = 0.02), the long side is measured on a log scale. */
const SKEWED_Z = 2.3;
/**
 * The test is conservative at small levels, so m columns divide the level by m^(1 − EASING) rather than by m. This and
 * the rule's share were fitted by simulation, to keep t3 data within the calibration's bound at 1, 4 and 20 columns.
 * Dividing by m either breaks that bound or misses gross errors in wide tables.
 */
const EASING = 0.15;
/** On a long side, a gap on the plain scale counts only at this share of the level. */
const PLAIN_SCALE_SHARE = 0.01;
/** Values that trail off without a gap are outliers only if the rest has a smaller L-skewness than this. */
const SYMMETRIC_L_SKEWNESS = 0.04;
/**
 * Tiny values are this many times smaller than the next, among amounts with quartiles at most so many medians apart.
 * A single one could come from a heavy tail.
 */
const TINY = { ratio: 5, spread: 0.6, leastRows: 2 };
/** Mistakes are seldom so many. */
const MOST_SLIPS = 20;

/** How many of the lowest values are tiny, like an age of 0.5 among adults. The short side of a skew hides them. */
function tinyValues(body: Frequencies): number {
  const { values } = body;
  if (!(values[0] > 0) || relativeSpread(body) > TINY.spread) return 0;
  let count = Math.min(values.length - 1, lowerBound(values, quantileOf(body, MOST_OUTLIER_SHARE)));
  while (count > 0 && values[count] < TINY.ratio * values[count - 1]) count--;
  return massOf(body, 0, count) >= TINY.leastRows ? count : 0;
}

/** Leaves out the values beyond a gap, or those that trail off on one side of an otherwise symmetric column. */
function withoutFarValues({ body, moments, triples }: Evidence, level: number): Span {
  const whole = ([start, end]: Span): boolean => end - start === body.values.length;
  const z = triples(body);
  const long = sideAwayFromZero(body) || (Math.abs(z) >= SKEWED_Z ? Math.sign(z) : 0);
  let apart = spanWithoutOutliers(body, distanceIn(body, long), level);
  // A log scale hides even a value that is a million times too large, so the plain scale is tried as well.
  if (long !== 0 && whole(apart)) apart = spanWithoutOutliers(body, distanceIn(body), PLAIN_SCALE_SHARE * level);
  if (!whole(apart) || Math.abs(moments(body).skewness) < VISIBLE_SKEW) return apart;
  const near = normalSpan(body, distanceIn(body), level);
  const trailing =
    fewOnOneSide(body, near, level) && Math.abs(moments(partOf(body, ...near)).lSkewness) < SYMMETRIC_L_SKEWNESS;
  return trailing ? near : apart;
}

/** Widens the span over the values next to it that the user has said are true, and over the whole way of a curve. */
function withTrueValues({ body: { values }, sample: { trueValues }, curve }: Evidence, [start, end]: Span): Span {
  while (curve && values[start - 1] >= curve.range[0]) start--;
  while (curve && values[end] <= curve.range[1]) end++;
  while (trueValues.includes(values[start - 1])) start--;
  while (trueValues.includes(values[end])) end++;
  return [start, end];
}

/** A true value that lies beyond an outlier cannot join the body, but is not counted. */
function outliersOutside({ body, sample }: Evidence, [start, end]: Span): FarCounts | undefined {
  const far = countsOutside(body, [start, end]);
  if (!far) return undefined;
  let { low, high } = far;
  for (const value of new Set(sample.trueValues)) {
    const i = body.values.indexOf(value);
    if (i < 0) continue;
    const rows = body.squares ? 1 : massOf(body, i, i + 1);
    if (i < start) low -= rows;
    if (i >= end) high -= rows;
  }
  return { low, high };
}

export const outliers = defineRule({
  id: 'outliers',
  field: 'outliers',
  label: 'outliers',
  kind: 'asymmetry',
  shape: 'far-rows',
  priority: 30,
  share: 0.14,
  onCurves: true,
  removes: 'the outliers',
  rows: {
    most: 10,
    why: ({ distance, ofRest }) => `${distance > 0 ? 'high' : 'low'} outlier${ofRest ? ' of the rest' : ''}`,
  },

  detect(evidence, level) {
    const [start, end] = withoutFarValues(evidence, level * evidence.samples ** EASING);
    const keep = withTrueValues(evidence, [Math.max(start, tinyValues(evidence.body)), end]);
    const seen = outliersOutside(evidence, keep);
    return seen && { seen, keep, stillTested: true };
  },

  suspectCells: (_, body) => ({
    includes: (value) => value < body.range[0] || value > body.range[1],
    message: (value) => `is far ${value > body.range[1] ? 'above' : 'below'} ${otherValuesPhrase(body)}.`,
  }),

  // Only the farthest rows are listed, and each stands for its share of all.
  weigh: ({ low, high }, subject) =>
    strayWeight(
      subject.rows.map(({ value }) => ({ value, count: (low + high) / subject.rows.length })),
      subject,
    ),

  tell({ low, high }, subject) {
    const { rows, whole, body, trait, withoutOthers } = subject;
    const count = low + high;
    const value = formatValue(rows[0].value);
    const which =
      count === 1 ? `a value of ${value}, far` : `${formatCount(count)} values, as far out as ${value}, well`;
    const side = low === 0 ? 'above' : high === 0 ? 'below' : 'from';
    const apart = `has ${which} ${side} the rest, which run ${rangeWords(body)}${withoutOthers && ` without ${withoutOthers}`}`;
    const [mean, rest] = [whole.mean, body.mean].map((each) => amountOf(each, subject));
    const effect = `Its mean is ${mean}, and ${rest} without ${subject.without || 'the outliers'}`;
    const group = trait !== undefined || count > MOST_SLIPS;
    return {
      chip: count === 1 ? `outlier: ${value}` : `${formatCount(count)} outliers`,
      ofSeveral: 'have outliers',
      brief: count === 1 ? `has an outlier (${value})` : `has ${formatCount(count)} outliers`,
      clause: `${apart} (${rowsPhrase(rows)})`,
      fact: count === 1 ? `${apart} (${rowsPhrase(rows)})` : apart,
      consequence: mean === rest ? `See ${rowsPhrase(rows, 3)}.` : `${effect}.`,
      forResiduals: 'Check the far rows, which may pull the fit.',
      title: (names) => `${group ? 'A group of far values' : 'Outliers'} in ${names}`,
      advice: group
        ? `${trait ? `Most of those rows ${trait}, so they` : 'So many'} may share a cause rather than be separate mistakes.`
        : 'If a far value is real, see whether your results hold without it; if a mistake, correct it.',
    };
  },
});
