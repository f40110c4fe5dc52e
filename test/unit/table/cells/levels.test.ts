import { expect, test } from 'vitest';
import { range } from '../../../../src/shared/arrays';
import { Random } from '../../../../src/stats/basic/random';
import { joinLevels, TextSink } from '../../../../src/table/cells/levels';
import { MissingMarkers } from '../../../../src/table/cells/missing';
import { levelCount, levelText } from '../../../../src/table/table';

function check(seed) {
  const random = new Random(seed, 'levels');
  const word = () =>
    range(1 + random.below(4))
      .map(() => 'abé'[random.below(3)])
      .join('');
  const cells = range(1 + random.below(9)).map(() => (random.below(20) === 0 ? ['', 'NA'][random.below(2)] : word()));
  if (seed % 4 > 0) cells.sort();
  const levelIds = new Int32Array(cells.length);
  const cuts = [
    0,
    ...range(2)
      .map(() => random.below(cells.length + 1))
      .sort(),
    cells.length,
  ];
  const pieces = cuts.slice(1).map((end, i) => {
    const sink = new TextSink(levelIds);
    for (let row = cuts[i]; row < end; row++) sink.cell(Buffer.from(cells[row]), 0, Buffer.byteLength(cells[row]), row);
    return { levels: sink.set.levels(), start: cuts[i], end };
  });
  const joined = joinLevels(levelIds, pieces, new MissingMarkers([]));
  const levels = [...new Set(cells)].filter((cell) => cell !== '' && cell !== 'NA');
  expect(range(levelCount(joined)).map((id) => levelText(joined, id))).toEqual(levels);
  expect([...levelIds]).toEqual(cells.map((cell) => levels.indexOf(cell)));
  expect(joined.missing).toBe(cells.filter((cell) => !levels.includes(cell)).length);
}

test('pieces join into the levels of the whole column, sorted or not', () => range(500).forEach(check));
