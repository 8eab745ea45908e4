import type { Drawing, Drawn, PlantedFault } from './drawing.js';

/** Scenarios are plain data, as YAML gives it. Times are nanoseconds; lengths are clocks. */

export interface IrqserStep {
  /** Its first clock comes no earlier than this. */
  readonly at?: number;
  /** Idle clocks before it, beyond the two that end a stop pulse. */
  readonly idle?: number;
  /** The frames that are driven low, counted from 0. */
  readonly low?: readonly number[];
  /** Default: 4. */
  readonly startClocks?: number;
  /** Default: 21. */
  readonly frames?: number;
  readonly idleBeforeStop?: number;
  /** The mode that its stop pulse selects. Default: continuous. */
  readonly next?: 'quiet' | 'continuous';
  /** PRST# falls after this many of its clocks. It needs a clock of the scenario's own. */
  readonly resetAfter?: number;
  /** The rule to break. `hold` trips only a raised limit; `clkrun-in-cycle` needs a CLKRUN# that PCI does not draw. */
  readonly fault?: string;
}

export interface IrqserScenario {
  /** Default: 0. */
  readonly start?: number;
  /** Of its own PCLK, which it draws unless the drawing has one. Default: 30. */
  readonly period?: number;
  /** From a clock edge to the change that it launches. Default: 5. */
  readonly delay?: number;
  /** `z` as in a simulator, or `held` (the default): pulled up. */
  readonly undriven?: 'z' | 'held';
  /** CLKRUN# is drawn, and rises for a moment after the last cycle. */
  readonly clockRun?: boolean;
  readonly steps: readonly IrqserStep[];
}

/** The fields of a drawn cycle that a decoder should give back. */
export interface DrawnCycle {
  readonly start: number;
  readonly startClocks: number;
  readonly stopClocks: number;
  readonly low: readonly number[];
}

export interface DrawnIrqser {
  readonly end: number;
  readonly faults: PlantedFault[];
  /** Those of legal steps that no reset cuts short. */
  readonly cycles: DrawnCycle[];
}

export const IRQSER_FAULTS: readonly string[] = [
  ...['start-short', 'start-long', 'start-early', 'start-in-continuous-mode', 'start-not-continued'],
  ...['low-in-recovery', 'low-in-turnaround', 'too-few-frames', 'too-many-frames', 'stop-missing', 'held-low'],
  ...['undefined-level', 'clkrun-in-cycle', 'setup', 'hold'],
].map((name) => `irqser/${name}`);

/** What a fault changes in its step. */
const FAULTY_STEPS: Readonly<Record<string, IrqserStep>> = {
  'start-short': { startClocks: 3 },
  'start-long': { startClocks: 10 },
  'too-few-frames': { frames: 12, idleBeforeStop: 0 },
  'too-many-frames': { frames: 33, low: [32] },
};

/** What a fault puts in place of the three clocks of `FAULTY_FRAME`, and which of them shows it. */
const FAULTY_FRAMES: Readonly<Record<string, readonly [levels: readonly Drawn[], shownAt: number]>> = {
  'low-in-recovery': [[0, 0, 1], 1],
  'low-in-turnaround': [['z', 'z', 0, 1, 'z', 'z'], 2],
  'held-low': [[...Array(10).fill(0), 1, 'z'], 8],
  'undefined-level': [['x', 1, 'z'], 0],
};
const FAULTY_FRAME = 5;

const RESET_CLOCKS = 8;

const repeated = (count: number, level: Drawn): Drawn[] => Array(count).fill(level);

/** The rises of PCLK: those already drawn, and then as many more as are asked for. */
class Edges {
  readonly borrowed: boolean;
  private readonly times: number[];
  private readonly first: number;
  private readonly period: number;

  constructor(
    private readonly drawing: Drawing,
    { start = 0, period = 30 }: IrqserScenario,
  ) {
    const changes = drawing.signals().find(({ name }) => name === 'PCLK')?.changes ?? [];
    const rises = changes.filter(([, level], index) => index > 0 && level === 1).map(([time]) => time);
    this.borrowed = rises.length > 1;
    this.period = this.borrowed ? rises[rises.length - 1] - rises[rises.length - 2] : period;
    this.times = rises;
    this.first = start + period / 2;
    drawing.declare('PCLK', 1, 0);
  }

  time(clock: number): number {
    const { times, period, drawing } = this;
    while (times.length <= clock) {
      const rise = Math.round(1000 * (times.length > 0 ? times[times.length - 1] + period : this.first)) / 1000;
      drawing.set('PCLK', rise, 1);
      drawing.set('PCLK', rise + period / 2, 0);
      times.push(rise);
    }
    return times[clock];
  }
}

class Pen {
  readonly faults: PlantedFault[] = [];
  readonly cycles: DrawnCycle[] = [];
  /** The next clock to be given a level. */
  private clock = 1;
  private readonly edges: Edges;
  private readonly delay: number;

  constructor(
    private readonly drawing: Drawing,
    private readonly scenario: IrqserScenario,
  ) {
    this.edges = new Edges(drawing, scenario);
    this.delay = scenario.delay ?? 5;
    drawing.declare('IRQSER', 1, this.shown('z'));
    if (scenario.clockRun) drawing.declare('CLKRUN#', 1, 0);
    this.idleUntil(scenario.start ?? 0);
    this.put(['z']);
  }

