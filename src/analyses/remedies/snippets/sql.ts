/** A recipe as one SELECT, in the dialect that the user chose. */
import { quoted, visible } from '../../../shared/format';
import { expression, inverseExpression, type Notation } from '../formula';
import { type Dialect, DIALECTS } from '../options';
import type { Input } from './input';
import { type Bound, inputsOf, type Match, notationWarning, type Recipe } from './recipe';
import { cautions, comments, inline, type Language, product, textOf } from './text';

/** Numbers have a decimal point, since a database divides whole numbers without a remainder. */
export const SQL: Notation = {
  minus: '-',
  number: (size) => (/^\d+$/.test(String(size)) ? `${size}.0` : String(size)),
  numerator: '1e0',
  call: (name, argument) =>
    name === 'cbrt' ? `POWER(${argument}, 1e0 / 3)` : `${name === 'log' ? 'LN' : name.toUpperCase()}(${argument})`,
  power: (base, exponent) => `POWER(${base}, ${exponent})`,
  times: product,
  bySign: (x, notNegative, negative) => `CASE WHEN ${x} >= 0 THEN ${notNegative} ELSE ${negative} END`,
};

/** For databases without ASINH and SINH. `log` is their name for the natural logarithm. */
function withoutHyperbolics(log: string): Notation {
  return {
    ...SQL,
    call(name, x) {
      if (name === 'asinh') return `SIGN(${x}) * ${log}(ABS(${x}) + SQRT(POWER(${x}, 2) + 1))`;
      if (name === 'sinh') return `(EXP(${x}) - EXP(-${x})) / 2`;
      return name === 'log' ? `${log}(${x})` : SQL.call(name, x);
    },
  };
}

interface Grammar {
  readonly notation: Notation;
  readonly identifier: (name: string) => string;
  /** Text in quotes, where the standard's doubled quote is not all there is to it. */
  readonly literal?: (text: string) => string;
  /** The type that columns are cast to, where arithmetic on integers and decimals would round or overflow. */
  readonly double?: string;
}

const sqlString = (text: string): string => `'${text.replaceAll("'", "''")}'`;

const STANDARD: Grammar = { notation: SQL, identifier: (name) => `"${name.replaceAll('"', '""')}"` };

const MYSQL: Grammar = {
  notation: withoutHyperbolics('LN'),
  identifier: (name) => `\`${name.replaceAll('`', '``')}\``,
  literal: (text) => sqlString(text.replaceAll('\\', '\\\\')),
  double: 'DOUBLE',
};

const GRAMMARS: Record<Dialect, Grammar> = {
  standard: STANDARD,
  postgresql: STANDARD,
  sqlite: STANDARD,
  duckdb: STANDARD,
  mysql: MYSQL,
  mariadb: MYSQL,
  bigquery: {
    notation: SQL,
    identifier: (name) => `\`${visible(name.replace(/[\\`]/g, '\\$&'))}\``,
    literal: (text) => `'${visible(text.replace(/[\\']/g, '\\$&'))}'`,
    double: 'FLOAT64',
  },
  sqlserver: {
    notation: withoutHyperbolics('LOG'),
    identifier: (name) => `[${name.replaceAll(']', ']]')}]`,
    literal: (text) => `N${sqlString(text)}`,
    double: 'FLOAT',
  },
};

function dialectName({ dialect }: Recipe): string {
  return DIALECTS.find(({ value }) => value === dialect)?.label ?? dialect;
}

function warnings(recipe: Recipe): string[] {
  return inputsOf(recipe).flatMap((input) => [
    ...(input.cleaning ? [notationWarning(input)] : []),
    ...(input.durations ? [notationWarning(input, 'store them as seconds')] : []),
    ...(input.byPlace ? [`Column ${input.place + 1} must be called ${quoted(input.name)} in the database.`] : []),
  ]);
}

/** Compares a difference with 0, since SQLite would compare a column that was imported as text letter by letter. */
function guardOf({ operator, value }: Bound, x: string): string {
  if (value === 0) return `${x} ${operator} 0`;
  return `${x} ${value < 0 ? '+' : '-'} ${SQL.number(Math.abs(value))} ${operator} 0`;
}

function write(recipe: Recipe): string {
  const { table, steps, dialect } = recipe;
  const { notation, identifier, double, literal = sqlString } = GRAMMARS[dialect];
  const matches = ({ column: { name }, value }: Match): string => {
    if (value === null) return `COALESCE(${identifier(name)}, '') = ''`;
    return typeof value === 'number'
      ? `${identifier(name)} = ${value}`
      : `TRIM(${identifier(name)}) = ${literal(value)}`;
  };
  const read = ({ name, codes }: Input): string => {
    const column = double ? `CAST(${identifier(name)} AS ${double})` : identifier(name);
    return codes.reduce((inner, code) => `NULLIF(${inner}, ${code})`, column);
  };
  const columns = steps.map((step) => {
    const x = inline(step, read);
    const value = expression(step.transform, x, notation);
    const guard = [...step.only.map(matches), ...step.bounds.map((bound) => guardOf(bound, x))].join(' AND ');
    const guarded = guard ? `CASE WHEN ${guard} THEN ${value} END` : value;
    return `${guarded} AS ${identifier(step.newName)}`;
  });
  const inverses = steps.map(({ newName, transform }) => inverseExpression(transform, identifier(newName), notation));
  return textOf([
    ...comments('--', [
      `Dialect: ${dialectName(recipe)}.`,
      ...(dialect === 'bigquery' ? ['Put the name of your dataset in place of “dataset”.'] : []),
      'The columns must have numeric types, with NULL for a missing value.',
      ...cautions(recipe, warnings(recipe)),
      ...inverses.map((inverse) => `Inverse: ${inverse}`),
    ]),
    'SELECT',
    `  ${['*', ...columns].join(',\n  ')}`,
    `FROM ${dialect === 'bigquery' ? 'dataset.' : ''}${identifier(table)};`,
  ]);
}

export const sql: Language = {
  label: (recipe) => (recipe.dialect === 'standard' ? 'SQL' : `SQL (${dialectName(recipe)})`),
  editor: 'sql',
  write,
};
