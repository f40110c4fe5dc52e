import { namesOption, numberOption, type ValuesOf } from '../../shared/options';
import { commonOptions } from '../analysis';
import { distributionOptions } from '../distribution/options';

export const driftOptions = {
  leastChange: numberOption({
    label: 'Least change',
    help: 'A change counts only if it moves a percentile by this share of the column’s spread, which is about its standard deviation.',
    default: 0.1,
    min: 0,
    max: 10,
  }),
  leastPercent: numberOption({
    label: 'Least change in %',
    help: 'A percentile must also move by so many percent of its earlier value.',
    default: 0,
    min: 0,
    max: 10_000,
  }),
  order: namesOption({
    label: 'Groups',
    help: 'Where one file is compared with itself: the earlier group, then the later one.',
    placeholder: 'the first two',
    advanced: true,
  }),
  percentiles: {
    ...distributionOptions.percentiles,
    help: 'The percentiles to list, such as 50,99. Which ones are tested does not depend on this.',
    placeholder: '1 to 99',
  },
  ...commonOptions,
};

export type DriftOptions = ValuesOf<typeof driftOptions>;
