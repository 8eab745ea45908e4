import { spend } from './budget.js';

/** A wire's or vector's value; `x` and `z` apply to all its bits. */
export type Drawn = number | 'x' | 'z';

export interface DrawnSignal {
  readonly name: string;
  readonly width: number;
  /** Ordered by time, in nanoseconds, with no value repeated. */
  readonly changes: readonly (readonly [time: number, value: Drawn])[];
}

/** A fault that was drawn on purpose: the rule it should trip, and when. */
export interface PlantedFault {
  readonly rule: string;
  readonly time: number;
}

const toPicosecond = (ns: number): number => Math.round(ns * 1000) / 1000;

/** Waveforms under construction, exact to a picosecond. Several buses can draw on one. */
export class Drawing {
  private readonly drawn = new Map<string, { width: number; values: Map<number, Drawn> }>();
  start = 0;
  end = 0;
  /** Nanoseconds between samples, if it is what an analyzer saw rather than the exact truth. */
  samplePeriod: number | undefined;

  /** Adds a signal, unless it is there already. */
  declare(name: string, width: number, initial: Drawn): void {
    if (!this.drawn.has(name)) this.drawn.set(name, { width, values: new Map([[this.start, initial]]) });
  }

  has(name: string): boolean {
    return this.drawn.has(name);
  }

  /** May be called in any order of time; the last value given for one time wins. */
  set(name: string, time: number, value: Drawn): void {
    const signal = this.drawn.get(name);
    if (!signal) throw new RangeError(`${name} was never declared`);
    spend(1);
    signal.values.set(toPicosecond(time), typeof value === 'number' ? value >>> 0 : value);
    this.extendTo(time);
  }

  extendTo(time: number): void {
    this.end = Math.max(this.end, toPicosecond(time));
  }

  signals(): DrawnSignal[] {
    return [...this.drawn].map(([name, { width, values }]) => {
      // A drawer may look at the whole drawing for each of its steps.
      spend(values.size / 16);
      const ordered = [...values].sort(([a], [b]) => a - b);
      return { name, width, changes: ordered.filter(([, value], i) => i === 0 || value !== ordered[i - 1][1]) };
    });
  }

  /** What a capture of only this window would hold. */
  cut(from: number, to: number): Drawing {
    const moved = (time: number): number | undefined => (time > to ? undefined : Math.max(time, from));
    return this.copy(this.signals(), from, to, moved);
  }

  /** What a capture with only these probes would hold. */
  only(keep: (name: string) => boolean): Drawing {
    return this.copy(
      this.signals().filter(({ name }) => keep(name)),
      this.start,
      this.end,
      (time) => time,
    );
  }

  /** What an analyzer sees: each change at the first sample that follows it, with sample 0 taken at `phase`. */
  sampled(period: number, phase = 0): Drawing {
    const moved = (time: number): number => Math.max(0, Math.ceil((time - phase) / period - 1e-9)) * period;
    const seen = this.copy(this.signals(), moved(this.start), moved(this.end), moved);
    seen.samplePeriod = period;
    return seen;
  }

  /** The same with one wire a pin: `AD` becomes `AD0` to `AD31`, and `C/BE#` becomes `C/BE0#` and so on. */
  asWires(): Drawing {
    const wires = this.signals().flatMap((signal): DrawnSignal[] => {
      if (signal.width === 1) return [signal];
      return Array.from({ length: signal.width }, (_, bit) => ({
        name: signal.name.replace(/#?$/, `${bit}$&`),
        width: 1,
        changes: signal.changes.map(([time, value]) => [time, typeof value === 'number' ? (value >>> bit) & 1 : value]),
      }));
    });
    return this.copy(wires, this.start, this.end, (time) => time);
  }

  private copy(
    signals: DrawnSignal[],
    start: number,
    end: number,
    moved: (time: number) => number | undefined,
  ): Drawing {
    const copy = new Drawing();
    copy.start = toPicosecond(start);
    copy.samplePeriod = this.samplePeriod;
    for (const { name, width, changes } of signals) {
      copy.declare(name, width, 'x');
      for (const [time, value] of changes) {
        const at = moved(time);
        if (at !== undefined) copy.set(name, at, value);
      }
    }
    copy.extendTo(end);
    return copy;
  }
}
