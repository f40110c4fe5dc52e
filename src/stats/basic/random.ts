import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';
import type { RandomGenerator } from 'pure-rand/types/RandomGenerator';

/** Scrambles 32 bits one to one, so that neighbouring seeds start unrelated streams. */
function scramble(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/** A seeded stream. Each purpose and index gets its own, so that no result depends on what ran before it. */
export class Random {
  private readonly generator: RandomGenerator;
  private spareNormal = NaN;

  constructor(seed: number, purpose = '', index = 0) {
    let name = 0;
    for (let i = 0; i < purpose.length; i++) name = scramble(name + purpose.charCodeAt(i));
    const state = [1, 2, 3, 4].map((word) =>
      scramble(scramble(scramble(seed + Math.imul(word, 0x9e3779b9)) + name) + index),
    );
    this.generator = xoroshiro128plusFromState(state);
  }

  /** Uniform on [0, 1). */
  uniform(): number {
    return uniformFloat64(this.generator);
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    return this.generator.next();
  }

  /** 1 or −1 with equal chance. */
  sign(): number {
    return (this.generator.next() >> 31) | 1;
  }

  /** Uniform on 0 … bound − 1. */
  below(bound: number): number {
    return Math.floor(this.uniform() * bound);
  }

  /** Standard normal, by Marsaglia's polar method, which yields two at a time. */
  normal(): number {
    const spare = this.spareNormal;
    if (!Number.isNaN(spare)) {
      this.spareNormal = NaN;
      return spare;
    }
    for (;;) {
      const u = 2 * this.uniform() - 1;
      const v = 2 * this.uniform() - 1;
      const s = u * u + v * v;
      if (s >= 1 || s === 0) continue;
      const scale = Math.sqrt((-2 * Math.log(s)) / s);
      this.spareNormal = v * scale;
      return u * scale;
    }
  }

  normals(count: number): Float64Array {
    const values = new Float64Array(count);
    for (let i = 0; i < count; i++) values[i] = this.normal();
    return values;
  }

  /** Fisher–Yates, in place. */
  shuffle<Items extends { length: number; [index: number]: number }>(items: Items): Items {
    for (let i = items.length - 1; i > 0; i--) {
      const j = this.below(i + 1);
      const item = items[i];
      items[i] = items[j];
      items[j] = item;
    }
    return items;
  }

  /** `count` different indices below `size`, ascending; all of them when there are no more (Floyd's method). */
  subset(size: number, count: number): Int32Array {
    if (count >= size) return Int32Array.from({ length: size }, (_, i) => i);
    const chosen = new Set<number>();
    for (let limit = size - count; limit < size; limit++) {
      const index = this.below(limit + 1);
      chosen.add(chosen.has(index) ? limit : index);
    }
    return Int32Array.from(chosen).sort();
  }
}
