/** Values and how often each came, in rising order. */
export type Bins = readonly (readonly [value: number, count: number])[];

const MOST_BINS = 256;

/** Counts values exactly while they are few, and keeps fewer significant digits as they spread. */
export class Histogram {
  private counts = new Map<number, number>();
  private digits = Number.POSITIVE_INFINITY;

  add(value: number, count = 1): void {
    const bin = this.digits === Number.POSITIVE_INFINITY ? value : Number(value.toPrecision(this.digits));
    this.counts.set(bin, (this.counts.get(bin) ?? 0) + count);
    if (this.counts.size > MOST_BINS && this.digits > 1) this.coarsen();
  }

  bins(scale: (value: number) => number = (value) => value): Bins {
    return [...this.counts].sort(([a], [b]) => a - b).map(([value, count]) => [scale(value), count]);
  }

  private coarsen(): void {
    const { counts } = this;
    this.counts = new Map();
    this.digits = Math.min(this.digits - 1, 5);
    for (const [value, count] of counts) this.add(value, count);
  }
}
