import { numberOption, type ValuesOf } from '../../shared/options';
import { commonOptions } from '../analysis';

export const DEFAULT_RESAMPLES = 500;

export const skewnessOptions = {
  ...commonOptions,
  top: numberOption({
    label: 'Rows to list',
    help: 'How many of the rows that contribute most to the skew are listed.',
    default: 5,
    min: 1,
    max: 100,
    whole: true,
    advanced: true,
  }),
  bootstrap: numberOption({
    label: 'Bootstrap replicates',
    help: `How many times the rows are resampled: by default ${DEFAULT_RESAMPLES} for small data and 0 for large.`,
    placeholder: 'automatic',
    default: undefined,
    min: 0,
    max: 100_000,
    whole: true,
    advanced: true,
  }),
  bootstrapRows: numberOption({
    label: 'Rows per bootstrap replicate',
    help: 'How many rows each resample draws, with replacement: by default as many as the data has.',
    placeholder: 'all',
    default: undefined,
    min: 3,
    max: 100_000_000,
    whole: true,
    advanced: true,
  }),
  momentColumns: numberOption({
    label: 'Columns in the third moments',
    help: 'With more columns than this, the third-moment matrices cover those most involved in the skew.',
    default: 12,
    min: 1,
    max: 100,
    whole: true,
    advanced: true,
  }),
};

export type SkewnessOptions = ValuesOf<typeof skewnessOptions>;
