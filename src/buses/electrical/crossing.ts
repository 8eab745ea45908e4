import type { Reading } from './gauge.js';

/** Times each passage of a waveform through a band of voltages. The samples on either side bound it. */
export class Crossing {
  /** Nothing is timed while these are NaN. */
  private low = Number.NaN;
  private high = Number.NaN;
  /** Where the waveform last was outside the band: -1 below, 1 above, 0 unknown. */
  private side = 0;
  private inside = false;
  private lastTime = 0;
  private lastVolts = 0;
  private lastOutside = 0;
  private firstInside = 0;
  private entered = 0;

  /** The reading is the duration, dated at the passage's start. */
  constructor(private readonly onEdge: (duration: Reading, rising: boolean) => void) {}

  get span(): number {
    return this.high - this.low;
  }

  /** A passage under way keeps the band that it began with. */
  setBand(low: number, high: number): void {
    if (this.inside && this.side !== 0) return;
    this.low = low;
    this.high = high;
    if (this.side !== this.sideOf(this.lastVolts)) this.side = 0;
  }

  add(time: number, volts: number): void {
    const side = this.sideOf(volts);
    if (this.side !== 0 && side !== this.side && !this.inside) {
      this.lastOutside = this.lastTime;
      this.firstInside = time;
      this.entered = this.reaches(this.side < 0 ? this.low : this.high, time, volts);
    }
    if (side !== 0 && side === -this.side) {
      const value = this.reaches(side > 0 ? this.high : this.low, time, volts) - this.entered;
      const least = Math.max(0, this.lastTime - this.firstInside);
      this.onEdge({ time: this.entered, value, least, most: time - this.lastOutside }, side > 0);
    }
    if (side !== 0) this.side = side;
    this.inside = side === 0;
    this.lastTime = time;
    this.lastVolts = volts;
  }

  forget(): void {
    this.side = 0;
  }

  private sideOf(volts: number): number {
    if (volts <= this.low) return -1;
    return volts >= this.high ? 1 : 0;
  }

  private reaches(level: number, time: number, volts: number): number {
    return this.lastTime + ((time - this.lastTime) * (level - this.lastVolts)) / (volts - this.lastVolts);
  }
}
