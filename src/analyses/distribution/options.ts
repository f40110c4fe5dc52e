import { toggleOption, type ValuesOf } from '../../shared/options';
import { commonOptions } from '../analysis';

export const distributionOptions = {
  logAxis: toggleOption({
    label: 'Log axis',
    help: 'Draws the charts on a logarithmic scale. The numbers stay those of the values as they are.',
  }),
  ...commonOptions,
};

export type DistributionOptions = ValuesOf<typeof distributionOptions>;
