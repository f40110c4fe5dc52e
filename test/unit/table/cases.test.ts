/** One small file for each kind of export, with its right rows and means. The files are made up, and model-labelled. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { cellsOf, read } from './support';

const FOLDER = 'test/cases/files';
const expected: Record<string, { rows: number; means: Record<string, number>; says?: string }> = JSON.parse(
  readFileSync(`${FOLDER}/expected.json`, 'utf8'),
);

/** Where the right means take a choice of the user's. */
const CHOICES = {
  'sentinel.csv': { missing: 'x=-999,y=-9999' },
};

test.each(Object.entries(expected))('%s', async (name, { rows, means, says = '' }) => {
  const table = await read(readFileSync(`${FOLDER}/${name}`), { name, ...CHOICES[name] });
  expect(table.rowCount).toBe(rows);
  for (const [part, mean] of Object.entries(means)) {
    const column = table.columns.find((each) => each.kind === 'number' && each.name.includes(part));
    const values = cellsOf(column).filter((cell) => cell !== null) as number[];
    expect(values.reduce((sum, value) => sum + value) / values.length).toBeCloseTo(mean, 9);
  }
  expect(table.notes.join(' ')).toContain(says);
});
