/** Zeros that may stand for missing values can make a view's whole finding. The reader warns of codes such as −999. */
import { roleOf } from '../../findings/roles';
import { suspectZeros } from '../../findings/rules/suspectZeros';
import { markersLink, trueValuesLink } from '../../findings/words';
import type { Block } from '../../report/report';
import { listOf, quoted } from '../../shared/format';
import { commonOptions } from '../analysis';
import { probesOf } from '../figures/bulk';
import { rulesSee } from '../rulesSee';
import { numberColumns } from '../selection/choices';
import type { Selection } from '../selection/sample';

export function zeroWarnings(selection: Selection): Block[] {
  const { names, columns, tables, origin } = selection;
  const files = origin?.files ?? tables;
  const suspects = numberColumns(files).flatMap((column) => {
    const axis = names.indexOf(column.name);
    if (axis < 0 || column.trueValues?.includes(0)) return [];
    const probes = probesOf(columns[axis]);
    if (!probes.includes(0) || roleOf(column, files[0]).role !== 'measurement') return [];
    // The rule runs no test, so the level does not matter.
    return rulesSee(suspectZeros.id, probes, selection, commonOptions.alpha.default) ? column.name : [];
  });
  if (suspects.length === 0) return [];
  const text = `Zeros lie far below the rest in ${listOf(suspects.map(quoted), 4)}. If they mean “missing”, they bend this result (--missing).`;
  const markers = (prefix: string): string[] => suspects.map((name) => `${name}=${prefix}0`);
  const links = [markersLink('Treat those zeros as missing', markers('')), trueValuesLink(markers('not '))];
  return [{ kind: 'warning', text, links }];
}
