import type { BusRecord } from '../../../buses/bus.js';
import type { PciTransaction } from '../../../buses/pci/transaction.js';
import type { LineEvent } from '../../../buses/sideband/event.js';
import { MFUNC_ROLES } from '../../../buses/sideband/signals.js';
import type { Chip } from '../../chip.js';
import type { Facet, RegisterAccess } from '../../facet.js';
import { pinRoutedTo, ROUTING, standIn } from '../../multifunction.js';

/** No latency is documented. These are ample for a register to reach a pin, and for a card's signal to cross the chip. */
export const REGISTER_DELAY_NS = 1e3;
export const WAKE_DELAY_NS = 10e3;
/** The chip debounces card detection and interrogates the card first. */
export const DETECT_DELAY_NS = 500e6;
const REGISTER_DELAY_CLOCKS = 32;

/** These move with ordinary traffic, and no output follows them. */
const BUSY_LINES = /\.(req|clkrun|iois16)$/;

/** The level that an output must have. */
export interface Demand {
  readonly asserted: boolean;
  /** Ends the sentence "GPE# is high, although …". */
  readonly although: string;
  readonly notes: readonly string[];
  /** How long the pin may lag; by default, a register's delay. */
  readonly delayNs?: number;
  /** Another device may hold the line too, so the wrong level proves nothing. */
  readonly shared?: boolean;
}

export interface Output {
  readonly role: string;
  readonly rule: string;
  /** It works without PCLK, and under SUSPEND#. */
  readonly wakes?: boolean;
  /** Undefined while either level may be right. */
  demand(): Demand | undefined;
}

/** A reset line is, or may be, asserted. The registers take a reset only as it ends. */
export const inReset = (chip: Chip): boolean => chip.asserted('pci.rst') === true || chip.asserted('pci.grst') === true;

export const isAsleep = (chip: Chip): boolean => inReset(chip) || chip.asserted('sideband.suspend') === true;

export const isRouted = (chip: Chip, role: string): boolean => pinRoutedTo(chip, role) !== undefined;

/** The channel on which a role is seen, and the routing that puts it there. */
export function whereSeen(chip: Chip, role: string): { signals: string[]; notes: string[] } {
  const [captured, routed] = [standIn(chip, role), pinRoutedTo(chip, role)];
  return {
    signals: [captured === undefined ? role : MFUNC_ROLES[captured]],
    notes: routed === undefined ? [] : [chip.story(0, ROUTING[captured ?? routed])],
  };
}

interface Watch {
  readonly output: Output;
  /** The level demanded and the level seen, when last both were known. */
  wanted?: boolean;
  seen?: boolean;
  wrong?: { readonly due: number; readonly report: () => void };
}

/** Holds output pins against the levels demanded of them. A wrong level that outlasts its delay is one finding. */
export class Outputs implements Facet {
  private readonly watches: readonly Watch[];
  private revision = -1;
  private nextDue = Number.POSITIVE_INFINITY;
  private clockPeriod = 0;

  constructor(
    private readonly chip: Chip,
    outputs: readonly Output[],
  ) {
    this.watches = outputs.map((output) => ({ output }));
  }

  /** Something beside the registers and lines has changed a demand. */
  readonly invalidate = (): void => {
    this.revision = -1;
  };

  record(record: BusRecord): void {
    this.review(record.start);
    const { kind } = record;
    const moved = kind === 'line' && !BUSY_LINES.test((record as LineEvent).role);
    if (moved || kind === 'socket' || this.revision !== this.chip.revision) this.compare(record.start);
  }

  accessed({ time, record }: RegisterAccess): void {
    this.measureClock(record);
    if (this.revision !== this.chip.revision) this.compare(time);
  }

  reset({ time }: { time: number }): void {
    this.forget();
    this.compare(time);
  }

  forget(): void {
    for (const watch of this.watches) watch.wanted = watch.seen = watch.wrong = undefined;
    this.invalidate();
  }

  cut(time: number): void {
    this.review(time);
    this.forget();
  }

  private measureClock({ start, end, clocks }: PciTransaction): void {
    if (clocks > 1) this.clockPeriod = (end - start) / (clocks - 1);
  }

  private review(now: number): void {
    if (now <= this.nextDue) return;
    this.nextDue = Number.POSITIVE_INFINITY;
    for (const watch of this.watches) {
      if (!watch.wrong) continue;
      if (now <= watch.wrong.due) {
        this.nextDue = Math.min(this.nextDue, watch.wrong.due);
        continue;
      }
      watch.wrong.report();
      watch.wrong = undefined;
    }
  }

  private compare(time: number): void {
    const { chip } = this;
    this.revision = chip.revision;
    const halted = isAsleep(chip) || chip.asserted('pci.clk') === false;
    for (const watch of this.watches) {
      const { output } = watch;
      const seen = chip.asserted(output.role);
      const demand = seen === undefined || (output.wakes ? inReset(chip) : halted) ? undefined : output.demand();
      if (demand?.asserted === watch.wanted && seen === watch.seen) continue;
      watch.wanted = demand?.asserted;
      watch.seen = seen;
      watch.wrong = undefined;
      if (!demand) continue;
      if (demand.asserted === seen) chip.rule(output.rule).pass();
      else this.suspect(watch, demand, time);
    }
  }

  private suspect(watch: Watch, { although, notes, delayNs = REGISTER_DELAY_NS, shared }: Demand, time: number): void {
    const { chip } = this;
    const { role, rule } = watch.output;
    const line = chip.lines.get(role);
    const where = whereSeen(chip, role);
    const level = line?.high ? 'high' : 'low';
    const due = time + Math.max(chip.ticks(delayNs), REGISTER_DELAY_CLOCKS * this.clockPeriod);
    const report = (): void => {
      if (shared) chip.rule(rule).doubt();
      else {
        chip.rule(rule).fail(time, `${line?.label} is ${level}, although ${although}`, {
          bus: 'sideband',
          signals: where.signals,
          notes: [...notes, ...where.notes, `it was still ${level} at ${chip.when(due)}`],
        });
      }
    };
    watch.wrong = { due, report };
    this.nextDue = Math.min(this.nextDue, due);
  }
}
