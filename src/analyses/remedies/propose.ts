/** Which columns to transform, and how. The overview's advice and the remedies view both come from here. */
import { sharedFloat64 } from '../../shared/arrays';
import { defineTask, type Work } from '../../shared/work';
import { applied, type Family, isRung, LADDER } from '../../stats/transforms/transform';
import type { JudgedColumn } from '../../findings/result';
import { type RowSplit, splitOf } from '../../findings/rowSplit';
import type { ColumnSelection } from '../selection/sample';
import { formulaOf } from './formula';
import { sketchOf, splitter, type Subject, subjectOf } from './parts';
import { type Scope, scopeOf } from './scope';
import { type Effect, suggestionFor } from './suggest';

export interface Proposal extends Effect {
  readonly name: string;
  /** Letters, digits and underscores, and unlike any column's name. */
  readonly newName: string;
  /** As in a paper: "log(age − 18)". */
  readonly formula: string;
  /** On the ladder of powers, where 0 is the log: the power of the value plus the shift. Otherwise both are null. */
  readonly power: number | null;
  readonly shift: number | null;
}

const PREFIXES: Partial<Record<Family, string>> = {
  reciprocal: 'inv',
  'reciprocal-sqrt': 'invsqrt',
  square: 'sq',
  'reflected-sqrt': 'rsqrt',
  'reflected-log': 'rlog',
  'box-cox': 'boxcox',
  'yeo-johnson': 'yj',
};

/** Gives the function that names effects in turn. Names differ in more than case, which SQL ignores. */
export function proposer({ tables: [table] }: ColumnSelection): (name: string, effect: Effect) => Proposal {
  const taken = new Set(table.columns.map(({ name }) => name.toLowerCase()));
  return (name, effect) => {
    const { family, constant } = effect.transform;
    const stem = [PREFIXES[family] ?? family, ...(name.match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['column'])].join('_');
    let newName = stem;
    for (let copy = 2; taken.has(newName.toLowerCase()); copy++) newName = `${stem}_${copy}`;
    taken.add(newName.toLowerCase());
    const rung = isRung(family) ? { power: LADDER[family], shift: constant } : { power: null, shift: null };
    return { name, newName, formula: formulaOf(effect.transform, name), ...effect, ...rung };
  };
}

const proposing = defineTask(
  'propose transforms',
  ({ subjects, rowSplit }: { subjects: readonly (Subject & { scope: Scope })[]; rowSplit: RowSplit }) => {
    const split = splitter(rowSplit);
    return (index): Effect | undefined => {
      const subject = subjects[index];
      const parts = split(subject);
      return suggestionFor(subject, parts, sketchOf(parts, subject), 'plain').effect;
    };
  },
);

/** The plain transform of each column that is worth transforming, in the file's order. `columns` are those of `judgeColumns`. */
export async function proposeTransforms(
  selection: ColumnSelection,
  columns: readonly JudgedColumn[],
  work: Work,
): Promise<Proposal[]> {
  const { listed } = selection;
  const subjects = columns.flatMap((column, i) => {
    const scope = scopeOf(column, selection);
    return scope ? { ...subjectOf(column, listed[i].values, selection), name: column.name, scope } : [];
  });
  const job = { subjects, rowSplit: splitOf(selection) };
  const effects = await work.map(proposing, job, subjects.length, 'Trying transforms');
  const propose = proposer(selection);
  return effects.flatMap((effect, i) => (effect ? propose(subjects[i].name, effect) : []));
}

/** A column's values under a proposal, in shared memory, with its gaps as they were. */
export function transformedValues({ transform }: Pick<Proposal, 'transform'>, values: Float64Array): Float64Array {
  return applied(transform, values, sharedFloat64(values.length));
}
