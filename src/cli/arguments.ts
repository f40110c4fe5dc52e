import { Command, Option } from 'commander';
import { version } from '../../package.json';
import { analyses } from '../analyses/registry';
import { type AnyAnalysis, commonOptions } from '../analyses/analysis';
import type { ProblemId } from '../findings/names';
import { type LanguageId, LANGUAGES } from '../analyses/remedies/snippets/languages';
import { PROJECT_FILE } from '../project/text';
import { CHOICE_LIST, type Choices } from '../report/choices';
import type { Request } from '../report/request';
import { visible } from '../shared/format';
import { QUOTE_MARK, withDoubleQuotes } from '../shared/lists';
import { flagOf, type Options, optionText, parseOptions, type RawOptions } from '../shared/options';
import { readOptions } from '../table/readOptions';
import { type ChangeId, changesNamed } from './changes';
import { FAILURE_NAMES, findingsNamed } from './failOn';

export interface Invocation {
  readonly paths: readonly string[];
  readonly request: Request;
  readonly reading: RawOptions;
  /** Whether the project's file is read. */
  readonly config: boolean;
  readonly json: boolean;
  /** The file that takes what would be printed. */
  readonly output?: string;
  readonly html?: string;
  /** The id of a data set to print instead of the report. */
  readonly csv?: string;
  /** The language in which to print the remedies instead of the report. */
  readonly code?: LanguageId;
  /** The findings that make the exit status 3. */
  readonly failOn?: readonly (ProblemId | ChangeId)[];
  /** Also prints the findings as this service's annotations. */
  readonly annotate?: 'github';
}

interface Flags
  extends RawOptions, Choices, Pick<Invocation, 'config' | 'output' | 'html' | 'csv' | 'code' | 'failOn' | 'annotate'> {
  readonly json?: boolean;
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
  if (analysis.needs.sides)
    command.argument(
      '[after]',
      'The file after; the first is the one before. Without it, --group gives the two sides.',
    );
  else if (analysis.needs.group === 'required')
    command.argument('[second]', 'A second file to compare with the first.');
  for (const [key, { form, argument, help, purpose }] of CHOICE_LIST) {
    const unused = purpose === 'factor' && analysis.needs.group === 'none';
    const parse = (text: string, earlier: unknown): unknown => form.parse(text, earlier);
    command.option(`${flagOf(key)} <${argument}>`, unused ? 'Has no effect in this view.' : help, parse);
  }
  command
    .on('option:group', (name: string) => groups.push(name))
    .option(
      `${QUOTE_MARK} <sign>`,
      'Stands for a double quote in the other arguments, for Windows PowerShell 5.1, which drops them.',
    )
    .option('--json', 'Prints the result as JSON.')
    .option('--output <file>', 'Writes to this file instead of printing. It is never the data file.')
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
  if (analysis.needs.sides) {
    command.option(
      '--fail-on <what>',
      'Exits with status 3, after printing as usual, on changed (a column has changed, and that is not accepted) or unmatched (a column or group is in one file only).',
      (list: string, earlier: ChangeId[] = []) => [...earlier, ...changesNamed(list)],
    );
    const help = 'Also prints each change as a workflow annotation, on its column’s name in the file after.';
    command.addOption(new Option('--annotate <service>', help).choices(['github']));
  }
  addOptions(command, 'Options of this view:', { ...analysis.options, ...commonOptions });
  addOptions(command, 'Reading the file:', readOptions);
  command.addOption(new Option('--no-config', `Ignores the project’s ${PROJECT_FILE}.`).helpGroup('Reading the file:'));
  command.action(() => {
    const flags = command.opts<Flags>();
    const { group, within, json = false, config, html, csv, code, failOn, annotate } = flags;
    // Every view accepts the common flags, so they are checked even where it has no use for them.
    parseOptions(commonOptions, flags);
    const choices: Choices = Object.fromEntries(CHOICE_LIST.map(([key]) => [key, flags[key]]));
    const replacedGroups = groups.filter((name) => name !== group && name !== within);
    const request = { analysis: analysis.id, ...choices, replacedGroups, options: flags };
    const reading = Object.fromEntries(Object.entries(flags).filter(([key]) => Object.hasOwn(readOptions, key)));
    const output = flags.output === '-' ? undefined : flags.output;
    chosen({ paths: command.args, request, reading, config, json, output, html, csv, code, failOn, annotate });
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
