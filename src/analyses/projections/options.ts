import { numberOption, type ValuesOf } from '../../shared/options';
import { commonOptions } from '../analysis';

export const projectionsOptions = {
  components: numberOption({
    label: 'Projections',
    help: 'How many of the most skewed projections to find, and how many of the least skewed.',
    default: 2,
    min: 1,
    max: 100,
    whole: true,
  }),
  ...commonOptions,
};

export type ProjectionsOptions = ValuesOf<typeof projectionsOptions>;
