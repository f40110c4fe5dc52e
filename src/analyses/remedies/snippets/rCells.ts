/** The lines of R that turn a column's cells into our numbers, or stop where they cannot. */
import type { Input, Proof } from './input';
import { misreadMessage, notationWarning, type Recipe } from './recipe';
import { DURATION_PATTERNS, LOST_NUMBER, patternOf, stringLiteral } from './text';

/** R reads a script in the encoding of its locale, and escapes in any. */
export function rString(text: string): string {
  return stringLiteral(text).replace(/[^ -~]/gu, (character) => `\\U{${character.codePointAt(0)?.toString(16)}}`);
}

/** Gives doubles, since arithmetic on integer64 drops fractions and on integers overflows. */
const NUMBERS = [
  'numbers <- function(x, clean = identity, strays = FALSE) {',
  '  if (inherits(x, "integer64")) loadNamespace("bit64")',
  '  if (inherits(x, "difftime")) units(x) <- "secs"',
  '  if (!is.factor(x) && !is.character(x)) return(as.numeric(x))',
  '  read <- suppressWarnings(as.numeric(clean(as.character(x))))',
  `  lost <- as.character(x)[is.na(read) & grepl(${rString(LOST_NUMBER)}, x, perl = TRUE)]`,
  '  if (length(lost) > 0 && !strays) stop("Cannot read ", dQuote(lost[1], FALSE), " as a number.")',
  '  read',
  '}',
];

const SECONDS = [
  '# pair is 60 where 3:41 is hours and minutes. bare: plain numbers are seconds.',
  'seconds <- function(texts, pair = 1, bare = FALSE) vapply(tolower(trimws(texts)), function(text) {',
  '  if (is.na(text)) return(NA_real_)',
  '  sign <- if (startsWith(text, "-")) -1 else 1',
  `  clock <- regmatches(text, regexec(${rString(`^${DURATION_PATTERNS.clock}$`)}, text, perl = TRUE))[[1]]`,
  '  if (length(clock) > 0 && (bare || grepl(":|^0+$", text))) {',
  '    days <- if (nzchar(clock[3])) 86400 * as.numeric(clock[3]) else 0',
  '    parts <- as.numeric(strsplit(chartr(",", ".", clock[4]), ":")[[1]])',
  '    time <- sum(rev(parts) * 60^(seq_along(parts) - 1))',
  '    if (length(parts) == 2) time <- time * if (nzchar(clock[3])) 60 else pair',
  '    return(if (grepl("day", text)) sign * days + time else sign * (days + time))',
  '  }',
  `  if (!grepl(${rString(`^${DURATION_PATTERNS.spelled}$`)}, text, perl = TRUE)) return(NA_real_)`,
  `  parts <- regmatches(text, gregexpr(${rString(DURATION_PATTERNS.part)}, text, perl = TRUE))[[1]]`,
  '  units <- c(d = 86400, h = 3600, m = 60, s = 1)[substring(parts, nchar(parts))]',
  '  sign * sum(as.numeric(sub(" ?.$", "", parts)) * units)',
  '}, numeric(1), USE.NAMES = FALSE)',
];

export function readingHelpers(inputs: readonly Input[], { frame }: Recipe): string[] {
  return [...NUMBERS, ...(!frame && inputs.some(({ durations }) => durations) ? SECONDS : [])];
}

function cleanerOf({ cleaning, durations, written }: Input, { frame }: Recipe): string | undefined {
  if (durations && !frame) {
    const settings = [written?.pairs === 'hours' && 'pair = 60', written?.bare && 'bare = TRUE'];
    return `seconds(${['text', ...settings.filter(Boolean)].join(', ')})`;
  }
  const removed = cleaning && `gsub(${rString(patternOf(cleaning.removed))}, "", text)`;
  return cleaning?.decimalComma ? `chartr(",", ".", ${removed})` : removed;
}

export function numbersOf(input: Input, cells: string, recipe: Recipe): string {
  const cleaner = cleanerOf(input, recipe);
  const settings = [cleaner && `function(text) ${cleaner}`, input.strays && 'strays = TRUE'].filter(Boolean);
  const numbers = `numbers(${[cells, ...settings].join(', ')})`;
  return input.codes.length > 0 ? `replace(${numbers}, ${numbers} %in% c(${input.codes.join(', ')}), NA)` : numbers;
}

function holds(proof: Proof, cells: string): string {
  if (proof === 'a fraction') return `any(${cells} %% 1 > 0, na.rm = TRUE)`;
  if (proof === 'a thousand') return `any(abs(${cells}) >= 1000, na.rm = TRUE)`;
  return `any(abs(${cells} / ${proof} - 1) < 1e-12, na.rm = TRUE)`;
}

const AS_TEXT = 'colClasses = "character", or col_types = cols(.default = "c") in readr';

/** readr takes 3:41 for hours and minutes, and a workbook's readers give days or dates. */
function durationGuards(input: Input, cells: string, { sheet }: Recipe): [test: string, message: string][] {
  const { written, largest } = input;
  if (sheet !== undefined) {
    const misread = `inherits(${cells}, "POSIXt") || is.numeric(${cells})`;
    return [[misread, notationWarning(input, 'make it a difftime first')]];
  }
  const ordinary = written?.pairs !== 'minutes' && !written?.bare && largest < 86_400;
  const kinds = ordinary || !written ? '"POSIXt"' : 'c("POSIXt", "hms")';
  return [[`inherits(${cells}, ${kinds})`, misreadMessage(input, AS_TEXT)]];
}

/** Stops where the reader has left a notation that the code cannot read, or has itself made other numbers of it. */
export function readingGuards(input: Input, cells: string, recipe: Recipe): string[] {
  const guards = input.durations && !recipe.frame ? durationGuards(input, cells, recipe) : [];
  if (input.unreadable) guards.push([`!is.numeric(${cells})`, notationWarning(input)]);
  const proven = input.proofs.map((proof) => holds(proof, cells)).join(' && ');
  if (proven) guards.push([`is.numeric(${cells}) && !(${proven})`, misreadMessage(input, AS_TEXT)]);
  return guards.flatMap(([test, message]) => [`if (${test})`, `  stop(${rString(message)})`]);
}
