import { toggleOption, type ValuesOf } from '../../shared/options';
import { transformOptions } from '../quantilePairs/transformed';
import { weightOption } from '../selfConsistency/options';

export const sphericalOptions = {
  standardise: toggleOption({
    label: 'Standardise',
    help: 'Give both columns the same standard deviation first, as when their units differ.',
  }),
  weight: weightOption,
  ...transformOptions,
};

export type SphericalViewOptions = ValuesOf<typeof sphericalOptions>;
