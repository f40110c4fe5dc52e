/** A recipe in pandas, R, SQL and Excel. Users' names stand only in strings, quoted identifiers and one-line comments. */
import { visible } from '../../../shared/format';
import { expression, type Notation } from '../formula';
import type { Input, Recipe, Assignment } from './recipe';

export interface Language {
  readonly label: string;
  /** VS Code's name for it. */
  readonly editor: string;
  readonly write: (recipe: Recipe) => string;
}

/** Python and R read these escapes as JSON writes them. */
function stringLiteral(text: string): string {
  return visible(JSON.stringify(text));
}

function comments(sign: string, lines: readonly string[]): string[] {
  return lines.map((line) => `${sign} ${visible(line)}`);
}

function textOf(lines: readonly string[]): string {
  return `${lines.join('\n')}\n`;
}

function conditions({ bounds }: Assignment, x: string): string[] {
  return bounds.map(({ operator, value }) => `${x} ${operator} ${value}`);
}

/** For languages that have no variables. */
function inline({ inputs }: Assignment, read: (input: Input) => string): string {
  return inputs.length > 1 ? `(${inputs.map(read).join(' - ')})` : read(inputs[0]);
}

const PYTHON: Notation = {
  minus: '-',
  number: String,
  call: (name, argument) => `np.${name === 'asinh' ? 'arcsinh' : name}(${argument})`,
  power: (base, exponent) => `${base} ** ${exponent}`,
  bySign: (x, notNegative, negative) => `np.where(${x} >= 0, ${notNegative}, ${negative})`,
};

function python({ steps, warnings }: Recipe): string {
  const read = ({ name, untidy, codes }: Input): string => {
    const column = `df[${stringLiteral(name)}]`;
    const numbers = `${untidy ? `pd.to_numeric(${column}, errors="coerce")` : column}.astype(float)`;
    return codes.length > 0 ? `${numbers}.replace([${codes.join(', ')}], np.nan)` : numbers;
  };
  const body = steps.flatMap((step) => {
    const assignment = `df[${stringLiteral(step.newName)}] = ${expression(step.transform, 'x', PYTHON)}`;
    const inside = conditions(step, 'x').map((condition) => `(${condition})`);
    return [
      `x = ${step.inputs.map(read).join(' - ')}`,
      ...(inside.length > 0 ? [`x = x.where(${inside.join(' & ')})`] : []),
      ...(step.transform.family === 'yeo-johnson'
        ? ['with np.errstate(all="ignore"):', `    ${assignment}`]
        : [assignment]),
    ];
  });
  return textOf([
    'import numpy as np',
    'import pandas as pd',
    '',
    '',
    'def transform(df: pd.DataFrame) -> pd.DataFrame:',
    ...[
      '"""Returns a copy of df with the transformed columns added."""',
      ...comments('#', warnings),
      'df = df.copy()',
      ...body,
      'return df',
    ].map((line) => `    ${line}`),
  ]);
}

const R: Notation = {
  minus: '-',
  number: String,
  call: (name, argument) => (name === 'cbrt' ? `(${argument})^(1/3)` : `${name}(${argument})`),
  power: (base, exponent) => `${base}^${exponent}`,
  bySign: (x, notNegative, negative) => `suppressWarnings(ifelse(${x} >= 0, ${notNegative}, ${negative}))`,
};

/** R reads a script in the encoding of its locale, and escapes in any. */
function rString(text: string): string {
  return stringLiteral(text).replace(/[^ -~]/gu, (character) => `\\U{${character.codePointAt(0)?.toString(16)}}`);
}

