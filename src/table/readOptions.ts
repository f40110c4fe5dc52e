import { choiceOption, namesOption, numberOption, textOption, type ValuesOf } from '../shared/options';

/** The overrides of how a file is read. Whatever is left empty is detected. */
export const readOptions = {
  delimiter: textOption({
    label: 'Delimiter',
    help: 'What separates the fields: comma, semicolon, tab, pipe, spaces, aligned, none, or the sign itself.',
    placeholder: 'auto',
  }),
  quote: choiceOption({
    label: 'Quote',
    help: 'The mark that encloses a cell with a delimiter or a line break in it.',
    choices: [
      { value: 'auto', label: 'Detect' },
      { value: 'double', label: 'Double: "a, b"' },
      { value: 'single', label: "Single: 'a, b'" },
      { value: 'none', label: 'None: quotes are text' },
    ],
    default: 'auto',
  }),
  decimal: choiceOption({
    label: 'Decimal mark',
    help: 'Whether 1,234 is a little over one (comma) or over a thousand (point).',
    choices: [
      { value: 'auto', label: 'Detect for each column' },
      { value: 'point', label: 'Point: 1,234.5' },
      { value: 'comma', label: 'Comma: 1.234,5' },
    ],
    default: 'auto',
  }),
  headerRow: numberOption({
    label: 'Header row',
    help: 'The line that holds the column names, counted from 1; 0 says that there is none.',
    placeholder: 'auto',
    default: undefined,
    min: 0,
    max: 100_000,
    whole: true,
  }),
  sheet: textOption({
    label: 'Sheet',
    help: 'Which sheet of an Excel workbook to read, by its name or its number from 1.',
    placeholder: 'the largest',
  }),
  table: numberOption({
    label: 'Table',
    help: 'Which of several tables in a file or sheet to read, counted from 1; 0 reads them all as one.',
    placeholder: 'auto',
    default: undefined,
    min: 0,
    max: 100_000,
    whole: true,
  }),
  totals: choiceOption({
    label: 'Totals',
    help: 'What to do with rows of totals and subtotals.',
    choices: [
      { value: 'auto', label: 'Skip those that are certain' },
      { value: 'skip', label: 'Skip all that look like totals' },
      { value: 'keep', label: 'Keep them as data' },
    ],
    default: 'auto',
  }),
  encoding: textOption({
    label: 'Encoding',
    help: 'The encoding of the file on disk, such as utf-8, utf-16le, windows-1252 or shift_jis.',
    placeholder: 'auto',
  }),
  missing: namesOption({
    label: 'Missing markers',
    help: 'More cells that mean "missing", such as -999,unknown, or age=99 for one column; "not NA" makes a usual marker an ordinary value.',
    placeholder: 'NA, null, ? and the like',
  }),
  jsonPath: textOption({
    label: 'JSON path',
    help: 'Where the table stands in a JSON file, such as results.rows; $ is the whole file.',
    placeholder: 'auto',
  }),
  roles: namesOption({
    label: 'Roles',
    help: 'What columns are for, where the guess is wrong, such as gear=measurement,plot=code.',
    placeholder: 'auto',
  }),
  layout: choiceOption({
    label: 'Layout',
    help: 'Whether the rows are independent, one series in time, or a panel of units followed over time.',
    choices: [
      { value: 'auto', label: 'Detect' },
      { value: 'independent', label: 'Independent rows' },
      { value: 'series', label: 'A series' },
      { value: 'panel', label: 'A panel' },
    ],
    default: 'auto',
  }),
  unit: textOption({
    label: 'Unit',
    help: 'The column that names the units of a panel, such as countries or patients.',
    placeholder: 'auto',
  }),
  time: namesOption({
    label: 'Time',
    help: 'The column of times in a series or a panel, or several, such as year,month.',
    placeholder: 'auto',
  }),
};

export type ReadOptions = ValuesOf<typeof readOptions>;
