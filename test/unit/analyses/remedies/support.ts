import { Random } from '../../../../src/stats/basic/random';
import { normal } from '../../../support/distributions';
import { analyse, blocksOf, tableOf } from '../../../support/views';

export const draw = (name, change, size = 400) => [...normal(new Random(1, name), size, 1)[0]].map(change);
export const amounts = draw('amounts', (z) => Math.exp(3 + z));
export const remedies = (columns, request = {}) =>
  analyse('remedies', tableOf(columns), { ...request, options: { replicates: 99, ...request.options } });
export const formulas = ({ result }) => result.columns.map(({ formula }) => formula);
export const steps = ({ report }) => blocksOf(report, 'steps').flatMap((block) => block.steps);
export const advice = (outcome) =>
  steps(outcome)
    .map(({ text }) => text)
    .join(' ');
export const cells = ({ report }) => blocksOf(report, 'table').flatMap(({ rows }) => rows.flat());
