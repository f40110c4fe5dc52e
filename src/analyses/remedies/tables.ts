/** The tables of the remedies view, with the menus and links that change its options. */
import type { Block, Cell, Link, Menu, TableBlock } from '../../report/report';
import { formatAmount, formatCount, formatValue, NO_VALUE, shorten } from '../../shared/format';
import { isRung, type Transform } from '../../stats/transforms/transform';
import { quietLabel } from '../../findings/columnsBlock';
import { isAccepted, ownFindings } from '../../findings/ranking';
import { isFarRows, isTails } from '../../findings/traits';
import { ruleOf } from '../../findings/registry';
import { formatSkewness } from '../../findings/words';
import { formulaOf, shortFormula } from './formula';
import { withOptions, withoutRowsLink } from './links';
import { AUTOMATIC, choicesOf, type Kind, type RemediesOptions, splitChoice } from './options';
import { canVary } from './prescription';
import { isTolerable } from './problems';
import type { Entry, Remedy } from './result';
import { isUntransformable } from './scope';

/** These can be fitted to any column, so a menu may offer them untried. */
const GENERAL_KINDS: readonly Kind[] = ['log', 'sqrt', 'reciprocal', 'square', 'reflected-log', 'asinh', 'yeo-johnson'];

function menuOf({ column, figures, remedy }: Entry, options: RemediesOptions): Cell {
  const { name } = column;
  const textOf = (transform?: Transform): string => (transform ? formulaOf(transform, 'x') : 'none');
  const text = textOf(remedy?.transform);
  if (!canVary(column) || (remedy && !figures)) return text;
  const others = (options.transforms ?? []).filter((each) => splitChoice(each)[0] !== name);
  const suggested = textOf(figures?.suggested);
  const automatic = choicesOf(options).forAll ? [...others, `${name}=${AUTOMATIC}`] : others;
  const choices = new Map<string, Link>();
  const offer = (formula: string, kind: string, after?: number): void => {
    if (choices.has(formula)) return;
    const transforms =
      formula === suggested ? automatic : formula === text ? options.transforms : [...others, `${name}=${kind}`];
    const remark = formula === suggested ? 'suggested' : after === undefined ? '' : `skewness ${formatSkewness(after)}`;
    const shown = formula === text || remark === '' ? formula : `${formula} (${remark})`;
    choices.set(formula, { text: shown, action: withOptions(options, { transforms }) });
  };
  offer('none', 'none');
  for (const { kind, transform, after } of (figures?.alternatives ?? []).toSorted(
    (a, b) => Math.abs(a.after) - Math.abs(b.after),
  ))
    offer(textOf(transform), kind, after);
  if (!figures) for (const kind of GENERAL_KINDS) offer(kind, kind);
  for (const formula of [suggested, text]) offer(formula, '');
  return { text, label: `Transform of ${shorten(name)}`, choices: [...choices.values()] } satisfies Menu;
}

/** The skewness without outliers is shown where it is smaller by this much. */
const NOTABLE_CHANGE = 0.2;

function afterCell({ after, afterWithoutOutliers }: Remedy): string {
  const apart = afterWithoutOutliers !== undefined && Math.abs(after) - Math.abs(afterWithoutOutliers) > NOTABLE_CHANGE;
  return `${formatSkewness(after)}${apart ? ` (${formatSkewness(afterWithoutOutliers)} without outliers)` : ''}`;
}

function skewnessCell({ column, figures, remedy }: Entry): string {
  return formatSkewness(remedy?.before ?? figures?.skewness ?? column.skewnessWithin ?? column.skewness);
}

export function transformTable(entries: readonly Entry[], options: RemediesOptions, caption?: string): TableBlock {
  return {
    kind: 'table',
    columns: [
      { label: 'Column (x)' },
      { label: 'Transform' },
      { label: 'Skewness', numeric: true },
      { label: 'After', numeric: true },
      { label: 'New column' },
    ],
    rows: entries.map((entry) => [
      shorten(entry.column.name),
      menuOf(entry, options),
      skewnessCell(entry),
      entry.remedy ? afterCell(entry.remedy) : NO_VALUE,
      entry.remedy ? shorten(entry.remedy.newName) : NO_VALUE,
    ]),
    caption,
  };
}

