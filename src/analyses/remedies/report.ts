import type { Block, Report } from '../../report/report';
import { formatCount, plural } from '../../shared/format';

import type { ColumnSelection } from '../selection/sample';
import { chartsBlock, foldedBlock, sectionBlock } from '../wording/blocks';
import { beforeAndAfter } from './charts';
import { columnLetters, LANGUAGES } from './snippets/languages';
import { recipeOf } from './snippets/recipe';
import type { RemediesOptions } from './options';
import { MOST_SHOWN } from './prescription';
import type { RemediesResult } from './result';
import { type Entry, meaningTable, rowBlocks, transformTable, untouchedTable } from './tables';
import { headlineOf, HELP, jointWords, otherSteps } from './wording';

/** So many pairs of histograms are drawn at once, and the others when their section is opened. */
const FIRST_CHARTS = 9;

const MENU_WORDS = 'A menu gives, in brackets, the skewness that each other transform would leave (--transforms).';

function handoverBlocks({ columns }: RemediesResult, selection: ColumnSelection): Block[] {
  const recipe = recipeOf(columns, selection);
  const pasting = `Paste into cell ${columnLetters(recipe.width)}1 of a sheet whose table starts in A1, and fill the second row down.`;
  return [
    {
      kind: 'text',
      text: 'The new CSV has the whole table as it was written, with the new columns beside it (--csv transformed). The code makes the same columns (--code python, r, sql or excel).',
    },
    { kind: 'links', links: [{ text: 'Open the transformed table', action: { kind: 'dataset', id: 'transformed' } }] },
    ...Object.entries(LANGUAGES).flatMap(([id, { label, editor, write }]) =>
      foldedBlock(label, [
        ...(id === 'excel' ? [{ kind: 'text' as const, text: [pasting, ...recipe.warnings].join(' ') }] : []),
        { kind: 'snippet', text: write(recipe), language: editor },
      ]),
    ),
  ];
}

function chartBlocks(entries: readonly Entry[], grouped: boolean): Block[] {
  const charts = entries.flatMap(({ remedy, figures }) =>
    remedy && figures?.histograms ? beforeAndAfter(remedy, figures.histograms) : [],
  );
  const centred: Block = { kind: 'text', text: 'The histograms show each value less the median of its group.' };
  return [
    ...chartsBlock(charts.slice(0, FIRST_CHARTS), charts.length > 1 ? 'medium' : 'large'),
    ...(grouped && charts.length > 0 ? [centred] : []),
    ...foldedBlock(
      plural(charts.length - FIRST_CHARTS, 'more column'),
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

export function remediesReport(
  result: RemediesResult,
  selection: ColumnSelection,
  options: RemediesOptions,
): Omit<Report, 'notes'> {
  const grouped = selection.grouping !== undefined;
  const remedies = new Map(result.columns.map((remedy) => [remedy.name, remedy]));
  const entries = result.figures.listed.map((entry): Entry => ({ ...entry, remedy: remedies.get(entry.column.name) }));
  // A column whose transform the user declined keeps its place.
  const inPlay = ({ remedy, figures }: Entry): boolean => remedy !== undefined || figures?.suggested !== undefined;
  const played = new Set(entries.filter(inPlay).map(({ column }) => column));
  const declined = entries.flatMap((entry) => (inPlay(entry) && !entry.remedy ? entry.column : []));
  const others = entries.flatMap((entry) => (inPlay(entry) ? [] : entry.column));
  const [main, moreMain] = inSight(entries.filter(inPlay), 'The new CSV, the code and the JSON have them all.');
  const [rest, moreRest] = inSight(
    entries.filter((entry) => !inPlay(entry)),
    'Choose columns to see them.',
  );
  const within = grouped ? 'Skewness is the mean of the groups’ own, by their sizes.' : undefined;
  const steps = otherSteps(
    entries.map(({ column }) => column),
    played,
    selection,
  );
  const changed = result.columns.length > 0;
  const asTheyAre = rest.length > 0 ? [untouchedTable(rest, options, moreRest)] : [];
  return {
    headline: headlineOf(
      entries.flatMap(({ remedy }) => remedy ?? []),
      others,
      declined,
      grouped,
    ),
    detail: result.joint ? jointWords(result.joint, options.alpha) : undefined,
    verdict: 'neutral',
    blocks: [
      ...(main.length > 0
        ? [transformTable(main, options, [MENU_WORDS, within, moreMain].filter(Boolean).join(' '))]
        : []),
      ...chartBlocks(main, grouped),
      ...(changed ? sectionBlock('Take it with you', handoverBlocks(result, selection)) : []),
      ...(changed ? sectionBlock('What a mean means afterwards', [meaningTable(main, grouped)]) : []),
      ...sectionBlock('What a transform cannot do', steps.length > 0 ? [{ kind: 'steps', steps }] : []),
      ...sectionBlock('Try it without some rows', rowBlocks(entries, result.rowsLeftOut, options)),
      ...(main.length > 0 ? foldedBlock : sectionBlock)('Columns left as they are', asTheyAre),
    ],
    help: HELP,
  };
}
