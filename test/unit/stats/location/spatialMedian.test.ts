import { describe, expect, it } from 'vitest';
import { spatialMedian } from '../../../../src/stats/location/spatialMedian';
import { draw, gap, rowsOf, setosa, shapes } from '../moments/data';

/** At the minimum, the unit vectors to the other rows sum to no more than the number of rows on the point. */
function excessPull(columns, point) {
  const offsets = rowsOf(columns).map((row) => row.map((value, i) => value - point[i]));
  const others = offsets.filter((offset) => Math.hypot(...offset) > 0);
  const pull = point.map((_, i) => others.reduce((sum, offset) => sum + offset[i] / Math.hypot(...offset), 0));
  return (Math.hypot(...pull) - (offsets.length - others.length)) / offsets.length;
}

const columnsOf = (...columns) => columns.map((column) => Float64Array.from(column));

describe('spatialMedian', () => {
  it('gives the centre of the setosa sepals', () => {
    expect(gap(spatialMedian(setosa.slice(0, 2)), [5.00512, 3.411975])).toBeLessThan(1e-6);
  });

  it.each(Object.keys(shapes))('meets the optimality condition on %s data', (shape) => {
    for (let seed = 0; seed < 120; seed++) {
      const columns = draw(shapes[shape], 3 + ((seed * 7) % 90), [1, 2, 2, 3, 6, 15][seed % 6], seed);
      expect(excessPull(columns, spatialMedian(columns)), `seed ${seed}`).toBeLessThan(1e-8);
    }
  });

  it.each([30, 1e3, 1e6])('meets it in a cloud %d times as long as wide, with a far outlier', (stretch) => {
    for (let seed = 0; seed < 40; seed++) {
      const [x, y] = draw(shapes.skewed, 20 + seed, 2, seed);
      y[0] = 1e12;
      const columns = [x.map((value) => value * stretch), y];
      expect(excessPull(columns, spatialMedian(columns)), `seed ${seed}`).toBeLessThan(1e-7);
    }
  });

  it.each(Object.keys(shapes))('takes a whole weight as so many copies, on %s data', (shape) => {
    const columns = draw(shapes[shape], 30, 3, 1);
    const weights = columns[0].map((_, row) => row % 4);
    const copies = columns.map((column) => Float64Array.from([...column].flatMap((x, row) => Array(row % 4).fill(x))));
    expect(gap(spatialMedian(columns, { weights }), spatialMedian(copies))).toBeLessThan(1e-8);
  });

  it('smooths like a further column of ±1', () => {
    const columns = draw(shapes.tied, 40, 2, 1);
    const doubled = columnsOf(...columns.map((column) => [...column, ...column]));
    const lifted = spatialMedian([...doubled, doubled[0].map((_, row) => (row < 40 ? 1 : -1))]);
    expect(gap(spatialMedian(columns, { smoothing: 1 }), lifted.slice(0, 2))).toBeLessThan(1e-8);
  });

  it('is exactly a row where a row is best', () => {
    expect(spatialMedian(columnsOf([0.1, 5, -4], [0.3, 1, 1.2]))).toEqual([0.1, 0.3]);
    expect(spatialMedian(columnsOf([7, 7, 7, 1, 2], [3, 3, 3, 9, 0]))).toEqual([7, 3]);
    expect(spatialMedian(columnsOf([2, 2], [5, 5]))).toEqual([2, 5]);
  });

  it('takes the middle of rows on one line', () => {
    expect(gap(spatialMedian(columnsOf([0, 1, 3, 9], [0, 2, 6, 18])), [2, 4])).toBeLessThan(1e-12);
  });
});
