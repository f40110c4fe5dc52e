/** What users stored with a release still opens. The literals are as version 1 wrote them, and are never edited. */
import { expect, test, vi } from 'vitest';
import { runAnalysis } from '../../../src/analyses/run';
import { Overrides } from '../../../src/extension/files/overrides';
import { parseState } from '../../../src/extension/panel/state';
import { parseOptions } from '../../../src/shared/options';
import { serialWork } from '../../../src/shared/work';
import { readTable } from '../../../src/table/read';
import { readOptions } from '../../../src/table/readOptions';
import { sampleTable } from '../../support/views';

vi.mock('vscode', () => ({ EventEmitter: vi.fn(), Uri: {} }));

const PANEL =
  '{"formatVersion":1,"files":["file:///data/iris.csv"],"request":{"analysis":"normal-qq","columns":["Sepal.Length","Petal.Width"],"group":"Species","where":["Sepal.Width>=2.5"],"options":{"replicates":"199","seed":"7","alpha":"0.1"}}}';

const READING =
  '{"formatVersion":1,"files":{"file:///data/lab.csv":{"delimiter":"semicolon","decimal":"comma","headerRow":"2","encoding":"windows-1252","missing":"-999,unknown"},"file:///data/api.json":{"jsonPath":"results.rows"}}}';

test('a panel state of version 1 opens with all its choices', async () => {
  const state = parseState(JSON.parse(PANEL));
  expect(state).toMatchObject(JSON.parse(PANEL));
  const { envelope } = await runAnalysis({ tables: [await sampleTable('iris')], request: state.request }, serialWork);
  expect(envelope).toMatchObject({
    input: { columns: ['Sepal.Length', 'Petal.Width'], group: 'Species', rowsUsed: 139 },
    options: { replicates: 199, seed: 7, alpha: 0.1 },
  });
});

test('reading overrides of version 1 still govern their files', async () => {
  const overrides = new Overrides({ get: (key) => (key === 'reading' ? JSON.parse(READING) : undefined) });
  const read = (name, bytes) => {
    const options = parseOptions(readOptions, overrides.of({ toString: () => `file:///data/${name}` }));
    return readTable({ name, bytes }, options, serialWork);
  };
  const lab = await read('lab.csv', Buffer.from('Lab;3\nGröße;n\n1,5;-999\nunknown;2\n2,5;3\n', 'latin1'));
  expect(lab.columns.map(({ name, values }) => [name, ...values])).toEqual([
    ['Größe', 1.5, NaN, 2.5],
    ['n', NaN, 2, 3],
  ]);
  const api = await read('api.json', Buffer.from('{"other":[{"a":1},{"a":2},{"a":3}],"results":{"rows":[{"b":4}]}}'));
  expect(api.columns.map(({ name }) => name)).toEqual(['b']);
});
