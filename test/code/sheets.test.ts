/** The Excel formulas, pasted where the note says and computed by Gnumeric, must give the new columns of the exported CSV. */
import { join } from 'node:path';
import { expect, test } from 'vitest';
import {
  CASES,
  EVERY_FAMILY,
  expectRows,
  folder,
  lines,
  positive,
  python,
  remedied,
  ROWS,
  run,
  written,
} from './support';

const PASTE = `
import json, re, sys, openpyxl
from openpyxl.formula.translate import Translator
book = openpyxl.load_workbook(source)
sheet = book.active
corner, first = re.search(r"Paste into cell (\\w+).*fill row (\\d+) down", code).groups()
top, left, first = sheet[corner].row, sheet[corner].column, int(first)
assert all(cell.value is None for row in sheet.iter_rows(min_col=left) for cell in row), "It pastes over data"
for down, line in enumerate(code.splitlines()):
    for across, text in enumerate(line.split("\\t")):
        sheet.cell(top + down, left + across).value = text or None
for across, formula in enumerate(re.findall(r"^Inverse of \\w+: (.*)", code.replace("\\t", ""), re.M)):
    sheet.cell(first, left + count + 2 + across).value = formula
places = [left + across for across in range(2 * count + 2) if not count <= across < count + 2]
for cell in [sheet.cell(first, place) for place in places]:
    for row in range(first + 1, first + rows):
        below = sheet.cell(row, cell.column)
        below.value = Translator(cell.value, cell.coordinate).translate_formula(below.coordinate)
book.save("pasted.xlsx")
subprocess.run(["ssconvert", "--recalc", "pasted.xlsx", "computed.xlsx"], check=True, capture_output=True)
sheet = openpyxl.load_workbook("computed.xlsx", data_only=True).active
print(json.dumps([[sheet.cell(row, place).value for place in places] for row in range(first, first + rows)]))
`;

/** Gives the new columns, and the same put through their inverses. A CSV is opened as a spreadsheet opens it. */
function pasted(path, code, count) {
  const source = path.endsWith('.csv') ? join(folder, 'opened.xlsx') : path;
  if (source !== path) run('ssconvert', [path, source]);
  const given = `source, code, count, rows = ${JSON.stringify([source, code, count, ROWS])}`;
  const rows = JSON.parse(python('import subprocess, warnings', 'warnings.simplefilter("ignore")', given, PASTE));
  expect(rows.flatMap((row) => row.slice(0, count)).join()).not.toContain('#');
  return { made: rows.map((row) => row.slice(0, count)), back: rows.map((row) => row.slice(count)) };
}

async function expectExport(path, transforms) {
  const { code, names, expected } = await remedied(path, { options: { transforms } });
  const text = await code('excel');
  expectRows(pasted(path, text, names.length).made, expected);
  return text;
}

const [a, b, c] = ['a', 'b', 'c'].map(positive);

test.each(CASES.filter(([name]) => name !== 'awkward names'))('%s', async (_, table) => {
  const { path, code, names, expected } = await table.prepare();
  const { made, back } = pasted(path, await code('excel'), names.length);
  expectRows(made, expected);
  if (table === EVERY_FAMILY) expectRows(back, table.rows, 9);
});

test.each([
  ['an empty column', lines(['name,,age,amount,height'], (i) => `n${i},,${a[i]},${b[i]},${c[i]}`), 'amount=log', 'F1'],
  ['no header', lines([], (i) => `${a[i]},${b[i]}`), 'column 2=log', 'C1'],
  ['percentages', lines(['a,share'], (i) => `${a[i]},${i === 4 ? '' : `${b[i]}%`}`), 'share=log:1', 'C1'],
  ['a unit', lines(['a,mass'], (i) => `${a[i]},${b[i]} kg`), 'mass=sqrt', 'C1'],
])('a CSV with %s', async (_, text, transforms, cell) => {
  expect(await expectExport(written('data.csv', text), transforms)).toContain(`Paste into cell ${cell},`);
});

test.each([
  ['points between thousands', (i) => Math.round(400 * b[i]).toLocaleString('de'), 60],
  ['minutes and seconds', (i) => `${Math.ceil(b[i])}:1${i % 10}`, 60],
  ['one duration in days', (i) => `${i === 4 ? '2 days ' : ''}01:${10 + (i % 50)}:00`, 1],
])('the formula stops at %s', async (_, cell, stopped) => {
  const text = lines(['a;length'], (i) => `${a[i].toFixed(1).replace('.', ',')};${cell(i)}`);
  const { code, names } = await remedied(written('data.csv', text), { options: { transforms: 'length=log' } });
  const opened = written(
    'opened.csv',
    lines(['a,length'], (i) => `${a[i]},${cell(i)}`),
  );
  const { made } = pasted(opened, await code('excel'), names.length);
  expect(made.flat().filter((value) => String(value).startsWith('Stopped: '))).toHaveLength(stopped);
});

test('a workbook with a title, a margin, and numbers stored as text', async () => {
  const rows = a.map((value, i) => [null, value, i === 2 ? null : i % 3 ? b[i] : String(b[i]), `${c[i]}%`]);
  const cells = [[null, 'Sales by shop'], [], [null, 'a', 'typed', 'share'], ...rows];
  const path = join(folder, 'book.xlsx');
  python(
    'import json, openpyxl',
    'book = openpyxl.Workbook()',
    `for row in json.loads(${JSON.stringify(JSON.stringify(cells))}): book.active.append(row)`,
    `book.save(${JSON.stringify(path)})`,
  );
  expect(await expectExport(path, 'a=log,typed=log:1,share=sqrt')).toContain('Paste into cell E3 of the sheet');
});
