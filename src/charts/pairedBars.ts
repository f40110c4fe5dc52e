/** How two sets of rows divide among the same labels: two bars for each label. */
import { formatPercent } from '../shared/format';
import type { Chart } from './chart';
import { type Layer, layeredSpec, nameLabels, tooltip } from './layers';

const [ROW_HEIGHT, BAR_HEIGHT] = [32, 12];
const SETS = [
  { style: 'highlight', yOffset: -BAR_HEIGHT / 2 - 0.5 },
  { style: 'muted', yOffset: BAR_HEIGHT / 2 + 0.5 },
] as const;

export interface BarPair {
  readonly label: string;
  /** Of the first set and of the second, from 0 to 1. */
  readonly shares: readonly number[];
}

/** Each bar has its share beside it, and the first two the names of their sets, so that no legend is needed. */
export function pairedBars(
  about: Pick<Chart, 'title' | 'description' | 'caption'>,
  names: readonly string[],
  pairs: readonly BarPair[],
): Chart {
  const layers = SETS.map(({ style, yOffset }, set): Layer => {
    const values = pairs.map(({ label, shares }, i) => {
      const tip = `${formatPercent(shares[set])} of ${names[set].toLowerCase()}`;
      return { label, x: 100 * shares[set], tip: `${label}\n${tip}`, text: i === 0 ? tip : formatPercent(shares[set]) };
    });
    return {
      name: `${style}Bars`,
      values,
      marks: [
        {
          mark: { type: 'rule', style, strokeWidth: BAR_HEIGHT, yOffset, y2Offset: yOffset },
          encoding: { x2: { datum: 0 }, tooltip },
        },
        {
          mark: { type: 'text', style: 'ink', align: 'left', dx: 4, dy: yOffset },
          encoding: { text: { field: 'text', type: 'nominal' } },
        },
      ],
    };
  });
  const longest = 100 * Math.max(...pairs.flatMap(({ shares }) => shares));
  const spec = layeredSpec(layers, {
    x: { field: 'x', type: 'quantitative', scale: { domain: [0, 1.6 * longest], nice: false }, axis: null },
    y: {
      field: 'label',
      type: 'nominal',
      scale: { domain: pairs.map(({ label }) => label) },
      axis: { title: null, ...nameLabels },
    },
  });
  return { ...about, spec: Object.assign(spec, { height: ROW_HEIGHT * pairs.length }) };
}
