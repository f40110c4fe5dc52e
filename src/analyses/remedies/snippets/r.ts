/** A recipe in base R. */
import { quoted } from '../../../shared/format';
import type { FrameOrigin } from '../../../table/table';
import { expression, inverseExpression, type Notation } from '../formula';
import type { Address, Input } from './input';
import { addressesOf, type Assignment, inputsOf, type Match, type Recipe } from './recipe';
import {
  cautions,
  comments,
  conditions,
  indented,
  type Language,
  patternOf,
  product,
  readingWarnings,
  stemOf,
  stringLiteral,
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

/** R reads a script in the encoding of its locale, and escapes in any. */
function rString(text: string): string {
  return stringLiteral(text).replace(/[^ -~]/gu, (character) => `\\U{${character.codePointAt(0)?.toString(16)}}`);
}

const RESERVED = /^(?:if|else|repeat|while|function|for|in|next|break|TRUE|FALSE|NULL|Inf|NaN|NA(?:_\w+_)?)$/;

function isSyntactic(name: string): boolean {
  return /^[A-Za-z][\w.]*$/.test(name) && !RESERVED.test(name);
}

function columnOf({ name, byPlace, position, inIndex }: Address): string {
  return inIndex ? 'rownames(df)' : byPlace ? `df[[${position + 1}]]` : `column(${rString(name.trim())})`;
}

function numbersOf(input: Input): string {
  const { cleaning, untidy, codes } = input;
  const removed = cleaning && `gsub(${rString(patternOf(cleaning.removed))}, "", text)`;
  const cleaned = cleaning?.decimalComma ? `chartr(",", ".", ${removed})` : removed;
  const read = `numbers(${columnOf(input)}${cleaned ? `, function(text) ${cleaned}` : ''})`;
  const numbers = untidy ? `suppressWarnings(${read})` : read;
  return codes.length > 0 ? `replace(${numbers}, ${numbers} %in% c(${codes.join(', ')}), NA)` : numbers;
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

/** Gives doubles, since arithmetic on integer64 drops fractions and on integers overflows. */
function numbersHelper(inputs: readonly Input[]): string[] {
  const cleans = inputs.some(({ cleaning }) => cleaning);
  return [
    `numbers <- function(x${cleans ? ', clean = identity' : ''}) {`,
    '  if (inherits(x, "integer64")) loadNamespace("bit64")',
    ...(inputs.some(({ durations }) => durations) ? ['  if (inherits(x, "difftime")) units(x) <- "secs"'] : []),
    cleans
      ? '  as.numeric(if (is.factor(x) || is.character(x)) clean(as.character(x)) else x)'
      : '  as.numeric(if (is.factor(x)) as.character(x) else x)',
    '}',
  ];
}

function matches({ column, value }: Match): string {
  if (typeof value === 'number') return `${columnOf(column)} %in% ${value}`;
  return `trimws(${columnOf(column)}) %in% ${value === null ? 'c(NA, "")' : rString(value)}`;
}

function forward(step: Assignment): string[] {
  // Text in another notation must stop the code, rather than become NA.
  const strict = step.inputs.filter(({ unreadable, durations }) => unreadable || durations).map(columnOf);
  return [
    ...strict.map((column) => `stopifnot(!is.character(${column}), !is.factor(${column}))`),
    `x <- ${step.inputs.map(numbersOf).join(' - ')}`,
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

function warnings(recipe: Recipe): string[] {
  const durations = recipe.frame ? [] : inputsOf(recipe).filter((input) => input.durations);
  return [
    ...readingWarnings(recipe, { noHeader: 'header = FALSE', skip: (lines) => `skip = ${lines}` }),
    ...durations.map(({ name }) => `${quoted(name)} holds durations: turn them into seconds or a difftime first.`),
  ];
}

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
    ...comments('#', ['Returns df with the transformed columns added.', ...cautions(recipe, warnings(recipe))]),
    `${there} <- function(df) {`,
    ...indented(2, [
      ...(frame ? [asFrame] : []),
      ...(steps.length > 0 ? [...columnHelper(addressesOf(recipe)), ...numbersHelper(inputs)] : []),
      ...steps.flatMap(forward),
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