  step(step: IrqserStep): void {
    if (step.fault !== undefined && !IRQSER_FAULTS.includes(step.fault)) throw new RangeError(`no fault ${step.fault}`);
    const fault = step.fault?.slice('irqser/'.length) ?? '';
    this.idleUntil(step.at ?? 0);
    this.put(repeated(step.idle ?? 0, 'z'));
    // A fault between cycles can be seen only after a whole cycle.
    if (fault.startsWith('start-'))
      this.cycle({ ...step, next: fault === 'start-not-continued' ? 'quiet' : undefined }, '');
    if (fault === 'start-early') this.clock--;
    if (fault === 'start-in-continuous-mode' || fault === 'start-not-continued') {
      this.plant(fault, this.clock);
      this.put([0, 'z', 'z']);
    } else {
      this.cycle({ ...step, ...FAULTY_STEPS[fault] }, fault);
    }
    // Only the next start pulse shows that an early stop was one.
    if (fault === 'too-few-frames') this.cycle(step, '');
  }

  finish(): number {
    this.put(repeated(3, 'z'));
    if (this.scenario.clockRun) {
      this.raiseClockRun(this.clock);
      this.put(repeated(6, 'z'));
    }
    return this.edges.time(this.clock);
  }

  private cycle(step: IrqserStep, fault: string): void {
    const { startClocks = 4, frames = 21, idleBeforeStop = 0, resetAfter } = step;
    const low = [...new Set(step.low)].filter((frame) => frame < frames).sort((a, b) => a - b);
    const stopClocks = fault === 'stop-missing' ? 5 : step.next === 'quiet' ? 2 : 3;
    const levels: Drawn[] = [...repeated(startClocks, 0), 1, 'z'];
    for (let frame = 0; frame < frames; frame++) {
      const legal: Drawn[] = low.includes(frame) ? [0, 1, 'z'] : ['z', 'z', 'z'];
      levels.push(...(frame === FAULTY_FRAME && fault in FAULTY_FRAMES ? FAULTY_FRAMES[fault][0] : legal));
    }
    levels.push(...repeated(idleBeforeStop, 'z'));
    const [first, stop] = [this.clock, this.clock + levels.length];
    levels.push(...repeated(stopClocks, 0), 1, 'z');
    this.put(levels.slice(0, resetAfter));
    if (fault) this.breakCycle(fault, first, first + startClocks + 2, stop);
    const whole = resetAfter === undefined || first + resetAfter > stop + stopClocks;
    if (!fault && whole) this.cycles.push({ start: this.edges.time(first), startClocks, stopClocks, low });
    if (resetAfter !== undefined) this.reset();
  }

  /** The arguments are the first clocks of the start pulse, of frame 0 and of the stop pulse. */
  private breakCycle(fault: string, start: number, frames: number, stop: number): void {
    const frame = frames + 3 * FAULTY_FRAME;
    if (fault === 'hold') {
      const time = this.edges.time(start - 1) + 0.5;
      this.drawing.set('IRQSER', time, 0);
      this.faults.push({ rule: 'irqser/hold', time });
      return;
    }
    if (fault === 'setup') {
      this.drawing.set('IRQSER', this.launch(start), this.shown('z'));
      this.drawing.set('IRQSER', this.edges.time(start) - 3, 0);
    }
    if (fault === 'clkrun-in-cycle') this.raiseClockRun(frame);
    const shownAt: Record<string, number> = {
      'start-long': start + 8,
      'too-few-frames': stop,
      'stop-missing': stop,
      'too-many-frames': frames + 3 * 32,
      'clkrun-in-cycle': frame,
    };
    this.plant(fault, fault in FAULTY_FRAMES ? frame + FAULTY_FRAMES[fault][1] : (shownAt[fault] ?? start));
  }

  private raiseClockRun(clock: number): void {
    this.drawing.declare('CLKRUN#', 1, 0);
    this.drawing.set('CLKRUN#', this.launch(clock), 1);
    this.drawing.set('CLKRUN#', this.launch(clock + 2), 0);
  }

  private reset(): void {
    if (this.edges.borrowed) throw new RangeError('a reset on a PCI clock belongs in the PCI scenario');
    this.drawing.declare('PRST#', 1, 1);
    this.drawing.set('PRST#', this.launch(this.clock), 0);
    this.put(repeated(RESET_CLOCKS, 'z'));
    this.drawing.set('PRST#', this.launch(this.clock), 1);
    this.put(['z']);
  }

  private idleUntil(time: number): void {
    while (this.edges.time(this.clock) < time) this.clock++;
  }

  private put(levels: readonly Drawn[]): void {
    for (const level of levels) this.drawing.set('IRQSER', this.launch(this.clock++), this.shown(level));
  }

  /** When the level that a clock samples is put out. */
  private launch(clock: number): number {
    return this.edges.time(clock - 1) + this.delay;
  }

  private shown(level: Drawn): Drawn {
    return level === 'z' && this.scenario.undriven !== 'z' ? 1 : level;
  }

  private plant(fault: string, clock: number): void {
    this.faults.push({ rule: `irqser/${fault}`, time: this.edges.time(clock) });
  }
}

/** Draws IRQSER on the drawing's PCLK, which it lengthens if need be, or on one of its own. */
export function drawIrqser(drawing: Drawing, scenario: IrqserScenario): DrawnIrqser {
  const pen = new Pen(drawing, scenario);
  for (const step of scenario.steps) pen.step(step);
  return { end: pen.finish(), faults: pen.faults, cycles: pen.cycles };
}
