/** Describes one sample of one column and runs the rules on it. What depends on the other columns is left to `judge`. */
import type { Interval } from '../shared/figures';
import { bodyHistogram } from '../stats/column/bodyHistogram';
import { type Frequencies, massOf, partOf, withoutValueAt } from '../stats/column/frequencies';
import { momentsOf } from '../stats/column/moments';
import { type ExactFigures, summarise } from '../stats/column/summary';
import { mostExactValues, triplesP, triplesTest } from '../stats/column/triples';
import { bonferroni } from '../stats/inference/corrections';
import { isOnlyDescribed } from './described';
import { bodyOf, wholeOf } from './figures';
import { type Band, farRowsOf } from './farRows';
import { type Finding, RULES } from './registry';
import { onceEach, replicatesIn } from './replicates';
import type { Description, Judgement } from './result';
import type { Body, ColumnSample, Evidence } from './rule';
import { type Allowance, allowanceIn, areAlike } from './units';

export interface Scrutiny {
  /** `described`: no rule runs. `discrete`: only the rules for columns of a few values run. */
  readonly depth: 'described' | 'discrete' | 'full';
  readonly alpha: number;
  /** How many columns and groups are examined for the same page. */
  readonly samples: number;
}

/** The triples test, allowing for serial rows or for units. */
export interface SymmetryTest {
  /** Of the values that the rules have left in the test, and how many independent rows those are worth. */
  readonly z: number;
  readonly size: number;
  /** The most degrees of freedom that its units allow. */
  readonly freedom: number;
  readonly allowance?: Allowance;
  /** Where rules took values out, the lesser p of the tests with and without them, doubled. */
  readonly p: number;
}

export interface Examination extends Omit<Judgement, 'p' | 'findings' | 'sizes'> {
  readonly body?: Body;
  /** What each rule saw, before it is confirmed. */
  readonly seen: Partial<Record<Finding, unknown>>;
  readonly symmetry?: SymmetryTest;
}

const HISTOGRAM_BINS = 36;
/** The rows of a unit are called alike at this level, divided among the page's columns and groups. */
const ALIKE_LEVEL = 0.02;
const NO_VALUES = { count: 0, mean: null, median: null, deviation: null, minimum: null, maximum: null, skewness: null };

function cached<Value>(compute: (part: Frequencies) => Value): (part: Frequencies) => Value {
  const known = new Map<Frequencies, Value>();
  return (part) => (known.has(part) ? known : known.set(part, compute(part))).get(part) as Value;
}

function rangeOf({ values }: Frequencies, [start, end]: Interval = [0, values.length]): Interval {
  return [values[start], values[end - 1]];
}

function descriptionOf(all: Frequencies, exact: ExactFigures, { values }: ColumnSample): Description {
  const count = all.squares ? values.reduce((sum, value) => sum + Number(!Number.isNaN(value)), 0) : massOf(all);
  const { mean, median, deviation, skewness } = exact;
  const [minimum, maximum] = rangeOf(all);
  return { count, mean, median, deviation, minimum, maximum, skewness: all.values.length > 1 ? skewness : null };
}

function runRules(start: Evidence): { evidence: Evidence; seen: Examination['seen']; bands: Band[] } {
  let evidence = start;
  const seen: Examination['seen'] = {};
  const bands: Band[] = [];
  for (const rule of isOnlyDescribed(start.sample.quantity) ? RULES.filter((each) => each.readerWarns) : RULES) {
    const { body, discrete, alpha, samples } = evidence;
    const applies = (!discrete || rule.discrete) && (!evidence.curve || rule.onCurves);
    const detection = applies && rule.detect(evidence, ((rule.share ?? 0) * alpha) / samples);
    if (!detection) continue;
    const { keep, near = keep, stillTested, curve = evidence.curve } = detection;
    const inflation = Math.max(evidence.inflation, detection.inflation ?? 1);
    seen[rule.id] = detection.seen;
    const except = rule.suspectCells ? start.sample.trueValues : [];
    if (rule.rows && near)
      bands.push({ finding: rule.id, most: rule.rows.most, outer: rangeOf(body), inner: rangeOf(body, near), except });
    const part = keep ? partOf(body, ...keep) : body;
    const kept = detection.drop === undefined ? part : withoutValueAt(part, part.values.indexOf(detection.drop));
    evidence = {
      ...evidence,
      inflation,
      curve,
      body: kept,
      tested: kept !== body && !stillTested ? kept : evidence.tested,
    };
  }
  return { evidence, seen, bands };
}