function r({ steps, warnings }: Recipe): string {
  const read = ({ name, untidy, codes }: Input): string => {
    const column = `df[[${rString(name)}]]`;
    const numbers = untidy ? `suppressWarnings(as.numeric(as.character(${column})))` : column;
    return codes.length > 0 ? `replace(${numbers}, ${numbers} %in% c(${codes.join(', ')}), NA)` : numbers;
  };
  const needed = [...new Set(steps.flatMap(({ inputs }) => inputs.map(({ name }) => rString(name))))];
  const body = steps.flatMap((step) => [
    `x <- ${step.inputs.map(read).join(' - ')}`,
    ...(step.bounds.length > 0 ? [`x[!(${conditions(step, 'x').join(' & ')})] <- NA`] : []),
    `df[[${rString(step.newName)}]] <- ${expression(step.transform, 'x', R)}`,
  ]);
  return textOf([
    ...comments('#', [
      'Returns df with the transformed columns added.',
      'Read the file with check.names = FALSE, so that its columns keep their names.',
      ...warnings,
    ]),
    'transform <- function(df) {',
    ...[...(needed.length > 0 ? [`stopifnot(c(${needed.join(', ')}) %in% names(df))`] : []), ...body, 'df'].map(
      (line) => `  ${line}`,
    ),
    '}',
  ]);
}

/** Numbers have a decimal point, since a database divides whole numbers without a remainder. */
const SQL: Notation = {
  minus: '-',
  number: (size) => (/^\d+$/.test(String(size)) ? `${size}.0` : String(size)),
  call: (name, argument) =>
    name === 'cbrt' ? `POWER(${argument}, 1e0 / 3)` : `${name === 'log' ? 'LN' : name.toUpperCase()}(${argument})`,
  power: (base, exponent) => `POWER(${base}, ${exponent})`,
  bySign: (x, notNegative, negative) => `CASE WHEN ${x} >= 0 THEN ${notNegative} ELSE ${negative} END`,
};

function identifier(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

function sql({ table, steps, warnings }: Recipe): string {
  const read = ({ name, codes }: Input): string =>
    codes.reduce((column, code) => `NULLIF(${column}, ${code})`, identifier(name));
  const columns = steps.map((step) => {
    const x = inline(step, read);
    const value = expression(step.transform, x, SQL);
    const guarded = step.bounds.length > 0 ? `CASE WHEN ${conditions(step, x).join(' AND ')} THEN ${value} END` : value;
    return `${guarded} AS ${identifier(step.newName)}`;
  });
  return textOf([
    ...comments('--', ['The columns must have numeric types, with NULL for a missing value.', ...warnings]),
    'SELECT',
    `  ${['*', ...columns].join(',\n  ')}`,
    `FROM ${identifier(table)};`,
  ]);
}

const EXCEL: Notation = {
  ...SQL,
  number: String,
  call: (name, argument) => (name === 'cbrt' ? `POWER(${argument}, 1/3)` : SQL.call(name, argument)),
  bySign: (x, notNegative, negative) => `IF(${x} >= 0, ${notNegative}, ${negative})`,
};

/** A, B, …, Z, AA, … */
export function columnLetters(index: number): string {
  return (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}

/** Two rows to paste beside a table that starts in A1: the new names, which start with a letter, and the formulas. */
function excel({ steps }: Recipe): string {
  const cell = ({ index }: Input): string => `${columnLetters(index)}2`;
  const formulas = steps.map((step) => {
    const x = inline(step, cell);
    const present = step.inputs.flatMap((input) => [
      `ISNUMBER(${cell(input)})`,
      ...input.codes.map((code) => `${cell(input)} <> ${code}`),
    ]);
    const when = (tests: string[], value: string): string =>
      tests.length === 0 ? value : `IF(${tests.length > 1 ? `AND(${tests.join(', ')})` : tests[0]}, ${value}, "")`;
    // A cell cannot be infinite.
    const bounds = step.bounds.filter(({ value }) => Math.abs(value) < 1e307);
    return `=${when(present, when(conditions({ ...step, bounds }, x), expression(step.transform, x, EXCEL)))}`;
  });
  return steps.length > 0 ? textOf([steps.map(({ newName }) => newName).join('\t'), formulas.join('\t')]) : '';
}

export const LANGUAGES = {
  python: { label: 'Python (pandas)', editor: 'python', write: python },
  r: { label: 'R', editor: 'r', write: r },
  sql: { label: 'SQL', editor: 'sql', write: sql },
  excel: { label: 'Excel', editor: 'plaintext', write: excel },
} as const satisfies Record<string, Language>;

export type LanguageId = keyof typeof LANGUAGES;
