import { type TimeAxis, toNs } from '../../capture/capture.js';
import type { Density } from './data.js';

const BINS = 2048;

/** Counts each bus's records in a fixed number of bins, which widen as the capture goes on. */
export class DensityCounter {
  private readonly lanes = new Map<string, Float64Array>();
  private from = Number.NaN;
  private step = 1;
  private lastBin = 0;

  add(bus: string, start: number): void {
    if (Number.isNaN(this.from)) this.from = start;
    while (start - this.from >= BINS * this.step) this.widen();
    let counts = this.lanes.get(bus);
    if (!counts) {
      counts = new Float64Array(BINS);
      this.lanes.set(bus, counts);
    }
    const bin = Math.max(0, Math.floor((start - this.from) / this.step));
    counts[bin]++;
    this.lastBin = Math.max(this.lastBin, bin);
  }

  result(axis: TimeAxis): Density {
    const lanes = [...this.lanes].map(([bus, counts]) => ({ bus, counts: [...counts.subarray(0, this.lastBin + 1)] }));
    const from = this.from || 0;
    return { from: toNs(axis, from), step: toNs(axis, this.step), lanes };
  }

  private widen(): void {
    for (const counts of this.lanes.values()) {
      for (let bin = 0; bin < BINS / 2; bin++) counts[bin] = counts[2 * bin] + counts[2 * bin + 1];
      counts.fill(0, BINS / 2);
    }
    this.step *= 2;
    this.lastBin >>= 1;
  }
}
