/** Zeros that may stand for missing values can make a view's whole finding. The reader warns of codes such as −999. */
import { accepts } from '../../findings/names';
import { type Finding, RULES } from '../../findings/registry';
import { roleOf } from '../../findings/roles';
import { markersLink, trueValuesLink } from '../../findings/words';
import type { Block } from '../../report/report';
import { listOf, quoted } from '../../shared/format';
import { commonOptions } from '../analysis';
import { probesOf } from '../figures/bulk';
import { detectedIn } from '../judgeTable';
import { numberColumns } from '../selection/choices';
import type { Selection } from '../selection/sample';

/** The selected measurements in which the rule suspects the value. */
function columnsSuspected(selection: Selection, finding: Finding, value: number): string[] {
  const { names, columns, tables, origin } = selection;
  const files = origin?.files ?? tables;
  return numberColumns(files).flatMap((column) => {
    const axis = names.indexOf(column.name);
    if (axis < 0 || column.trueValues?.includes(value) || accepts(column, finding)) return [];
    const probes = probesOf(columns[axis]);
    if (!probes.includes(value) || roleOf(column, files[0]).role !== 'measurement') return [];
    // Such a rule runs no test, so the level does not matter.
    return detectedIn(probes, selection, commonOptions.alpha.default).includes(finding) ? column.name : [];
  });
}

export function zeroWarnings(selection: Selection): Block[] {
  return RULES.flatMap(({ id, jointWarning: warning }): Block[] => {
    const suspects = warning ? columnsSuspected(selection, id, warning.value) : [];
    if (!warning || suspects.length === 0) return [];
    const markers = (prefix: string): string[] => suspects.map((name) => `${name}=${prefix}${warning.value}`);
    const links = [markersLink(warning.fix, markers('')), trueValuesLink(markers('not '))];
    return [{ kind: 'warning', text: warning.text(listOf(suspects.map(quoted), 4)), links }];
  });
}
