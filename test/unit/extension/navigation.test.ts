import { describe, expect, test } from 'vitest';
import { Navigation } from '../../../src/extension/panel/navigation';
import { analyse, sampleTable } from '../../support/views';

const overviewNaming = (column, pair) => ({
  analysis: 'overview',
  result: { columns: [{ name: column }], pair: pair && { columns: pair } },
});

function start(request = {}, found = overviewNaming('c', ['b', 'd'])) {
  const navigation = new Navigation({ analysis: 'overview', ...request });
  navigation.offer({ numbers: ['id', 'a', 'b', 'c', 'd'], measurements: ['a', 'b', 'c', 'd'] });
  if (found) navigation.learn(found);
  const go = (analysis, link = {}) => (navigation.follow({ analysis, ...link }), navigation.request);
  const change = (changes) => navigation.change({ ...navigation.request, ...changes });
  return { navigation, go, change };
}

describe('the columns', () => {
  test('that the real overview names are those of the next tabs', async () => {
    const { envelope, result } = await analyse('overview', sampleTable('deliveries'), { options: { replicates: 99 } });
    const { go } = start({}, envelope);
    expect(result.pair.columns).toHaveLength(2);
    expect(go('spider-web').columns).toEqual(result.pair.columns);
    expect(go('distribution').columns).toEqual([result.columns[0].name]);
    expect(go('skewness').columns).toBeUndefined();
  });

  test('that the user picks outlast another visit to the overview, until it names others', () => {
    const { navigation, go, change } = start();
    go('spider-web');
    change({ columns: ['a', 'b'] });
    go('overview');
    navigation.learn(overviewNaming('c', ['b', 'd']));
    expect(go('transform').columns).toEqual(['a', 'b']);
    expect(go('distribution').columns).toEqual(['a']);
    go('overview');
    navigation.learn(overviewNaming('d', ['c', 'd']));
    expect(go('transform').columns).toEqual(['c', 'd']);
  });

  test('one column leads the next pair, which the file completes where nothing was named', () => {
    const named = start();
    named.go('distribution', { columns: ['a'] });
    expect(named.go('spider-web').columns).toEqual(['a', 'b']);
    const { go } = start({ analysis: 'distribution', columns: ['d'], group: 'a' }, null);
    expect(go('spider-web').columns).toEqual(['d', 'b']);
  });

  test('that have gone from the file are let go', () => {
    const { navigation, go } = start();
    navigation.offer({ numbers: ['a', 'b'], measurements: [] });
    expect(go('distribution').columns).toBeUndefined();
    expect(go('spider-web').columns).toEqual(['b', 'a']);
  });

  test('a set is carried if it was picked, and not if a link gave it', () => {
    const { go, change } = start();
    go('remedies', { columns: ['a'] });
    expect(go('overview').columns).toBeUndefined();
    change({ columns: ['a', 'b', 'c'] });
    go('spider-web');
    expect(go('columns').columns).toBeUndefined();
    expect(go('skewness').columns).toEqual(['a', 'b', 'c']);
  });

  test('a view is not handed fewer than it needs, or the group as one of them', () => {
    expect(start({}, null).go('spider-web').columns).toBeUndefined();
    const { go, change } = start();
    change({ columns: ['a'], group: 'b' });
    expect(go('projections').columns).toBeUndefined();
    expect(go('normal-qq').columns).toBeUndefined();
  });
});

test('the group, the filter and the common options go everywhere; other options wait in their view', () => {
  const { go, change } = start({ group: 'g', where: ['a>1'], options: { seed: '3' } });
  go('spider-web');
  change({ options: { seed: '4', spokes: '12' } });
  expect(go('degree')).toEqual({ analysis: 'degree', group: 'g', where: ['a>1'], options: { seed: '4' } });
  expect(go('spider-web').options).toEqual({ seed: '4', spokes: '12' });
});

test('counts wait where a view cannot use them, which it says', () => {
  const { navigation, go } = start({ counts: 'n' });
  expect(go('skewness').counts).toBeUndefined();
  expect(navigation.leftBehind).toEqual([expect.stringMatching(/cannot use the counts in .n./)]);
  expect(go('remedies').counts).toBe('n');
  expect(navigation.leftBehind).toEqual([]);
});

test('a derived column replaces the subject, and waits where two columns are needed', () => {
  const { navigation, go } = start({ changes: ['c'] });
  const difference = [['a', 'b']];
  expect(go('distribution', { difference })).toEqual({ analysis: 'distribution', difference, options: {} });
  expect(go('spider-web').difference).toBeUndefined();
  expect(navigation.leftBehind).toEqual([expect.stringContaining('not the derived one')]);
  expect(go('remedies').difference).toEqual(difference);
});

test('Back undoes tabs, links and commands, and passes over changes within a view', () => {
  const { navigation, go, change } = start();
  go('distribution', { columns: ['a'] });
  go('distribution', { columns: ['d'] });
  change({ group: 'g' });
  navigation.open({ analysis: 'remedies' });
  go('remedies', { options: { use: 'log' } });
  go('remedies');
  expect(navigation.trail).toEqual(['overview', 'distribution', 'distribution']);
  const stops = [1, 2, 3, 4].map(() => (navigation.back(), navigation.request));
  expect(stops).toMatchObject([
    { columns: ['d'], group: 'g' },
    { columns: ['a'] },
    { analysis: 'overview' },
    { analysis: 'overview' },
  ]);
  expect(go('spider-web').columns).toEqual(['b', 'd']);
});

test('two files keep their group in what changed, and go to compare without it', () => {
  const navigation = new Navigation({ analysis: 'drift', group: 'page' }, 2);
  navigation.follow({ analysis: 'compare', columns: ['a', 'b'] });
  expect(navigation.request).toMatchObject({ analysis: 'compare', columns: ['a', 'b'], group: undefined });
  navigation.back();
  expect(navigation.request).toEqual({ analysis: 'drift', group: 'page' });
});
