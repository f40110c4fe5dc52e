/** Names and cells that look like markup, formulas or terminal commands stay text in all that is printed or written. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { analyses } from '../../src/analyses/registry';
import { range } from '../../src/shared/arrays';
import { Random } from '../../src/stats/basic/random';
import { gamma } from '../support/distributions';
import { blocksOf, chartsOf, expectSoundReport } from '../support/views';
import { cli, file, pathOf, printed, refusal } from './support';

const NAMES = ['=1+1</script><img onerror=x>', 'a.b[0]\x1b[2J\x9b', '__proto__', "'];[x](command:y)\\"];
const LEVELS = ['<img onerror=x>\x1b]0;\x07', 'constructor', '@SUM(1)'];
const CONTROL = /[^\P{Cc}\n]/u;

const columns = gamma(2)(new Random(1, 'names'), 90, 3);
const rows = range(90).map((row) => [...columns.map((column) => column[row]), LEVELS[row % 3]]);
const data = file('odd.csv', [NAMES, ...rows].join('\n'));

test.each(analyses.map(({ id, needs }) => [id, needs.group === 'none' ? [] : ['--group', NAMES[3]]]))(
  '%s, in the terminal, the page, its charts and the JSON',
  async (id, group) => {
    const flags = [id, data, '--replicates', '99', ...group];
    const terminal = printed(cli(...flags, '--html', pathOf('page.html')));
    expect(terminal).not.toMatch(CONTROL);

    const page = readFileSync(pathOf('page.html'), 'utf8');
    expect(page).not.toContain('<img onerror');
    const outcome = JSON.parse(/id="outcome">(.*?)<\/script>/s.exec(page)[1]);
    const drawn = (await expectSoundReport(outcome)).join();
    // These two views name their columns above their charts, not in them.
    if (id === 'remedies')
      expect(
        chartsOf(outcome.report)
          .map(({ title }) => title)
          .join(),
      ).toContain('=1+1</s');
    else if (id === 'drift')
      expect(blocksOf(outcome.report, 'changes')[0].rows.map(({ name }) => name)).toContain(NAMES[0]);
    else expect(drawn).toMatch(/=1\+1&lt;\/s|&lt;img on/);
    expect(drawn).not.toContain('<img');

    const envelope = printed(cli(...flags, '--json'));
    expect(envelope).not.toMatch(CONTROL);
    expect(JSON.parse(envelope).input.columns.slice(0, 2)).toEqual(NAMES.slice(0, 2));
  },
);

test.each([
  ['projections', ['--csv', 'most-skewed', '--group', NAMES[3]], "'@SUM(1)"],
  ['transform', ['--csv', 'transformed', '--use', '1,1'], "'=1+1"],
])('the CSV of %s has no formula and no control character', (id, flags, defused) => {
  const csv = printed(cli(id, data, ...flags));
  expect(csv).not.toMatch(CONTROL);
  expect(csv).toContain(defused);
  expect(csv).not.toMatch(/(^|,)"?[=@]/m);
});

test('a message that quotes a name has no control character', () => {
  const message = refusal(cli('skewness', data, '--columns', 'other\x1b[2J'));
  expect(message).toContain('other');
  expect(message).not.toMatch(CONTROL);
});
