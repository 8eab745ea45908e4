import { InputError } from '../common/errors.js';
import { didYouMean, listed } from '../common/text.js';
import { parseDuration } from '../common/units.js';
import type { Drawing, PlantedFault } from './drawing.js';

/** Nanoseconds, or text with a unit: `4.7 us`. */
type Duration = number | string;

/** Nanoseconds, for a 100 kHz master with a little margin. */
const USUAL_TIMING = {
  low: 5200,
  high: 5000,
  hold: 600,
  startHold: 5000,
  startSetup: 5500,
  stopSetup: 5000,
  free: 10000,
};

type Timing = typeof USUAL_TIMING;

export const SERIAL_FAULTS = [
  'serial/start-inside-byte',
  'serial/stop-inside-byte',
  'serial/scl-period',
  'serial/scl-low',
  'serial/scl-high',
  'serial/start-hold',
  'serial/repeated-start-setup',
  'serial/stop-setup',
  'serial/bus-free',
  'serial/data-setup',
  'serial/data-hold',
  'serial/data-hold-max',
] as const;

export type SerialFault = (typeof SERIAL_FAULTS)[number];

export interface SerialStep {
  readonly address: number;
  /** `write` if absent. */
  readonly direction?: 'read' | 'write';
  readonly data?: readonly number[];
  /** Whether the address is acknowledged; true if absent. */
  readonly ack?: boolean;
  /** Whether the last data byte is acknowledged; if absent, only in a write. */
  readonly lastAck?: boolean;
  /** `stop` if absent. */
  readonly termination?: 'stop' | 'repeated-start';
  /** How much longer the slave holds SCL low before each acknowledge. */
  readonly stretch?: Duration;
  /** A line that gets a 20 ns spike in the address byte. */
  readonly spike?: 'scl' | 'sda';
  /** The rule to break. `serial/data-hold` draws a hold of 0, which breaks only a raised limit. */
  readonly fault?: SerialFault;
}

export interface SerialScenario {
  /** When the free time before the first START begins. */
  readonly start?: Duration;
  readonly timing?: Readonly<Partial<Record<keyof Timing, Duration>>>;
  readonly transfers: readonly SerialStep[];
}

/** One clock's departures from the usual. */
interface Shape {
  readonly low?: number;
  readonly high?: number;
  /** SDA first flips this long after SCL's fall, and takes its bit 60 ns later. */
  readonly flip?: number;
}

/** A fault in the clocking: the shapes of two clocks in a row, and how long after the second's fall it shows. */
const CLOCK_FAULTS: Partial<Record<SerialFault, { before: Shape; clock: Shape; shows: number }>> = {
  'serial/scl-period': { before: { high: 4200 }, clock: { low: 4900 }, shows: 4900 },
  'serial/scl-low': { before: { high: 7000 }, clock: { low: 3500 }, shows: 3500 },
  'serial/scl-high': { before: { high: 3000 }, clock: { low: 7500 }, shows: 0 },
  'serial/data-setup': { before: {}, clock: { low: 8000, flip: 7840 }, shows: 8000 },
  'serial/data-hold': { before: { high: 5500 }, clock: { low: 5000, flip: 0 }, shows: 0 },
  'serial/data-hold-max': { before: { high: 5500 }, clock: { low: 5000, flip: 4200 }, shows: 4200 },
};
const FAULTY_CLOCK = 3;
const FLIP_NS = 60;
const SPIKE_NS = 20;
/** Too short for any setup, hold or free time around a START or STOP. */
const HASTY_NS = 2000;

function refuse(cause: string, remedy: string): never {
  throw new InputError({ place: 'serial scenario', cause, remedy });
}

function nanoseconds(duration: Duration): number {
  const ns = typeof duration === 'number' ? duration : parseDuration(String(duration));
  return ns !== undefined && ns >= 0 ? ns : refuse(`${duration} is not a duration`, 'Write it like "4.7 us".');
}

function timingOf(scenario: SerialScenario): Timing {
  const given = Object.entries(scenario.timing ?? {}).map(([name, duration]) => {
    const names = Object.keys(USUAL_TIMING);
    if (!names.includes(name)) refuse(`there is no timing called ${name}`, `Use ${listed(names, 'or')}.`);
    return [name, nanoseconds(duration)];
  });
  return { ...USUAL_TIMING, ...Object.fromEntries(given) };
}

function validate({ address, data = [], fault }: SerialStep): void {
  const fits = (value: number, most: number): boolean => Number.isInteger(value) && value >= 0 && value <= most;
  if (!fits(address, 0x7f)) refuse(`${address} is not a slave address`, 'Give its seven bits, 0 to 0x7f.');
  for (const value of data) if (!fits(value, 0xff)) refuse(`${value} is not a byte`, 'Give 0 to 0xff.');
  if (fault !== undefined && !SERIAL_FAULTS.includes(fault)) {
    refuse(`there is no fault ${fault}`, `Name a rule of the serial bus.${didYouMean(fault, SERIAL_FAULTS)}`);
  }
}

/** Draws at `now`, which between calls is just after a STOP or a fall of SCL. */
class SerialPen {
  readonly faults: PlantedFault[] = [];
  private busy = false;
  private everStopped = false;
  private sda = 1;
  private fault: SerialFault | undefined;

