/** The keys of the project's file, as they follow from the table of reading options. */
import { ACCEPTABLE_NAMES } from '../findings/names';
import { type ColumnKey, READ_OPTION_LIST, type ReadOption } from '../table/readOptions';

export const FORMAT_VERSION = 1;

/** The options that stand beside `columns`. */
export const FILE_KEYS = new Map<string, ReadOption>(
  READ_OPTION_LIST.filter(([, { perColumn }]) => !perColumn || perColumn.alsoForAll),
);

export interface KeyOfColumn extends Omit<ColumnKey, 'values'> {
  /** The key of the reading option that takes it as `column=value`. */
  readonly option: string;
  readonly values?: readonly string[];
}

/** The keys under a column's name. */
export const COLUMN_KEYS = new Map<string, KeyOfColumn>(
  READ_OPTION_LIST.flatMap(([option, { perColumn }]) => {
    if (!perColumn) return [];
    const values = perColumn.values === 'findings' ? ACCEPTABLE_NAMES : perColumn.values;
    return [[perColumn.key, { ...perColumn, option, values }]];
  }),
);

/** An item of a list is taken back by "not" and the item, and the other way round. */
export function opposite(item: string): string {
  return /^not /i.test(item) ? item.slice(4) : `not ${item}`;
}

/** Every value that a key takes, where those are fixed. */
export function allowedValues({ values, many }: KeyOfColumn): readonly string[] | undefined {
  return values && many ? [...values, ...values.map(opposite)] : values;
}
