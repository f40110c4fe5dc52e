import { median } from '../../src/stats/order/order';

export function printTable(title: string, header: string[], rows: string[][]) {
  const lines = [header, header.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`);
  console.log(`\n### ${title}\n\n${lines.join('\n')}`);
}

export function milliseconds(time: number, target = Infinity) {
  return `${time.toFixed(0)} ms${time > target ? ` (missed ${target})` : ''}`;
}

/** Two cells: the median and the longest. */
export function spread(times: number[], target: number) {
  return [median(times), Math.max(...times)].map((time) => milliseconds(time, target));
}
