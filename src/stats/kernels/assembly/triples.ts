/**
 * The sums of the triples test, in one pass over the pairs of bins; ../../column/tripleSums.ts describes them. A fine
 * grid says where to start each search for G(t), so that nearly all end in one step and none waits for the one before.
 */

/** Places on the grid are whole numbers, in units of 2^−FRACTION_BITS cells. */
const FRACTION_BITS: i32 = 8;
const UNITS: f64 = 256;
/** Rounding moves a place such as 2y − x by less than this many units. */
const ROUNDING: f64 = 4;
/** The grid leaves out bins farther than so many spans of the middle 90% beyond it, which would crowd the others. */
const REACH: f64 = 2;

// A bin's record, in bytes.
const LOW: usize = 0;
const MEAN: usize = 8;
const HIGH: usize = 16;
const MASS: usize = 24;
const SQUARE: usize = 32;
const BALANCE: usize = 40;
const BY_ROW: usize = 48;
const PLACE: usize = 56;
const BIN: usize = 64;

/** G(t), where no bin before `bin` reaches t. A bin's mass is spread evenly over its width. */
function search(bin: usize, last: usize, t: f64, tolerance: f64): f64 {
  const least = t - tolerance;
  while (load<f64>(bin, HIGH) < least) {
    const middle = bin + ((last - bin) / (2 * BIN)) * BIN;
    if (load<f64>(middle, HIGH) < least) bin = middle + BIN;
    else {
      last = middle;
      bin += BIN;
    }
  }
  const low = load<f64>(bin, LOW);
  if (t + tolerance < low || load<f64>(bin, MASS) === 0) return load<f64>(bin, BALANCE);
  const width = load<f64>(bin, HIGH) - low;
  return load<f64>(bin, BALANCE) + load<f64>(bin, MASS) * (width > tolerance ? (2 * (t - low)) / width : 1);
}

function balanceAt(bin: usize, last: usize, t: f64, tolerance: f64): f64 {
  bin += BIN * usize(load<f64>(bin, HIGH) < t - tolerance);
  return t + tolerance < load<f64>(bin, LOW) ? load<f64>(bin, BALANCE) : search(bin, last, t, tolerance);
}

/**
 * Gives each bin its place, or −1 if it is off the grid, and each cell the first bin that does not end below it. The
 * bins take the middle third of the cells, so that 2x − y and 2y − x have cells too.
 */
function layGrid(first: usize, last: usize, tolerance: f64, cells: usize, third: i32): void {
  const outer = ((last - first) / (20 * BIN)) * BIN;
  const lower = load<f64>(first + outer, MEAN);
  const upper = load<f64>(last - BIN - outer, MEAN);
  let start = first;
  let end = last;
  while (load<f64>(start, MEAN) < lower - REACH * (upper - lower)) start += BIN;
  while (load<f64>(end - BIN, MEAN) > upper + REACH * (upper - lower)) end -= BIN;
  const origin = load<f64>(start, MEAN);
  const offset = f64(third << FRACTION_BITS);
  const scale = f64((third - 1) << FRACTION_BITS) / (load<f64>(end - BIN, MEAN) - origin);
  const usable = scale > 0 && scale < Infinity;
  let cell: i32 = 0;
  for (let bin = first; bin <= last; bin += BIN) {
    const onGrid = usable && bin >= start && bin < end;
    store<i32>(bin, onGrid ? i32(offset + (load<f64>(bin, MEAN) - origin) * scale) : -1, PLACE);
    const reach = (offset + (load<f64>(bin, HIGH) - origin + 2 * tolerance) * scale + ROUNDING) / UNITS;
    for (; cell < 3 * third && f64(cell) <= reach; cell++) store<u32>(cells + 4 * cell, u32(bin));
  }
}

export function tripleSums(bins: usize, count: usize, tolerance: f64, grid: usize, third: i32, sums: usize): void {
  const first: usize = 8 * bins;
  const last = first + count * BIN;
  const cells: usize = 8 * grid;
  layGrid(first, last, tolerance, cells, third);
  let total: f64 = 0;
  let pairSquares: f64 = 0;
  for (let i = first; i < last; i += BIN) {
    const x = load<f64>(i, MEAN);
    const place = load<i32>(i, PLACE);
    const mass = load<f64>(i, MASS);
    const square = load<f64>(i, SQUARE);
    const half = mass / 2;
    // A row's partners in its own bin, each pair of which is met twice.
    const partners = mass > 0 ? mass - square / mass : 0;
    const own = -search(i, last, x, tolerance);
    let reflections = partners * own;
    let scores = reflections;
    let squares = partners > 0 ? (partners * square * own * own) / (2 * mass) : 0;
    for (let j = i + BIN; j < last; j += BIN) {
      const other = load<i32>(j, PLACE);
      let below = first;
      let above = j;
      let middle = i;
      if ((place | other) >= 0) {
        below = load<u32>(cells + 4 * ((2 * place - other) >> FRACTION_BITS));
        above = load<u32>(cells + 4 * ((2 * other - place) >> FRACTION_BITS));
        middle = load<u32>(cells + 4 * ((place + other) >> (FRACTION_BITS + 1)));
      }
      const gap = load<f64>(j, MEAN) - x;
      const reflected =
        -inline.always(balanceAt(below, last, x - gap, tolerance)) -
        inline.always(balanceAt(above, last, x + 2 * gap, tolerance));
      const score = reflected + inline.always(balanceAt(middle, last, x + 0.5 * gap, tolerance));
      reflections += load<f64>(j, MASS) * reflected;
      scores += load<f64>(j, MASS) * score;
      squares += load<f64>(j, SQUARE) * score * score;
      store<f64>(j, load<f64>(j, BY_ROW) + half * score, BY_ROW);
    }
    store<f64>(i, load<f64>(i, BY_ROW) + scores / 2, BY_ROW);
    pairSquares += square * squares;
    // The midpoints would give the same total. But those of mirrored bins all fall on one central bin, and share its error.
    total += half * reflections;
  }
  store<f64>(8 * sums, total);
  store<f64>(8 * sums, pairSquares, 8);
}
