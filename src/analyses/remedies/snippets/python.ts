/** A recipe for pandas, or for polars or NumPy where the table is a frame of theirs. */
import type { FrameOrigin } from '../../../table/table';
import { expression, inverseExpression, type Notation } from '../formula';
import type { Address, Input } from './input';
import { fileNumbers, readingGuards, readingHelpers } from './pandasCells';
import { addressesOf, type Assignment, inputsOf, type Match, type Recipe } from './recipe';
import {
  cautions,
  comments,
  conditions,
  indented,
  type Language,
  product,
  readingWarnings,
  stemOf,
  stringLiteral,
  textOf,
} from './text';

const NUMPY: Notation = {
  minus: '-',
  number: String,
  call: (name, argument) => `np.${name === 'asinh' ? 'arcsinh' : name}(${argument})`,
  power: (base, exponent) => `${base} ** ${exponent}`,
  times: product,
  bySign: (x, notNegative, negative) => `np.where(${x} >= 0, ${notNegative}, ${negative})`,
};

const POLARS: Notation = {
  ...NUMPY,
  call: (name, argument) =>
    `${/^\w$/.test(argument) ? argument : `(${argument})`}.${name.replace('asinh', 'arcsinh')}()`,
  bySign: (x, notNegative, negative) => `pl.when(${x} >= 0).then(${notNegative}).otherwise(${negative})`,
};

interface Library {
  readonly name: string;
  readonly imports: readonly string[];
  readonly notation: Notation;
  /** What the function returns, and its first and last lines. */
  readonly returns: string;
  readonly start: (recipe: Recipe) => string[];
  readonly end: string;
  readonly read: (input: Input, frame?: FrameOrigin) => string;
  /** The condition that a row has this cell. */
  readonly matches: (match: Match, frame?: FrameOrigin) => string;
  /** Gives x where the condition holds, and a gap elsewhere. */
  readonly keep: (condition: string) => string;
  readonly assign: (name: string, value: string) => string;
}

function pandasColumn({ name, byPlace, position, inIndex }: Address, frame?: FrameOrigin): string {
  if (inIndex) return `pd.Series(df.index.get_level_values(${position}), index=df.index)`;
  if (byPlace) return `df.iloc[:, ${position}]`;
  return frame ? `df[${stringLiteral(name)}]` : `named[${stringLiteral(name.trim())}]`;
}

function pandasNumbers(input: Input, frame?: FrameOrigin): string {
  const cells = pandasColumn(input, frame);
  if (!frame) return fileNumbers(input, cells);
  // A frame's types are known, so there is nothing to check.
  if (input.durations) return `pd.to_timedelta(${cells}).dt.total_seconds().astype(float)`;
  return fileNumbers({ ...input, strays: true }, cells);
}

const WITH_COLUMNS = 'a copy of df with the transformed columns added';

const PANDAS: Library = {
  name: 'pandas',
  imports: ['import numpy as np', 'import pandas as pd'],
  notation: NUMPY,
  returns: WITH_COLUMNS,
  start: (recipe) => [
    recipe.frame?.single ? 'df = df.to_frame().copy()' : 'df = df.copy()',
    // A header may be a number, as a year in a workbook is, or have spaces around it.
    ...(!recipe.frame && addressesOf(recipe).some(({ byPlace }) => !byPlace)
      ? ['named = df.rename(columns=lambda name: str(name).strip())']
      : []),
    ...(recipe.frame ? [] : readingHelpers(inputsOf(recipe))),
    ...(recipe.frame ? [] : inputsOf(recipe).flatMap((input) => readingGuards(input, pandasColumn(input)))),
  ],
  end: 'return df',
  read: pandasNumbers,
  matches({ column, value }, frame) {
    const cells = pandasColumn(column, frame);
    if (value === null) return `${cells}.isna()`;
    if (typeof value === 'number') return `pd.to_numeric(${cells}, errors="coerce").isin([${value}])`;
    return `${cells}.astype(str).str.strip() == ${stringLiteral(value)}`;
  },
  keep: (condition) => `x.where(${condition})`,
  assign: (name, value) => `df[${name}] = ${value}`,
};

function polarsColumn({ name, byPlace, position }: Address): string {
  // polars takes such names for patterns.
  return byPlace || /^\*$|^\^.*\$$/s.test(name) ? `pl.nth(${position})` : `pl.col(${stringLiteral(name)})`;
}

function numpyColumn({ name, byPlace, position }: Address): string {
  return byPlace ? `df[:, ${position}]` : `df[${stringLiteral(name)}]`;
}

