import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { range } from '../../../src/shared/arrays';
import { InputError } from '../../../src/shared/errors';
import { parseOptions } from '../../../src/shared/options';
import { Random } from '../../../src/stats/basic/random';
import { bytesWithLineFeed } from '../../../src/table/bytes/ascii';
import { sampleRecords } from '../../../src/table/delimited/records';
import { rowRange, targetAt } from '../../../src/table/locate';
import { readTable } from '../../../src/table/read';
import { readOptions } from '../../../src/table/readOptions';
import { cellsOf, contentOf, linesOf, read, textIn } from './support';

const pick = (random, items) => items[random.below(items.length)];
const chance = (random, p) => random.uniform() < p;
const WORDS = [
  'ash',
  'beech tree',
  'a,b',
  'x;y',
  'p|q',
  'say "hi"',
  'two\nlines',
  'été',
  '日本',
  '😀',
  "it's",
  '=1+1',
  'a\tb',
];

function randomTable(random, rows = 4 + random.below(30)) {
  const makers = [
    () => random.normal() * 10 ** (random.below(12) - 6),
    () => Math.round(random.normal() * 1e4) / 100,
    () => random.below(1500) - 20,
    () => pick(random, WORDS),
  ];
  return range(2 + random.below(5)).map((column) => {
    const make = column === 1 ? makers[random.below(2)] : pick(random, makers);
    const cells = range(rows).map((row) => (column !== 1 && row > 0 && chance(random, 0.08) ? null : make() || 0));
    return [`${pick(random, ['size', 'leaf area', 'größe', 'a,b', 'q"'])}_${column}`, cells];
  });
}

function randomDialect(random) {
  const delimiter = pick(random, [',', ';', '\t', '|', ' ']);
  return {
    delimiter,
    mark: pick(random, ['.', ',']),
    lineBreak: pick(random, ['\n', '\r\n', '\r']),
    quoteAll: chance(random, 0.2),
    padding: chance(random, 0.2) ? '  ' : '',
    missing: pick(random, delimiter === ' ' ? ['NA', '.'] : ['', 'NA', 'null', '#N/A']),
    trailing: chance(random, 0.15) ? delimiter : '',
    title: pick(random, ['', '', 'Measurements\n', '# a remark\n# another\n', 'Measurements\n\n']),
    footer: pick(random, ['', '\n', '\n\n\n', '\n\nSource: nowhere\n']),
  };
}

