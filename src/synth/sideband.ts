import type { Drawing, Drawn, PlantedFault } from './drawing.js';

/** Scenarios are plain data, as YAML gives it. Times are nanoseconds, and lines go by their channel names. */

type Levels = Readonly<Record<string, Drawn>>;

/** A step begins at `at`, or `after` the end of the step before. */
interface Timed {
  readonly at?: number;
  readonly after?: number;
}

export type SidebandStep = Timed &
  (
    | { readonly set: Levels }
    /** The line leaves its resting level for `width`. */
    | { readonly pulse: string; readonly width: number }
    | { readonly tone: string; readonly hertz: number; readonly cycles: number }
    /** One of `SIDEBAND_FAULTS`. Those about SUSPEND# wait for their moment on a PCI bus that is already drawn. */
    | { readonly fault: string }
  );

export interface SidebandScenario {
  /** Levels at the start. Any other line starts at rest: high if it ends in `#` or is READY or BVD, otherwise low. */
  readonly initial?: Levels;
  readonly steps: readonly SidebandStep[];
}

export interface DrawnSideband {
  readonly end: number;
  readonly faults: PlantedFault[];
}

const US = 1e3;
const MS = 1e6;

const restOf = (name: string): 0 | 1 => (/#$|READY$|BVD\d$/.test(name) ? 1 : 0);

class Pen {
  now: number;

  constructor(readonly drawing: Drawing) {
    this.now = drawing.start;
  }

  /** Returns the time of the change. */
  set(levels: Levels, after = 0): number {
    this.now += after;
    for (const [name, value] of Object.entries(levels)) {
      this.drawing.declare(name, 1, restOf(name));
      this.drawing.set(name, this.now, value);
    }
    return this.now;
  }

  /** Returns the time at which it ends. */
  pulse(name: string, width: number, after = 0): number {
    this.set({ [name]: 1 - restOf(name) }, after);
    return this.set({ [name]: restOf(name) }, width);
  }

  /** Moves to just after the next fall of a line that another bus has drawn. */
  awaitFall(names: readonly string[], fault: string): void {
    const changes = this.drawing.signals().find(({ name }) => names.includes(name))?.changes;
    const fall = changes?.find(([time, value]) => time >= this.now && value === 0);
    if (!fall)
      throw new RangeError(`the fault ${fault} needs a PCI bus on which ${names[0]} falls after ${this.now} ns`);
    this.now = fall[0] + 10;
  }
}

const NO_VIDEO: Levels = { 'ZVSEL0#': 1, 'ZVSEL1#': 1, ZVSTAT: 0 };

/** Each draws its defect, and returns the time of the finding. */
const FAULTS: Readonly<Record<string, (pen: Pen) => number>> = {
  'zv-both-selected': (pen) => {
    pen.set(NO_VIDEO);
    pen.set({ 'ZVSEL0#': 0, ZVSTAT: 1 }, US);
    const time = pen.set({ 'ZVSEL1#': 0 }, US);
    pen.set({ 'ZVSEL0#': 1 }, US);
    pen.set(NO_VIDEO, US);
    return time;
  },
  'zv-status': (pen) => {
    pen.set(NO_VIDEO);
    const time = pen.set({ 'ZVSEL1#': 0 }, US);
    pen.set(NO_VIDEO, US);
    return time;
  },
  'driven-in-reset': (pen) => {
    pen.set({ SPKROUT: 'z' });
    pen.set({ SPKROUT: 0 }, US);
    const time = pen.set({ 'GRST#': 0 }, US);
    pen.set({ 'GRST#': 1 }, 2 * MS);
    return time;
  },
  'suspend-while-busy': (pen) => {
    pen.awaitFall(['FRAME#'], 'suspend-while-busy');
    return pen.pulse('SUSPEND#', US) - US;
  },
  'suspend-while-granted': (pen) => {
    pen.awaitFall(['GNT#', 'GNT0#'], 'suspend-while-granted');
    return pen.pulse('SUSPEND#', US) - US;
  },
  'led-time': (pen) => pen.pulse('LEDA1', 5 * MS, US),
  'led-dark': (pen) => {
    pen.pulse('LEDA1', 64 * MS, US);
    const time = pen.pulse('A_READY', 2 * US, MS);
    pen.now += 2 * MS;
    return time;
  },
  'ireq-width': (pen) => {
    // A leisurely I/O read shows that the pin is IREQ#.
    pen.set({ 'A_CE2#': 1, 'A_OE#': 1, 'A_WE#': 1, 'A_IOWR#': 1, 'A_REG#': 0 }, US);
    pen.set({ 'A_CE1#': 0 }, US);
    pen.pulse('A_IORD#', US, US);
    pen.set({ 'A_CE1#': 1 }, US);
    pen.set({ 'A_REG#': 1 }, US);
    return pen.pulse('A_READY', 100, US);
  },
  'wake-width': (pen) => {
    pen.set({ 'B_CRST#': 0 }, US);
    const time = pen.pulse('B_CSTSCHG', 200 * US, MS);
    pen.set({ 'B_CRST#': 1 }, MS);
    return time;
  },
};

/** Each is named after the rule that it breaks. */
export const SIDEBAND_FAULTS: readonly string[] = Object.keys(FAULTS);

function drawStep(pen: Pen, step: SidebandStep): PlantedFault[] {
  pen.now = (step.at ?? pen.now) + (step.after ?? 0);
  if ('set' in step) pen.set(step.set);
  else if ('pulse' in step) pen.pulse(step.pulse, step.width);
  else if ('tone' in step) {
    const half = 0.5e9 / step.hertz;
    for (let cycle = 0; cycle < step.cycles; cycle++) pen.pulse(step.tone, half, cycle === 0 ? 0 : half);
  } else if (SIDEBAND_FAULTS.includes(step.fault)) {
    return [{ rule: `sideband/${step.fault}`, time: FAULTS[step.fault](pen) }];
  } else throw new RangeError(`not a sideband step: ${JSON.stringify(step)}`);
  return [];
}

/** Draws a scenario's steps in order, with a microsecond of stillness after the last. */
export function drawSideband(drawing: Drawing, { initial = {}, steps }: SidebandScenario): DrawnSideband {
  const pen = new Pen(drawing);
  pen.set(initial);
  const faults = steps.flatMap((step) => drawStep(pen, step));
  const end = pen.now + US;
  drawing.extendTo(end);
  return { end, faults };
}
