import { choiceOption, namesOption, type ValuesOf } from '../../shared/options';
import { commonOptions } from '../analysis';

export const compareOptions = {
  order: namesOption({
    label: 'Order',
    help: 'Arrows run from each group to the next. The groups named here come first, in this order.',
    placeholder: 'as in the file',
  }),
  scale: choiceOption({
    label: 'Scaling',
    help: 'Whether quantiles are found after one robust scaling of all the groups; auto does so when the columns’ units differ widely.',
    choices: [
      { value: 'auto', label: 'Auto' },
      { value: 'none', label: 'None' },
      { value: 'robust', label: 'Robust' },
    ],
    default: 'auto',
  }),
  ...commonOptions,
};

export type CompareOptions = ValuesOf<typeof compareOptions>;