  constructor(
    private readonly drawing: Drawing,
    private readonly timing: Timing,
    public now: number,
  ) {}

  transfer(step: SerialStep, last: boolean): void {
    const { address, direction = 'write', data = [], ack = true, lastAck = direction === 'write', fault } = step;
    const stretch = nanoseconds(step.stretch ?? 0);
    this.fault = fault;
    this.prepareFault();
    this.start();
    this.byte((address << 1) | Number(direction === 'read'), ack, stretch, step);
    for (const [index, value] of data.entries()) this.byte(value, index < data.length - 1 || lastAck, stretch);
    if (fault === 'serial/stop-inside-byte') {
      this.strayBits();
      this.stop();
      this.plant(fault, this.now);
    } else if (last || step.termination !== 'repeated-start' || fault === 'serial/stop-setup') {
      this.stop();
    }
  }

  /** Some faults need something to go before the transfer's START. */
  private prepareFault(): void {
    const { fault } = this;
    if (
      fault !== 'serial/bus-free' &&
      fault !== 'serial/repeated-start-setup' &&
      fault !== 'serial/start-inside-byte'
    ) {
      return;
    }
    this.fault = undefined;
    const repeats = fault !== 'serial/bus-free';
    if (!this.busy && (repeats || !this.everStopped)) {
      this.start();
      this.byte(0xfe, false, 0);
    }
    if (this.busy && !repeats) this.stop();
    if (fault === 'serial/start-inside-byte') this.strayBits();
    this.fault = fault;
  }

  private strayBits(): void {
    for (const bit of [1, 0, 1]) this.clock(bit, {});
  }

  private start(): void {
    if (this.busy) {
      this.raiseClock(1, {});
      this.wait(this.timing.startSetup, 'serial/repeated-start-setup');
    } else {
      this.wait(this.timing.free, 'serial/bus-free');
    }
    if (this.fault === 'serial/start-inside-byte') this.plant(this.fault, this.now);
    this.setSda(this.now, 0);
    this.wait(this.timing.startHold, 'serial/start-hold');
    this.drawing.set('SCL', this.now, 0);
    this.busy = true;
  }

  private stop(): void {
    this.raiseClock(0, {});
    this.wait(this.timing.stopSetup, 'serial/stop-setup');
    this.setSda(this.now, 1);
    this.busy = false;
    this.everStopped = true;
  }

  /** `step` is given for the address byte, which carries the faults of clocking and the spike. */
  private byte(value: number, ack: boolean, stretch: number, step?: SerialStep): void {
    const fault = step?.fault;
    const faulty = fault && CLOCK_FAULTS[fault];
    for (let index = 0; index < 8; index++) {
      const bit = (value >> (7 - index)) & 1;
      if (fault && faulty && index === FAULTY_CLOCK) {
        this.plant(fault, this.now + faulty.shows);
        this.clock(bit, faulty.clock);
      } else {
        this.clock(bit, faulty && index === FAULTY_CLOCK - 1 ? faulty.before : {});
      }
      if (step?.spike && index === 0) this.spike(step.spike, bit);
    }
    this.clock(Number(!ack), { low: this.timing.low + stretch });
  }

  /** In the middle of the high time that has just ended. */
  private spike(line: 'scl' | 'sda', bit: number): void {
    const [name, level] = line === 'scl' ? ['SCL', 1] : ['SDA', bit];
    const time = this.now - this.timing.high / 2;
    this.drawing.set(name, time, 1 - level);
    this.drawing.set(name, time + SPIKE_NS, level);
  }

  private clock(bit: number, shape: Shape): void {
    this.raiseClock(bit, shape);
    this.now += shape.high ?? this.timing.high;
    this.drawing.set('SCL', this.now, 0);
  }

  private raiseClock(bit: number, { low = this.timing.low, flip }: Shape): void {
    if (flip !== undefined) this.setSda(this.now + flip, 1 - this.sda);
    this.setSda(this.now + (flip === undefined ? this.timing.hold : flip + FLIP_NS), bit);
    this.now += low;
    this.drawing.set('SCL', this.now, 1);
  }

  private wait(usual: number, fault: SerialFault): void {
    this.now += this.fault === fault ? HASTY_NS : usual;
    if (this.fault === fault) this.plant(fault, this.now);
  }

  private setSda(time: number, level: number): void {
    this.drawing.set('SDA', time, level);
    this.sda = level;
  }

  private plant(rule: SerialFault, time: number): void {
    this.faults.push({ rule, time });
  }
}

/** Draws SCL and SDA. The last transfer always ends in a STOP, and `end` is a free time after it. */
export function drawSerial(drawing: Drawing, scenario: SerialScenario): { end: number; faults: PlantedFault[] } {
  const { transfers } = scenario;
  if (!Array.isArray(transfers)) refuse('it has no list of transfers', 'Add "transfers:" with an item for each.');
  const timing = timingOf(scenario);
  drawing.declare('SCL', 1, 1);
  drawing.declare('SDA', 1, 1);
  const pen = new SerialPen(drawing, timing, nanoseconds(scenario.start ?? 0));
  for (const [index, step] of transfers.entries()) {
    validate(step);
    pen.transfer(step, index === transfers.length - 1);
  }
  const end = pen.now + timing.free;
  drawing.extendTo(end);
  return { end, faults: pen.faults };
}
