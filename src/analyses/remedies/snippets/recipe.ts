/** What generated code has to do, whatever its language. */
import { listOf, quoted } from '../../../shared/format';
import { domainOf, holds, type Transform } from '../../../stats/transforms/transform';
import { markerValues, ownMarkers } from '../../../table/cells/missing';
import type { NumberColumn, Table } from '../../../table/table';
import { derivationWords } from '../../selection/derivation';
import { numberColumnNamed } from '../../selection/names';
import type { ColumnSelection } from '../../selection/sample';
import { writtenNamesOf } from '../../writtenNames';
import type { Proposal } from '../propose';
import { sourceToMend } from '../scope';

/** A column that is read. */
export interface Input {
  /** As the file has it. */
  readonly name: string;
  /** Its place in the table, from 0. */
  readonly index: number;
  /** Whether words may stand among its numbers. They count as missing. */
  readonly untidy: boolean;
  /** The numbers that the user declared missing. */
  readonly codes: readonly number[];
}

export interface Bound {
  readonly operator: '>' | '>=' | '<' | '<=';
  readonly value: number;
}

export interface Assignment {
  readonly newName: string;
  readonly transform: Transform;
  /** One column, or two for a difference: the first minus the second. */
  readonly inputs: readonly Input[];
  /** Only where the file has values, in rows that were left out, for which the transform is not defined. */
  readonly bounds: readonly Bound[];
}

export interface Recipe {
  /** The file's name without its extensions. */
  readonly table: string;
  /** How many columns the table has before the new ones. */
  readonly width: number;
  readonly steps: readonly Assignment[];
  /** What must be done before the code can run. These sentences hold users' text. */
  readonly warnings: readonly string[];
}

function inputOf(table: Table, written: readonly string[], column: NumberColumn): Input {
  const { name, missing, stray, notation } = column;
  const index = table.columns.indexOf(column);
  const markers = table.places.origin?.options.missing ?? [];
  const codes = missing > 0 ? markerValues([...markers, ...ownMarkers(markers, name)]) : [];
  // Numbers in another notation must stop the code, rather than be taken for words.
  return { name: written[index], index, untidy: missing + stray > 0 && notation.length === 0, codes };
}

const LARGEST = 1e308;

function boundsOf(transform: Transform, { values }: NumberColumn, infinite: boolean): Bound[] {
  const domain = domainOf(transform);
  if (!infinite && values.every((value) => Number.isNaN(value) || holds(domain, value))) return [];
  const bounds: Bound[] = [
    { operator: domain.closed ? '>=' : '>', value: Math.max(domain.low, -LARGEST) },
    { operator: domain.closed ? '<=' : '<', value: Math.min(domain.high, LARGEST) },
  ];
  return bounds.filter(({ value }) => infinite || Math.abs(value) < LARGEST);
}

export function recipeOf(remedies: readonly Proposal[], selection: ColumnSelection): Recipe {
  const [table] = selection.tables;
  const { derived = [] } = selection;
  const written = writtenNamesOf(table);
  const warnings = new Set<string>();
  const steps = remedies.map(({ name, newName, transform }): Assignment => {
    const difference = derived.find((each) => each.name === name);
    const sources = (difference?.kind === 'difference' ? difference.sources : [name]).map((source) =>
      numberColumnNamed(table, source),
    );
    for (const { name, notation } of sources) {
      if (notation.length > 0)
        warnings.add(`${quoted(name)} is written with ${listOf(notation)}: read it as plain numbers first.`);
    }
    const unmade = sourceToMend(name, selection);
    if (unmade)
      warnings.add(`${quoted(name)} holds the ${derivationWords(unmade)}: add it first, or take it from the new CSV.`);
    const infinite = sources.some((source) => source.infinite > 0);
    const bounds = boundsOf(transform, numberColumnNamed(table, name), infinite);
    return { newName, transform, inputs: sources.map((source) => inputOf(table, written, source)), bounds };
  });
  const stem = table.name.replace(/(?<=.)\.[^.]*(?:\.gz)?$/i, '');
  // Differences are computed on the way, so only other derived columns need a place.
  const width = table.columns.length - (derived.every(({ kind }) => kind === 'difference') ? derived.length : 0);
  return { table: stem, width, steps, warnings: [...warnings] };
}
