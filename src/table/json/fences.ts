/** JSON within Markdown, as a chat program or a README gives it. */
import { InputError } from '../../shared/errors';
import { formatCount, plural } from '../../shared/format';
import { FENCE, hasFencedJson, startsAsJson } from '../formats';
import type { Doubt } from '../table';
import { JsonCursor } from './cursor';

interface FencedBlock {
  readonly start: number;
  readonly end: number;
  /** Where its content starts, counted from 0. */
  readonly line: number;
}

/** The text of a larger file would not fit in a string. */
const LONGEST_MARKDOWN = 1 << 28;
const MOST_OFFERED = 6;

function jsonBlocks(text: string): FencedBlock[] {
  const blocks: FencedBlock[] = [];
  let open: { start: number; line: number; marks: string } | undefined;
  let [at, line] = [0, 0];
  for (const { index, 0: fence, 1: marks } of [...text.matchAll(FENCE), { index: text.length, 0: '', 1: '' }]) {
    const next = index + fence.length;
    line += text.slice(at, next).split(/\r\n?|\n/).length - 1;
    at = next;
    if (!open) open = { start: next, line, marks };
    else if (marks === '' || marks.startsWith(open.marks)) {
      if (startsAsJson(text.slice(open.start, index))) blocks.push({ ...open, end: index });
      open = undefined;
    }
  }
  return blocks;
}

export interface JsonText {
  /** At the start of the JSON. */
  readonly cursor: JsonCursor;
  readonly fenced: boolean;
  readonly notes: readonly string[];
  readonly doubts: readonly Doubt[];
}

/** A file's JSON: all of it, or one of its blocks of code. `table` picks the block, counted from 1. */
export function jsonIn(bytes: Buffer, name: string, table: number | undefined): JsonText {
  const fenced = bytes.length < LONGEST_MARKDOWN && hasFencedJson(bytes.toString('utf8', 0, 4096));
  const blocks = fenced ? jsonBlocks(bytes.toString('latin1')) : [];
  if (blocks.length === 0) return { cursor: new JsonCursor(bytes, name), fenced: false, notes: [], doubts: [] };
  const block = table ? blocks.at(table - 1) : blocks.reduce((a, b) => (b.end - b.start > a.end - a.start ? b : a));
  if (!block)
    throw new InputError(`${name} has no table ${table} (--table): it has ${plural(blocks.length, 'block')} of JSON.`);
  const cursor = new JsonCursor(bytes.subarray(0, block.end), name);
  cursor.goTo({ at: block.start, line: block.line, origin: block.start });
  const text = `The JSON in the Markdown fence on line ${formatCount(block.line)} was read, and the text around it was skipped.`;
  if (table || blocks.length === 1) return { cursor, fenced, notes: [text], doubts: [] };
  const fixes = blocks
    .map(({ line }, index) => ({
      text: `Read the one on line ${formatCount(line)}`,
      change: { set: { table: String(index + 1) } },
    }))
    .filter((_, index) => blocks[index] !== block);
  const choice = `It is the largest of ${blocks.length}: to read another, set the table to its number (--table).`;
  return { cursor, fenced, notes: [], doubts: [{ text: `${text} ${choice}`, fixes: fixes.slice(0, MOST_OFFERED) }] };
}
