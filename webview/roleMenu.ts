/** The menu under a column's name, which offers its role and its quantity together. */
import type { ColumnRow } from '../src/report/columnTable';
import type { Action } from '../src/report/report';
import { type ColumnKind, hasQuantity, kindWords, QUANTITIES, type Quantity, ROLES } from '../src/shared/roles';
import { element } from './dom';

const DISCRETE_QUANTITIES: readonly Quantity[] = ['amount', 'count', 'score'];

/** A copy is no role, but choosing one has the column judged as one of its own. */
function sectionsFor({ role, quantity }: ColumnRow): [label: string, kinds: ColumnKind[]][] {
  const discrete = QUANTITIES.filter(
    (each) => DISCRETE_QUANTITIES.includes(each) || (role === 'discrete' && each === quantity),
  );
  return [
    ['Measurement: judged', QUANTITIES.map((each) => ({ role: 'measurement', quantity: each }))],
    ['A few values: described', discrete.map((each) => ({ role: 'discrete', quantity: each }))],
    ['Set aside', ROLES.filter((each) => !hasQuantity(each)).map((each) => ({ role: each }))],
  ];
}

export function roleMenu(row: ColumnRow, act?: (action: Action) => void): HTMLElement {
  const { name } = row;
  const current = kindWords(row);
  if (!act) return element('span', 'role', current);
  const sections = sectionsFor(row);
  const groups = sections.map(([label, kinds]) => {
    const options = kinds.map(kindWords).map((words) => new Option(words, words, false, words === current));
    return Object.assign(element('optgroup', '', ...options), { label });
  });
  if (row.copyOf !== undefined) groups[groups.length - 1].append(new Option(current, current, false, true));
  const list = element('select', 'role', ...groups);
  list.ariaLabel = `Role of ${name}`;
  list.title = 'What this column is. Change it where the guess is wrong.';
  list.addEventListener('change', () => {
    const kind = sections.flatMap(([, kinds]) => kinds).find((each) => kindWords(each) === list.value);
    if (!kind) return;
    const quantities = kind.quantity && { quantities: `${name}=${kind.quantity}` };
    act({ kind: 'reading', add: { roles: `${name}=${kind.role}`, ...quantities } });
  });
  return list;
}
