import { describe, expect, test } from 'vitest';
import { faultyCells } from '../../../src/analyses/faultyCells';
import { judgeTable } from '../../../src/analyses/judgeTable';
import { githubAnnotations, withoutCommands } from '../../../src/cli/annotations';
import { digestOf } from '../../../src/report/digest';
import { parseOptions } from '../../../src/shared/options';
import { serialWork } from '../../../src/shared/work';
import { cellRange } from '../../../src/table/cellRange';
import { readTable } from '../../../src/table/read';
import { readOptions } from '../../../src/table/readOptions';
import { analyse, sampleTable, tableOf, tableOfText } from '../../support/views';

/** Scattered evenly from 20 to 30, but for the given rows, which are counted from 1. */
const evenBut = (odd, length = 200) => Array.from({ length }, (_, i) => odd[i + 1] ?? 20 + ((i * i * 37) % 997) / 100);
const faultsOf = async (table, choices = {}) =>
  faultyCells(await table, await judgeTable([await table], choices, 0.05, serialWork));
const brief = ({ cells }) => cells.map(({ rule, row, column, value }) => [rule, row, column, value]);

describe('faulty cells', () => {
  test('are all the cells of each rule, in the order of the file', async () => {
    const weight = evenBut({ 3: -999, 4: -999, 150: -999, 7: 'broken', 9: 80 });
    const faults = await faultsOf(tableOf({ height: evenBut({ 5: 0, 6: 0, 8: 0 }), weight, clean: evenBut({}) }));
    expect(brief(faults)).toEqual([
      ['missing-code', 3, 1, -999],
      ['missing-code', 4, 1, -999],
      ['suspect-zeros', 5, 0, 0],
      ['suspect-zeros', 6, 0, 0],
      ['not-a-number', 7, 1, 'broken'],
      ['suspect-zeros', 8, 0, 0],
      ['outliers', 9, 1, 80],
      ['missing-code', 150, 1, -999],
    ]);
    expect(faults.unlisted).toBe(0);
  });

  test.each([-999, 0, 1.25e21, 'n.n.'])('each fix of %s takes it off the list', async (value) => {
    const text = `weight\n${evenBut({ 3: value, 9: value }).join('\n')}\n`;
    const { cells } = await faultsOf(tableOfText(text));
    expect(cells.map(({ row }) => row)).toEqual([3, 9]);
    for (const { change } of cells[0].fixes) {
      const table = readTable({ name: 'a.csv', text }, parseOptions(readOptions, change.add), serialWork);
      expect(brief(await faultsOf(table))).toEqual([]);
    }
  });

  test('are judged within the groups and the filter', async () => {
    const kind = Array.from({ length: 200 }, (_, i) => (i < 100 ? 'small' : 'large'));
    const table = tableOf({ kind, weight: evenBut({ 4: 125 }).map((value, i) => value + (i < 100 ? 0 : 100)) });
    for (const choices of [{ group: 'kind' }, { where: ['kind=small'] }])
      expect(brief(await faultsOf(table, choices))).toEqual([['outliers', 4, 1, 125]]);
    expect(brief(await faultsOf(table, { where: ['kind=large'] }))).toEqual([]);
  });

  test('are capped, with the rest counted, and one column hides no other', async () => {
    const many = Object.fromEntries(Array.from({ length: 120 }, (_, i) => [i + 1, -999]));
    const faults = await faultsOf(tableOf({ first: evenBut(many, 2000), last: evenBut({ 2000: -999 }, 2000) }));
    expect([faults.cells.length, faults.unlisted, faults.cells.at(-1).row]).toEqual([51, 70, 2000]);
  });
});

test.each([
  ['a.csv', 'a,note,b\n1,"x\né,",2\n3,y,"4"\n5,z,6\n', ['2', '"4"']],
  ['a.json', '[{"a":1,"n":{"b":2}},\n{"n":{"c":[1],\n"b":4},"a":3},{"a":5,"n":{"b":6}}]', ['2', '4']],
  ['b.json', '{"a":[1,3,5],\n"b":[2,\n4,6]}', ['2', '4']],
])('the range of a cell of %s holds its text', async (name, text, expected) => {
  const [table, lines] = [await tableOfText(text, name), text.split('\n')];
  const column = table.columns.findIndex((each) => each.name.endsWith('b'));
  const ranges = [1, 2].map((row) => cellRange(table, row, column, (line) => lines[line]));
  expect(ranges.map(({ start, end }) => lines[start.line].slice(start.character, end.character))).toEqual(expected);
});

describe('annotations', () => {
  test('give file and line, make errors of what --fail-on names, and escape what the file holds', async () => {
    const amount = Array.from({ length: 200 }, (_, i) => -Math.log((((i * 37) % 200) + 0.5) / 200));
    const table = await tableOf({ '5%::x': evenBut({ 3: -999, 9: 80 }), amount });
    const { envelope } = await analyse('overview', table);
    const findings = { path: 'in,put.csv', table, envelope, faults: await faultsOf(table) };
    const lines = githubAnnotations({ ...findings, failOn: ['skewed-right', 'outliers'] }).split('\n');
    expect(lines.map((line) => line.replace(/”.*/, '').replace(/file=.*?in%2Cput.csv/, 'FILE'))).toEqual([
      '::error FILE,line=1,title=Symmetry Lens (skewed-right)::“amount',
      '::warning FILE,line=4,title=Symmetry Lens (missing-code)::−999 in “5%25::x',
      '::error FILE,line=10,title=Symmetry Lens (outliers)::80 in “5%25::x',
      '',
    ]);
  });

  test('keep the report from being read as commands', () => {
    expect(withoutCommands('::error::x\n')).toMatch(/^::stop-commands::(\w{64})\n::error::x\n::\1::\n$/);
  });
});

test.each(['overview', 'remedies', 'skewness'])(
  'the digest of %s is short and leads with the headline',
  async (view) => {
    const outcome = await analyse(view, sampleTable('deliveries'), { options: { replicates: 0 } });
    const digest = digestOf(outcome);
    expect(digest.split('\n')[1]).toBe(outcome.report.headline);
    expect(digest.split(/\s+/).length).toBeLessThan(420);
  },
);
