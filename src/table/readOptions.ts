/**
 * The choices of how a table is read, each declared once. Its flag, its control, the stored overrides, the copied command
 * line, the JSON's `input.reading`, its key in the project's file and that file's schema all follow from this table.
 */
import { choiceOption, namesOption, numberOption, type Option, textOption, type ValuesOf } from '../shared/options';
import { QUANTITIES, ROLES } from '../shared/roles';

/** For a list whose items read `column=value`: how one column's value stands under its name in the project's file. */
export interface ColumnKey {
  readonly key: string;
  readonly help: string;
  /** The values that it takes, where those are fixed. `findings` stands for the names that `--fail-on` takes. */
  readonly values?: readonly string[] | 'findings';
  /** A column may have several values. They add up, and "not" before one takes it back. Otherwise the last stands. */
  readonly many?: boolean;
  /** An item without a column holds for every column. */
  readonly alsoForAll?: boolean;
}

interface Traits extends Pick<Option<unknown>, 'columns'> {
  /** `files`: it is about parsing. `tables`: it applies to a data frame too. */
  readonly appliesTo: 'files' | 'tables';
  /** Its control is always in sight, and not only while it is set. */
  readonly usual?: boolean;
  readonly perColumn?: ColumnKey;
  /** A word that it takes in the place of a column's name. */
  readonly keyword?: string;
  /** Another option, whose value in the project's file gives way when the user sets this one. */
  readonly overrules?: string;
}

export type ReadOption<Value = unknown> = Option<Value> & Traits;

function reading<Value>(option: Option<Value>, traits: Traits): ReadOption<Value> {
  return { ...option, advanced: !traits.usual, ...(traits.perColumn && { columns: 'keyed' }), ...traits };
}

