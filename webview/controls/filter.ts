import { joinCondition, OPERATORS, type Operator } from '../../src/report/conditions';
import type { Controls } from '../../src/report/request';
import { element } from '../dom';
import { button, dropdown, textField } from '../toolkit';
import { chip, field, nameControl } from './fields';

type OnChange = (where: readonly string[]) => void;

/** The conditions in force, each with a button that removes it. */
export function filterChips(where: readonly string[], onChange: OnChange): HTMLElement[] {
  return where.map((condition, index) =>
    chip(condition, `Remove the filter ${condition}`, () => onChange(where.toSpliced(index, 1))),
  );
}

/** Builds one more condition: a column, a comparison and a value. */
export function filterEditor(filters: Controls['filters'], where: readonly string[], onChange: OnChange): HTMLElement {
  const draft = { column: '', operator: '=' as Operator, value: '' };
  const add = (): void => onChange([...where, joinCondition(draft)]);
  const valueSlot = element('div', '');
  const pickColumn = (name: string): void => {
    const values = filters.find((filter) => filter.name === name)?.values;
    Object.assign(draft, { column: name, value: values?.at(0) ?? '' });
    const setValue = (value: string): void => void (draft.value = value);
    const control = values
      ? nameControl('Value', values, draft.value, setValue)
      : textField('Value', '', setValue, { live: true, placeholder: 'empty: missing' });
    if (!values) control.addEventListener('keydown', (event) => event.key === 'Enter' && add());
    valueSlot.replaceChildren(field('filterValue', 'Value', control));
  };
  pickColumn((filters.find((filter) => filter.values) ?? filters[0]).name);
  const operators = OPERATORS.map((operator) => ({ value: operator, label: operator }));
  return element(
    'div',
    'fields',
    field(
      'filterColumn',
      'Keep rows where',
      nameControl(
        'Column to filter on',
        filters.map(({ name }) => name),
        draft.column,
        pickColumn,
      ),
    ),
    field(
      'filterOperator',
      'is',
      dropdown('Comparison', operators, draft.operator, (operator) => (draft.operator = operator as Operator)),
    ),
    valueSlot,
    field('filterAdd', '', button('Add filter', add)),
  );
}
