import * as v from 'valibot';
import { InputError } from './errors';
import { listOf, quoted } from './format';
import { type ColumnsIn, joinList, splitList, withWholeNames } from './lists';

export interface Choice<Value extends string = string> {
  readonly value: Value;
  readonly label: string;
}

/** The control that edits an option. Its value travels as the text that the option's flag takes. */
export type Widget =
  | { readonly kind: 'text'; readonly placeholder?: string }
  | { readonly kind: 'toggle' }
  | { readonly kind: 'choice'; readonly choices: readonly Choice[] };

interface About {
  /** The control's label. The flag comes from the option's key: `bootstrapRows` is `--bootstrap-rows`. */
  readonly label: string;
  /** One sentence, for `--help` and the control's tooltip. */
  readonly help: string;
  /** Folds the control away under "More options". */
  readonly advanced?: boolean;
  /** What an empty field means, for options without a default. */
  readonly placeholder?: string;
  /** How its value names columns, if it does. */
  readonly columns?: ColumnsIn;
}

/** One option, declared once: it yields a control, a flag and the validation. */
export interface Option<Value> extends About {
  readonly widget: Widget;
  readonly default: Value;
  /** One piece of text, several, or a number within these bounds. */
  readonly takes: 'text' | 'list' | (Bounds & { readonly whole?: boolean });
  /** Finishes the sentence "… must be". */
  readonly expects: string;
  readonly schema: v.GenericSchema<string, Value>;
}

export type Options = Readonly<Record<string, Option<unknown>>>;
export type ValuesOf<Declared extends Options> = { readonly [Key in keyof Declared]: Declared[Key]['default'] };

/** Options as a user or a stored panel gives them. Absent or empty means the default. */
export type RawOptions = Readonly<Record<string, unknown>>;

/** Reads "0.5", "1/3" and "−2". */
function toNumber(text: string): number {
  const parts = text.replace('−', '-').split('/');
  if (parts.length > 2 || parts.some((part) => part.trim() === '')) return NaN;
  return Number(parts[0]) / Number(parts[1] ?? 1);
}

interface Bounds {
  readonly min: number;
  readonly max: number;
}

function numberSchema(
  { min, max }: Bounds,
  words: Readonly<Record<string, number>> = {},
): v.GenericSchema<string, number> {
  const read = (text: string): number => (Object.hasOwn(words, text) ? words[text] : toNumber(text));
  return v.pipe(v.string(), v.transform(read), v.number(), v.minValue(min), v.maxValue(max));
}

function textWidget({ placeholder }: About): Widget {
  return { kind: 'text', placeholder };
}

export function numberOption<Default extends number | undefined>(
  about: About & Bounds & { readonly default: Default; readonly whole?: boolean },
): Option<number | Default> {
  return {
    ...about,
    widget: textWidget(about),
    takes: { min: about.min, max: about.max, whole: about.whole },
    expects: `a ${about.whole ? 'whole ' : ''}number from ${about.min} to ${about.max}`,
    schema: about.whole ? v.pipe(numberSchema(about), v.integer()) : numberSchema(about),
  };
}

/** Numbers separated by commas. `words` names special ones, such as `{ log: 0 }`. */
export function numbersOption<Default extends readonly number[] | undefined>(
  about: About &
    Bounds & {
      readonly default: Default;
      readonly count: readonly [least: number, most: number];
      readonly words?: Readonly<Record<string, number>>;
    },
): Option<readonly number[] | Default> {
  const [least, most] = about.count;
  return {
    ...about,
    widget: textWidget(about),
    takes: 'list',
    expects: `${least === most ? least : `${least} to ${most}`} numbers from ${about.min} to ${about.max}, separated by commas`,
    schema: v.pipe(
      v.string(),
      v.transform(splitList),
      v.array(numberSchema(about, about.words)),
      v.minLength(least),
      v.maxLength(most),
    ),
  };
}

/** Names separated by commas; an item that holds a comma goes in double quotes, unless it is a column's name. */
export function namesOption(about: About): Option<readonly string[] | undefined> {
  return {
    ...about,
    default: undefined,
    widget: textWidget(about),
    takes: 'list',
    expects: 'names separated by commas',
    schema: v.pipe(v.string(), v.transform(splitList)),
  };
}

export function textOption(about: About): Option<string | undefined> {
  return {
    ...about,
    default: undefined,
    widget: textWidget(about),
    takes: 'text',
    expects: 'text',
    schema: v.string(),
  };
}

export function choiceOption<const Value extends string>(
  about: About & { readonly choices: readonly Choice<Value>[]; readonly default: NoInfer<Value> },
): Option<Value> {
  const values = about.choices.map((choice) => choice.value);
  return {
    ...about,
    widget: { kind: 'choice', choices: about.choices },
    takes: 'text',
    expects: listOf(values, Infinity, 'or'),
    schema: v.picklist(values),
  };
}

/** Off unless asked for. */
export function toggleOption(about: About): Option<boolean> {
  return {
    ...about,
    default: false,
    widget: { kind: 'toggle' },
    takes: 'text',
    expects: 'true or false',
    schema: v.pipe(
      v.picklist(['true', 'false']),
      v.transform((text) => text === 'true'),
    ),
  };
}

export function flagOf(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** A number that reads back exactly, as a simple fraction where the decimal never ends. */
function numberText(value: number): string {
  const denominator = [3, 6, 7, 9].find((d) => Math.round(value * d) / d === value);
  const endless = String(value).length > 12;
  return denominator && endless ? `${Math.round(value * denominator)}/${denominator}` : String(value);
}

/** An option's value as the text that its flag takes. */
export function optionText(value: unknown): string {
  if (Array.isArray(value)) return joinList(value.map(optionText));
  if (typeof value === 'number') return numberText(value);
  if (typeof value === 'string' || typeof value === 'boolean') return String(value);
  return value === undefined || value === null ? '' : JSON.stringify(value);
}

/** Validates the declared options and fills in their defaults. Keys of other views are ignored. */
export function parseOptions<Declared extends Options>(declared: Declared, raw: RawOptions): ValuesOf<Declared> {
  const entries = Object.entries(declared).map(([key, option]) => {
    const text = optionText(raw[key]);
    if (text === '') return [key, option.default];
    const parsed = v.safeParse(option.schema, text);
    if (parsed.success) return [key, parsed.output];
    throw new InputError(`${option.label} (${flagOf(key)}) must be ${option.expects}, not ${quoted(text)}.`);
  });
  return Object.fromEntries(entries) as ValuesOf<Declared>;
}

/** The same values once the table's column names are known, so that a name may hold a comma without quotes. */
export function withWholeNamesIn<Values extends RawOptions>(
  declared: Options,
  values: Values,
  names: readonly string[],
): Values {
  const lists = Object.entries(declared).flatMap(([key, { columns, takes }]) => {
    const text = optionText(values[key]);
    return columns && takes === 'list' && text !== ''
      ? [[key, withWholeNames(splitList(text), names, columns)] as const]
      : [];
  });
  return { ...values, ...Object.fromEntries(lists) };
}
