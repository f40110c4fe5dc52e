/** A trait in words, as an association with its figures, with its links and its chart. */
import { pairedBars } from '../../charts/pairedBars';
import { isAccepted } from '../../findings/ranking';
import type { JudgedColumn, Trait } from '../../findings/result';
import { isFarRows, isPeaks, isSkew, isTails } from '../../findings/traits';
import { rangeWords } from '../../findings/words';
import { columnLink } from '../../report/columnLink';
import type { Choices } from '../../report/choices';
import { joinCondition, type Operator } from '../../report/conditions';
import type { Block, Link } from '../../report/report';
import { formatCount, formatPercent, formatValue, listOf, quoted, shorten } from '../../shared/format';
import { fewValues } from '../selection/groups';
import { findColumn } from '../selection/names';
import type { ColumnSelection } from '../selection/sample';
import { chartsBlock, longFoldedBlock, sectionBlock } from '../wording/blocks';

const MOST_LINES = { overview: 2, column: 3 };
/** Rows that are more than this share of all are set against the other rows, since they weigh too much in the whole. */
const SMALL_SET = 0.1;
/** A trait of this strength is told before those of worse columns. */
const NEARLY_EXACT = 0.9;

/** Never rounds to 0% or 100%. */
function percent(share: number): string {
  if (share > 0.99 && share < 1) return 'over 99%';
  return share > 0 && share < 0.001 ? 'under 0.1%' : formatPercent(share);
}

/** To follow a number: "highest values of “ms” (from 201 to 918)". Without a name, the page has named the column. */
function rowsWords({ of, side, range: [low, high] }: Trait, name?: string): string {
  const [within, its] = name === undefined ? ['', ''] : [` in ${quoted(name)}`, ` of ${quoted(name)}`];
  const span = low === high ? `at ${formatValue(low)}` : rangeWords({ range: [low, high], deviation: high - low });
  if (of === 'tail') return `${side === 'high' ? 'highest' : 'lowest'} values${its} (${span})`;
  if (isFarRows(of)) return `${side} outliers${its} (${span})`;
  if (isPeaks(of))
    return `rows of the ${{ high: 'upper', low: 'lower', middle: 'middle' }[side]} cluster${its} (${span})`;
  return `rows with ${formatValue(low)}${within}`;
}

function levelWords(value: string | number): string {
  return typeof value === 'string' ? shorten(value.replace(/\s+/g, ' '), 60) : String(value).replace('-', '−');
}

function isByRow({ until }: Trait, { layout }: ColumnSelection): boolean {
  return until !== undefined && layout.kind === 'series' && layout.time === null;
}

/** To follow its rows: "have path = /pay". */
function traitWords(trait: Trait, selection: ColumnSelection): string {
  const { column, value, until } = trait;
  if (value === null) return `have no ${quoted(column)}`;
  if (until === undefined) return `have ${quoted(column)} = ${levelWords(value)}`;
  const [from, to] = trait.figures.ends ?? [value, until].map(levelWords);
  if (isByRow(trait, selection)) return `lie in rows ${from} to ${to}`;
  return from === to ? `have ${quoted(column)} = ${from}` : `have ${quoted(column)} from ${from} to ${to}`;
}

/** "171 of the 200 highest values of “ms” (from 201 to 918) have “path” = /pay, against 10% of all rows." */
export function traitSentence(trait: Trait, selection: ColumnSelection, name?: string): string {
  const { rows, among, share, shareOfAll, shareOfOthers, group, figures } = trait;
  const weighted = selection.weighting?.kind === 'weights';
  const some =
    rows === among
      ? `${group === undefined ? 'All' : 'all'} ${trait.of === 'tail' ? 'of the ' : ''}`
      : `${formatCount(rows)} of the `;
  const others = shareOfOthers === 0 ? 'none' : percent(shareOfOthers);
  const whole = group === undefined ? 'all rows' : 'all its rows';
  const against = figures.marked > SMALL_SET ? `${others} of the other rows` : `${percent(shareOfAll)} of ${whole}`;
  return [
    group === undefined ? '' : `In ${quoted(group)}, `,
    `${some}${formatCount(among)} ${rowsWords(trait, name)} ${traitWords(trait, selection)}`,
    weighted ? `: by weight ${percent(share)}, against ${against}.` : `, against ${against}.`,
  ].join('');
}

