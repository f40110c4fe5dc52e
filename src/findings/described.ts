/** Angles and p-values have no skew worth judging. They get no finding of shape and no test, and are described instead. */
import { formatValue } from '../shared/format';
import type { Quantity } from '../shared/roles';
import type { JudgedColumn } from './result';
import { SMALL_P, type Telling, type Whole } from './rule';
import { formatShare } from './words';

export type Described = Required<Pick<Telling, 'chip' | 'brief' | 'ofSeveral' | 'clause' | 'title' | 'advice'>>;

const DESCRIPTIONS: Partial<Record<Quantity, (whole: Whole) => Described>> = {
  angle: ({ range: [low, high] }) => ({
    chip: 'skewness does not apply',
    brief: 'is an angle, to which skewness does not apply',
    ofSeveral: 'are angles, to which skewness does not apply',
    clause: `runs from ${formatValue(low)} to ${formatValue(high)}`,
    title: (names) => `Angles in ${names}`,
    advice: 'If the values wrap round, as 359° lies next to 1°, take a mean direction from their sines and cosines.',
  }),
  'p-value': ({ small }) => {
    const share = `${formatShare(small)} under ${SMALL_P}`;
    return {
      chip: share,
      brief: `holds p-values, ${share}`,
      ofSeveral: 'hold p-values',
      clause: `has ${formatShare(small)} of its values under ${SMALL_P}`,
      title: (names) => `P-values in ${names}`,
      advice: 'If there were no effects, 5% of uncorrected p-values would lie there, and usually no adjusted ones.',
    };
  },
};

export function isOnlyDescribed(quantity: Quantity | undefined): boolean {
  return quantity !== undefined && quantity in DESCRIPTIONS;
}

/** Undefined for a column of any other quantity. */
export function describedAs({
  quantity,
  figures: { whole },
}: Pick<JudgedColumn, 'quantity' | 'figures'>): Described | undefined {
  return quantity && whole && DESCRIPTIONS[quantity]?.(whole);
}
