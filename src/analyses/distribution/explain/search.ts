/** Finds the columns that account for much of another. The distribution view and the overview both search here. */
import { isCopyOrPart } from '../../../findings/parts';
import { frequenciesOf, lowerBound } from '../../../stats/column/frequencies';
import { leastSquares, type Predictor, termCount } from '../../../stats/regression/leastSquares';
import { adjustedShare, sharesOf } from '../../../stats/regression/share';
import { asNumber, type Candidate, isCategory } from './candidates';
import { isCutInWaves, isMadeFrom } from './circular';

/** The least score of the first column that is named, and the least share of the variance that each other must add. */
const MUCH = { first: 0.15, further: 0.05 };
/** The level of the test on ranks, which is divided among the candidates. */
const LEVEL = 0.01;
const MOST_NAMED = 3;
/** So many of the best candidates get a closer look. */
const SHORTLIST = 30;
/** So many are fitted together with those that are already named. */
const MOST_REFITTED = 5;
/** A measurement is taken on the log scale if that adds this much to its share. */
const LOG_GAIN = 0.05;
/** A flag goes before numbers whose score is up to this much higher, and other words before those within half of it. */
const AS_GOOD = 0.02;
/** Words replace the numbers that subdivide them if they reach this share of their score. */
const MOST_OF = 0.75;
/** Columns that together account for more than this are the parts of a formula. */
const FORMULA = 0.9999;

export interface Association {
  readonly candidate: Candidate;
  /** The candidate's own, or its log. */
  readonly predictor: Predictor;
  readonly log: boolean;
  /** The adjusted R² of the values. */
  readonly share: number;
  /** The mean of that and the adjusted R² of their ranks, so that a few far rows do not decide. */
  readonly score: number;
  /** Of the ranks, not corrected for the other candidates. */
  readonly p: number;
}

/** Tied values share their mean rank. Gaps stay gaps. */
function ranksOf(values: Float64Array): Float64Array {
  const { values: distinct, cumulative } = frequenciesOf(values);
  const ranks = new Float64Array(values.length);
  for (let i = 0; i < ranks.length; i++) {
    const at = lowerBound(distinct, values[i]);
    ranks[i] = Number.isNaN(values[i]) ? NaN : (cumulative[at] + cumulative[at + 1] - 1) / 2;
  }
  return ranks;
}

/** The best candidates, best first, each on the scale that suits it. */
export function ranking(values: Float64Array, candidates: readonly Candidate[]): Association[] {
  const [ofValues, ofRanks] = [sharesOf(values), sharesOf(ranksOf(values))];
  const measure = (candidate: Candidate, log: boolean): Association => {
    const predictor = log ? asNumber(candidate.cells.map(Math.log)) : candidate.predictor;
    const [{ share }, ranks] = [ofValues(predictor), ofRanks(predictor)];
    return { candidate, predictor, log, share, score: (share + ranks.share) / 2, p: ranks.p };
  };
  const onBestScale = (plain: Association): Association => {
    if (isCategory(plain.candidate) || plain.candidate.cells.some((value) => value <= 0)) return plain;
    const logged = measure(plain.candidate, true);
    const better = logged.share >= plain.share + LOG_GAIN ? logged : plain;
    // Ranks follow a skewed measurement better through its log, whichever scale fits the values.
    return { ...better, score: Math.max(plain.score, logged.score), p: Math.min(1, 2 * plain.p, 2 * logged.p) };
  };
  const byScore = (a: Association, b: Association): number => b.score - a.score;
  const plain = candidates.map((candidate) => measure(candidate, false));
  return plain.sort(byScore).slice(0, SHORTLIST).map(onBestScale).sort(byScore);
}

/** Whether a category of numbers only subdivides one of words, and adds little: bytes sent, beside success or failure. */
function isByProduct({ candidate: numbers, score }: Association, { candidate: words, ...other }: Association): boolean {
  if (!isCategory(numbers) || numbers.plainness > 0 || words.plainness === 0 || other.score < MOST_OF * score)
    return false;
  const wordOf = new Map<number, number>();
  for (let i = 0; i < numbers.cells.length; i++) {
    const word = wordOf.get(numbers.cells[i]);
    if (word === undefined) wordOf.set(numbers.cells[i], words.cells[i]);
    else if (!Object.is(word, words.cells[i])) return false;
  }
  return true;
}

/** One column in the sampled rows, and what may account for it. */
export class Search {
  /** The names of the candidates that were passed over as made from the column. */
  readonly circular = new Set<string>();

  constructor(
    private readonly name: string,
    private readonly values: Float64Array,
    private readonly candidates: readonly Candidate[],
    /** In a panel, the time of each row. */
    private readonly waves?: Float64Array,
  ) {}

  /** The candidates that each account for much on their own, best first. */
  *strong(): Generator<Association> {
    const merit = ({ score, candidate }: Association): number => score + (AS_GOOD * candidate.plainness) / 2;
    const all = ranking(this.values, this.candidates).sort((a, b) => merit(b) - merit(a));
    const isStrong = (each: Association): boolean => each.score >= MUCH.first && this.isSound(each);
    for (const each of all)
      if (isStrong(each) && !all.some((words) => isByProduct(each, words) && isStrong(words))) yield each;
  }

  /** The best, then those that add most to the ones before them. The values may have no gap. */
  together(): Association[] {
    const [first] = this.strong();
    const named = first ? [first] : [];
    while (named.length > 0 && named.length < MOST_NAMED) {
      const { share, residuals } = this.fit(named);
      const others = this.candidates.filter((other) => named.every(({ candidate }) => candidate !== other));
      const best = ranking(residuals, others)
        .slice(0, MOST_REFITTED)
        .filter((each) => this.isSound(each))
        .map((each) => ({ each, together: this.fit([...named, each]).share }))
        .filter(({ together }) => together >= share + MUCH.further && together < FORMULA)
        .sort((a, b) => b.together - a.together)
        .at(0);
      if (!best) break;
      named.push(best.each);
    }
    return named;
  }

  private isSound({ candidate, p }: Association): boolean {
    if (p * this.candidates.length > LEVEL) return false;
    const amounts = this.candidates.flatMap((other) => (isCategory(other) ? [] : [other.cells]));
    const held = !isCategory(candidate) && isCopyOrPart(this.values, candidate.cells, amounts);
    const graded = this.waves && isCategory(candidate) && isCutInWaves(candidate, this.values, this.waves);
    if (held || graded || isMadeFrom(candidate, this.name, this.values)) this.circular.add(candidate.name);
    return !this.circular.has(candidate.name);
  }

  private fit(named: readonly Association[]): { share: number; residuals: Float64Array } {
    const predictors = named.map(({ predictor }) => predictor);
    const [before, after] = [[], predictors].map((some) => leastSquares(this.values, some).residuals);
    const squares = (residuals: Float64Array): number => residuals.reduce((sum, each) => sum + each * each, 0);
    const terms = predictors.reduce((sum, predictor) => sum + termCount(predictor), 0);
    return { share: adjustedShare(1 - squares(after) / squares(before), after.length, terms), residuals: after };
  }
}
