import { numbersOption, toggleOption, type ValuesOf } from '../../shared/options';
import { commonOptions } from '../analysis';

export const distributionOptions = {
  logAxis: toggleOption({
    label: 'Log axis',
    help: 'Draws the charts on a logarithmic scale. The numbers stay those of the values as they are.',
  }),
  percentiles: numbersOption({
    label: 'Percentiles',
    help: 'The percentiles to give, such as 50,99. By default an amount gets 50, 90, 95, 99, and 99.9 from 3,000 rows.',
    placeholder: '50,90,95,99',
    default: undefined,
    min: 0.0001,
    max: 99.9999,
    count: [1, 12],
    advanced: true,
  }),
  ...commonOptions,
};

export type DistributionOptions = ValuesOf<typeof distributionOptions>;
