import { appendFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../../scripts/paths';
import { inScratchFolder } from '../../../scripts/scratch';
import { range } from '../../../src/shared/arrays';
import { parseOptions } from '../../../src/shared/options';
import { serialWork } from '../../../src/shared/work';
import { readTable } from '../../../src/table/read';
import { readOptions } from '../../../src/table/readOptions';
import { contentOf, read } from './support';
import { expectRefusal, writtenRows } from './formatSupport';

const readSource = (source, options = {}) => readTable(source, parseOptions(readOptions, options), serialWork);

test.each([
  ['delimited text', 'Title\r\n\r\nx;y;\r\n1,50;"a;""b""";\r\n\r\nNA;c\r\nTotal;;', ['1,50', 'a;"b"'], ['NA', 'c']],
  ['records', '[{"x": 1.50, "y": "a\\n\\"b"}, {"x": "NA", "z": null}]', ['1.50', 'a\n"b', ''], ['NA', '', '']],
  ['columns', '{"x": [1e2, null], "y": [true, "n/a"]}', ['1e2', 'true'], ['', 'n/a']],
  ['keyed records', '{"0": {"x": 1.0}, "1": {"x": 2}}', ['1.0'], ['2']],
])('%s', async (_, text, ...rows) => expect(await writtenRows(await read(text))).toEqual(rows));

const CASES = join(root, 'test', 'cases', 'files');

test.each(readdirSync(CASES).filter((name) => name !== 'expected.json'))(
  'the cells of %s match its table',
  async (name) => {
    const table = await readSource({ name, path: join(CASES, name) });
    const rows = await writtenRows(table);
    expect(rows).toHaveLength(table.rowCount);
    contentOf(table).forEach(([, cells], column) => {
      const plain = rows.map((row) => row[column]).map((text) => (/^-?\d+(\.\d+)?$/.test(text) ? Number(text) : text));
      // A cell with a unit, a marker and the like differs from its value, but is not lost.
      cells.forEach((cell, row) => {
        if (typeof cell === typeof plain[row]) expect(plain[row]).toBe(cell);
        else if (cell !== null) expect(String(plain[row])).toMatch(/\d/);
      });
    });
  },
);

test('rows with quoted line breaks, across the blocks of a large file', async () => {
  const rows = range(6000).map((i) => [`${i}.0`, `a${'\nb'.repeat(i % 400)}`]);
  const table = await read(`n,text\n${rows.map(([n, text]) => `${n},"${text}"\n`).join('')}`);
  expect(await writtenRows(table)).toEqual(rows);
});

test("an editor's text is not decoded again", async () => {
  const table = await readSource({ name: 'a.csv', text: 'x,y\n1,é\n' }, { encoding: 'shift_jis' });
  expect(await writtenRows(table)).toEqual([['1', 'é']]);
});

test('a file that has changed since is refused', () =>
  inScratchFolder(async (folder) => {
    const path = join(folder, 'a.csv');
    writeFileSync(path, 'x\n1\n');
    const table = await readSource({ name: 'a.csv', path });
    appendFileSync(path, '2\n');
    await expectRefusal(writtenRows(table), /a.csv changed/);
  }));
