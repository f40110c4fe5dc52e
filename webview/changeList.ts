/** Columns before and after: a row for each with its two histograms in bare SVG, which unfolds to its charts and figures. */
import type { Block, ChangeRow, ChangesBlock } from '../src/report/report';
import type { TwoHistograms } from '../src/shared/figures';
import { formatNumber, shorten } from '../src/shared/format';
import { type Child, element, pictureOf } from './dom';

/** The height, out of 100, of a bin that holds next to nothing. A thin new tail must not vanish. */
const LEAST_HEIGHT = 5;

function histograms({ ends, log, shares }: TwoHistograms): Child {
  const tallest = Math.max(...shares.flat());
  const outlines = shares.map((bins) => {
    const top = (share: number): number => 100 - (share && Math.max(LEAST_HEIGHT, (100 * share) / tallest));
    return `M0 100${bins.map((share) => `V${top(share)}h${100 / bins.length}`).join('')}V100`;
  });
  const needed = 2 + Math.ceil(Math.log10(Math.max(...ends.map(Math.abs)) / (ends[1] - ends[0]) || 1));
  const [low, high] = ends.map((end) => element('span', '', formatNumber(end, Math.max(3, Math.min(15, needed)))));
  const ticks = element('span', 'ends', low, log && element('span', '', 'log'), high);
  return element('span', 'shape', pictureOf(...outlines), ticks);
}

function summaryOf({ name, group, text, below, medians, picture }: ChangeRow): HTMLElement {
  const title = element('span', 'name', shorten(name), group !== undefined && element('small', '', shorten(group)));
  title.title = name;
  return element(
    'summary',
    '',
    title,
    picture ? histograms(picture) : element('span', 'shape'),
    element('span', 'what', element('span', 'words', text), below !== undefined && element('small', '', below)),
    element('span', 'medians', medians.join(' → ')),
  );
}

/** `opened` remembers the rows that the user has folded or unfolded, so that they stay so when the page is drawn again. */
export function changeList(
  { sides, rows, caption }: ChangesBlock,
  opened: Set<string>,
  draw: (block: Block) => Child,
): HTMLElement {
  const lines = rows.map((row) => {
    const key = JSON.stringify([row.name, row.group, row.open]);
    const line = element('details', row.tone, summaryOf(row), element('div', 'inside', ...row.blocks.map(draw)));
    const usual = row.open ?? false;
    line.open = opened.has(key) !== usual;
    line.addEventListener('toggle', () => (line.open === usual ? opened.delete(key) : opened.add(key)));
    return line;
  });
  const key = ['Before', 'After'].map((side, i) =>
    Object.assign(element('span', side.toLowerCase(), side), { title: sides[i] }),
  );
  const head = element(
    'div',
    'head',
    element('span', 'name', 'Column'),
    element('span', 'shape', ...key),
    element('span', 'what', 'What changed'),
    element('span', 'medians', 'Median'),
  );
  return element('div', 'change-list', head, ...lines, caption !== undefined && element('p', 'caption', caption));
}
