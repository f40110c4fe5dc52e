import { InputError } from '../../shared/errors';
import { listOf, quoted } from '../../shared/format';
import { namesOption, numbersOption, type ValuesOf } from '../../shared/options';
import { FAMILIES, type Family } from '../../stats/transforms/transform';
import { commonOptions } from '../analysis';

/** What a user may pick for a column. A rung of the ladder is shifted only where it must be; `shifted-log` always is. */
export const KINDS = ['none', ...FAMILIES, 'shifted-log'] as const;
export type Kind = (typeof KINDS)[number];

export interface Choice {
  readonly kind: Kind;
  /** Fitted unless given. */
  readonly constant?: number;
}

export function familyOf(kind: Exclude<Kind, 'none'>): Family {
  return kind === 'shifted-log' ? 'log' : kind;
}

export const remediesOptions = {
  ...commonOptions,
  transforms: namesOption({
    label: 'Transforms',
    help: `Your own choices, such as income=log,age=none, from ${listOf(KINDS, Infinity)}. A number after a colon fixes the shift, ceiling, scale or λ: age=log:-18.`,
    placeholder: 'automatic',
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
};

export type RemediesOptions = ValuesOf<typeof remediesOptions>;

/** A column's name may hold an equals sign, and a choice holds none. */
export function splitChoice(text: string): [name: string, choice: string] {
  const at = text.lastIndexOf('=');
  return at < 0 ? ['', text] : [text.slice(0, at), text.slice(at + 1).trim()];
}

/** Each column's choice, by its name. */
export function choicesOf({ transforms = [] }: RemediesOptions): Map<string, Choice> {
  const entries = transforms.map((text): [string, Choice] => {
    const [name, choice] = splitChoice(text);
    const [word, ...numbers] = choice.split(':');
    const kind = KINDS.find((each) => each === word);
    const constant = numbers.length > 0 ? Number(numbers.join(':').replace('−', '-').trim() || NaN) : undefined;
    if (name !== '' && kind && Number.isFinite(constant ?? 0)) return [name, { kind, constant }];
    throw new InputError(
      `Transforms (--transforms) takes a column and its transform, as in income=log or age=log:-18, not ${quoted(text)}. The transforms are ${listOf(KINDS, Infinity)}.`,
    );
  });
  return new Map(entries);
}
