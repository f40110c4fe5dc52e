/** A column has one p and one set of findings, whichever view shows it. */
import { describe, expect, test } from 'vitest';
import { range } from '../../../src/shared/arrays';
import { Random } from '../../../src/stats/basic/random';
import { tableFrom } from '../../support/tables';
import { analyse, blocksOf, tableOfText } from '../../support/views';

/** The skew shrinks with the size, so that p stays away from 0 and 1. */
function tableWith(size, width) {
  const random = new Random(1, 'one answer', size);
  const skewed = () => Float64Array.from({ length: size }, () => Math.exp((3 * random.normal()) / Math.sqrt(size)));
  const columns = Object.fromEntries(range(width).map((i) => [`x${i}`, skewed()]));
  return tableFrom({ ...columns, arm: range(size).map((i) => 'ab'[i % 2]) });
}

describe.each([
  [150, 3],
  [100, 210],
  [520_000, 2],
])('%i rows of %i columns', (size, width) => {
  const table = tableWith(size, width);
  const cases = [undefined, 'arm'].flatMap((group) => [0, 99].map((replicates) => ({ group, replicates })));

  test.each(cases)('group $group, $replicates replicates', async ({ group, replicates }) => {
    const request = { group, options: { replicates } };
    const overview = await analyse('overview', table, request);
    const { result: shown } = await analyse('distribution', table, request);
    expect(shown.name).toBe(overview.result.columns[0].name);
    const answerIn = ({ columns }) => {
      const { findings, p, rawP } = columns.find(({ name }) => name === shown.name);
      return { findings, p, rawP };
    };
    expect(shown.p).toBeGreaterThan(0);
    expect(shown.rawP).toBeLessThan(1);
    expect(answerIn(overview.result)).toEqual({
      findings: shown.findings,
      rawP: shown.rawP,
      p: replicates > 0 ? shown.p : null,
    });
    if (!group) expect(answerIn((await analyse('columns', table, request)).result)).toEqual(answerIn(overview.result));
    expect(blocksOf(overview.report, 'columns')[0].rows.flatMap(({ labels }) => labels)).not.toContain(
      'too few values',
    );
  });
});

test.each(['overview', 'distribution', 'remedies', 'columns'])(
  '%s says that it leaves out infinite values',
  async (view) => {
    const table = tableOfText(['ratio', ...range(40).map((i) => (i % 10 ? 1 + ((i * 7) % 11) / 3 : 'inf'))].join('\n'));
    const { report } = await analyse(view, table);
    expect(JSON.stringify([report.notes, report.blocks])).toMatch(/infinit/i);
  },
);
