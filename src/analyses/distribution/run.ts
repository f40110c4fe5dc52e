import { readerCodesIn } from '../../findings/traits';
import type { Judgement } from '../../findings/result';
import { formatCount, plural, quoted } from '../../shared/format';
import type { Work } from '../../shared/work';
import { frequenciesOf, type Weighting } from '../../stats/column/frequencies';
import { MOST_DRAWN } from '../../stats/describe/tCoverage';
import { decide } from '../../stats/inference/decision';
import type { NumberColumn } from '../../table/table';
import type { Context } from '../analysis';
import { groupParts, splitOf } from '../../findings/rowSplit';
import { type Proposal, proposeTransforms } from '../remedies/propose';
import { selectionAround } from '../selection/columnAlone';
import type { Derivation } from '../selection/derivation';
import { findColumn } from '../selection/names';
import { completeRows } from '../selection/rows';
import type { ColumnSelection } from '../selection/sample';
import { withSplits } from '../splits/run';
import { withTraits } from '../traits/run';
import { dependenceIn } from './dependence';
import { explain } from './explain/run';
import { measuresOf } from './measures';
import type { Part } from './part';
import type { DistributionOptions } from './options';
import { basisIn } from './percentiles/basis';
import { percentileDefinition, percentilesOf, tailCurveOf, wantsPercentiles, withPercentiles } from './percentiles/run';
import { pickColumn, type Picked } from './pick';
import { portraitsOf } from './portraits';
import type { DistributionResult, Measures } from './result';
import { MOST_SPREAD_ROWS, spreadOfGroups, spreadOfResiduals } from './spread';

function partWith(name: string, values: Float64Array, weighting?: Weighting, indices?: Int32Array): Part {
  return { name, values, weighting, indices, frequencies: frequenciesOf(values, weighting) };
}

function gapNotes(column: NumberColumn, rows: Int32Array, derivation?: Derivation): readonly string[] {
  const { indices, notes } = completeRows(
    rows.map((row) => row - 1),
    [column],
  );
  if (derivation?.kind !== 'changes' || notes.length === 0) return notes;
  const lost = rows.length - indices.length;
  return [
    `${formatCount(lost)} of ${plural(rows.length, 'row')} ${lost === 1 ? 'is' : 'are'} left out: a change needs a value, and one before it.`,
  ];
}

function choiceNotes(
  { listed: { name, reason, metric }, from, passedOver }: Picked,
  { names, tables, rows, derived }: ColumnSelection,
): string[] {
  const column = findColumn(tables[0], name);
  const gaps = column?.kind === 'number' && column.missing + column.infinite + column.stray > 0;
  return [
    ...(names.includes(name) ? [] : [`No column is a measurement, so ${quoted(name)} is shown (${reason}).`]),
    ...(passedOver && from === 1 ? [`This view shows one column, ${quoted(name)}. ${passedOver}`] : []),
    ...(from > 1
      ? [
          `This view shows one ${metric ? 'metric' : 'column'}: ${quoted(name)} is the first of the overview’s ${formatCount(from)}. ${passedOver ? `${passedOver} ` : ''}Choose another to see it (--columns).`,
        ]
      : []),
    ...(gaps
      ? gapNotes(
          column,
          rows,
          derived?.find((each) => each.name === name),
        )
      : []),
  ];
}

/** The transform that the remedies view advises for the column, if any. */
async function proposalFor(
  selection: ColumnSelection,
  { listed, judged }: Picked,
  work: Work,
): Promise<Proposal | undefined> {
  const alone = { ...selection, listed: [listed], names: [listed.name], columns: [listed.values] };
  return (await proposeTransforms(alone, [judged], work)).at(0);
}

export async function runDistribution(
  given: ColumnSelection,
  options: DistributionOptions,
  context: Context<DistributionResult>,
): Promise<DistributionResult> {
  const { work, note, methodNote } = context;
  const found = await pickColumn(given, options.alpha, work);
  const selection = selectionAround(given, found.listed.name);
  const picked = { ...found, listed: { ...found.listed, own: undefined } };
  const { grouping, weighting } = selection;
  const { listed } = picked;
  choiceNotes(picked, selection).forEach((text) => note(text));

  work.progress('Measuring the column');
  const whole = partWith(listed.name, listed.values, weighting);
  const parts = groupParts(splitOf(selection)).map(({ pick, weighting, indices }, i) =>
    partWith(grouping?.groups[i].name ?? '', pick(listed.values), weighting, indices),
  );
  const derivation = selection.derived?.find(({ name }) => name === listed.name);
  const fit = derivation?.kind === 'residuals' ? derivation : undefined;
  const uneven = fit && !grouping ? await spreadOfResiduals(selection, picked, fit, options, work) : undefined;
  if (fit && !grouping && picked.judged.count > MOST_SPREAD_ROWS)
    methodNote(`The spread of the residuals was checked in ${formatCount(MOST_SPREAD_ROWS)} random rows.`);
  const traited = withTraits(selection, [uneven?.judged ?? picked.judged], options.alpha);
  const [judged] = withSplits(selection, traited, options.seed);
  const positive = whole.frequencies.values[0] > 0;

  const proposal = await proposalFor(selection, picked, work);
  const estimation = {
    dependenceOf: dependenceIn(selection, derivation),
    residuals: fit !== undefined,
    geometric: positive && proposal?.power === 0 && proposal.shift === 0,
  };
  const basisOf = wantsPercentiles(judged, options) ? basisIn(selection, estimation.dependenceOf) : undefined;
  const measured = (part: Part, own: Judgement): Measures => {
    const plain = measuresOf(part, own, estimation, options);
    return basisOf && own.count > 0 ? withPercentiles(plain, percentilesOf(part, basisOf(part, own), options)) : plain;
  };
  const measures = measured(whole, judged);
  if (basisOf) methodNote(percentileDefinition(weighting));
  const tails = basisOf ? (judged.groups ? parts : [whole]).map(tailCurveOf).filter(({ size }) => size > 0) : [];
  if (measures.tInterval && (judged.groups ?? [judged]).some(({ count }) => count > MOST_DRAWN)) {
    methodNote(
      `Each resample draws from the ${MOST_DRAWN} values farthest from the mean one by one, and takes the sum of the others as normal.`,
    );
  }
  const codes = (judged.groups ?? [judged]).flatMap(readerCodesIn);
  const portraits = portraitsOf(whole, judged.groups ? parts : [whole], [...new Set(codes)], options, context);
  const { scatter, ...explained } = await explain(selection, judged, listed.values, options, context);
  return {
    ...judged,
    ...measures,
    pickedFrom: picked.from,
    groups: judged.groups?.map((group, i) => ({ ...group, ...measured(parts[i], group) })),
    ...explained,
    spread: (grouping ? spreadOfGroups(grouping.name, parts, positive, options.alpha) : uneven?.spread) ?? null,
    decision: decide([{ ps: [judged.p] }], options.alpha, picked.lowPower),
    figures: { ...judged.figures, ...portraits, tails, scatter, aside: picked.aside, change: proposal },
  };
}
