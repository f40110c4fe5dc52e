/** A recipe in base R. */
import type { FrameOrigin } from '../../../table/table';
import { expression, inverseExpression, type Notation } from '../formula';
import type { Address } from './input';
import { numbersOf, readingGuards, readingHelpers, rString } from './rCells';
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
  textOf,
} from './text';

const R: Notation = {
  minus: '-',
  number: String,
  call: (name, argument) => (name === 'cbrt' ? `(${argument})^(1/3)` : `${name}(${argument})`),
  power: (base, exponent) => `${base}^${exponent}`,
  times: product,
  bySign: (x, notNegative, negative) => `suppressWarnings(ifelse(${x} >= 0, ${notNegative}, ${negative}))`,
};

const RESERVED = /^(?:if|else|repeat|while|function|for|in|next|break|TRUE|FALSE|NULL|Inf|NaN|NA(?:_\w+_)?)$/;

function isSyntactic(name: string): boolean {
  return /^[A-Za-z][\w.]*$/.test(name) && !RESERVED.test(name);
}

function columnOf({ name, byPlace, position, inIndex }: Address): string {
  return inIndex ? 'rownames(df)' : byPlace ? `df[[${position + 1}]]` : `column(${rString(name.trim())})`;
}

/** Finds a column by name. `read.csv` turns "weight (kg)" into weight..kg., which serves unless two names became alike. */
function columnHelper(inputs: readonly Address[]): string[] {
  const named = inputs.filter(({ byPlace, inIndex }) => !byPlace && !inIndex);
  if (named.length === 0) return [];
  const mangled =
    '  if (is.na(at) && !paste0(make.names(name), ".1") %in% names(df)) at <- match(make.names(name), names(df))';
  return [
    'column <- function(name) {',
    '  at <- match(name, trimws(names(df), whitespace = "[\\\\h\\\\v]"))',
    ...(named.every(({ name }) => isSyntactic(name.trim())) ? [] : [mangled]),
    '  if (is.na(at)) stop("There is no column ", name, ". Read the file with check.names = FALSE.")',
    '  df[[at]]',
    '}',
  ];
}

function matches({ column, value }: Match): string {
  if (typeof value === 'number') return `${columnOf(column)} %in% ${value}`;
  return `trimws(${columnOf(column)}) %in% ${value === null ? 'c(NA, "")' : rString(value)}`;
}

function forward(step: Assignment, recipe: Recipe): string[] {
  return [
    `x <- ${step.inputs.map((input) => numbersOf(input, columnOf(input), recipe)).join(' - ')}`,
    ...step.only.map((match) => `x[!(${matches(match)})] <- NA`),
    ...(step.bounds.length > 0 ? [`x[!(${conditions(step, 'x').join(' & ')})] <- NA`] : []),
    `df[[${rString(step.newName)}]] <- ${expression(step.transform, 'x', R)}`,
  ];
}

/** Earlier versions called the function `transform`, which hid base R's. */
const OLD_NAME = [
  "# transform(df) does the same. With more arguments it is base R's transform.",
  'transform <- function(df, ...) {',
  '  if (nargs() == 1) return(add_transformed(df))',
  '  call <- sys.call()',
  '  call[[1]] <- quote(base::transform)',
  '  eval.parent(call)',
  '}',
];

function callOn({ variable }: FrameOrigin, name: string): string {
  return `${stemOf(variable)}_transformed <- ${name}(${isSyntactic(variable) ? variable : `get(${rString(variable)})`})`;
}

function write(recipe: Recipe): string {
  const { steps } = recipe;
  const frame = recipe.frame?.library === 'r' ? recipe.frame : undefined;
  const stem = frame && stemOf(frame.variable);
  const [there, back] = stem ? [`transform_${stem}`, `inverse_${stem}`] : ['add_transformed', 'inverse_transform'];
  const inputs = inputsOf(recipe);
  const asFrame = frame?.single ? 'df <- data.frame(value = df)' : 'if (!is.data.frame(df)) df <- as.data.frame(df)';
  return textOf([
    ...comments('#', [
      'Returns df with the transformed columns added.',
      ...cautions(recipe, readingWarnings(recipe, { noHeader: 'header = FALSE', skip: (lines) => `skip = ${lines}` })),
    ]),
    `${there} <- function(df) {`,
    ...indented(2, [
      ...(frame ? [asFrame] : []),
      ...(steps.length > 0 ? [...columnHelper(addressesOf(recipe)), ...readingHelpers(inputs, recipe)] : []),
      ...inputs.flatMap((input) => readingGuards(input, columnOf(input), recipe)),
      ...steps.flatMap((step) => forward(step, recipe)),
      'df',
    ]),
    '}',
    '',
    '# Takes values y on the scale of a new column, such as predictions, back to the original units.',
    `${back} <- function(name, y) {`,
    ...steps.map(
      ({ newName, transform }) => `  if (name == ${rString(newName)}) return(${inverseExpression(transform, 'y', R)})`,
    ),
    '  stop("There is no new column ", name)',
    '}',
    '',
    ...(frame ? [callOn(frame, there)] : OLD_NAME),
  ]);
}

export const r: Language = { label: () => 'R', editor: 'r', write };
