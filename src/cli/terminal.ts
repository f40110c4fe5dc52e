import type { ColumnsBlock } from '../report/columnTable';
import { changeRowName, plainChanges } from '../report/plainChanges';
import { plainTable } from '../report/plainColumns';
import type { Block, Cell, TableBlock } from '../report/report';
import type { Outcome } from '../report/outcome';
import { formatCount, plural, shorten, visible } from '../shared/format';

const WIDTH = 100;
const WIDEST_CELL = 90;
const WIDEST_LAST_CELL = 300;

function wrap(text: string, bullet = ''): string {
  const lines = [''];
  for (const word of visible(text).split(' ')) {
    const line = lines[lines.length - 1];
    if (line !== '' && bullet.length + line.length + word.length >= WIDTH) lines.push(word);
    else lines[lines.length - 1] = line === '' ? word : `${line} ${word}`;
  }
  return bullet + lines.join(`\n${' '.repeat(bullet.length)}`);
}

/** A row, and a second line for what stands below its figures. */
function linesOf(row: readonly Cell[]): (readonly Cell[])[] {
  const below = row.map((cell) => (typeof cell !== 'string' && 'value' in cell ? (cell.below ?? '') : ''));
  return below.some(Boolean) ? [row, below] : [row];
}

function tableText({ title, columns, rows, caption }: TableBlock): string {
  const grid = [columns.map((column) => column.label), ...rows.flatMap(linesOf)].map((row) =>
    row.map((cell, i) => {
      const text = visible(typeof cell === 'string' ? cell : cell.text);
      // The last column pushes no other aside, and a cut there could fall inside a figure.
      return i === columns.length - 1 && text.length <= WIDEST_LAST_CELL ? text : shorten(text, WIDEST_CELL);
    }),
  );
  const widths = columns.map((_, i) => grid.reduce((widest, row) => Math.max(widest, row[i].length), 0));
  const line = (row: readonly string[]): string =>
    row
      .map((cell, i) => (columns[i].numeric ? cell.padStart(widths[i]) : cell.padEnd(widths[i])))
      .join('  ')
      .trimEnd();
  const headed = columns.some((column) => column.label !== '');
  const head = headed ? [line(grid[0]), line(widths.map((width) => '─'.repeat(width)))] : [];
  return [
    ...(title ? [wrap(title)] : []),
    ...head,
    ...grid.slice(1).map(line),
    ...(caption ? [wrap(caption)] : []),
  ].join('\n');
}

/** A terminal gets the words and the numbers; charts and links need the panel or `--html`, and code `--code`. */
function paragraphs(block: Block | ColumnsBlock): string[] {
  switch (block.kind) {
    case 'text':
      return block.drawn ? [] : [wrap(block.text)];
    case 'guess':
      return block.text ? [wrap(block.text)] : [];
    case 'warning':
      return [wrap(block.text, '! ')];
    case 'snippet':
      return [visible(block.text.trimEnd(), '\n')];
    case 'steps':
      return [
        block.steps.map(({ title, text }, i) => wrap(`${title}. ${text}`, `${i + (block.first ?? 1)}. `)).join('\n'),
      ];
    case 'table':
      return [tableText(block)];
    case 'columns':
      return [tableText(plainTable(block))];
    case 'changes':
      return [
        tableText(plainChanges(block)),
        ...block.rows.flatMap((row) => {
          const blocks = row.open ? row.blocks.flatMap((each) => (each.kind === 'section' ? each.blocks : each)) : [];
          return paragraphs({ kind: 'section', title: changeRowName(row), blocks });
        }),
      ];
    case 'section': {
      if (block.brief !== undefined) return block.brief ? [wrap(block.brief)] : [];
      if (block.blocks.some((each) => each.kind === 'snippet' && each.language)) return [];
      const inside = block.blocks.flatMap(paragraphs);
      return inside.length > 0 ? [`## ${visible(block.title)}`, ...inside] : [];
    }
    case 'charts':
    case 'links':
      return [];
  }
}

export function terminalText({ title, envelope: { input }, report }: Outcome): string {
  const notes = report.notes.map((note) => wrap(note, '- ')).join('\n');
  const parts = [
    wrap(
      `${title}: ${input.files.join(' and ')}, ${formatCount(input.rowsUsed)} of ${plural(input.rows, 'row')}`,
      '# ',
    ),
    wrap(report.headline),
    ...(report.detail ? [wrap(report.detail)] : []),
    ...report.blocks.flatMap(paragraphs),
    ...(notes ? ['## Notes', notes] : []),
    ...(report.method?.length ? [`See --json for ${plural(report.method.length, 'note')} on method.`] : []),
  ];
  return `${parts.join('\n\n')}\n`;
}
