import { Drawing } from '../drawing.js';
import { drawIrqser, type IrqserStep } from '../irqser.js';
import { announceStop, drawClockRun, drawIdleUntil, restartClock, SETTLING_CLOCKS } from '../pci/pauses.js';
import { render } from '../pci/render.js';
import type { TransactionStep } from '../pci/scenario.js';
import { Timeline } from '../pci/timeline.js';
import { drawTransaction } from '../pci/transaction.js';
import type { SocketName } from './scenario.js';

const PERIOD = 30;
const OUTPUT_DELAY = 5;
const IRQSER_CLOCKS = 80;
const SHORTEST_STOP = 40 * PERIOD;

/** The board's drawing and its time, which is that of the PCI clock. The CardBus clocks keep in step with it. */
export class Wires {
  readonly drawing = new Drawing();
  readonly pci = new Timeline({ masters: 1, steps: [] });
  private readonly cardBuses = new Map<SocketName, Timeline>();
  private readonly running = new Set<Timeline>();
  private readonly irqser: IrqserStep[] = [];
  private readonly levels = new Map<string, number>();

  constructor(private readonly clockRun: boolean) {
    this.pci.repeat(SETTLING_CLOCKS);
    if (clockRun) this.pci.usedPins.add('clkrun');
  }

  get now(): number {
    return this.pci.last.time;
  }

  /** A CardBus's clock runs while its card has power, and begins with CRST# low. */
  clockCard(socket: SocketName, runs: boolean): void {
    let bus = this.cardBuses.get(socket);
    if (runs === (bus !== undefined && this.running.has(bus))) return;
    bus ??= new Timeline({ bus: `cardbus-${socket}`, masters: 1, start: this.now + PERIOD / 2, steps: [] });
    this.cardBuses.set(socket, bus);
    bus.standing.rst = 0;
    if (runs) {
      bus.add({}, bus.clocks.length > 0 ? Math.max(PERIOD, this.now - bus.last.time) : PERIOD);
      this.running.add(bus);
    }
    this.idle(SETTLING_CLOCKS);
    if (!runs) this.running.delete(bus);
  }

  /** Undefined while its clock is off. */
  cardBus(socket: SocketName): Timeline | undefined {
    const bus = this.cardBuses.get(socket);
    return bus && this.running.has(bus) ? bus : undefined;
  }

  transact(bus: Timeline, step: TransactionStep): void {
    drawTransaction(bus, step);
    bus.transactions.length = 0;
    this.runUntil(bus.last.time);
  }

  pulseSystemError(bus: Timeline): void {
    bus.add({ serr: 0 });
    this.idle(2);
  }

  idle(clocks: number): void {
    this.runUntil(this.now + clocks * PERIOD);
  }

  runUntil(time: number): void {
    drawIdleUntil(this.pci, time);
    for (const bus of this.running) drawIdleUntil(bus, this.now);
  }

  /** Lets time pass with few edges. If the chip keeps the host from stopping the clock, the host slows it. */
  rest(duration: number, objects: () => boolean): void {
    if (duration < SHORTEST_STOP) {
      this.runUntil(this.now + duration);
      return;
    }
    const gap = Math.ceil(duration / PERIOD) * PERIOD;
    this.idle(SETTLING_CLOCKS);
    if (this.clockRun && objects()) {
      drawClockRun(this.pci, { clockRun: 'objection' });
      this.runUntil(this.now);
      for (const bus of [this.pci, ...this.running]) crawl(bus, gap);
    } else {
      announceStop(this.pci, 6);
      restartClock(this.pci, gap);
      for (const bus of this.running) bus.add({}, this.now - bus.last.time);
    }
    this.idle(2 * SETTLING_CLOCKS);
  }

  /** Sets a line that no bus drawer owns, and returns whether it moved. Its first level holds from the start. */
  drive(name: string, level: number): boolean {
    const before = this.levels.get(name);
    if (before === level) return false;
    this.levels.set(name, level);
    this.drawing.declare(name, 1, level);
    this.drawing.set(name, before === undefined ? 0 : this.now + OUTPUT_DELAY, level);
    return before !== undefined;
  }

  serialize(low: readonly number[]): void {
    this.irqser.push({ at: this.now + 2 * PERIOD, low, next: 'quiet' });
    this.idle(IRQSER_CLOCKS);
  }

  finish(): Drawing {
    this.idle(2 * SETTLING_CLOCKS);
    for (const bus of [this.pci, ...this.cardBuses.values()]) render(this.drawing, bus);
    if (this.irqser.length > 0) drawIrqser(this.drawing, { steps: this.irqser });
    return this.drawing;
  }
}

/** Slows by halves and speeds up again, so that no cycle is long enough beside its neighbours to be a stop. */
function crawl(bus: Timeline, duration: number): void {
  const periods: number[] = [];
  for (let period = 2 * PERIOD; 2 * period < duration + 4 * PERIOD; period *= 2) periods.push(period);
  for (const period of [...periods, ...[...periods].reverse()]) {
    bus.last.high = period / 2;
    bus.add({}, period);
  }
}
