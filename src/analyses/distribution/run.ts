import { formatCount, quoted } from '../../shared/format';
import { frequenciesOf, type Weighting } from '../../stats/column/frequencies';
import { MOST_DRAWN } from '../../stats/describe/tCoverage';
import { decide } from '../../stats/inference/decision';
import type { Context } from '../analysis';
import { groupParts, splitOf } from '../../findings/rowSplit';
import { findColumn } from '../selection/names';
import { completeRows } from '../selection/rows';
import type { ColumnSelection } from '../selection/sample';
import { measuresOf, type Part } from './measures';
import type { DistributionOptions } from './options';
import { pickColumn, type Picked } from './pick';
import { portraitsOf } from './portraits';
import type { DistributionResult } from './result';

function partWith(name: string, values: Float64Array, weighting?: Weighting, indices?: Int32Array): Part {
  return { name, values, weighting, indices, frequencies: frequenciesOf(values, weighting) };
}

function choiceNotes({ listed: { name, reason }, from }: Picked, { names, tables, rows }: ColumnSelection): string[] {
  const column = findColumn(tables[0], name);
  const gaps = column?.kind === 'number' && column.missing + column.infinite + column.stray > 0;
  return [
    ...(names.includes(name) ? [] : [`No column is a measurement, so ${quoted(name)} is shown (${reason}).`]),
    ...(from > 1
      ? [
          `This view shows one column: ${quoted(name)} is the most skewed of ${formatCount(from)}. Choose another to see it (--columns).`,
        ]
      : []),
    ...(gaps
      ? completeRows(
          rows.map((row) => row - 1),
          [column],
        ).notes
      : []),
  ];
}

export async function runDistribution(
  selection: ColumnSelection,
  options: DistributionOptions,
  { work, note }: Context<DistributionResult>,
): Promise<DistributionResult> {
  const picked = await pickColumn(selection, options.alpha, work);
  const { listed, judged } = picked;
  choiceNotes(picked, selection).forEach((text) => note(text));

  work.progress('Measuring the column');
  const whole = partWith(listed.name, listed.values, selection.weighting);
  const parts = groupParts(splitOf(selection)).map(({ pick, weighting, indices }, i) =>
    partWith(selection.grouping?.groups[i].name ?? '', pick(listed.values), weighting, indices),
  );
  const measures = measuresOf(whole, judged, options);
  if (measures.tInterval && (judged.groups ?? [judged]).some(({ count }) => count > MOST_DRAWN)) {
    note(
      `Each resample draws from the ${MOST_DRAWN} values farthest from the mean one by one, and takes the sum of the others as normal.`,
    );
  }
  const codes = (judged.groups ?? [judged]).flatMap(({ sizes }) => sizes?.codes?.map(({ value }) => value) ?? []);
  const portraits = portraitsOf(whole, judged.groups ? parts : [whole], [...new Set(codes)], options, note);
  return {
    ...judged,
    ...measures,
    pickedFrom: picked.from,
    groups: judged.groups?.map((group, i) => ({ ...group, ...measuresOf(parts[i], group, options) })),
    decision: decide([{ ps: [judged.p] }], options.alpha, picked.lowPower),
    figures: { ...judged.figures, ...portraits, aside: picked.aside },
  };
}