/** Gives the file's text, and the text of each row. */
function write(columns, { delimiter, mark, lineBreak, quoteAll, padding, missing, trailing, title, footer }) {
  const field = (cell) => {
    const text = typeof cell === 'number' ? String(cell).replace('.', mark) : (cell ?? missing);
    const quote = quoteAll || text.includes(delimiter) || /["\n\t]/.test(text);
    return padding + (quote ? `"${text.replaceAll('"', '""')}"` : text);
  };
  const line = (cells) => cells.map(field).join(delimiter) + trailing;
  const rows = columns[0][1].map((_, row) => line(columns.map(([, cells]) => cells[row])));
  const text = title + [line(columns.map(([name]) => name)), ...rows].join('\n') + footer;
  return { rows, text: text.replaceAll('\n', lineBreak) };
}

function withBreaks(columns, lineBreak) {
  return columns.map(([name, cells]) => [name, cells.map((cell) => cell?.replaceAll?.('\n', lineBreak) ?? cell)]);
}

test('random tables in random dialects read back exactly, each row at its place', async () => {
  for (const seed of range(600)) {
    const random = new Random(seed, 'dialects');
    const columns = randomTable(random);
    const dialect = randomDialect(random);
    const { text, rows } = write(columns, dialect);
    const table = await read(
      Buffer.from(pick(random, ['', '\ufeff']) + text, pick(random, ['utf8', 'utf8', 'utf16le'])),
    ).catch((error) => expect.fail(`${error.message}\n${text}`));
    expect(contentOf(table), text).toEqual(withBreaks(columns, dialect.lineBreak));
    const lines = linesOf(text);
    expect(rows.map((_, row) => textIn(lines, rowRange(table, row + 1)))).toEqual(rows);
  }
});

test('random tables in every JSON layout read back exactly', async () => {
  for (const seed of range(150)) {
    const random = new Random(seed, 'layouts');
    const columns = randomTable(random);
    const names = columns.map(([name]) => name);
    const rows = columns[0][1].map((_, row) => columns.map(([, cells]) => cells[row]));
    const records = rows.map((cells) => Object.fromEntries(cells.map((cell, i) => [names[i], cell])));
    const keyed = Object.fromEntries(columns.map(([name, cells]) => [name, { ...cells }]));
    for (const value of [
      records,
      { data: records },
      { ...records },
      [names, ...rows],
      { columns: names, data: rows },
      Object.fromEntries(columns),
      keyed,
    ]) {
      const text = JSON.stringify(value, null, pick(random, [0, 1, '\t']));
      expect(contentOf(await read(text, { name: 'a.json' })), text).toEqual(columns);
    }
  }
});

test('fields are split as Papa Parse splits them', () => {
  for (const seed of range(400)) {
    const random = new Random(seed, 'oracle');
    const delimiter = pick(random, [',', ';', '\t', '|']);
    const newline = pick(random, ['\n', '\r\n', '\r']);
    const cell = () =>
      range(random.below(6))
        .map(() => pick(random, [...'ab1.,;|\t"" é😀\'', newline]))
        .join('');
    const cells = range(1 + random.below(8)).map(() => ['k', ...range(random.below(5)).map(cell)]);
    const text = Papa.unparse(
      cells.map((row) => [...row, ...Array(5 - row.length).fill('')]),
      { delimiter, newline, quotes: chance(random, 0.3) },
    );
    const ours = sampleRecords(
      bytesWithLineFeed(text),
      { at: 0, line: 0 },
      { delimiter: delimiter.charCodeAt(0), quote: 34 },
    );
    const theirs = Papa.parse(text, {
      delimiter,
      newline,
      transform: (value) => value.replace(/^[ \t]+|[ \t]+$/g, ''),
    }).data;
    expect(
      ours.map((record) => record.cells),
      text,
    ).toEqual(theirs);
  }
});

/** Runs pieces last to first, with inputs and outputs copied as they are between threads. */
const backwardWork = {
  progress: () => undefined,
  map: async (task, input, count) =>
    range(count)
      .reverse()
      .map((index) => structuredClone(task.prepare(structuredClone(input))(index)))
      .reverse(),
};

test.each(['\n', '\r\n', '\r'])(
  'a file of many pieces, cut inside quoted cells, agrees with Papa Parse (%j)',
  async (newline) => {
    const random = new Random(5, newline);
    // Most line breaks lie within quotes, and the lines after them look like rows.
    const note = (row) =>
      (row === 9000
        ? `9,u,1${newline}`.repeat(300_000)
        : `é "${random.below(3000)}"${`${newline}1.5,"",2`.repeat(random.below(5))}`
      ).trim();
    const cells = range(40_000).map((row) => [random.normal(), note(row), row === 35_000 ? 'oops' : random.below(1e6)]);
    const text = Papa.unparse([['x', 'note', 'n'], ...cells], { newline }).replaceAll(
      `7${newline}-`,
      `7${newline}${newline}-`,
    );
    const theirs = Papa.parse(text, { newline, skipEmptyLines: true }).data.slice(1);
    const table = await readTable({ name: 'a.csv', text }, parseOptions(readOptions, {}), backwardWork);
    const [x, notes, n] = table.columns.map(cellsOf);
    expect(table.rowCount).toBe(40_000);
    expect(
      theirs.findIndex(
        (row, i) => Number(row[0]) !== x[i] || row[1] !== notes[i] || (i !== 35_000 && Number(row[2]) !== n[i]),
      ),
    ).toBe(-1);
    expect(table.columns[2].strays).toEqual([{ row: 35_001, text: 'oops' }]);
    const lines = linesOf(text);
    expect(theirs.findIndex((row, i) => !lines[rowRange(table, i + 1).start.line].startsWith(`${row[0]},`))).toBe(-1);
  },
);

const SCRAPS = [
  ...',;\t| \n\r"\'\\#{}[]:.-e0/*\0\x1aé',
  '\r\n',
  '""',
  'NaN',
  'sep=;\n',
  'Total',
  '\ufeff',
  '1e999',
  '//',
  'null',
];

function damaged(random, text) {
  let bytes = Buffer.from(text);
  for (let edits = 1 + random.below(6); edits > 0; edits--) {
    const at = random.below(bytes.length + 1);
    const scrap = chance(random, 0.1) ? Buffer.from([random.below(256)]) : Buffer.from(pick(random, SCRAPS));
    const rest = chance(random, 0.05) ? bytes.length : at + pick(random, [0, 0, 1, 1, 9, 60]);
    bytes = Buffer.concat([bytes.subarray(0, at), scrap, bytes.subarray(rest)]);
  }
  return bytes;
}

function expectWhole(table, text, random) {
  const names = table.columns.map(({ name }) => name);
  expect(table.rowCount > 0 && names.length > 0 && new Set(names).size === names.length && !names.includes('')).toBe(
    true,
  );
  for (const column of table.columns) {
    const cells = cellsOf(column);
    const absent = cells.filter((cell) => cell === null).length;
    expect([cells.length, absent]).toEqual([
      table.rowCount,
      column.missing + (column.stray ?? 0) + (column.infinite ?? 0),
    ]);
    expect(cells.some((cell) => cell === Infinity || cell === -Infinity)).toBe(false);
  }
  expect(table.notes.join()).not.toMatch(/undefined|\[object/);
  const lines = linesOf(text);
  const { start } = rowRange(table, 1 + random.below(table.rowCount));
  targetAt(table, { line: start.line, character: start.character + random.below(20) }, (line) => lines[line] ?? '');
}

test('damaged files end in a whole table or a clear error', async () => {
  const outcomes = { tables: 0, errors: 0 };
  for (const seed of range(3000)) {
    const random = new Random(seed, 'fuzz');
    const columns = randomTable(random, 1 + random.below(6));
    const keyed = Object.fromEntries(columns.map(([name, cells]) => [name, { ...cells }]));
    const values = [
      columns.map(([name, cells]) => ({ [name]: cells, n: { m: cells[0] } })),
      Object.fromEntries(columns),
      columns.map(([, cells]) => cells),
      keyed,
    ];
    const name = pick(random, ['a.csv', 'a.csv', 'a.json']);
    const clean = name === 'a.csv' ? write(columns, randomDialect(random)).text : JSON.stringify(pick(random, values));
    const bytes = damaged(random, chance(random, 0.1) ? '' : clean);
    const options = chance(random, 0.2)
      ? { headerRow: random.below(4), delimiter: pick(random, ['', ',', ' ', 'none']) }
      : {};
    try {
      expectWhole(await read(bytes, { name, ...options }), bytes.toString(), random);
      outcomes.tables++;
    } catch (error) {
      if (!(error instanceof InputError))
        throw new Error(`${JSON.stringify([name, options, bytes.toString()])}`, { cause: error });
      outcomes.errors++;
    }
  }
  expect(Math.min(outcomes.tables, outcomes.errors)).toBeGreaterThan(500);
});
