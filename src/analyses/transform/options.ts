import { numbersOption, type ValuesOf } from '../../shared/options';
import { commonOptions } from '../analysis';
import { PAPER_POWERS } from '../quantilePairs/powerSearch';

const powerRange = { min: -3, max: 3, words: { log: 0 } };

export const transformViewOptions = {
  powers: numbersOption({
    label: 'Powers',
    help: 'The powers to try on each column, such as 2, 1/2 or -1; 0 or log is the logarithm.',
    default: PAPER_POWERS,
    count: [1, 7],
    ...powerRange,
  }),
  use: numbersOption({
    label: 'Use',
    help: 'The two powers to show and to export, in place of the best.',
    placeholder: 'the best',
    default: undefined,
    count: [2, 2],
    ...powerRange,
  }),
  ...commonOptions,
};

export type TransformViewOptions = ValuesOf<typeof transformViewOptions>;
