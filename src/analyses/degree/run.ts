import type { Work } from '../../shared/work';
import { histogramOf } from '../../stats/basic/histogram';
import {
  findReflections,
  type Reflections,
  type Subspaces,
  subspacesOf,
  testReflections,
} from '../../stats/degree/reflection';
import { againstNormal, maximumWidthTest } from '../../stats/degree/widthTest';
import { bonferroni } from '../../stats/inference/corrections';
import { type Decision, decide } from '../../stats/inference/decision';
import { hasLowPower } from '../../stats/moments/power';
import type { Context } from '../analysis';
import { columnsAlone, loneColumn } from '../columnsAlone';
import { withEnoughReplicates } from '../replicates';
import type { Selection } from '../selection/sample';
import { resultWithoutSimulation, describeDirection, regionPair } from './describe';
import { noteSearches, noteSimulations } from './notes';
import type { DegreeOptions } from './options';
import { type DegreeResult, type Direction, type MaxWidth, OTHER_SHARE, SKEWNESS_SHARE } from './result';

async function testedWidth(
  { columns, names }: Selection,
  known: MaxWidth,
  plan: DegreeOptions,
  work: Work,
): Promise<MaxWidth> {
  const flipped = await maximumWidthTest(columns, plan, work);
  const normal = await againstNormal(flipped, columns.length, plan, work);
  return {
    ...known,
    p: flipped.p,
    classicalP: normal.p,
    tested: { statistic: flipped.statistic, rows: flipped.rows, spread: flipped.spread.map((j) => names[j]) },
    figures: { flipped: histogramOf(flipped.replicates, 36), normal: histogramOf(normal.replicates, 36) },
  };
}

function directionsAt(degree: number, found: Reflections, secondTry?: Subspaces): DegreeResult['directions'] {
  const [central] = found.candidates;
  const candidate = found.candidates.find(({ reflected }) => reflected === degree) ?? { ...central, reflected: 0 };
  const { reflected, kept } = secondTry ?? subspacesOf(found, candidate);
  const described = (span: typeof kept): Direction[] => span.map((direction) => describeDirection(direction, found));
  return { symmetric: described(reflected), other: described(kept) };
}

/** Is the data symmetric about a point? A test does not count what rounding alone could cause. */
function decisionOf(
  { column, reflections, maxWidth, steps, intervals }: DegreeResult,
  { size, names }: Selection,
  alpha: number,
): Decision | null {
  // Each column's own band test counts too: the steps look for the most symmetric directions, so they can miss an
  // asymmetric column.
  const bandPs = [...steps.map(({ band }) => band.roundedP), ...intervals.map(({ bandP }) => bandP)];
  const bandP = bonferroni(Math.min(...bandPs), column ? 1 : 2 * names.length);
  const widthP = maxWidth.withinRounding ? 1 : (maxWidth.p ?? 1);
  const testSets = [
    { ps: [column ? column.p : reflections[0].p], share: SKEWNESS_SHARE },
    { ps: [widthP, bandP], share: OTHER_SHARE },
  ];
  return decide(testSets, alpha, hasLowPower(size, names.length));
}

/** Adds the decision to the result. A single column has degree 1 unless the decision rejects symmetry. */
function withDecision(result: DegreeResult, selection: Selection, alpha: number): DegreeResult {
  const decision = decisionOf(result, selection, alpha);
  return { ...result, decision, degree: result.column ? Number(!decision?.rejected) : result.degree };
}

export async function runDegree(
  selection: Selection,
  options: DegreeOptions,
  context: Context<DegreeResult>,
): Promise<DegreeResult> {
  const { work, note } = context;
  const { alpha, seed } = options;
  const pair = regionPair(selection, options.pair);
  const found = await findReflections(selection.columns, selection.covariance, seed, work);
  const described = await resultWithoutSimulation(selection, found, { alpha, seed, pair }, work);
  const column = pair ? undefined : await loneColumn(selection, alpha, work);
  const known = column ? withDecision({ ...described, column }, selection, alpha) : described;
  noteSearches(selection, known, context);
  if (options.replicates === 0) return known;
  context.preview(known);

  const plan = withEnoughReplicates(options, 2 / OTHER_SHARE, note);
  const check = await testReflections(found, { ...plan, centralAlpha: SKEWNESS_SHARE * alpha }, work);
  const maxWidth = await testedWidth(selection, known.maxWidth, plan, work);
  noteSimulations(selection, check, maxWidth, context);
  const reflections = known.reflections.map((reflection, i) => ({ ...reflection, p: check.tests.at(i)?.p ?? null }));
  const result = withDecision({ ...known, degree: check.degree, maxWidth, reflections }, selection, alpha);
  return {
    ...result,
    directions: directionsAt(result.degree ?? 0, found, check.secondTry),
    columnsAlone: column ? undefined : await columnsAlone(selection, !!result.decision?.rejected, alpha, work),
  };
}
