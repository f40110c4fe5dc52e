/** A recipe as cells to paste beside the table: the new names, a row of formulas to fill down, and notes to their right. */
import { quoted, visible } from '../../../shared/format';
import { expression, inverseExpression, type Notation } from '../formula';
import type { Input } from './input';
import { type Assignment, inputsOf, type Match, type Recipe } from './recipe';
import { SQL } from './sql';
import { conditions, inline, type Language, textOf } from './text';

const EXCEL: Notation = {
  ...SQL,
  number: String,
  numerator: '1',
  call: (name, argument) => (name === 'cbrt' ? `POWER(${argument}, 1/3)` : SQL.call(name, argument)),
  bySign: (x, notNegative, negative) => `IF(${x} >= 0, ${notNegative}, ${negative})`,
};

const SECONDS_A_DAY = 86_400;
/** A cell cannot be infinite, nor a formula hold a larger number. */
const LARGEST = 1e307;

/** A, B, …, Z, AA, … */
function columnLetters(index: number): string {
  return (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}

/** The number that we read in a cell, and the test that there is one. */
function cellOf(input: Input, row: number): { value: string; present: string } {
  const { place, inSheet, cleaning, durations, unreadable } = input;
  const cell = `${columnLetters(place)}${row}`;
  if (unreadable || !(inSheet ?? durations)) return { value: cell, present: `ISNUMBER(${cell})` };
  const units = inSheet === 'text' ? (cleaning?.removed ?? []).filter((text) => !/^[.,']$/.test(text)) : [];
  const text = units.reduce(
    (inner, unit) => `SUBSTITUTE(${inner}, "${visible(unit).replaceAll('"', '""')}", "")`,
    cell,
  );
  // A sheet holds 8.1% as 0.081 and a duration in days. Rounding keeps 7% from becoming 7.000000000000001.
  const scaled = durations ? `ROUND(${SECONDS_A_DAY} * VALUE(${text}), 6)` : `ROUND(100 * VALUE(${text}), 12)`;
  // Without TRIM, an empty cell would count as 0.
  const present = `ISNUMBER(VALUE(TRIM(${text})))`;
  return { value: durations || inSheet === 'percent' ? scaled : `VALUE(${text})`, present };
}

function when(tests: readonly string[], value: string): string {
  return tests.length === 0 ? value : `IF(${tests.length > 1 ? `AND(${tests.join(', ')})` : tests[0]}, ${value}, "")`;
}

/** EXACT tells capitals from small letters, as = does not. */
function matches({ column, value }: Match, row: number): string {
  const cell = `${columnLetters(column.place)}${row}`;
  if (typeof value === 'number') return `${cell} = ${value}`;
  return `EXACT(TRIM(${cell}), TRIM("${visible(value ?? '').replaceAll('"', '""')}"))`;
}

/** When a sheet has not read the cell as we did, and what then stands in place of the result. */
function refusalOf(input: Input, row: number): { test: string; text: string } | undefined {
  const { place, durations, written, unreadable, strays, proofs } = input;
  const column = columnLetters(place);
  // A sheet takes 3:41 for hours and minutes, and a plain number for days.
  if (written?.pairs === 'minutes' || written?.bare)
    return { test: 'TRUE', text: 'Stopped: write the durations as h:mm:ss, and copy the formulas again' };
  if (proofs.includes('a thousand'))
    return {
      test: `MAX(MAX(${column}:${column}), -MIN(${column}:${column})) < 1000`,
      text: 'Stopped: the sheet has misread the thousands separators',
    };
  if (strays || !(durations || unreadable)) return undefined;
  const hasDigit = `COUNT(${Array.from('0123456789', (digit) => `FIND("${digit}", ${column}${row})`).join(', ')}) > 0`;
  return {
    test: `AND(NOT(${cellOf(input, row).present}), ${hasDigit})`,
    text: 'Stopped: the sheet cannot read this cell',
  };
}

function cellFormula(step: Assignment, row: number): string {
  const x = inline(step, (input) => cellOf(input, row).value);
  const present = [
    ...step.only.map((match) => matches(match, row)),
    ...step.inputs.map((input) => cellOf(input, row).present),
  ];
  const uncoded = step.inputs.flatMap((input) => input.codes.map((code) => `${cellOf(input, row).value} <> ${code}`));
  const inside = conditions({ bounds: step.bounds.filter(({ value }) => Math.abs(value) < LARGEST) }, x);
  const value = when(present, when([...uncoded, ...inside], expression(step.transform, x, EXCEL)));
  const refusals = step.inputs.flatMap((input) => refusalOf(input, row) ?? []);
  return `=${refusals.reduce((rest, { test, text }) => `IF(${test}, "${text}", ${rest})`, value)}`;
}

function warnings(recipe: Recipe): string[] {
  return inputsOf(recipe).flatMap(({ name, durations, inSheet, cleaning }) => {
    if (durations) return `${quoted(name)} holds durations: check that the sheet takes them as h:mm:ss.`;
    if (inSheet === 'text' && cleaning?.removed.includes('%') && recipe.sheet === undefined)
      return `${quoted(name)} has a % sign in only some cells, which a sheet divides by 100: write them all alike first.`;
    return cleaning?.decimalComma
      ? `${quoted(name)} has decimal commas. The formulas are in English notation, with points and commas.`
      : [];
  });
}

/** The names go in the header's row, or else above the data if there is room. */
function namesRow({ headerRow, firstRow }: Recipe): number | undefined {
  return headerRow ?? (firstRow > 1 ? firstRow - 1 : undefined);
}

/** Where to paste, and what to see to first. */
export function excelNotes(recipe: Recipe): string[] {
  const { width, firstRow, sheet } = recipe;
  const where = sheet === undefined ? '' : ` of the sheet ${quoted(sheet)}`;
  const pasting = `Paste into cell ${columnLetters(width)}${namesRow(recipe) ?? firstRow}${where}, and fill row ${firstRow} down.`;
  return [pasting, ...recipe.warnings, ...warnings(recipe)];
}

/** New names start with a letter and notes with a fixed word, so that only the formulas run. */
function write(recipe: Recipe): string {
  const { steps, width, firstRow } = recipe;
  if (steps.length === 0) return '';
  const top = namesRow(recipe);
  const names = steps.map(({ newName }) => newName).join('\t');
  const inverses = steps.map(({ newName, transform }, i) => {
    const inverse = inverseExpression(transform, `${columnLetters(width + i)}${firstRow}`, EXCEL);
    return `Inverse of ${newName}: =${inverse}`;
  });
  const notes = [...excelNotes(recipe), ...recipe.doubts].map((text) => `Note: ${visible(text)}`);
  return textOf([
    ...(top === undefined ? [] : [names + '\n'.repeat(firstRow - top - 1)]),
    steps.map((step) => cellFormula(step, firstRow)).join('\t'),
    ...[...notes, ...inverses].map((note) => '\t'.repeat(steps.length + 1) + note),
  ]);
}

export const excel: Language = { label: () => 'Excel', editor: 'plaintext', write };
