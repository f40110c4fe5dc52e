/** A view in a few hundred words of plain text, for a language model. */
import { withoutFlags } from '../shared/flags';
import { formatCount, listOf, plural, shorten, visible } from '../shared/format';
import type { Outcome } from './outcome';
import { changeRowName, changeRowText } from './plainChanges';
import type { Block, TableBlock } from './report';

const MOST_WORDS = 400;
const MOST_COLUMNS_TOLD = 5;
const MOST_TABLE_ROWS = 6;
const LONGEST_LINE = 600;

function tableLines({ title, columns, rows }: TableBlock): string[] {
  const cellsOf = (row: TableBlock['rows'][number]): string =>
    row.map((cell) => (typeof cell === 'string' ? cell : cell.text)).join(' | ');
  const more = rows.length > MOST_TABLE_ROWS ? [`and ${plural(rows.length - MOST_TABLE_ROWS, 'more row')}`] : [];
  const head = [title ?? '', columns.some(({ label }) => label) ? cellsOf(columns.map(({ label }) => label)) : ''];
  return [...head.filter(Boolean), ...rows.slice(0, MOST_TABLE_ROWS).map(cellsOf), ...more];
}

/** The blocks that are in plain sight. */
function unfolded(blocks: readonly Block[]): Block[] {
  return blocks.flatMap((block) => (block.kind !== 'section' ? block : block.folded ? [] : unfolded(block.blocks)));
}

/** Each paragraph as its lines, with a rank: the lower, the sooner it gets a place. */
function paragraphsOf(block: Block): [rank: number, lines: string[]][] {
  switch (block.kind) {
    case 'columns': {
      const found = block.rows.filter(({ tone }) => tone === 'found' || tone === 'caution');
      const told = found.slice(0, MOST_COLUMNS_TOLD);
      const others = found.slice(told.length).map(({ name, labels }) => `${name} (${labels.join(', ')})`);
      const lines = told.map(
        ({ name, labels, skewness }) => `- ${name}: ${labels.join(', ')} (skewness ${skewness.text})`,
      );
      const details = told.flatMap(({ sentence }) => sentence ?? []);
      return [
        [
          0,
          told.length > 0 ? ['Findings:', ...lines, ...(others.length > 0 ? [`- Also ${listOf(others, 8)}`] : [])] : [],
        ],
        [3, details],
      ];
    }
    case 'changes': {
      const told = block.rows.slice(0, MOST_COLUMNS_TOLD);
      const lines = told.map(
        (row) => `- ${changeRowName(row)}: ${changeRowText(row)} (median ${row.medians.join(' to ')})`,
      );
      const more =
        block.rows.length > told.length ? [`and ${plural(block.rows.length - told.length, 'more row')}`] : [];
      return [
        [0, [...lines, ...more]],
        ...told.flatMap(({ open, blocks }) => (open ? blocks.flatMap(paragraphsOf) : [])),
      ];
    }
    case 'warning':
      return [[1, [`Warning: ${block.text}`]]];
    case 'steps':
      return block.steps.map(({ title, text }, i) => [2, [`Advice ${i + 1}: ${title}. ${text}`]]);
    case 'text':
      return block.drawn ? [] : [[5, [block.text]]];
    case 'guess':
      return [[4, [block.text]]];
    case 'table':
      return [[6, tableLines(block)]];
    default:
      return [];
  }
}

export function digestOf({ envelope: { input }, report }: Outcome): string {
  const subject = `${input.files.join(' and ')}, ${formatCount(input.rowsUsed)} of ${plural(input.rows, 'row')}.`;
  const notes = report.notes.map((note): [number, string[]] => [4, [`Note: ${note}`]]);
  const opening: [number, string[]] = [-1, [subject, report.headline, ...(report.detail ? [report.detail] : [])]];
  const paragraphs = [opening, ...unfolded(report.blocks).flatMap(paragraphsOf), ...notes]
    .filter(([, lines]) => lines.some(Boolean))
    .map(([rank, lines]) => ({
      rank,
      text: lines.map((line) => shorten(visible(withoutFlags(line)), LONGEST_LINE)).join('\n'),
    }));
  let room = MOST_WORDS;
  const kept = new Set(
    paragraphs
      .toSorted((a, b) => a.rank - b.rank)
      .filter(({ rank, text }) => {
        const words = text.split(/\s+/).length;
        if (rank >= 0 && words > room) return false;
        room -= words;
        return true;
      }),
  );
  const cut = kept.size < paragraphs.length ? ['This is shortened. The Symmetry Lens panel has the rest.'] : [];
  return [...paragraphs.flatMap((each) => (kept.has(each) ? each.text : [])), ...cut].join('\n\n');
}
