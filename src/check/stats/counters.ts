import { tidy } from '../../common/units.js';
import type { Bursts, Busiest, Spread } from './results.js';

export class SpreadCounter {
  private count = 0;
  private sum = 0;
  private min = Number.POSITIVE_INFINITY;
  private max = Number.NEGATIVE_INFINITY;

  add(value: number): void {
    this.count++;
    this.sum += value;
    this.min = Math.min(this.min, value);
    this.max = Math.max(this.max, value);
  }

  result(scale: (value: number) => number = tidy): Spread {
    const { count, min, max, sum } = this;
    if (count === 0) return { count, min: null, mean: null, max: null };
    return { count, min: scale(min), mean: scale(sum / count), max: scale(max) };
  }
}

export class BurstCounter {
  private readonly spread = new SpreadCounter();
  private readonly byPower: number[] = [];

  constructor(private readonly unit: Bursts['unit']) {}

  add(length: number): void {
    if (length === 0) return;
    this.spread.add(length);
    const power = 32 - Math.clz32(length - 1);
    this.byPower[power] = (this.byPower[power] ?? 0) + 1;
  }

  result(): Bursts {
    const lengths = this.byPower.flatMap((count, power) => ({
      from: Math.floor(2 ** (power - 1)) + 1,
      to: 2 ** power,
      count,
    }));
    return { unit: this.unit, ...this.spread.result(), lengths };
  }
}

const COUNTED_ADDRESSES = 4096;
const SHOWN_ADDRESSES = 10;

/** Lossy counting: when the table is full its quieter half goes, and a newcomer may have lost as much as any of those. */
export class AddressCounter {
  private readonly entries = new Map<string, { count: number; atMost: number }>();
  private forgotten = 0;

  constructor(private readonly capacity = COUNTED_ADDRESSES) {}

  add(space: string, address: string): void {
    const key = `${space} ${address}`;
    const entry = this.entries.get(key);
    if (entry) {
      entry.count++;
      entry.atMost++;
      return;
    }
    if (this.entries.size >= this.capacity) this.thin();
    this.entries.set(key, { count: 1, atMost: this.forgotten + 1 });
  }

  result(): Busiest {
    const ranked = [...this.entries].sort(([a, x], [b, y]) => y.count - x.count || (a < b ? -1 : 1));
    const top = ranked.splice(0, SHOWN_ADDRESSES).map(([key, counts]) => {
      const [space, address] = key.split(' ');
      return { space, address, ...counts };
    });
    const othersAtMost = ranked.reduce((most, [, { atMost }]) => Math.max(most, atMost), this.forgotten);
    return { top, approximate: this.forgotten > 0, othersAtMost };
  }

  private thin(): void {
    const bounds = Float64Array.from(this.entries.values(), ({ atMost }) => atMost).sort();
    this.forgotten = bounds[bounds.length >>> 1];
    for (const [key, { atMost }] of this.entries) if (atMost <= this.forgotten) this.entries.delete(key);
  }
}

/** Makes room for one more by dropping the oldest. */
export function makeRoom<K>(items: Map<K, unknown> | Set<K>, capacity: number): void {
  if (items.size >= capacity) items.delete(items.keys().next().value as K);
}
