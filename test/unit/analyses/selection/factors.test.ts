import { describe, expect, it } from 'vitest';
import { analyses } from '../../../../src/analyses/registry';
import { parseArguments } from '../../../../src/cli/arguments';
import { Navigation } from '../../../../src/extension/panel/navigation';
import { range } from '../../../../src/shared/arrays';
import { Random } from '../../../../src/stats/basic/random';
import { tableFrom } from '../../../support/tables';
import { analyse } from '../../../support/views';

const random = new Random(1);
const rows = range(120);
const cells = {
  x: random.normals(120),
  y: random.normals(120),
  sex: rows.map((i) => 'fm'[i % 2]),
  dose: rows.map((i) => (i === 7 ? NaN : 1 + (i % 3))),
};
const table = tableFrom(cells);
const options = { replicates: 19 };

describe('a second factor', () => {
  // A view of two sides takes its first factor as the sides, and only the second as groups.
  it.each(analyses.filter(({ needs }) => needs.group !== 'none' && !needs.sides).map(({ id }) => id))(
    'makes the groups of %s that a column of the cells makes',
    async (view) => {
      const crossed = await analyse(view, table, { group: 'sex', within: 'dose', options });
      expect(crossed.envelope.input).toMatchObject({
        group: 'sex',
        within: 'dose',
        columns: ['x', 'y'],
        rowsUsed: 119,
      });
      expect(crossed.flags.join(' ')).toContain('--group sex --within dose');
      const { x, y, sex, dose } = cells;
      const cell = rows.map((i) => (i === 7 ? NaN : 10 * 'fm'.indexOf(sex[i]) + dose[i]));
      const plain = await analyse(view, tableFrom({ x, y, cell }), { group: 'cell', options });
      expect(crossed.envelope.decision).toEqual(plain.envelope.decision);
    },
  );

  it('names each cell by both levels', async () => {
    const { result } = await analyse('distribution', table, { group: 'sex', within: 'dose', options });
    expect(result.groups.map(({ name }) => name).slice(2, 4)).toEqual(['f, dose 3', 'm, dose 1']);
  });

  it.each([
    [{ within: 'dose' }, 'choose a first one'],
    [{ group: 'sex', within: 'sex' }, 'cannot be both factors'],
    [{ group: 'sex', within: 'dosis' }, 'has no column “dosis”'],
    [{ group: 'sex', within: 'dose', columns: ['dose'] }, 'both the group and a column'],
  ])('is refused in %j', async (request, words) => {
    await expect(analyse('distribution', table, request)).rejects.toThrow(words);
  });

  it('is suggested where a second --group replaces the first', async () => {
    const { request } = parseArguments(['distribution', 'data.csv', '--group', 'dose', '--group', 'sex']);
    const { envelope } = await analyse('distribution', table, request);
    expect(envelope.input.group).toBe('sex');
    expect(envelope.input.notes.join()).toMatch(/not split by “dose”.*--within/);
  });

  it('goes along to the next tab, but not with a link that names another group', () => {
    const navigation = new Navigation({ analysis: 'overview', group: 'sex', within: 'dose' });
    navigation.follow({ analysis: 'distribution' });
    expect(navigation.request).toMatchObject({ group: 'sex', within: 'dose' });
    navigation.follow({ analysis: 'distribution', group: 'dose' });
    expect(navigation.request).toMatchObject({ group: 'dose', within: undefined });
  });
});
