import { namesOption, type ValuesOf } from '../../shared/options';
import { commonOptions } from '../analysis';

export const degreeOptions = {
  pair: namesOption({
    label: 'Region pair',
    help: 'The two columns whose location region is drawn.',
    placeholder: 'the first two',
    advanced: true,
  }),
  ...commonOptions,
};

export type DegreeOptions = ValuesOf<typeof degreeOptions>;
