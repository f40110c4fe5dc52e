/** The lines of pandas code that turn a file's cells into our numbers, or stop where they cannot. */
import type { Input, Proof } from './input';
import { misreadMessage, notationWarning } from './recipe';
import { DURATION_PATTERNS, indented, LOST_NUMBER, patternOf, stringLiteral } from './text';

const NUMBERS = [
  'def numbers(cells):',
  '    read = pd.to_numeric(cells, errors="coerce").astype(float)',
  '    for text in cells[read.isna()].astype(str).unique():',
  `        if re.search(r"${LOST_NUMBER}", text):`,
  '            raise ValueError(f"Cannot read {text!r} in {cells.name!r} as a number.")',
  '    return read',
];

const SECONDS = [
  'def seconds(cells, pair=1, bare=False, strays=False):',
  '    # pair is 60 where 3:41 is hours and minutes. bare: plain numbers are seconds. strays: other text is a gap.',
  '    def read(text):',
  `        clock = re.fullmatch(r"${DURATION_PATTERNS.clock}", text)`,
  '        if clock and (bare or ":" in text or not text.strip("0")):',
  '            sign, days = -1 if clock[1] == "-" else 1, 86400 * float(clock[2] or 0)',
  '            parts = [float(part) for part in clock[3].replace(",", ".").split(":")]',
  '            time = sum(part * 60**i for i, part in enumerate(reversed(parts)))',
  '            time *= (60 if clock[2] else pair) if len(parts) == 2 else 1',
  '            return sign * days + time if "day" in text else sign * (days + time)',
  `        if re.fullmatch(r"${DURATION_PATTERNS.spelled}", text):`,
  `            parts = re.findall(r"${DURATION_PATTERNS.part}", text)`,
  '            time = sum(float(size) * dict(d=86400, h=3600, m=60, s=1)[unit] for size, unit in parts)',
  '            return -time if text[0] == "-" else time',
  `        if not strays and re.search(r"${LOST_NUMBER}", text):`,
  '            raise ValueError(f"Cannot read {text!r} in {cells.name!r} as a duration.")',
  '        return np.nan',
  '    if cells.dtype.kind in "fi":',
  '        return cells.astype(float)',
  '    return cells.astype(object).map(lambda cell: read(str(cell).strip().lower().replace("\\u2212", "-"))).astype(float)',
];

const checksWords = ({ untidy, strays, durations }: Input): boolean => untidy && !strays && !durations;

/** The functions that `fileNumbers` calls. */
export function readingHelpers(inputs: readonly Input[]): string[] {
  const helpers = [
    ...(inputs.some(checksWords) ? NUMBERS : []),
    ...(inputs.some(({ durations }) => durations) ? SECONDS : []),
  ];
  return helpers.length > 0 ? ['import re', ...helpers] : [];
}

export function fileNumbers(input: Input, cells: string): string {
  const { cleaning, durations, written, untidy, strays } = input;
  if (durations) {
    const settings = [written?.pairs === 'hours' && 'pair=60', written?.bare && 'bare=True', strays && 'strays=True'];
    return `seconds(${[cells, ...settings.filter(Boolean)].join(', ')})`;
  }
  let column = cells;
  if (cleaning) column += `.replace(${stringLiteral(patternOf(cleaning.removed))}, "", regex=True)`;
  if (cleaning?.decimalComma) column += '.replace(",", ".", regex=True)';
  if (checksWords(input)) return `numbers(${column})`;
  return `${untidy ? `pd.to_numeric(${column}, errors="coerce")` : column}.astype(float)`;
}

function holds(proof: Proof, cells: string): string {
  if (proof === 'a fraction') return `(${cells} % 1 > 0).any()`;
  if (proof === 'a thousand') return `(${cells}.abs() >= 1000).any()`;
  return `((${cells} / ${proof} - 1).abs() < 1e-12).any()`;
}

/** Stops where pandas has left a notation that the code cannot read, or has itself made other numbers of it. */
export function readingGuards(input: Input, cells: string): string[] {
  const stop = (test: string, message: string): string[] => [
    `if ${test}:`,
    ...indented(4, [`raise ValueError(${stringLiteral(message)})`]),
  ];
  const converted = `${cells}.dtype.kind in "fiu"`;
  if (input.unreadable) return stop(`not ${converted}`, notationWarning(input));
  if (input.proofs.length === 0) return [];
  const proven = input.proofs.map((proof) => holds(proof, cells)).join(' and ');
  return stop(`${converted} and not (${proven})`, misreadMessage(input, 'dtype=str'));
}
