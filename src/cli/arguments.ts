import { Command, Option } from 'commander';
import { version } from '../../package.json';
import { analyses } from '../analyses/registry';
import { type AnyAnalysis, commonOptions } from '../analyses/analysis';
import type { ProblemId } from '../findings/names';
import { type LanguageId, LANGUAGES } from '../analyses/remedies/snippets/languages';
import type { Request } from '../report/request';
import { visible } from '../shared/format';
import { QUOTE_MARK, splitList, withDoubleQuotes } from '../shared/lists';
import { flagOf, type Options, optionText, parseOptions, type RawOptions } from '../shared/options';
import { readOptions } from '../table/readOptions';
import { FAILURE_NAMES, findingsNamed } from './failOn';

export interface Invocation {
  readonly paths: readonly string[];
  readonly request: Request;
  readonly reading: RawOptions;
  readonly json: boolean;
  readonly html?: string;
  /** The id of a data set to print instead of the report. */
  readonly csv?: string;
  /** The language in which to print the remedies instead of the report. */
  readonly code?: LanguageId;
  /** The findings that make the exit status 3. */
  readonly failOn?: readonly ProblemId[];
  /** Also prints the findings as this service's annotations. */
  readonly annotate?: 'github';
}

interface Flags
  extends
    RawOptions,
    Omit<Request, 'analysis' | 'options'>,
    Pick<Invocation, 'html' | 'csv' | 'code' | 'failOn' | 'annotate'> {
  readonly json?: boolean;
}

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function addOptions(command: Command, heading: string, declared: Options): void {
  for (const [key, { widget, help, default: fallback }] of Object.entries(declared)) {
    const choices =
      widget.kind === 'choice' ? ` One of: ${widget.choices.map((choice) => choice.value).join(', ')}.` : '';
    const usual = widget.kind === 'toggle' || optionText(fallback) === '' ? '' : ` Default: ${optionText(fallback)}.`;
    const flag = widget.kind === 'toggle' ? flagOf(key) : `${flagOf(key)} <value>`;
    command.addOption(new Option(flag, help + choices + usual).helpGroup(heading));
  }
}

function addView(program: Command, analysis: AnyAnalysis, chosen: (invocation: Invocation) => void): void {
  const groups: string[] = [];
  const command = program
    .command(analysis.id)
    .description(analysis.question)
    .argument(
      '<file>',
      'A CSV, TSV, JSON, JSON Lines, Excel (.xlsx), Parquet or Arrow file, gzipped or not; - is standard input.',
    );
  if (analysis.needs.group === 'required') command.argument('[second]', 'A second file to compare with the first.');
  command
    .option('--columns <a,b>', 'The columns to use. Put a name that holds a comma in double quotes.', splitList)
    .option('--where <column=value>', 'Keeps the rows that meet it; also != < <= > >=. Repeat it for more.', collect)
    .option(
      '--group <column>',
      analysis.needs.group === 'none' ? 'Has no effect in this view.' : 'The column that splits the rows into groups.',
      (name: string) => {
        groups.push(name);
        return name;
      },
    )
    .option('--within <column>', 'A second factor beside --group: each cell of the two is a group.')
    .option(
      '--difference <after,before>',
      'Analyses the first column minus the second. Repeat it for more.',
      (pair: string, earlier: string[][] = []) => [...earlier, splitList(pair)],
    )
    .option('--residuals <column>', 'Analyses the least-squares residuals of it, or of log(it), on the predictors.')
    .option(
      '--predictors <a,b>',
      'The predictors for --residuals: columns, log(x) or factor(x). Text is a factor.',
      splitList,
    )
    .option(
      '--changes <column>',
      'Analyses each value minus the one before in time, within its unit. Repeat it for more.',
      collect,
    )
    .option('--log-changes <column>', 'Analyses the log of each value over the one before, as for returns.', collect)
    .option('--counts <column>', 'Takes each row as that many rows.')
    .option('--weights <column>', 'Survey weights: weighted shapes, and tests that allow for the weights.')
    .option(
      `${QUOTE_MARK} <sign>`,
      'Stands for a double quote in the other arguments, for Windows PowerShell 5.1, which drops them.',
    )
    .option('--json', 'Prints the result as JSON.')
    .option('--html <file>', 'Also writes the view, with its charts, as one page that works offline.');
  if (analysis.datasets) {
    const option = new Option('--csv <data>', 'Prints new columns as CSV instead, a line for each row of the file.');
    command.addOption(option.choices(Object.keys(analysis.datasets)).conflicts(['json', 'html']));
  }
  if (analysis.id === 'remedies') {
    const option = new Option('--code <language>', 'Prints code that makes the new columns instead.');
    command.addOption(option.choices(Object.keys(LANGUAGES)).conflicts(['json', 'html', 'csv']));
  }
  if (analysis.id === 'overview') {
    command.option(
      '--fail-on <findings>',
      `Exits with status 3 if a column has one of these, after printing as usual: ${FAILURE_NAMES.join(', ')}. skewed means either side.`,
      (list: string, earlier: ProblemId[] = []) => [...earlier, ...findingsNamed(list)],
    );
    const help = 'Also prints likely faults, and what --fail-on finds, as workflow annotations with file and line.';
    command.addOption(new Option('--annotate <service>', help).choices(['github']));
  }
  addOptions(command, 'Options of this view:', { ...analysis.options, ...commonOptions });
  addOptions(command, 'Reading the file:', readOptions);
  command.action(() => {
    const flags = command.opts<Flags>();
    const { columns, where, group, within, json = false, html, csv, code, failOn, annotate } = flags;
    // Every view accepts the common flags, so they are checked even where it has no use for them.
    parseOptions(commonOptions, flags);
    const { difference, residuals, predictors, changes, logChanges, counts, weights } = flags;
    const derived = { difference, residuals, predictors, changes, logChanges, counts, weights };
    const replaced = groups.filter((name) => name !== group && name !== within);
    const factors = { group, within, replacedGroups: replaced.length > 0 ? replaced : undefined };
    const request = { analysis: analysis.id, columns, where, ...factors, ...derived, options: flags };
    chosen({ paths: command.args, request, reading: flags, json, html, csv, code, failOn, annotate });
  });
}

/** Throws a `CommanderError`, having printed its message, on bad usage and after `--help` or `--version`. */
export function parseArguments(argv: readonly string[]): Invocation {
  let invocation: Invocation | undefined;
  const program = new Command('symmetry-lens')
    .description('Is this data symmetric, where is it not, which rows cause that, and what to do about it?')
    .usage('<view> <file> [options]')
    .version(version)
    .exitOverride()
    .configureOutput({
      outputError: (text, write) => write(visible(text.replace(/^error: /, 'symmetry-lens: '), '\n')),
    });
  for (const analysis of analyses) addView(program, analysis, (chosen) => (invocation = chosen));
  program.parse(withDoubleQuotes(argv), { from: 'user' });
  return invocation ?? program.help({ error: true });
}
