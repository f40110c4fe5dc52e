import { type Column, levelText } from './table';

/** A number for each row, which is the same where the cells are. */
export function cellNumbers(column: Column): Float64Array | Int32Array {
  return column.kind === 'number' ? column.values : column.levelIds;
}

function idIn(known: Map<number, number>, key: number): number {
  return known.get(key) ?? known.set(key, known.size).size - 1;
}

/** Gives the rows that agree in all the columns the same label. Labels count from 0, in the order in which rows are asked for. */
export function rowLabeller(columns: readonly ArrayLike<number>[]): (index: number) => number {
  const steps = columns.map((cells) => ({ cells, own: new Map<number, number>(), joint: new Map<number, number>() }));
  return (index) => {
    let label = 0;
    for (let i = 0; i < steps.length; i++) {
      const { cells, own, joint } = steps[i];
      const id = idIn(own, cells[index]);
      label = i === 0 ? id : idIn(joint, label * cells.length + id);
    }
    return label;
  };
}

export function labelCount(labels: Int32Array): number {
  return labels.reduce((most, label) => Math.max(most, label), -1) + 1;
}

/** A cell as a label. It must not be missing. */
export function cellText(column: Column, index: number): string {
  return column.kind === 'number' ? String(column.values[index]) : levelText(column, column.levelIds[index]);
}