function symmetryOf(evidence: Evidence, allowanceFor: (part: Frequencies) => Allowance | undefined): SymmetryTest {
  const { all, tested, samples, triples } = evidence;
  const testOf = (part: Frequencies): SymmetryTest => {
    const allowance = allowanceFor(part);
    // The units' totals hold all the likeness within them, that of neighbours included.
    const { inflation, freedom } =
      allowance && allowance.inflation > 1 ? allowance : { inflation: evidence.inflation, freedom: Infinity };
    const [z, size] = [triples(part) / Math.sqrt(inflation), massOf(part) / inflation];
    return { z, size, freedom, allowance, p: z === 0 ? 1 : triplesP(z, size, samples, freedom) };
  };
  const rest = testOf(tested);
  return tested === all ? rest : { ...rest, p: bonferroni(Math.min(testOf(all).p, rest.p), 2) };
}

function unitsOf({ by, likeness, inflation }: Allowance, samples: number): Judgement['units'] {
  const alike = areAlike(likeness, ALIKE_LEVEL / samples);
  const { count, correlation } = likeness;
  return alike || inflation > 1 ? { by, count, correlation, inflation, alike } : undefined;
}

function examineRows(sample: ColumnSample, { depth, alpha, samples }: Scrutiny): Examination {
  const { frequencies: all, figures } = summarise(sample.values, sample.weighting);
  if (all.values.length === 0) return { ...NO_VALUES, rawP: null, seen: {}, figures: { farRows: [] } };
  const moments = cached(momentsOf);
  const exact = figures(moments);
  const description = descriptionOf(all, exact, sample);
  const histogram = bodyHistogram(all, HISTOGRAM_BINS);
  if (depth === 'described' || all.values.length === 1)
    return { ...description, rawP: null, seen: {}, figures: { histogram, farRows: [] } };

  const test = cached((part) => (isOnlyDescribed(sample.quantity) ? undefined : triplesTest(part)));
  const triples = (part: Frequencies): number => test(part)?.statistic ?? 0;
  const given = { sample, discrete: depth === 'discrete', alpha, samples, moments, triples };
  const allowing = allowanceIn(sample, all);
  const allowanceFor = cached((part) => (test(part) ? allowing(part) : undefined));
  const allowance = allowanceFor(all);
  const inflation = allowance?.inflation ?? 1;
  const { evidence, seen, bands } = runRules({ ...given, all, body: all, tested: all, inflation });
  const { body, curve } = evidence;
  const binned = all.values.length > mostExactValues(massOf(all));
  return {
    ...description,
    rawP: test(all)?.p ?? null,
    body: bodyOf(body, all, moments(body)),
    units: allowance && unitsOf(allowance, samples),
    seen,
    symmetry: test(all) && !curve ? symmetryOf(evidence, allowanceFor) : undefined,
    figures: {
      histogram,
      whole: wholeOf(all, exact),
      line: curve?.line,
      farRows: [...farRowsOf(sample, bands, body, exact.median), ...(curve?.spikes ?? [])],
      binned,
    },
  };
}

/** A value that is repeated on the rows of its replicates is described in all of them, but counts once in tests and rules. */
export function examine(sample: ColumnSample, scrutiny: Scrutiny): Examination {
  const replicates = scrutiny.depth === 'full' ? replicatesIn(sample) : 1;
  if (replicates === 1) return examineRows(sample, scrutiny);
  const { count, deviation } = examineRows(sample, { ...scrutiny, depth: 'described' });
  return { ...examineRows(onceEach(sample, replicates), scrutiny), count, deviation, replicates };
}
