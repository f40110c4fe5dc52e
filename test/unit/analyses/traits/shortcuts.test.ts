/** The quick ways of the search for traits, against the plain ones. */
import { expect, test } from 'vitest';
import { isCutOf } from '../../../../src/analyses/distribution/explain/circular';
import { inflationOf } from '../../../../src/analyses/traits/inflation';
import { markRows } from '../../../../src/analyses/traits/marked';
import { levelsOf, overlapWith, tallyOf } from '../../../../src/analyses/traits/tally';
import { above } from '../../../../src/findings/singledOut';
import { range } from '../../../../src/shared/arrays';
import { Random } from '../../../../src/stats/basic/random';
import { overlapOf } from '../../../../src/stats/traits/overlap';
import { autoregression, labelsInRuns } from '../../../support/runs';
import { tableFrom } from '../../../support/tables';

const random = new Random(1, 'shortcuts');
const INDEPENDENT = { kind: 'independent', time: null, unit: null };

/** The highest values of `x` are marked, among the rows that `kept` lists. */
function marking(cells, kept = range(cells.x.length)) {
  const table = tableFrom(cells);
  const sample = {
    names: ['x'],
    columns: [Float64Array.from(kept, (i) => cells.x[i])],
    rows: Int32Array.from(kept, (i) => i + 1),
    size: kept.length,
    tables: [table],
  };
  return { table, marked: markRows(sample, INDEPENDENT, { values: above(1) }) };
}

test.each([false, true])('counts of levels give the overlap of a pass over all rows (gaps: %s)', (gaps) => {
  const x = range(600).map((i) => (gaps && i % 7 === 0 ? NaN : random.normal()));
  const cells = {
    x,
    word: labelsInRuns(random, 600, 4),
    code: range(600).map(() => [0, -0, 2.5, NaN][random.below(4)]),
  };
  const { table, marked } = marking(
    cells,
    range(600).filter((i) => i % 5 > 0),
  );
  for (const column of table.columns.slice(1)) {
    const levelAt = levelsOf(column, marked.sample.rows);
    const tally = tallyOf(marked.sample, column, marked.indices);
    expect(tally.size).toBe(column.kind === 'text' ? 4 : 3);
    for (const [level, rows] of tally)
      expect(overlapWith(marked, column, level, rows)).toEqual(
        overlapOf(marked.marks, (i) => Object.is(levelAt(i), level)),
      );
  }
});

test('a long table’s label is spared the measure of runs only if it has none', () => {
  const inflation = (run) => {
    const { table, marked } = marking({
      x: autoregression(random, 30_000, 0.9),
      word: labelsInRuns(random, 30_000, 4, run),
    });
    return inflationOf(marked, 'word', levelsOf(table.columns[1], marked.sample.rows), 0);
  };
  expect(inflation(1)).toBe(1);
  expect(inflation(1.2)).toBeGreaterThan(1.2);
  expect(inflation(20)).toBeGreaterThan(5);
});

test('the screen for cuts lets every cut through, with ties on its borders and a few slips', () => {
  for (let run = 0; run < 100; run++) {
    const exact = random.normals(1500);
    const values = exact.map((value) => Math.round(value * (3 + run)));
    const levels = 2 + (run % 5);
    const cells = exact.map((value, i) =>
      i < 3 ? random.below(levels) : Math.max(0, Math.min(levels - 1, Math.floor(value + levels / 2))),
    );
    expect(isCutOf({ name: 'x band', cells }, 'x', values), `run ${run}`).toBe(true);
    expect(isCutOf({ name: 'x band', cells: cells.toReversed() }, 'x', values), `run ${run}`).toBe(false);
  }
});

test.each([0, -0, 1, -1, 0.1, -1e300, 5e-324])('the values above %f begin at the very next number', (border) => {
  const [next] = above(border);
  expect(next).toBeGreaterThan(border);
  expect([border + 0, next + 0]).toContain(border + (next - border) / 2);
});
