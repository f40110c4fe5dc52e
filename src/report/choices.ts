/**
 * The choices of a request, each declared once. Its flag, its place in stored state and in a command's arguments, the
 * copied command line, the JSON's `input` and its way from view to view all follow from this table.
 */
import * as v from 'valibot';
import { joinList, splitList, withWholeNames } from '../shared/lists';
import { flagOf } from '../shared/options';

/** How a kind of value is checked, typed after a flag, and written out again. */
interface Form<Value> {
  readonly schema: v.GenericSchema<Value>;
  /** `earlier` is what the same flag gave before it on the command line. */
  parse(text: string, earlier?: Value): Value;
  /** The text for each time that the flag is given. */
  texts(value: Value): readonly string[];
  /** Joins again any of the table's column names that `parse` has split at a comma. */
  mend?(value: Value, names: readonly string[]): Value;
  /** What the JSON holds where nothing is chosen. */
  readonly empty: null | readonly [];
}

const strings = v.array(v.string());

/** `--flag a` */
const single: Form<string> = { schema: v.string(), parse: (text) => text, texts: (text) => [text], empty: null };

/** `--flag a,b` */
const list: Form<readonly string[]> = {
  schema: strings,
  parse: (text) => splitList(text),
  texts: (items) => [joinList(items)],
  mend: (items, names) => withWholeNames(items, names, 'listed'),
  empty: [],
};

/** `--flag a --flag b` */
function repeated<Item>(form: Form<Item>): Form<readonly Item[]> {
  return {
    schema: v.array(form.schema),
    parse: (text, earlier = []) => [...earlier, form.parse(text)],
    texts: (items) => items.flatMap((item) => form.texts(item)),
    mend: (items, names) => items.map((item) => form.mend?.(item, names) ?? item),
    empty: [],
  };
}

/**
 * What a choice is for, which decides where it carries over when the user goes to another view.
 * `filter` and `factor` go everywhere; a link that names one factor replaces them all. `columns`, `derived` and
 * `weighting` go to the views that can take them.
 */
export type Purpose = 'columns' | 'filter' | 'factor' | 'derived' | 'weighting';

interface RequestChoice<Value> {
  readonly form: Form<Value>;
  /** Follows the flag in `--help`. The flag comes from the key: `logChanges` is `--log-changes`. */
  readonly argument: string;
  readonly help: string;
  readonly purpose: Purpose;
}

export const CHOICES = {
  columns: {
    form: list,
    argument: 'a,b',
    help: 'The columns to use, separated by commas.',
    purpose: 'columns',
  },
  /** The empty string says "no group" where a view would pick one. */
  group: {
    form: single,
    argument: 'column',
    help: 'The column that splits the rows into groups.',
    purpose: 'factor',
  },
  within: {
    form: single,
    argument: 'column',
    help: 'A second factor beside --group: each cell of the two is a group.',
    purpose: 'factor',
  },
  where: {
    form: repeated(single),
    argument: 'column=value',
    help: 'Keeps the rows that meet it; also != < <= > >=. Repeat it for more.',
    purpose: 'filter',
  },
  difference: {
    form: repeated(list),
    argument: 'after,before',
    help: 'Analyses the first column minus the second; two dates give days, and two times seconds. Repeat it for more.',
    purpose: 'derived',
  },
  changes: {
    form: repeated(single),
    argument: 'column',
    help: 'Analyses each value minus the one before in time, within its unit. Repeat it for more.',
    purpose: 'derived',
  },
  logChanges: {
    form: repeated(single),
    argument: 'column',
    help: 'Analyses the log of each value over the one before, as for returns.',
    purpose: 'derived',
  },
  residuals: {
    form: single,
    argument: 'column',
    help: 'Analyses the least-squares residuals of it, or of log(it), on the predictors.',
    purpose: 'derived',
  },
  predictors: {
    form: list,
    argument: 'a,b',
    help: 'The predictors for --residuals: columns, log(x) or factor(x). Text is a factor.',
    purpose: 'derived',
  },
  counts: {
    form: single,
    argument: 'column',
    help: 'Takes each row as that many rows.',
    purpose: 'weighting',
  },
  weights: {
    form: single,
    argument: 'column',
    help: 'Survey weights: weighted shapes, and tests that allow for the weights.',
    purpose: 'weighting',
  },
} as const satisfies Record<string, RequestChoice<unknown>>;

type Table = typeof CHOICES;
export type ChoiceKey = keyof Table;
type ValueOf<Key extends ChoiceKey> = Table[Key]['form'] extends Form<infer Value> ? Value : never;

/** Whatever is left out is chosen for the user. */
export type Choices = { readonly [Key in ChoiceKey]?: ValueOf<Key> };

/** The choices as the JSON's `input` holds them. It describes derived columns in a list of their own. */
export type RecordedChoices = {
  readonly [Key in ChoiceKey as Table[Key]['purpose'] extends 'derived' ? never : Key]: ValueOf<Key> extends string
    ? string | null
    : ValueOf<Key>;
};

export const CHOICE_LIST = Object.entries(CHOICES) as [ChoiceKey, RequestChoice<unknown>][];

export const choiceSchemas = Object.fromEntries(
  CHOICE_LIST.map(([key, { form }]) => [key, v.optional(form.schema)]),
) as {
  readonly [Key in ChoiceKey]: v.OptionalSchema<v.GenericSchema<ValueOf<Key>>, undefined>;
};

function keysFor(purposes: readonly Purpose[]): ChoiceKey[] {
  return CHOICE_LIST.flatMap(([key, { purpose }]) => (purposes.includes(purpose) ? key : []));
}

/** The choices for these purposes that are made. */
export function madeChoices(choices: Choices, ...purposes: Purpose[]): Choices {
  return Object.fromEntries(keysFor(purposes).flatMap((key) => (choices[key]?.length ? [[key, choices[key]]] : [])));
}

/** Every choice for these purposes, made or not, so that spreading it replaces them all. */
export function allChoices(choices: Choices, ...purposes: Purpose[]): Choices {
  return Object.fromEntries(keysFor(purposes).map((key) => [key, choices[key]]));
}

/** The columns that serve as factors or weights, and so cannot be analysed too. */
export function reservedColumns(choices: Choices): string[] {
  return Object.values(madeChoices(choices, 'factor', 'weighting')).flat(2);
}

export function choiceFlags(choices: Choices): string[] {
  return CHOICE_LIST.flatMap(([key, { form }]) =>
    choices[key]?.length ? form.texts(choices[key]).flatMap((text) => [flagOf(key), text]) : [],
  );
}

export function recordedChoices(choices: Choices): RecordedChoices {
  const recorded = CHOICE_LIST.filter(([, { purpose }]) => purpose !== 'derived');
  return Object.fromEntries(recorded.map(([key, { form }]) => [key, choices[key] || form.empty])) as RecordedChoices;
}

/** For choices typed as flags, once the table's column names are known: a name may hold a comma without quotes. */
export function withWholeColumnNames(choices: Choices, names: readonly string[]): Choices {
  return Object.fromEntries(
    CHOICE_LIST.map(([key, { form }]) => [key, choices[key] && (form.mend?.(choices[key], names) ?? choices[key])]),
  );
}
