/** What generated code has to do, whatever its language. */
import { withoutFlags } from '../../../shared/flags';
import { listOf, quoted } from '../../../shared/format';
import { domainOf, type Transform } from '../../../stats/transforms/transform';
import type { FrameOrigin, Placement } from '../../../table/table';
import { selectionAround } from '../../selection/columnAlone';
import { type Derivation, derivationWords, type Difference } from '../../selection/derivation';
import { columnNamed, numberColumnNamed } from '../../selection/names';
import type { ColumnSelection } from '../../selection/sample';
import { worseningWords } from '../headline';
import type { Dialect } from '../options';
import type { Proposal } from '../propose';
import { type Address, addressOf, type Input, inputOf, widthOf } from './input';

export interface Bound {
  readonly operator: '>' | '>=' | '<' | '<=';
  readonly value: number;
}

/** A column's cell is this text or number, or is empty. */
export interface Match {
  readonly column: Address;
  readonly value: string | number | null;
}

export interface Assignment {
  readonly newName: string;
  readonly transform: Transform;
  /** One column, or two for a difference: the first minus the second. */
  readonly inputs: readonly Input[];
  /** Where the transform is defined. Any other value gives a gap, in this file or a later one. */
  readonly bounds: readonly Bound[];
  /** For a metric of a long table, what its rows hold. Any other row gives a gap. */
  readonly only: readonly Match[];
}

export interface Recipe extends Omit<Placement, 'columns'> {
  /** The file's name without its extensions. */
  readonly table: string;
  readonly sheet?: string;
  readonly frame?: FrameOrigin;
  readonly dialect: Dialect;
  readonly steps: readonly Assignment[];
  /** What must be done before the code can run, in any language. These sentences hold users' text. */
  readonly warnings: readonly string[];
  /** The warnings that stand at the top of the page. */
  readonly doubts: readonly string[];
}

const LARGEST = 1e308;

/** Only a column that holds infinities is guarded against them. */
function boundsOf(transform: Transform, infinite: boolean): Bound[] {
  const domain = domainOf(transform);
  const bounds: Bound[] = [
    { operator: domain.closed ? '>=' : '>', value: Math.max(domain.low, -LARGEST) },
    { operator: domain.closed ? '<=' : '<', value: Math.min(domain.high, LARGEST) },
  ];
  return bounds.filter(({ value }) => infinite || Math.abs(value) < LARGEST);
}

export function inputsOf({ steps }: Pick<Recipe, 'steps'>): Input[] {
  return [...new Map(steps.flatMap(({ inputs }) => inputs.map((input) => [input.name, input]))).values()];
}

/** Every column that the code must find. */
export function addressesOf(recipe: Pick<Recipe, 'steps'>): Address[] {
  const keys = recipe.steps.flatMap(({ only }) => only.map(({ column }) => [column.name, column] as const));
  return [...inputsOf(recipe), ...new Map(keys).values()];
}

export function notationWarning(
  { name, notation, durations }: Input,
  advice = 'read it as plain numbers first',
): string {
  return `${quoted(name)} ${durations ? 'holds durations' : `is written with ${listOf(notation)}`}: ${advice}.`;
}

/** `asText` is how the language's readers are told to leave cells as they are. */
export function misreadMessage(input: Input, asText: string): string {
  return notationWarning(input, `it seems to have been misread, so read the file as text, with ${asText}`);
}

/** Code subtracts numbers on the way. Any other derived column must be in the table already. */
function isSubtraction(derivation?: Derivation): derivation is Difference {
  return derivation?.kind === 'difference' && derivation.in === undefined;
}

export function recipeOf(remedies: readonly Proposal[], selection: ColumnSelection, dialect: Dialect): Recipe {
  const [table] = selection.tables;
  const { derived = [] } = selection;
  const own = table.columns.length - derived.length;
  const steps = remedies.map(({ name, newName, transform }): Assignment => {
    const {
      tables: [around],
      metric,
    } = selectionAround(selection, name);
    const difference = derived.find((each) => each.name === name);
    const sources = (isSubtraction(difference) ? difference.sources : [name]).map((source) =>
      numberColumnNamed(around, source),
    );
    const infinite = sources.some((source) => source.infinite > 0);
    const inputs = sources.map((source) => inputOf(around, source, own));
    const only = (metric?.cells ?? []).map(({ column, value }) => ({
      column: addressOf(table, columnNamed(table, column), own),
      value,
    }));
    return { newName, transform, inputs, bounds: boundsOf(transform, infinite), only };
  });
  const unmade = derived.filter((each) => remedies.some(({ name }) => name === each.name) && !isSubtraction(each));
  const { headerRow = 1, firstRow = 2 } = table.placement ?? {};
  return {
    table: table.name.replace(/(?<=.)\.[^.]*(?:\.gz)?$/i, ''),
    sheet: table.reading.find(({ label }) => label === 'Sheet')?.value,
    frame: table.frame,
    width: widthOf(table, own) + (derived.every(isSubtraction) ? 0 : derived.length),
    headerRow,
    firstRow,
    dialect,
    steps,
    warnings: [
      ...unmade.map(
        (each) => `${quoted(each.name)} holds the ${derivationWords(each)}: add it first, or take it from the new CSV.`,
      ),
      ...inputsOf({ steps }).flatMap((input) => (input.unreadable ? notationWarning(input) : [])),
    ],
    doubts: [...(table.doubts ?? []).map(({ text }) => withoutFlags(text)), ...worseningWords(remedies)],
  };
}
