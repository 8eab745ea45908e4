import { spend } from '../budget.js';
import type { Drawn } from '../drawing.js';
import type { DrawnTransaction, OptionalPin, PciBusName, PciScenario } from './scenario.js';

/** Wire levels; `z` is undriven. */
export interface Levels {
  ad: Drawn;
  cbe: Drawn;
  par: Drawn;
  frame: Drawn;
  irdy: Drawn;
  trdy: Drawn;
  stop: Drawn;
  devsel: Drawn;
  idsel: Drawn;
  perr: Drawn;
  serr: Drawn;
  lock: Drawn;
  clkrun: Drawn;
  rst: Drawn;
  grst: Drawn;
}

export type Line = keyof Levels;

/** What one rising edge samples. */
export interface Clock extends Levels {
  readonly time: number;
  /** How long the clock stays high after this edge. */
  high: number;
  /** A set bit is a master whose line is asserted. */
  req: number;
  gnt: number;
  /** Lines that reach their level at another time than usual, counted from the edge before. */
  delays?: Partial<Record<Line | 'req' | 'gnt', number>>;
  /** What PAR, one clock later, makes of this clock's AD and C/BE#. */
  parity?: 'wrong' | 'undefined';
  /** The line that reports wrong parity, two clocks later. */
  reportedOn?: 'perr' | 'serr';
}

const UNDRIVEN: Levels = {
  ad: 'z',
  cbe: 'z',
  par: 'z',
  frame: 'z',
  irdy: 'z',
  trdy: 'z',
  stop: 'z',
  devsel: 'z',
  idsel: 0,
  perr: 'z',
  serr: 'z',
  lock: 'z',
  clkrun: 0,
  rst: 1,
  grst: 1,
};

/** The bus clock by clock. Steps add to it, faults edit it, and `render` gives it delays. */
export class Timeline {
  readonly clocks: Clock[] = [];
  readonly transactions: DrawnTransaction[] = [];
  readonly usedPins = new Set<OptionalPin>();
  readonly bus: PciBusName;
  readonly period: number;
  readonly high: number;
  readonly delay: number;
  /** Levels that last from one step to the next. */
  readonly standing: Partial<Levels> = {};
  masters: number;
  showsZ: boolean;
  private readonly firstEdge: number;

  constructor(scenario: PciScenario) {
    this.bus = scenario.bus ?? 'pci';
    this.period = scenario.period ?? 30;
    this.high = this.period * (scenario.duty ?? 0.5);
    this.delay = scenario.delay ?? 5;
    this.masters = scenario.masters ?? 0;
    this.showsZ = scenario.undriven === 'z';
    this.firstEdge = (scenario.start ?? 0) + this.period - this.high;
  }

  get last(): Clock {
    return this.clocks[this.clocks.length - 1];
  }

  /** Adds a clock, `gap` after the last one. Lines that are not mentioned are idle. */
  add(levels: Partial<Omit<Clock, 'time'>> = {}, gap: number = this.period): Clock {
    const time = this.clocks.length === 0 ? this.firstEdge : Math.round((this.last.time + gap) * 1000) / 1000;
    const clock: Clock = { time, high: this.high, req: 0, gnt: 0, ...UNDRIVEN, ...this.standing, ...levels };
    spend(2);
    this.clocks.push(clock);
    return clock;
  }

  /** Adds several like clocks. */
  repeat(count: number, levels: Partial<Omit<Clock, 'time'>> = {}): Clock[] {
    return Array.from({ length: count }, () => this.add(levels));
  }

  /** The bit of a master in `req` and `gnt`; none for a master that is not captured. */
  maskOf(master: number | undefined): number {
    if (master === undefined) return 0;
    this.masters = Math.max(this.masters, master + 1);
    return 1 << master;
  }
}
