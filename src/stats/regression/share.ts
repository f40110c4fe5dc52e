/** The share of a response's variance that one predictor accounts for, in two passes and with no matrix. */
import { chiSquaredTail } from '../inference/tails';
import { type Predictor, termCount } from './leastSquares';

export interface Share {
  /** R², adjusted for the number of terms. */
  readonly share: number;
  /** Of (n − 1) R² as χ². For a response of ranks this is Kruskal and Wallis's test, or one of trend. */
  readonly p: number;
}

function factorSquares(response: Float64Array, mean: number, levelIds: Int32Array, levels: number): number {
  const [sums, sizes] = [new Float64Array(levels), new Float64Array(levels)];
  for (let i = 0; i < response.length; i++) {
    if (Number.isNaN(response[i])) continue;
    sums[levelIds[i]] += response[i] - mean;
    sizes[levelIds[i]]++;
  }
  return sums.reduce((total, sum, level) => total + (sum && (sum * sum) / sizes[level]), 0);
}

function lineSquares(response: Float64Array, mean: number, values: Float64Array): number {
  let [count, sum, squares, products] = [0, 0, 0, 0];
  for (let i = 0; i < response.length; i++) {
    if (Number.isNaN(response[i])) continue;
    const x = values[i] - values[0];
    count++;
    sum += x;
    squares += x * x;
    products += x * (response[i] - mean);
  }
  return products * (products / (squares - (sum * sum) / count));
}

export function adjustedShare(share: number, rows: number, terms: number): number {
  return rows > terms + 1 ? Math.max(0, 1 - ((1 - share) * (rows - 1)) / (rows - 1 - terms)) : 0;
}

/** The response may have NaN for gaps, and the predictors may not. */
export function sharesOf(response: Float64Array): (predictor: Predictor) => Share {
  const present = response.filter((value) => !Number.isNaN(value));
  const mean = present.reduce((sum, value) => sum + value, 0) / present.length;
  const total = present.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  return (predictor) => {
    const fitted =
      'values' in predictor
        ? lineSquares(response, mean, predictor.values)
        : factorSquares(response, mean, predictor.levelIds, predictor.levels);
    const [share, terms] = [fitted / total, termCount(predictor)];
    if (!Number.isFinite(share) || terms < 1) return { share: 0, p: 1 };
    return {
      share: adjustedShare(share, present.length, terms),
      p: chiSquaredTail((present.length - 1) * share, terms),
    };
  };
}
