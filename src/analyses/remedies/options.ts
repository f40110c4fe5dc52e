import { InputError } from '../../shared/errors';
import { listOf, quoted } from '../../shared/format';
import { choiceOption, namesOption, numbersOption, type ValuesOf } from '../../shared/options';
import { FAMILIES, type Family } from '../../stats/transforms/transform';
import { commonOptions } from '../analysis';

/** What a user may pick for a column. A rung of the ladder is shifted only where it must be; `shifted-log` always is. */
export const KINDS = ['none', ...FAMILIES, 'shifted-log'] as const;
export type Kind = (typeof KINDS)[number];

/** Exempts a column from a choice for all, so that it gets the suggested transform. */
export const AUTOMATIC = 'auto';

export interface Choice {
  readonly kind: Kind;
  /** Fitted unless given. */
  readonly constant?: number;
}

export function familyOf(kind: Exclude<Kind, 'none'>): Family {
  return kind === 'shifted-log' ? 'log' : kind;
}

export const DIALECTS = [
  { value: 'standard', label: 'Standard (PostgreSQL, SQLite, DuckDB)' },
  { value: 'postgresql', label: 'PostgreSQL' },
  { value: 'sqlite', label: 'SQLite' },
  { value: 'duckdb', label: 'DuckDB' },
  { value: 'mysql', label: 'MySQL' },
  { value: 'mariadb', label: 'MariaDB' },
  { value: 'bigquery', label: 'BigQuery' },
  { value: 'sqlserver', label: 'SQL Server' },
] as const;
export type Dialect = (typeof DIALECTS)[number]['value'];

export const remediesOptions = {
  ...commonOptions,
  prefer: choiceOption({
    label: 'Prefer',
    help: 'A customary scale that is easy to explain, such as a plain log, or the transform that leaves the least skew.',
    choices: [
      { value: 'plain', label: 'A plain transform' },
      { value: 'fit', label: 'The closest fit' },
    ],
    default: 'plain',
  }),
  transforms: namesOption({
    label: 'Transforms',
    help: `Your own choices, such as log for all the chosen columns or income=log,age=none, from ${listOf(KINDS, Infinity)}. A number after a colon fixes the shift, ceiling, scale or λ: age=log:-18.`,
    placeholder: 'automatic',
    columns: 'keyed',
    advanced: true,
  }),
  without: numbersOption({
    label: 'Without rows',
    help: 'Rows to leave out while transforms are chosen and measured, counted from 1. The new CSV keeps them.',
    placeholder: 'none',
    default: undefined,
    min: 1,
    max: 1e9,
    count: [1, 1000],
    advanced: true,
  }),
  dialect: choiceOption({
    label: 'SQL dialect',
    help: 'The database that the SQL is written for.',
    choices: DIALECTS,
    default: 'standard',
    advanced: true,
  }),
};

export type RemediesOptions = ValuesOf<typeof remediesOptions>;
export type Preference = RemediesOptions['prefer'];

/** A column's name may hold an equals sign, and a choice holds none. */
export function splitChoice(text: string): [name: string, choice: string] {
  const at = text.lastIndexOf('=');
  return at < 0 ? ['', text.trim()] : [text.slice(0, at), text.slice(at + 1).trim()];
}

export interface Choices {
  /** By the column's name; undefined where it is `AUTOMATIC`. */
  readonly own: ReadonlyMap<string, Choice | undefined>;
  /** For the chosen columns that have none of their own. */
  readonly forAll?: Choice;
}

function choiceOf(text: string): [name: string, choice: Choice | undefined] {
  const [name, choice] = splitChoice(text);
  if (choice === AUTOMATIC) return [name, undefined];
  const [word, ...numbers] = choice.split(':');
  const kind = KINDS.find((each) => each === word);
  const constant = numbers.length > 0 ? Number(numbers.join(':').replace('−', '-').trim() || NaN) : undefined;
  if (kind && Number.isFinite(constant ?? 0) && (name !== '' || !text.includes('='))) return [name, { kind, constant }];
  throw new InputError(
    `Transforms (--transforms) takes a transform, or a column and its transform, as in log, income=log or age=log:-18, not ${quoted(text)}. The transforms are ${listOf(KINDS, Infinity)}.`,
  );
}

export function choicesOf({ transforms = [] }: RemediesOptions): Choices {
  const entries = transforms.map(choiceOf);
  const forAll = entries.filter(([name]) => name === '');
  if (forAll.length > 1)
    throw new InputError(
      'Transforms (--transforms) takes one transform for all columns. Give the others a column each, as in income=log.',
    );
  return { own: new Map(entries.filter(([name]) => name !== '')), forAll: forAll.at(0)?.[1] };
}
