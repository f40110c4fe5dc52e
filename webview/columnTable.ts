/** The table of columns. Only the rows in view are built, and its histograms are bare SVG, so thousands stay quick. */
import type { ColumnRow, ColumnsBlock, ShapeRow } from '../src/report/columnTable';
import type { Action } from '../src/report/report';
import type { BodyHistogram, Histogram, SmallLine } from '../src/shared/figures';
import { formatCount, shorten } from '../src/shared/format';
import { kindWords } from '../src/shared/roles';
import { breakable, type Child, element, linkButton, pictureOf } from './dom';
import { roleMenu } from './roleMenu';

type Act = ((action: Action) => void) | undefined;
type Comparison = (a: ColumnRow, b: ColumnRow) => number;

const FIRST_ROWS = 15;
const MORE_ROWS = 100;
const FIRST_GROUPS = 8;
/** An indicator's name often ends in its unit. */
const LONGEST_NAME = 80;

const collator = new Intl.Collator(undefined, { numeric: true });
const size = ({ skewness }: ColumnRow): number => Math.abs(skewness.value ?? 0);

/**
 * Each heading with the order that its first click sorts by. The rows arrive worst first, which is the order for the
 * findings.
 */
const HEADINGS: readonly { label: string; style: string; order?: Comparison; first?: 'descending' }[] = [
  { label: 'Column', style: '', order: (a, b) => collator.compare(a.name, b.name) },
  { label: 'Picture', style: 'shape' },
  { label: 'Findings', style: 'findings', order: () => 0, first: 'descending' },
  { label: 'Values', style: 'numeric count', order: (a, b) => (a.count.value ?? 0) - (b.count.value ?? 0) },
  {
    label: 'Missing',
    style: 'numeric missing',
    order: (a, b) => (b.missing?.value ?? 0) - (a.missing?.value ?? 0),
    first: 'descending',
  },
  { label: 'Skewness', style: 'numeric', order: (a, b) => size(b) - size(a), first: 'descending' },
  { label: 'p', style: 'numeric', order: (a, b) => (a.p.value ?? 2) - (b.p.value ?? 2) },
];

/** The state of the table. It is kept between reports, so that a change of role keeps the user's place. */
const view = { heading: 2, reversed: false, search: '', shown: FIRST_ROWS, unfolded: new Set<string>() };

/** Bars on the scale of `frame`, so that a column's groups line up under it. A lone far value still gets a bar. */
function bars({ start, width, counts }: Histogram, frame: Histogram): SVGElement {
  const tallest = Math.max(...counts);
  const span = frame.width * frame.counts.length;
  const outlines = counts.map((count, bin) => {
    const height = count > 0 ? Math.max(6, (100 * count) / tallest) : 0;
    return `M${(100 * (start + bin * width - frame.start)) / span} 100v${-height}h${(90 * width) / span}v${height}z`;
  });
  return pictureOf(outlines.join(''));
}

function curveCell({ lines }: SmallLine): HTMLElement {
  const picture = pictureOf(lines.map((line) => `M${line.map(([x, y]) => `${x} ${100 - y}`).join('L')}`).join(''));
  picture.classList.add('curve');
  const ends = element('div', 'ends', element('span', '', 'over time →'));
  return element('td', 'shape', element('div', '', element('div', 'bars', picture, ends)));
}

/** An arrow at one end of the bars, under the number of values beyond it. It keeps its room when empty, so that groups line up. */
function beyondMark(count: number, arrow: string): Child {
  return element('span', 'beyond', count > 0 && `${formatCount(Math.ceil(count))}\n${arrow}`);
}

/** A group's values that are off its column's scale are counted with those that are beyond its own bars. */
function offScale({ start, width, counts, below, above }: BodyHistogram, frame: Histogram): number[] {
  const end = frame.start + frame.width * frame.counts.length;
  const within = (holds: (middle: number) => boolean): number =>
    counts.reduce((sum, count, bin) => sum + (holds(start + (bin + 0.5) * width) ? count : 0), 0);
  return [
    (below?.count ?? 0) + within((middle) => middle < frame.start),
    (above?.count ?? 0) + within((middle) => middle > end),
  ];
}

function shapeCell({ histogram, line }: ShapeRow, { histogram: frame, ends, beyond }: Partial<ColumnRow>): HTMLElement {
  if (line) return curveCell(line);
  if (!histogram || !frame) return element('td', 'shape');
  const [below, above] = offScale(histogram, frame);
  const ticks = ends && element('div', 'ends', ...ends.map((end) => element('span', '', end)));
  const picture = element('div', 'bars', bars(histogram, frame), ticks);
  const cell = element(
    'td',
    'shape',
    element('div', '', frame.below && beyondMark(below, '←'), picture, frame.above && beyondMark(above, '→')),
  );
  if (beyond) cell.title = cell.ariaLabel = beyond;
  return cell;
}

