import type { Controls, OptionControl, Request } from '../../src/report/request';
import { formatCount } from '../../src/shared/format';
import { element } from '../dom';
import { button } from '../toolkit';
import { columnPicker, pairFields, singleField } from './columns';
import { derivedChips, derivedEditor } from './derived';
import { field, optionField } from './fields';
import { filterChips, filterEditor } from './filter';
import { groupFields } from './groups';
import { weightChips, weightsEditor } from './weights';

export interface BarState {
  readonly request: Request;
  /** Absent until the file has been read. */
  readonly controls?: Controls;
  /** The reading overrides, where they are to be shown. */
  readonly reading: readonly OptionControl[];
}

export interface ChoiceListener {
  change(changes: Partial<Request>): void;
  changeReading(options: Readonly<Record<string, string>>): void;
}

interface Drawer {
  readonly key: string;
  readonly label: string;
  readonly build: () => HTMLElement;
}

/** The rarer reading options join the row only while they are overridden. */
function standsInRow({ advanced, value }: OptionControl): boolean {
  return !advanced || (value !== '' && value !== 'auto');
}

/** The row of controls. The larger ones sit in drawers, of which one is open at a time. */
export class ControlBar {
  readonly root = element('section', 'controls');
  private choices?: BarState;
  private openDrawer = '';
  private readonly search = { text: '' };
  private readonly change = (changes: Partial<Request>): void => this.listener.change(changes);

  constructor(private readonly listener: ChoiceListener) {
    this.root.ariaLabel = 'Choices';
  }

  show(choices: BarState): void {
    // Redrawing would close an open list and lose half-typed text, so it waits for a real change.
    const shown = (each?: BarState): string =>
      JSON.stringify([each?.controls, each?.reading, { ...each?.request, options: undefined }]);
    const same = shown(choices) === shown(this.choices);
    this.choices = choices;
    if (!same) this.draw(choices);
  }

  private draw({ request, controls, reading }: BarState): void {
    const focused = this.root.querySelector<HTMLElement>('[data-key]:focus-within')?.dataset.key;
    const scrolled = this.root.querySelector('.picker')?.scrollTop ?? 0;
    const drawers = controls ? this.drawers(controls, request) : [];
    const rarer = reading.filter((option) => !standsInRow(option));
    if (rarer.length > 0) {
      const build = (): HTMLElement => element('div', 'fields', ...this.readingFields(rarer));
      drawers.unshift({ key: 'reading', label: 'More reading options', build });
    }
    const open = drawers.find(({ key }) => key === this.openDrawer);
    const toggles = drawers.map((drawer) => this.toggle(drawer));
    const chips = [
      ...derivedChips(request, controls?.derived ?? [], this.change),
      ...weightChips(request, this.change),
      ...filterChips(request.where ?? [], (where) => this.change({ where })),
    ];
    const readingFields = this.readingFields(reading.filter(standsInRow));
    this.root.replaceChildren(
      element('div', 'fields', ...(controls ? this.mainFields(controls) : []), ...readingFields, ...toggles, ...chips),
      open ? element('div', 'drawer', open.build()) : '',
    );
    this.root.querySelector('.picker')?.scrollTo(0, scrolled);
    const again = [...this.root.querySelectorAll<HTMLElement>('[data-key]')].find(
      (control) => control.dataset.key === focused,
    );
    // The toolkit builds a control's insides on the next frame.
    if (again) requestAnimationFrame(() => again.focus({ preventScroll: true }));
  }

  private toggle({ key, label }: Drawer): HTMLElement {
    const open = key === this.openDrawer;
    const control = button(`${label} ${open ? '▴' : '▾'}`, () => {
      this.openDrawer = open ? '' : key;
      if (this.choices) this.draw(this.choices);
    });
    control.setAttribute('aria-expanded', String(open));
    return field(key, '', control);
  }

  private readingFields(options: readonly OptionControl[]): HTMLElement[] {
    return options.map((option) => optionField(option, (key, value) => this.listener.changeReading({ [key]: value })));
  }

  private optionFields(options: readonly OptionControl[]): HTMLElement[] {
    const change = (key: string, value: string): void =>
      this.change({ options: { ...this.choices?.request.options, [key]: value } });
    return options.map((option) => optionField(option, change));
  }

  private mainFields({ columns, group, options }: Controls): HTMLElement[] {
    const fields = columns?.pair ? pairFields(columns, (chosen) => this.change({ columns: chosen })) : [];
    if (columns?.single) fields.push(singleField(columns, (chosen) => this.change({ columns: chosen })));
    if (group) fields.push(...groupFields(group, this.change));
    return [...fields, ...this.optionFields(options.filter((option) => !option.advanced))];
  }

  private drawers(controls: Controls, request: Request): Drawer[] {
    const { columns, filters, options, numbers, weighable } = controls;
    const { where = [] } = request;
    const drawers: Drawer[] = [];
    if (columns && !columns.pair && !columns.single) {
      const label = `Columns: ${formatCount(columns.chosen.length)} of ${formatCount(columns.offered.length)}`;
      drawers.push({
        key: 'columns',
        label,
        build: () => columnPicker(columns, this.search, (chosen) => this.change({ columns: chosen })),
      });
    }
    drawers.push({
      key: 'filter',
      label: 'Filter',
      build: () => filterEditor(filters, where, (next) => this.change({ where: next })),
    });
    if (columns && (numbers.length > 0 || (controls.dates?.length ?? 0) > 1)) {
      const derive = (changes: Partial<Request>): void => {
        this.openDrawer = '';
        this.change(changes);
      };
      drawers.push({
        key: 'derive',
        label: 'Differences, residuals',
        build: () => derivedEditor(controls, request, derive),
      });
    }
    if (weighable && numbers.length > 1)
      drawers.push({ key: 'weights', label: 'Weights', build: () => weightsEditor(numbers, request, this.change) });
    const advanced = options.filter((option) => option.advanced);
    if (advanced.length > 0)
      drawers.push({
        key: 'options',
        label: 'Options',
        build: () => element('div', 'fields', ...this.optionFields(advanced)),
      });
    return drawers;
  }
}
