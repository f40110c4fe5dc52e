import { tableFrom } from '../../../support/tables';
import { analyse, blocksOf } from '../../../support/views';

/** The distribution view of `{ name: cells }`, with few replicates unless the request says otherwise. */
export const show = (cells, request = {}) =>
  analyse('distribution', tableFrom(cells), { ...request, options: { replicates: 199, ...request.options } });

export const links = (report) =>
  [...blocksOf(report, 'links'), ...blocksOf(report, 'steps').flatMap(({ steps }) => steps)].flatMap(
    (block) => block.links ?? [],
  );

export const textOf = (report) =>
  [...blocksOf(report, 'text'), ...blocksOf(report, 'steps').flatMap(({ steps }) => steps)]
    .map(({ text }) => text)
    .join(' ');