export function untouchedTable(entries: readonly Entry[], options: RemediesOptions, caption?: string): TableBlock {
  const why = (entry: Entry): string => {
    const { role, roleReason, judged, quantity } = entry.column;
    const labels = ownFindings(entry.column).map(
      (finding) => `${ruleOf(finding).label}${isAccepted(entry.column, finding) ? ' (accepted)' : ''}`,
    );
    const reasons = [
      ...(role === 'measurement' && judged ? [] : [roleReason]),
      ...(judged && isUntransformable(entry.column) ? [`${quantity}s get no transform`] : []),
      ...labels,
      ...(isTolerable(entry) ? ['too mild to transform'] : []),
    ];
    return reasons.length > 0 || !judged ? reasons.join(', ') : quietLabel(entry.column);
  };
  return {
    kind: 'table',
    columns: [{ label: 'Column (x)' }, { label: 'Transform' }, { label: 'Skewness', numeric: true }, { label: 'Why' }],
    rows: entries.map((entry) => [shorten(entry.column.name), menuOf(entry, options), skewnessCell(entry), why(entry)]),
    caption,
  };
}

/** What a mean of the new column is, once taken back through the inverse. */
function meanWords({ family, constant, margin }: Transform): string {
  if (family === 'logit' && !margin) return 'The proportion at the geometric mean of the odds';
  if (family === 'reflected-log') return 'The ceiling less the geometric mean of the shortfalls';
  const named =
    isRung(family) &&
    { log: 'geometric mean', reciprocal: 'harmonic mean', square: 'root mean square' }[family as string];
  if (!named) return 'A typical value, near the median';
  return constant === 0 ? `The ${named}` : `A shifted ${named}`;
}

export function meaningTable(entries: readonly Entry[], grouped: boolean): TableBlock {
  const figure = (label: string): TableBlock['columns'] => (grouped ? [] : [{ label, numeric: true }]);
  return {
    kind: 'table',
    columns: [
      { label: 'y' },
      { label: 'Inverse' },
      { label: 'Its mean, taken back, is' },
      ...['Which is', 'Ordinary mean'].flatMap(figure),
    ],
    rows: entries.flatMap(({ column, figures, remedy }) => {
      if (!remedy) return [];
      const values = grouped ? [] : [figures?.meanTakenBack, column.mean];
      return [[shortFormula(remedy, 24), remedy.inverse, meanWords(remedy.transform), ...values.map(formatAmount)]];
    }),
    caption:
      'Do not report a mean that was taken back as the ordinary mean. After a plain log, a difference of means becomes a ratio.',
  };
}

const MOST_ROWS = 10;

/** The outliers, each with a link that leaves it out, and the rows that are left out, with one that puts them back. */
export function rowBlocks(entries: readonly Entry[], leftOut: readonly number[], options: RemediesOptions): Block[] {
  const far = entries
    .flatMap(({ column: { name, figures }, remedy }) => {
      // A long tail's rows are worth a try only where no transform brings them in.
      const rows = figures.farRows.filter(({ finding }) => isFarRows(finding) || (!remedy && isTails(finding)));
      return rows.map((row) => ({ ...row, name }));
    })
    .sort((a, b) => Math.abs(b.distance) - Math.abs(a.distance))
    .slice(0, MOST_ROWS);
  const without = (text: string, rows: readonly number[]): Link => withoutRowsLink(text, options, rows);
  const rowLink = (row: number): Link => ({ text: formatCount(row), action: { kind: 'row', row } });
  const rows: Cell[][] = [
    ...far.map(({ row, name, value }) => [
      rowLink(row),
      shorten(name),
      formatValue(value),
      without('Leave out', [...leftOut, row]),
    ]),
    ...leftOut.slice(0, MOST_ROWS).map((row) => [
      rowLink(row),
      'left out',
      NO_VALUE,
      without(
        'Put back',
        leftOut.filter((other) => other !== row),
      ),
    ]),
  ];
  if (rows.length === 0) return [];
  const links = [
    ...(new Set(far.map(({ row }) => row)).size > 1
      ? [without('Leave out all these rows', [...leftOut, ...far.map(({ row }) => row)])]
      : []),
    ...(leftOut.length > 1 ? [without('Put all rows back', [])] : []),
  ];
  return [
    {
      kind: 'table',
      columns: [
        { label: 'Row', numeric: true },
        { label: 'Column' },
        { label: 'Value', numeric: true },
        { label: 'Try' },
      ],
      rows,
      caption: 'Leaving a row out shows how much hangs on it. It is no reason to drop a value that is real.',
    },
    ...(links.length > 0 ? [{ kind: 'links' as const, links }] : []),
  ];
}