function findingsCell({ labels, aside, sentence }: ShapeRow): HTMLElement {
  const chips = labels.map((label) => element('span', 'finding', label));
  const cell = element('td', 'findings', ...chips, aside !== undefined && element('div', 'why', aside));
  if (sentence) cell.title = sentence;
  return cell;
}

function line(row: ShapeRow, head: readonly Child[], column: Partial<ColumnRow>): HTMLElement {
  const heading = element('th', '', ...head);
  heading.scope = 'row';
  return element(
    'tr',
    row.tone,
    heading,
    shapeCell(row, column),
    findingsCell(row),
    element('td', 'numeric count', row.count.text),
    element('td', 'numeric missing', row.missing?.text),
    element('td', 'numeric', row.skewness.text),
    element('td', 'numeric', row.p.text),
  );
}

function wholeLine(child: Child): HTMLElement {
  const cell = element('td', '', child);
  cell.colSpan = HEADINGS.length;
  return element('tr', 'more', cell);
}

function columnLines(row: ColumnRow, act: Act, redraw: () => void): HTMLElement {
  const { name, groups = [], histogram } = row;
  const open = (): void => act?.({ kind: 'view', analysis: 'distribution', columns: [name] });
  const label = act && row.role !== 'constant' ? linkButton('', open) : element('span');
  label.append(...breakable(shorten(name, LONGEST_NAME)));
  const title = element('div', 'name', label);
  title.title = name;
  const shown = view.unfolded.has(name) || groups.length <= FIRST_GROUPS ? groups : groups.slice(0, FIRST_GROUPS - 2);
  const unfold = (): void => {
    view.unfolded.add(name);
    redraw();
  };
  const groupLines = shown.map((group) => line(group, [shorten(group.name, 24)], { histogram }));
  for (const each of groupLines) each.classList.add('group');
  return element(
    'tbody',
    '',
    line(row, [title, roleMenu(row, act)], row),
    ...groupLines,
    shown.length < groups.length && wholeLine(linkButton(`Show all ${groups.length} groups`, unfold)),
  );
}

export function columnTable({ rows, hasMetrics, caption }: ColumnsBlock, act: Act): HTMLElement {
  const table = element('table', rows.some(({ missing }) => missing) ? '' : 'complete');
  table.ariaLabel = 'Columns';
  const foot = element('p', 'links');
  const headings = HEADINGS.map(({ label: usual, style, order }, i) => {
    const label = i === 0 && hasMetrics ? 'Metric or column' : usual;
    const sort = (): void => {
      [view.reversed, view.heading] = [view.heading === i && !view.reversed, i];
      draw();
    };
    return element('th', style, order ? linkButton(label, sort) : label);
  });
  const head = table.appendChild(element('thead', '', element('tr', '', ...headings)));

  function draw(): void {
    const { order, first } = HEADINGS[view.heading];
    const search = rows.length > FIRST_ROWS ? view.search.toLowerCase() : '';
    const matching = rows.filter((row) =>
      [row.name, row.role, kindWords(row), ...row.labels, row.aside, row.sentence]
        .join(' ')
        .toLowerCase()
        .includes(search),
    );
    matching.sort(order);
    if (view.reversed) matching.reverse();
    const direction = view.reversed === (first === 'descending') ? 'ascending' : 'descending';
    headings.forEach((heading, i) => (heading.ariaSort = i === view.heading ? direction : null));
    while (head.nextSibling) head.nextSibling.remove();
    table.append(...matching.slice(0, view.shown).map((row) => columnLines(row, act, draw)));
    const hidden = matching.length - view.shown;
    const more = (): void => {
      view.shown += MORE_ROWS;
      draw();
    };
    const count = `${formatCount(Math.min(view.shown, matching.length))} of ${formatCount(rows.length)} ${hasMetrics ? 'metrics and columns' : 'columns'}`;
    foot.replaceChildren(
      element('span', '', count),
      hidden > 0 ? linkButton(`Show ${Math.min(hidden, MORE_ROWS)} more`, more) : '',
    );
  }

  const search = element('input');
  Object.assign(search, {
    type: 'search',
    value: view.search,
    placeholder: `Find a ${hasMetrics ? 'metric' : 'column'} or a finding`,
  });
  search.ariaLabel = search.placeholder;
  search.addEventListener('input', () => {
    view.search = search.value;
    draw();
  });
  draw();
  const long = rows.length > FIRST_ROWS;
  return element('div', 'column-table', long && search, table, long && foot, element('p', 'caption', caption));
}
