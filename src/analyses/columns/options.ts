import { numberOption, type ValuesOf } from '../../shared/options';
import { commonOptions } from '../analysis';

export const PAGE_COLUMNS = 40;

export const options = {
  firstColumn: numberOption({
    label: 'First column',
    help: `A wide table is shown ${PAGE_COLUMNS} columns at a time, from this one on.`,
    default: 1,
    min: 1,
    max: 1_000_000,
    whole: true,
    advanced: true,
  }),
  ...commonOptions,
};

export type ColumnsOptions = ValuesOf<typeof options>;