/** Whatever is left empty is detected. */
export const readOptions = {
  delimiter: reading(
    textOption({
      label: 'Delimiter',
      help: 'What separates the fields: comma, semicolon, tab, pipe, spaces, aligned, none, or the sign itself.',
      placeholder: 'auto',
    }),
    { appliesTo: 'files', usual: true },
  ),
  quote: reading(
    choiceOption({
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
    { appliesTo: 'files' },
  ),
  decimal: reading(
    choiceOption({
      label: 'Decimal mark',
      help: 'Whether 1,234 is a little over one (comma) or over a thousand (point).',
      choices: [
        { value: 'auto', label: 'Detect for each column' },
        { value: 'point', label: 'Point: 1,234.5' },
        { value: 'comma', label: 'Comma: 1.234,5' },
      ],
      default: 'auto',
    }),
    { appliesTo: 'files', usual: true },
  ),
  dateOrder: reading(
    choiceOption({
      label: 'Dates',
      help: 'Whether 01/02/2024 is 1 February (day-first) or 2 January (month-first).',
      choices: [
        { value: 'auto', label: 'Detect for each column' },
        { value: 'day-first', label: 'Day first: 31/01/24' },
        { value: 'month-first', label: 'Month first: 01/31/24' },
        { value: 'year-first', label: 'Year first: 24/01/31' },
      ],
      default: 'auto',
    }),
    { appliesTo: 'tables' },
  ),
  headerRow: reading(
    numberOption({
      label: 'Header row',
      help: 'The line that holds the column names, counted from 1; 0 says that there is none.',
      placeholder: 'auto',
      default: undefined,
      min: 0,
      max: 100_000,
      whole: true,
    }),
    { appliesTo: 'files', usual: true },
  ),
  sheet: reading(
    textOption({
      label: 'Sheet',
      help: 'Which sheet of an Excel workbook to read, by its name or its number from 1.',
      placeholder: 'the largest',
    }),
    { appliesTo: 'files' },
  ),
  table: reading(
    numberOption({
      label: 'Table',
      help: 'Which of several tables in a file or sheet to read, counted from 1; 0 reads them all as one.',
      placeholder: 'auto',
      default: undefined,
      min: 0,
      max: 100_000,
      whole: true,
    }),
    { appliesTo: 'files' },
  ),
  totals: reading(
    choiceOption({
      label: 'Totals',
      help: 'What to do with rows of totals and subtotals.',
      choices: [
        { value: 'auto', label: 'Skip those that are certain' },
        { value: 'skip', label: 'Skip all that look like totals' },
        { value: 'keep', label: 'Keep them as data' },
      ],
      default: 'auto',
    }),
    { appliesTo: 'tables' },
  ),
  encoding: reading(
    textOption({
      label: 'Encoding',
      help: 'The encoding of the file on disk, such as utf-8, utf-16le, windows-1252 or shift_jis.',
      placeholder: 'auto',
    }),
    { appliesTo: 'files' },
  ),
  missing: reading(
    namesOption({
      label: 'Missing markers',
      help: 'More cells that mean "missing", such as -999,unknown, or age=99 for one column; "not NA" makes a usual marker an ordinary value.',
      placeholder: 'NA, null, ? and the like',
    }),
    {
      appliesTo: 'tables',
      usual: true,
      perColumn: {
        key: 'missing',
        help: 'Cells that mean "missing" in this column, such as -999. "not 900" says that 900 is a true value.',
        many: true,
        alsoForAll: true,
      },
    },
  ),
  jsonPath: reading(
    textOption({
      label: 'JSON path',
      help: 'Where the table stands in a JSON file, such as results.rows; $ is the whole file.',
      placeholder: 'auto',
    }),
    { appliesTo: 'files' },
  ),
  roles: reading(
    namesOption({
      label: 'Roles',
      help: 'What columns are for, where the guess is wrong, such as gear=measurement,plot=code.',
      placeholder: 'auto',
    }),
    {
      appliesTo: 'tables',
      perColumn: { key: 'role', help: 'What the column is for. Only measurements are judged.', values: ROLES },
    },
  ),
  quantities: reading(
    namesOption({
      label: 'Quantities',
      help: 'What columns measure, where the guess is wrong, such as visits=count,wind=angle.',
      placeholder: 'auto',
    }),
    {
      appliesTo: 'tables',
      perColumn: {
        key: 'quantity',
        help: 'What the column measures. Its findings and its transforms follow from this.',
        values: QUANTITIES,
      },
    },
  ),
  accept: reading(
    namesOption({
      label: 'Accepted findings',
      help: 'Findings that are known and expected, such as cost=skewed or price=changed. They lead no page and fail no build.',
      placeholder: 'none',
    }),
    {
      appliesTo: 'tables',
      perColumn: {
        key: 'accept',
        help: 'Findings that are known and expected in this column. They lead no page, fail no build and are no Problem.',
        values: 'findings',
        many: true,
      },
    },
  ),
  metric: reading(
    textOption({
      label: 'Metrics named in',
      help: 'In a long table, the column that names each row’s metric, so that each is judged on its own; none pools them.',
      placeholder: 'auto',
    }),
    { appliesTo: 'tables', columns: 'listed', keyword: 'none' },
  ),
  metricValues: reading(
    namesOption({
      label: 'Metric values',
      help: 'In a long table, the columns that hold the metrics’ values, such as value,lower,upper.',
      placeholder: 'auto',
    }),
    { appliesTo: 'tables', columns: 'listed' },
  ),
  layout: reading(
    choiceOption({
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
    { appliesTo: 'tables' },
  ),
  unit: reading(
    namesOption({
      label: 'Unit',
      help: 'The column that names the units of a panel, such as patients, or several, such as store,product.',
      placeholder: 'auto',
    }),
    { appliesTo: 'tables', columns: 'listed', overrules: 'layout' },
  ),
  time: reading(
    namesOption({
      label: 'Time',
      help: 'The column of times in a series or a panel, or several, such as year,month.',
      placeholder: 'auto',
    }),
    { appliesTo: 'tables', columns: 'listed', overrules: 'layout' },
  ),
};

export type ReadOptions = ValuesOf<typeof readOptions>;

export const READ_OPTION_LIST: readonly [key: string, option: ReadOption][] = Object.entries(readOptions);