/** `link` makes a link to the page's own view, with other choices. The filters in force stay. */
export function traitLinks(
  trait: Trait,
  selection: ColumnSelection,
  link: (text: string, choices: Choices) => Link,
): Link[] {
  const { column: name, value, until, figures } = trait;
  const { tables, origin, grouping } = selection;
  const column = findColumn(tables[0], name);
  if (!column || isByRow(trait, selection)) return [];
  const filter = (text: string, ...conditions: [Operator, Trait['value']][]): Link => {
    const added = conditions.map(([operator, each]) =>
      joinCondition({ column: name, operator, value: `${each ?? ''}` }),
    );
    return link(text, { where: [...(origin?.request.where ?? []), ...added] });
  };
  if (until !== undefined) {
    // Filters only narrow, so a stretch in the middle is left out one side at a time.
    const own = figures.bars.findIndex((bar) => bar.own);
    const [before, after] = [own > 0, own < figures.bars.length - 1];
    return [
      filter('Show only that stretch', ['>=', value], ['<=', until]),
      ...(before ? [filter(after ? 'Only before it' : 'Leave it out', ['<', value])] : []),
      ...(after ? [filter(before ? 'Only after it' : 'Leave it out', ['>', until])] : []),
    ];
  }
  const factors = grouping?.factors ?? [];
  const splits = value !== null && factors.length < 2 && (fewValues(column)?.length ?? 0) > 1;
  return [
    filter(
      value === null ? 'Show only those rows' : `Show only ${shorten(name, 20)} = ${shorten(levelWords(value), 20)}`,
      ['=', value],
    ),
    filter(figures.blanks && value !== null ? 'Leave them out, with the blanks' : 'Leave them out', ['!=', value]),
    ...(splits
      ? [
          link(
            `Split by ${shorten(name, 20)}`,
            factors.length > 0 ? { group: factors[0], within: name } : { group: name },
          ),
        ]
      : []),
  ];
}

function isSameTrait(a: Trait, b: Trait): boolean {
  return a.column === b.column && (a.until === undefined ? a.value === b.value : b.until !== undefined);
}

/** The traits of findings that the user has not accepted. */
function newTraits(column: JudgedColumn): Trait[] {
  const tailAccepted = column.accepted?.some((finding) => isSkew(finding) || isTails(finding));
  return (column.traits ?? []).filter(({ of }) => !(of === 'tail' ? tailAccepted : isAccepted(column, of)));
}

/** The overview's lines: each column's strongest trait, and one line for the columns that have the same. */
export function traitLines(columns: readonly JudgedColumn[], selection: ColumnSelection): Block[] {
  const leading = columns.flatMap((column) =>
    column.copyOf === undefined
      ? newTraits(column)
          .slice(0, 1)
          .map((trait) => ({ name: column.name, trait }))
      : [],
  );
  leading.sort((a, b) => Number(b.trait.strength >= NEARLY_EXACT) - Number(a.trait.strength >= NEARLY_EXACT));
  const goesWith = (a: Trait, b: Trait): boolean => isSameTrait(a, b) && a.value === b.value;
  const firsts = leading.filter(({ trait }, i) => leading.findIndex((other) => goesWith(other.trait, trait)) === i);
  const link = (text: string, choices: Choices): Link => ({
    text,
    action: { kind: 'view', analysis: 'overview', ...choices },
  });
  const lines = firsts.slice(0, MOST_LINES.overview).map(({ name, trait }): Block => {
    const alike = leading.filter((other) => other.name !== name && goesWith(other.trait, trait));
    const more = listOf(
      alike.map((other) => quoted(other.name)),
      3,
    );
    const text = `${traitSentence(trait, selection, name)}${more && ` The same trait shows in ${more}.`}`;
    return { kind: 'text', text, links: traitLinks(trait, selection, link) };
  });
  const more = lines.length > 1 ? [longFoldedBlock('One more trait', lines.slice(1))] : [];
  return sectionBlock('What those rows share', [...lines.slice(0, 1), ...more]);
}

function traitChart(trait: Trait, name: string): ReturnType<typeof pairedBars> {
  const { column, until, group, among, figures } = trait;
  const rows = `${formatCount(among)} ${rowsWords(trait)}`;
  const about = {
    title: `The ${rows}${group === undefined ? '' : ` in ${quoted(group)}`}, by ${until === undefined ? quoted(column) : 'time'}`,
    description: `How the ${rows} of ${quoted(name)}, and its other rows, divide by ${quoted(column)}.`,
    caption: 'This is an association: it need not be the cause.',
  };
  const pairs = figures.bars.map(({ label, share, shareOfOthers }) => ({ label, shares: [share, shareOfOthers] }));
  return pairedBars(about, ['Those rows', 'The other rows'], pairs);
}

/** For one column's own page: its strongest traits, and a chart of the first. */
export function traitSection(column: JudgedColumn, selection: ColumnSelection): Block[] {
  const { name, traits = [] } = column;
  const shown = traits
    .filter((trait, i) => traits.findIndex((other) => isSameTrait(other, trait) && other.group === trait.group) === i)
    .slice(0, MOST_LINES.column);
  const link = (text: string, choices: Choices): Link => columnLink(text, 'distribution', name, choices);
  const lines = shown.map((trait): Block => ({
    kind: 'text',
    text: traitSentence(trait, selection),
    links: traitLinks(trait, selection, link),
  }));
  const chart = chartsBlock(shown.slice(0, 1).map((trait) => traitChart(trait, name)));
  return sectionBlock('What those rows share', [...lines.slice(0, 1), ...chart, ...lines.slice(1)]);
}