const LIBRARIES: Partial<Record<FrameOrigin['library'], Library>> = {
  polars: {
    name: 'polars',
    imports: ['import polars as pl'],
    notation: POLARS,
    returns: WITH_COLUMNS,
    start: ({ frame }) => (frame?.single ? ['df = df.to_frame()'] : []),
    end: 'return df',
    matches({ column, value }) {
      const cells = polarsColumn(column);
      if (value === null) return `${cells}.is_null()`;
      if (typeof value === 'number') return `${cells} == ${value}`;
      return `${cells}.cast(pl.String).str.strip_chars() == ${stringLiteral(value)}`;
    },
    read(input) {
      const column = polarsColumn(input);
      return input.durations ? `(${column}.dt.total_nanoseconds() / 1e9)` : `${column}.cast(pl.Float64)`;
    },
    keep: (condition) => `pl.when(${condition}).then(x)`,
    assign: (name, value) => `df = df.with_columns((${value}).alias(${name}))`,
  },
  numpy: {
    name: 'NumPy',
    imports: ['import numpy as np'],
    notation: NUMPY,
    returns: 'the transformed columns of the array df, by name',
    start: () => ['new = {}'],
    end: 'return new',
    matches({ column, value }) {
      if (typeof value === 'number') return `${numpyColumn(column)} == ${value}`;
      return `np.char.strip(${numpyColumn(column)}.astype(str)) == ${stringLiteral(value ?? '')}`;
    },
    read(input, frame) {
      const column = frame?.single ? 'df' : numpyColumn(input);
      const numbers = input.durations ? `${column} / np.timedelta64(1, "s")` : `${column}.astype(float)`;
      return `np.ravel(np.ma.filled(${numbers}, np.nan))`;
    },
    keep: (condition) => `np.where(${condition}, x, np.nan)`,
    assign: (name, value) => `new[${name}] = ${value}`,
  },
};

function libraryOf({ frame }: Recipe): Library {
  return (frame && LIBRARIES[frame.library]) ?? PANDAS;
}

/** NumPy computes both of Yeo–Johnson's branches for every value, and would warn of the one that is not used. */
function quietly({ transform }: Assignment, { notation }: Library, line: string): string[] {
  const noisy = transform.family === 'yeo-johnson' && notation === NUMPY;
  return noisy ? ['with np.errstate(all="ignore"):', `    ${line}`] : [line];
}

function forward(step: Assignment, library: Library, frame?: FrameOrigin): string[] {
  const read = (input: Input): string => library.read(input, frame);
  const numbers = (input: Input): string => {
    if (input.codes.length === 0) return read(input);
    const codes = `[${input.codes.map((code) => (Number.isInteger(code) ? code.toFixed(1) : code)).join(', ')}]`;
    if (library === PANDAS) return `${read(input)}.replace(${codes}, np.nan)`;
    if (library.notation === POLARS) return `${read(input)}.replace(${codes}, None)`;
    return `np.where(np.isin(${read(input)}, ${codes}), np.nan, ${read(input)})`;
  };
  const tests = [...step.only.map((match) => library.matches(match, frame)), ...conditions(step, 'x')];
  const inside = tests.length > 1 ? tests.map((test) => `(${test})`).join(' & ') : tests.at(0);
  const value = expression(step.transform, 'x', library.notation);
  return [
    `x = ${step.inputs.map(numbers).join(' - ')}`,
    ...(inside ? [`x = ${library.keep(inside)}`] : []),
    ...quietly(step, library, library.assign(stringLiteral(step.newName), value)),
  ];
}

function backward(step: Assignment, library: Library): string[] {
  const lines = quietly(step, library, `return ${inverseExpression(step.transform, 'y', library.notation)}`);
  const asArray = lines.length > 1 ? ['y = np.asarray(y, dtype=float)'] : [];
  return [`if name == ${stringLiteral(step.newName)}:`, ...indented(4, [...asArray, ...lines])];
}

const IDENTIFIER = String.raw`[\p{ID_Start}_]\p{ID_Continue}*`;
/** A name, with any attributes and plain keys, as the debugger gives: `self.tables['a']`. */
const VARIABLE = new RegExp(String.raw`^${IDENTIFIER}(?:\.${IDENTIFIER}|\[(?:-?\d+|'[^'\\\p{Cc}]*')\])*$`, 'u');

/** The frame, where this code can be run on it. */
function pythonFrame({ frame }: Recipe): FrameOrigin | undefined {
  return frame?.library === 'r' ? undefined : frame;
}

/** For a frame, the code runs among the user's own variables. It imports within its functions, and assigns only names made from the frame's. */
function write(recipe: Recipe): string {
  const library = libraryOf(recipe);
  const frame = pythonFrame(recipe);
  const stem = frame && stemOf(frame.variable);
  const [there, back] = ['transform', 'inverse'].map((name) => (stem ? `${name}_${stem}` : name));
  const imports = frame ? library.imports : [];
  const call = frame && `${stem}_transformed = ${there}(${VARIABLE.test(frame.variable) ? frame.variable : '...'})`;
  const values = library.notation === POLARS ? 'an expression y' : 'values y';
  return textOf([
    ...(frame ? [] : [...library.imports, '', '']),
    frame ? `def ${there}(df):` : `def ${there}(df: pd.DataFrame) -> pd.DataFrame:`,
    ...indented(4, [
      `"""Returns ${library.returns}."""`,
      ...comments(
        '#',
        cautions(recipe, readingWarnings(recipe, { noHeader: 'header=None', skip: (lines) => `skiprows=${lines}` })),
      ),
      ...imports,
      ...library.start(recipe),
      ...recipe.steps.flatMap((step) => forward(step, library, recipe.frame)),
      library.end,
    ]),
    '',
    '',
    `def ${back}(name, y):`,
    ...indented(4, [
      `"""Takes ${values} on the scale of a new column, such as predictions, back to the original units."""`,
      ...imports.slice(0, 1),
      ...recipe.steps.flatMap((step) => backward(step, library)),
      'raise KeyError(name)',
    ]),
    ...(call ? ['', '', call] : []),
  ]);
}

export const python: Language = {
  label: (recipe) => `Python (${libraryOf(recipe).name})`,
  editor: 'python',
  write,
};
