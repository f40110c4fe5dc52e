import { nounFor } from '../../findings/tell';
import { ruleOf } from '../../findings/registry';
import type { Block, Report } from '../../report/report';
import { formatCount, plural } from '../../shared/format';
import { stepFor } from '../columnAdvice';
import type { ColumnSelection } from '../selection/sample';
import { chartsBlock, foldedBlock, sectionBlock } from '../wording/blocks';
import { beforeAndAfter } from './charts';
import { codeBlocks } from './codeBlocks';
import { headlineOf, jointWords } from './headline';
import type { RemediesOptions } from './options';
import { MOST_SHOWN } from './prescription';
import { byUrgency, isTrouble, type Problem, problemsOf } from './problems';
import type { Entry, RemediesResult } from './result';
import { meaningTable, rowBlocks, transformTable, untouchedTable } from './tables';

/** So many pairs of histograms and so many steps stand in plain sight. The others are folded. */
const FIRST_CHARTS = 4;
const FIRST_STEPS = 3;
/** A step gives the figures of so many columns. */
const MOST_TOLD = 3;

const HELP = [
  'A plain transform is one that analysts take by custom, because its scale can be explained: a log, else a square root, a logit for proportions, asinh for both signs, or a reflected log for a strong skew to the left. It may leave some skew. The closest fit (--prefer fit) also tries shifts and powers, to bring the skewness within ±0.5. Neither is offered if it would leave a column more skewed. “log” is the natural logarithm.',
  'Every transform keeps the order of the values and loses none, which is why reciprocals and reflections carry a minus sign. Medians and other quantiles therefore go back through the inverse unchanged. Means do not.',
  'Transform only if your method needs it. Regression and ANOVA ask for symmetric residuals, not symmetric columns, and a total or a budget needs the ordinary mean however skewed the data is.',
  'The transforms were chosen on these very rows, so the skewness and the p-value afterwards are a little flattering.',
];

const HANDOVER_FLAGS =
  'The table with its new columns (--csv transformed), or the code that makes them (--code python, r, sql or excel).';

function chartBlocks(entries: readonly Entry[], grouped: boolean): Block[] {
  const charts = entries.flatMap(({ remedy, figures }) =>
    remedy && figures?.histograms ? beforeAndAfter(remedy, figures.histograms) : [],
  );
  const centred: Block = {
    kind: 'text',
    text: 'The histograms show each value less the median of its group.',
    drawn: true,
  };
  return [
    ...chartsBlock(charts.slice(0, FIRST_CHARTS), charts.length > 1 ? 'medium' : 'large'),
    ...(grouped && charts.length > 0 ? [centred] : []),
    ...foldedBlock(
      plural(charts.length - FIRST_CHARTS, `more ${nounFor(entries.map(({ column }) => column))}`),
      chartsBlock(charts.slice(FIRST_CHARTS), 'medium'),
    ),
  ];
}

/** The first so many, and a sentence on the others. */
function inSight(entries: readonly Entry[], others: string): [shown: Entry[], caption: string | undefined] {
  const shown = entries.filter(({ figures }, i) => figures !== undefined || i < MOST_SHOWN);
  const hidden = entries.length - shown.length;
  return [
    shown,
    hidden > 0 ? `${formatCount(hidden)} more ${hidden > 1 ? 'are' : 'is'} not listed. ${others}` : undefined,
  ];
}

function stepBlocks(problems: readonly Problem[][]): Block[] {
  const steps = problems.map((alike) => stepFor(alike, MOST_TOLD));
  const [first, more] = [steps.slice(0, FIRST_STEPS), steps.slice(FIRST_STEPS)].map((some): Block[] =>
    some.length > 0 ? [{ kind: 'steps', steps: some }] : [],
  );
  return [...first, ...foldedBlock(plural(steps.length - FIRST_STEPS, 'more step'), more)];
}

function transformBlocks(entries: readonly Entry[], grouped: boolean, options: RemediesOptions): Block[] {
  if (entries.length === 0) return [];
  const [shown, more] = inSight(entries, 'The new CSV, the code and the JSON have them all.');
  const within = grouped ? 'Skewness is the mean of the groups’ own, by their sizes.' : undefined;
  return [
    ...chartBlocks(shown, grouped),
    transformTable(shown, options, [within, more].filter(Boolean).join(' ') || undefined),
  ];
}

/** It is made of links, so the terminal leaves it out. The steps and the notes name the rows. */
function rowSection(entries: readonly Entry[], leftOut: readonly number[], options: RemediesOptions): Block[] {
  const blocks = rowBlocks(entries, leftOut, options);
  const folded = leftOut.length === 0;
  return blocks.length > 0 ? [{ kind: 'section', title: 'Try it without some rows', brief: '', folded, blocks }] : [];
}

export function remediesReport(
  result: RemediesResult,
  selection: ColumnSelection,
  options: RemediesOptions,
): Omit<Report, 'notes'> {
  const grouped = selection.grouping !== undefined;
  const remedies = new Map(result.columns.map((remedy) => [remedy.name, remedy]));
  const entries = result.figures.listed.map((entry): Entry => ({ ...entry, remedy: remedies.get(entry.column.name) }));
  // A column whose transform the user declined keeps its place.
  const main = entries.filter(({ remedy, withheld }) => remedy ?? withheld?.declined);
  const inPlay = new Set(main.map(({ column }) => column));
  const [rest, moreRest] = inSight(
    entries.filter(({ column }) => !inPlay.has(column)),
    'Choose columns to see them.',
  );
  const problems = byUrgency(entries.flatMap((entry) => problemsOf(entry, selection, options)));
  const [splits, others] = [true, false].map((wanted) =>
    problems.filter(([{ split }]) => Boolean(split?.settles) === wanted),
  );
  const troubles = problems.flat().filter((problem) => !inPlay.has(problem.column) && isTrouble(problem));
  const changed = main.flatMap(({ remedy }) => remedy ?? []);
  const handover = (): Block[] => [
    {
      kind: 'section',
      title: 'Take it with you',
      brief: HANDOVER_FLAGS,
      blocks: codeBlocks(result.columns, selection, options),
    },
    ...foldedBlock('Back to the original units', [meaningTable(inSight(main, '')[0], grouped)]),
  ];
  return {
    headline: headlineOf(changed, entries, troubles, grouped),
    detail: result.joint ? jointWords(result.joint, options.alpha) : undefined,
    verdict: 'neutral',
    tellsCodes: others.slice(0, FIRST_STEPS).some(([{ finding }]) => ruleOf(finding).readerWarns),
    blocks: [
      ...sectionBlock('What a split can do', stepBlocks(splits)),
      ...transformBlocks(main, grouped, options),
      ...(changed.length > 0 ? handover() : []),
      ...sectionBlock('What a transform cannot do', stepBlocks(others)),
      ...rowSection(entries, result.rowsLeftOut, options),
      ...(main.length > 0 ? foldedBlock : sectionBlock)(
        'Columns left as they are',
        rest.length > 0 ? [untouchedTable(rest, options, moreRest)] : [],
      ),
    ],
    help: HELP,
  };
}
