/** Where the joint views say that a skew lies, in agreement with what the overview says of each column. */
import { VISIBLE_SKEW } from '../../findings/rule';
import { quoted } from '../../shared/format';
import { largestIndices } from '../../stats/order/order';
import type { ColumnsAlone } from '../columnsAlone';
import { combinationWords } from './skew';

/** A column with this share of the greatest skewness is nearly as skewed as any combination. */
const NEARLY = 0.75;

interface Skews {
  /** Each column's skewness. */
  readonly fisher: readonly number[];
  readonly columnsAlone?: ColumnsAlone;
}

/** Whether the overview finds each column lopsided. Where it was not asked, whether the skewness is visible. */
export function lopsidedColumns(names: readonly string[], { fisher, columnsAlone }: Skews): boolean[] {
  const verdicts = columnsAlone?.figures.verdicts;
  return names.map((name, i) =>
    verdicts ? verdicts.some((each) => each.name === name && each.lopsided) : Math.abs(fisher[i]) >= VISIBLE_SKEW,
  );
}

export interface SkewPlace {
  /** To follow "in": a column's name, or a combination. */
  readonly words: string;
  /** It is one lopsided column, nearly as skewed as any combination. */
  readonly isColumn: boolean;
}

/** `skewness` and `weights` are those of the most skewed combination. */
export function skewPlace(
  names: readonly string[],
  skews: Skews,
  { skewness, weights }: { readonly skewness: number; readonly weights: readonly number[] },
): SkewPlace {
  const lopsided = lopsidedColumns(names, skews);
  const [heaviest] = largestIndices(weights.map(Math.abs), 1);
  const isColumn = lopsided[heaviest] && Math.abs(skews.fisher[heaviest]) >= NEARLY * skewness;
  return { words: isColumn ? quoted(names[heaviest]) : combinationWords(names, weights), isColumn };
}
