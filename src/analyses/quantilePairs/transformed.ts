/** Lets a view of a pair run on the powers of its columns that the transform view finds best. */
import type { Block, Link } from '../../report/report';
import { InputError } from '../../shared/errors';
import { formatCount, listOf, quoted } from '../../shared/format';
import { toggleOption } from '../../shared/options';
import { covarianceSync } from '../../stats/linear/covariance';
import { quantilesInPlace } from '../../stats/order/order';
import { raise } from '../../stats/quantiles/powers';
import { type Analysis, commonOptions, type Context, type ViewResult } from '../analysis';
import { probesOf } from '../figures/bulk';
import type { Sample, Selection } from '../selection/sample';
import { LEAST_QUANTILE_ROWS, obstacleWords } from './obstacles';
import { type PowerPair, searchPowers } from './powerSearch';
import { failureWords, powerFormula, powersWords, treatmentNote } from './powerWords';

export const transformOptions = {
  transformed: toggleOption({
    label: 'Transform first',
    help: 'Pull in long right tails first, by the roots or logarithms that the transform view finds best.',
  }),
  ...commonOptions,
};

export interface MaybeTransformed {
  /** Where the columns were transformed first: their powers. All else in the result is on the new scales. */
  readonly transformed?: PowerPair;
}

function raised(selection: Selection, powers: PowerPair): Selection {
  const names = selection.names.map((name, axis) => powerFormula(name, powers[axis]));
  const raiseRows = <Rows extends Sample>(rows: Rows): Rows => ({
    ...rows,
    names,
    columns: rows.columns.map((values, axis) => raise(values, powers[axis])),
  });
  const { grouping } = selection;
  const whole = raiseRows(selection);
  return {
    ...whole,
    covariance: covarianceSync(whole.columns),
    grouping: grouping && { ...grouping, groups: grouping.groups.map(raiseRows) },
  };
}

async function bestPowers(
  selection: Selection,
  seed: number,
  { work, note }: Omit<Context<never>, 'preview'>,
): Promise<PowerPair> {
  const refuse = (problem: string): InputError =>
    new InputError(`The pair cannot be transformed: ${problem}. Turn off Transform first (--transformed).`);
  if (selection.size < LEAST_QUANTILE_ROWS) throw refuse(obstacleWords('few', selection));
  const { best, supports, rows } = await searchPowers(selection, { seed }, work);
  if (typeof best === 'string') throw refuse(failureWords(best, selection));
  const taken = powersWords(best, selection.names);
  const chosenOn = rows < selection.size ? `${formatCount(rows)} rows picked at random` : 'these rows';
  note(
    taken
      ? `This takes ${taken}. The powers were chosen on ${chosenOn}, which flatters the pair.`
      : 'No root or logarithm brings the pair closer to normal, so it is left as it is.',
  );
  supports.forEach((support, axis) => {
    const text = treatmentNote(selection.names[axis], support, [best[axis].power]);
    if (text) note(text);
  });
  return best;
}

/** Whether the 90% point lies over 2.5 times as far from the median as the 10% point, and neither ties nor a second cluster explain it. */
function hasLongRightTail(values: Float64Array): boolean {
  const [low, lower, middle, upper, high] = quantilesInPlace(probesOf(values), [0.1, 0.25, 0.5, 0.75, 0.9]);
  const thinsOut = high - upper > (high - middle) / 4;
  return low < lower && middle < upper && thinsOut && high - middle > 2.5 * (middle - low);
}

/** With fewer rows, symmetric columns often look like that by chance. */
const LEAST_ROWS_TO_OFFER = 30;

function switchLink(text: string, analysis: string, transformed: boolean): Link {
  return { text, action: { kind: 'view', analysis, options: { transformed } } };
}

function offerBlocks(analysis: string, { names, columns, size }: Selection): Block[] {
  const tailed = size < LEAST_ROWS_TO_OFFER ? [] : names.filter((_, axis) => hasLongRightTail(columns[axis]));
  if (tailed.length === 0) return [];
  const have = tailed.length > 1 ? 'have long right tails' : 'has a long right tail';
  const text = `${listOf(tailed.map(quoted))} ${have}, so most rows crowd together at one side of the picture.`;
  return [
    { kind: 'text', text, drawn: true },
    { kind: 'links', links: [switchLink('Show the pair transformed', analysis, true)] },
  ];
}

function returnBlock(analysis: string): Block {
  const powers: Link = { text: 'See how the powers were chosen', action: { kind: 'view', analysis: 'transform' } };
  return { kind: 'links', links: [switchLink('Show the columns as they are', analysis, false), powers] };
}

/** The view, honouring `transformOptions` and offering them where the pair is strongly skewed. */
export function withTransform<Declared extends typeof transformOptions, Result extends ViewResult & MaybeTransformed>(
  view: Analysis<Declared, Result>,
): Analysis<Declared, Result> {
  return {
    ...view,
    async run(selection, options, context) {
      if (!options.transformed) return view.run(selection, options, context);
      const transformed = await bestPowers(selection, options.seed, context);
      const preview = (result: Result): void => context.preview({ ...result, transformed });
      return { ...(await view.run(raised(selection, transformed), options, { ...context, preview })), transformed };
    },
    report(result, selection, options) {
      const { transformed } = result;
      const report = view.report(result, transformed ? raised(selection, transformed) : selection, options);
      if (transformed) return { ...report, blocks: [returnBlock(view.id), ...report.blocks] };
      const afterPicture = report.blocks.findIndex(({ kind }) => kind === 'charts') + 1;
      return { ...report, blocks: report.blocks.toSpliced(afterPicture, 0, ...offerBlocks(view.id, selection)) };
    },
  };
}
