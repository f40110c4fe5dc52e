import { OPERATORS, type Operator, splitCondition } from '../../report/conditions';
import { range } from '../../shared/arrays';
import { InputError } from '../../shared/errors';
import { listOf, quoted } from '../../shared/format';
import { levelCount, levelText, type NumberColumn, type Table, type TextColumn } from '../../table/table';
import { columnNamed } from './names';
import { numberedDateTest, timeTest } from './timeFilter';

/** Whether the row at an index passes. */
export type RowTest = (index: number) => boolean;

const comparisons: Record<Operator, <Value>(cell: Value, wanted: Value) => boolean> = {
  '=': (cell, wanted) => cell === wanted,
  '!=': (cell, wanted) => cell !== wanted,
  '<': (cell, wanted) => cell < wanted,
  '<=': (cell, wanted) => cell <= wanted,
  '>': (cell, wanted) => cell > wanted,
  '>=': (cell, wanted) => cell >= wanted,
};

function numberTest(column: NumberColumn, operator: Operator, value: string): RowTest {
  const { name, values } = column;
  const wanted = Number(value.replace('−', '-'));
  if (Number.isNaN(wanted)) {
    const dated = numberedDateTest(column, operator, value);
    if (dated) return dated;
    throw new InputError(
      `The filter compares ${quoted(name)}, which holds numbers, with ${quoted(value)}. Write a number such as 2.5.`,
    );
  }
  const compare = comparisons[operator];
  return (index) => !Number.isNaN(values[index]) && compare(values[index], wanted);
}

/** Text that is no time is ordered letter by letter. */
function textTest(column: TextColumn, operator: Operator, value: string, notes: string[]): RowTest {
  const timed = timeTest(column, operator, value, notes);
  if (timed) return timed;
  const levels = range(levelCount(column)).map((levelId) => levelText(column, levelId));
  if ((operator === '=' || operator === '!=') && !levels.includes(value)) {
    const some = listOf(levels.slice(0, 1000).map(quoted), 8);
    throw new InputError(`No row has ${quoted(value)} in ${quoted(column.name)}. Its values include ${some}.`);
  }
  const passes = levels.map((level) => comparisons[operator](level, value));
  return (index) => column.levelIds[index] >= 0 && passes[column.levelIds[index]];
}

/** A missing cell meets no comparison; `column=` asks for missing cells and `column!=` for the others. */
function conditionTest(table: Table, text: string, notes: string[]): RowTest {
  const condition = splitCondition(
    text,
    table.columns.map((column) => column.name),
  );
  if (!condition) {
    throw new InputError(
      `The filter ${quoted(text)} must read column=value, with one of ${OPERATORS.join(' ')} between them.`,
    );
  }
  const { operator, value } = condition;
  const column = columnNamed(table, condition.column);
  if (value !== '')
    return column.kind === 'number' ? numberTest(column, operator, value) : textTest(column, operator, value, notes);
  if (operator !== '=' && operator !== '!=')
    throw new InputError(`The filter ${quoted(text)} needs a value to compare with.`);
  const missing: RowTest =
    column.kind === 'number' ? (index) => Number.isNaN(column.values[index]) : (index) => column.levelIds[index] < 0;
  return (index) => missing(index) === (operator === '=');
}

/** Says in `notes` which cells could not be compared. */
export function filterTest(table: Table, where: readonly string[], notes: string[] = []): RowTest {
  const tests = where.map((condition) => conditionTest(table, condition, notes));
  return (index) => tests.every((test) => test(index));
}
