import { formatDuration, formatInstant, tidy } from '../common/units.js';
import { type ReadOptions, type Resolution, type TimeAxis, toNs, toTicks } from './capture.js';
import { fitGrid, type Grid } from './grid.js';

/** What a file says about its own time. */
export interface Timebase {
  readonly axis: TimeAxis;
  /** Undefined if it has to be inferred from the timestamps. */
  readonly resolution?: Resolution;
  /** A tick is a sample, so a tick with no row of its own repeats the one before. */
  readonly ticksAreSamples: boolean;
  /** The smallest step between timestamps that the file can write, in ticks; 1 if not given. */
  readonly grain?: number;
}

/** The time base of a file that counts samples, at the rate that it states, if any. */
export function sampleTimebase(options: ReadOptions, hertz?: number): Timebase {
  const timed = (ns: number, per: number, source: Resolution['source']): Timebase => ({
    axis: { base: 'time', ns, per },
    resolution: { ns: tidy(ns / per), source },
    ticksAreSamples: true,
  });
  if (options.samplePeriod !== undefined) return timed(options.samplePeriod, 1, 'option');
  if (hertz !== undefined) return timed(1e9, hertz, 'stated');
  return { axis: { base: 'samples', ns: 1, per: 1 }, resolution: { ns: null, source: 'none' }, ticksAreSamples: true };
}

const HERTZ_PER_PREFIX: Readonly<Record<string, number>> = { '': 1, k: 1e3, m: 1e6, g: 1e9, t: 1e12 };

/** Reads `500 kHz`, `1MHz` or `24000000` as hertz. As in sigrok, `mHz` is megahertz. */
export function parseRate(text: string): number | undefined {
  const match = /^\s*(\d+\.?\d*(?:e[+-]?\d+)?)\s*([kmgt]?)(?:hz)?\s*$/i.exec(text);
  const hertz = match ? tidy(Number(match[1]) * HERTZ_PER_PREFIX[match[2].toLowerCase()]) : 0;
  return hertz > 0 ? hertz : undefined;
}

const FITTED_TIMESTAMPS = 4096;

/** Settles how exactly edges are known, and watches that later timestamps agree. */
export class Precision {
  /** Whether `note` has any use for timestamps. */
  watching: boolean;
  private resolution: Resolution | undefined;
  private ticks = 0;
  private grid: Grid | undefined = undefined;
  private readonly prefix: number[] = [];
  private previous = 0;
  private offGrid = 0;
  private lost = 0;

  constructor(
    readonly file: string,
    private readonly timebase: Timebase,
    private readonly options: ReadOptions,
  ) {
    const { axis, resolution } = timebase;
    if (axis.base === 'samples') {
      this.resolution = resolution;
      this.ticks = 1;
      if (options.resolution !== undefined) {
        options.onRemark?.(`${file} has no time, so --resolution has no effect. Give --sample-period too.`);
      }
    } else if (options.resolution !== undefined) {
      this.resolution = { ns: options.resolution, source: 'option' };
      this.ticks = toTicks(axis, options.resolution);
    } else if (resolution) {
      this.resolution = resolution;
      const period = toTicks(axis, resolution.ns ?? 0);
      const whole = Math.abs(period - Math.round(period)) <= 1e-9 * period;
      this.ticks = whole ? Math.round(period) : period + 1;
    }
    this.watching = this.resolution === undefined;
  }

  /** Takes the time of each edge, in order. */
  note(time: number): void {
    const { grid } = this;
    if (grid === undefined) {
      if (this.prefix.push(time) === FITTED_TIMESTAMPS) this.settle();
    } else {
      const interval = time - this.previous;
      const samples = Math.floor(interval / grid.period + 0.5);
      const miss = Math.abs(interval - samples * grid.period) - grid.rounding - samples * grid.slack;
      if (miss > this.offGrid + this.lost) this.leaveGrid(time, miss, grid);
    }
    this.previous = time;
  }

  /** The next window's samples need not be in step with this one's. */
  noteGap(): void {
    this.previous = Number.NaN;
  }

  /** A timestamp was too large to be held exactly, and is off by up to `ticks`. */
  noteRounding(ticks: number): void {
    this.lost = Math.max(this.lost, 2 * ticks);
  }

  /** Fixes the resolution on the timestamps seen so far, unless it is fixed already. */
  settle(): Resolution {
    if (this.resolution) return this.resolution;
    const { axis, grain = 1 } = this.timebase;
    this.grid = fitGrid(this.prefix, grain, axis.ns / axis.per);
    this.ticks = this.grid.period + this.grid.rounding;
    this.watching = this.grid.period > 1;
    this.resolution = { ns: toNs(axis, this.grid.period), source: 'inferred' };
    return this.resolution;
  }

  get sampled(): boolean {
    return this.resolution?.source === 'stated';
  }

  /** In ticks. */
  uncertainty(): number {
    this.settle();
    return this.ticks + this.offGrid + this.lost;
  }

  private leaveGrid(time: number, miss: number, grid: Grid): void {
    const { axis } = this.timebase;
    if (this.offGrid === 0) {
      this.options.onRemark?.(
        `${this.file}: the edge at ${formatInstant(toNs(axis, time), axis.base)} is off the ` +
          `${formatDuration(toNs(axis, grid.period))} sample grid fitted to the start of the file, so later timing ` +
          'is judged with a wider margin. If you know the sample period, give it with --resolution.',
      );
    }
    this.offGrid = miss;
  }
}
