/** The cells of the benchmarks' tables. */
import { median } from '../../src/stats/order/order';

export const MISSED = '**missed**';

export const judged = (cell: string, met: boolean) => (met ? cell : `${cell}, ${MISSED}`);

export const megabytes = (count: number) => `${Math.round(count).toLocaleString('en')} MB`;

export const milliseconds = (time: number, target = Infinity) => judged(`${time.toFixed(0)} ms`, time <= target);

/** Two cells: the median and the longest. */
export function spread(times: number[], target: number) {
  return [median(times), Math.max(...times)].map((time) => milliseconds(time, target));
}
