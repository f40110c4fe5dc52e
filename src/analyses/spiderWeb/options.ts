import { choiceOption, numberOption, numbersOption, type ValuesOf } from '../../shared/options';
import { PAPER_WEB } from '../../stats/quantiles/web';
import { transformOptions } from '../quantilePairs/transformed';

export const spiderWebOptions = {
  radii: numbersOption({
    label: 'Rings',
    help: 'The radius of each ring, from near 0 at the median to near 1 at the edge of the data.',
    default: PAPER_WEB.radii,
    min: 0.001,
    max: 0.999,
    count: [1, 20],
    advanced: true,
  }),
  spokes: numberOption({
    label: 'Spokes',
    help: 'How many directions the quantiles are found in.',
    default: PAPER_WEB.spokes,
    min: 3,
    max: 72,
    whole: true,
    advanced: true,
  }),
  scale: choiceOption({
    label: 'Scaling',
    help: 'Robust scaling makes the cloud round before the quantiles are found, so that units do not matter.',
    choices: [
      { value: 'robust', label: 'Robust' },
      { value: 'none', label: 'None' },
    ],
    default: 'robust',
    advanced: true,
  }),
  ...transformOptions,
};

export type SpiderWebOptions = ValuesOf<typeof spiderWebOptions>;
