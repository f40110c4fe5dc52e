/** One small file for each kind of export, with its right rows and means. The files are made up, and model-labelled. */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { cellsOf, read } from './support';

/** Where the right means take a choice of the user's. */
const CHOICES = {
  'sentinel.csv': { missing: 'x=-999,y=-9999' },
  'inch.tsv': { quote: 'none' },
};

/** All that is said of a file, in order. Nothing is said of the others. */
const NOTES = {
  'censored.csv': [/5 below in “x”/],
  'comma-in-name.csv': [/one number with a decimal comma/],
  'first-row-eaten.csv': [/No header was found/, /1 below in “column 2”/],
  'flags.tsv': [/line 1 were taken for column names/, /Read as missing.*“:” and “: c”/, /flags.*“e” and “p”/],
  'index-name-row.csv': [/Line 3 .* names the row labels/, /Line 2 .* second header/],
  'json-pages.jsonl': [/a series of pages/],
  'json-shift-jis.json': [/read as shift_jis/],
  'json-wrapped-value.jsonl': [/Wrapped values/],
  'long-preamble.csv': [/Lines 1 to 15 .* above the header/],
  'magnitude-suffix.csv': [/multiplied out: “k”/],
  'missing-marker.tsv': [/Read as missing.*“:”/],
  'numeric-header.csv': [/line 1 were taken for column names/],
  'numeric-second-header.csv': [/Line 3 .* names the row labels/, /Line 2 .* second row of names/],
  'quote-merges-rows.csv': [/stands alone.*lines 4 and 5/],
  'second-table-wider.csv': [/holds 2 tables.*table 2, from line 15/],
  'second-table.csv': [/Lines 1 to 3 .* above the header/, /holds 2 tables.*table 2, from line 19/],
  'sentinel.csv': [/−999 in “x”; −9999 in “y”/],
  'subtotals.csv': [/totals: lines 8 and 15/],
  'tabs-lose-to-commas.tsv': [/No header was found/],
  'whole-line-quoted.csv': [/Whole lines stand in quotes/],
  'zero-padded.csv': [/“y” were read as numbers/],
  'durations.csv': [/“call” and “wait” were read as durations, in seconds/],
  'fiscal-years.xlsx': [/row 1 .* above the header/, /row 3 .* a heading/],
  'formula-foot.xlsx': [/totals: sheet rows 32 and 33/],
  'inch.tsv': [/seems to hold several rows: line 7/],
  'lap-times.csv': [/read as durations, in seconds/],
  'near-sum.csv': [/totals: lines 10 and 17/],
  'same-name.parquet': [/numbered: “dose_a \(2\)”/],
  'series-block.xlsx': [/rows 2 to 10 .* describe each series/],
  'text-comma.xlsx': [/“2,886” was read as 2\.886/],
};

describe.each(['files', 'files-2'])('%s', (folder) => {
  const bytesOf = (name) => readFileSync(`test/cases/${folder}/${name}`);
  const expected: [string, { rows: number; means: Record<string, number>; refuses?: string }][] = Object.entries(
    JSON.parse(bytesOf('expected.json').toString()),
  );

  test.each(expected)('%s', async (name, { rows, means, refuses }) => {
    if (refuses) return expect(read(bytesOf(name), { name })).rejects.toThrow(new RegExp(refuses));
    const table = await read(bytesOf(name), { name, ...CHOICES[name] });
    expect(table.rowCount).toBe(rows);
    for (const [part, mean] of Object.entries(means)) {
      const column = table.columns.find((each) => each.kind === 'number' && each.name.includes(part));
      const values = cellsOf(column).filter((cell) => cell !== null) as number[];
      expect(values.reduce((sum, value) => sum + value) / values.length).toBeCloseTo(mean, 9);
    }
    const { notes } = await read(bytesOf(name), { name });
    expect(notes).toEqual((NOTES[name] ?? []).map((note) => expect.stringMatching(note)));
  });
});
