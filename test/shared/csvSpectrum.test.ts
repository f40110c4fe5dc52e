import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { tableAt } from '../support/views';
import { contentOf } from '../unit/table/support';

const FOLDER = '../shared/data/csv-spectrum';

test.each(readdirSync(`${FOLDER}/csvs`))('csv-spectrum: %s', async (file) => {
  const records = JSON.parse(readFileSync(`${FOLDER}/json/${file.replace(/csv$/, 'json')}`, 'utf8'));
  const table = await tableAt(`${FOLDER}/csvs/${file}`);
  // The suite gives every cell as a string. A stray word among numbers is kept apart, with its row.
  const texts = contentOf(table).map(([name, cells], index) => {
    const stray = (row) => table.columns[index].strays?.find((each) => each.row === row + 1)?.text;
    return [name, cells.map((cell, row) => String(cell ?? stray(row) ?? ''))];
  });
  expect(texts).toEqual(Object.keys(records[0]).map((name) => [name, records.map((record) => record[name])]));
});
