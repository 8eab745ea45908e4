import { type TimeAxis, toTicks } from '../../capture/capture.js';
import type { WiredBus } from '../../wiring/pins.js';
import { ADDRESS_WORD, CONTROL_WORD, DATA_WORD, ENABLES, OE, STROBES } from '../pccard/signals.js';
import type { CardType } from './event.js';

/** CardBus's lines among the 16-bit address pins. */
const CPAR = 1 << 13;
const CIRDY = 1 << 15;
const CCLK = 1 << 16;
const CTRDY = 1 << 22;
const CFRAME = 1 << 23;

/** A16 cannot rise twice in this time: that takes two 16-bit cycles of 100 ns or more. */
const FAST_PERIOD_NS = 80;
const STEADY_EDGES = 12;
const LONE_EDGES = 3;
const PERIOD_TOLERANCE = 0.25;
/** A little under the shortest legal strobe. */
const SHORTEST_STROBE_NS = 45;

/** `sure` evidence could not have come from the other kind of card, even a faulty or badly probed one. */
export type Sighted = (type: CardType, sure: boolean, time: number) => void;

/** Tells the two kinds of traffic apart, on the pins as the 16-bit bus names them. */
export class TrafficWatch {
  /** Where the latest traffic of each type can safely be entered and left. */
  readonly entry: Record<CardType, number> = { '16-bit': 0, cardbus: 0 };
  readonly exit: Record<CardType, number> = { '16-bit': 0, cardbus: 0 };
  private readonly offset: number;
  private readonly fastPeriod: number;
  private readonly shortestStrobe: number;
  /** Clean 16-bit cycles in a row that a CardBus with a dead clock probe would not mimic. */
  private readonly cyclesNeeded: number;
  private seen = false;
  private control = 0;
  private address = 0;
  private data = 0;
  private lastEdge = Number.NaN;
  private edgeBefore = Number.NaN;
  private period = Number.NaN;
  private steadyEdges = 0;
  private loneEdges = 0;
  private mostLoneEdges = 0;
  private movedWhileSteady = 0;
  private clockEdges = 0;
  private strobeFell = Number.NaN;
  private clean = false;
  private cleanCycles = 0;
  private leaving = false;

  constructor(
    wires: WiredBus,
    axis: TimeAxis,
    private readonly sighted: Sighted,
  ) {
    const timed = axis.base === 'time';
    this.offset = 2 * wires.firstWord;
    this.fastPeriod = timed ? toTicks(axis, FAST_PERIOD_NS) : 0;
    this.shortestStrobe = timed ? toTicks(axis, SHORTEST_STROBE_NS) : 2;
    const address = wires.tapped[ADDRESS_WORD];
    const telling = address & CPAR && address & CTRDY && wires.tapped[CONTROL_WORD] & OE;
    this.cyclesNeeded = address & CCLK ? (telling ? 1 : 3) : Number.POSITIVE_INFINITY;
  }

  /** The card has changed. */
  forget(): void {
    this.steadyEdges = this.clockEdges = this.cleanCycles = 0;
    this.strobeFell = this.period = Number.NaN;
  }

  row(time: number, values: Int32Array, start: number, uncertainty: number): void {
    const at = start + this.offset;
    // An undefined line reads high.
    const control = values[at + 2 * CONTROL_WORD] | values[at + 2 * CONTROL_WORD + 1];
    const address = values[at + 2 * ADDRESS_WORD] | values[at + 2 * ADDRESS_WORD + 1];
    const data = values[at + 2 * DATA_WORD];
    if (this.seen) {
      const moved = address ^ this.address;
      const controlMoved = control ^ this.control;
      if (moved & ~CCLK || controlMoved || data !== this.data) this.loneEdges = 0;
      this.movedWhileSteady |= moved;
      if (moved) this.clean = false;
      if (moved & CCLK) this.clockEdge(time, uncertainty);
      if (controlMoved & STROBES) this.strobeEdge(time, control, moved);
    } else this.entry['16-bit'] = time;
    this.seen = true;
    this.control = control;
    this.address = address;
    this.data = data;
  }

  private clockEdge(time: number, uncertainty: number): void {
    const period = time - this.edgeBefore;
    if (Math.abs(period - this.period) <= PERIOD_TOLERANCE * period + Math.min(2 * uncertainty, period / 2)) {
      this.steadyEdges++;
    } else {
      this.steadyEdges = this.movedWhileSteady = this.mostLoneEdges = 0;
      // A steady run may have begun with this period.
      this.entry.cardbus = this.edgeBefore;
    }
    this.period = period;
    this.edgeBefore = this.lastEdge;
    this.lastEdge = time;
    if (!Number.isNaN(this.strobeFell)) this.cleanCycles = 0;
    this.strobeFell = Number.NaN;
    this.mostLoneEdges = Math.max(this.mostLoneEdges, ++this.loneEdges);
    if (++this.clockEdges === STEADY_EDGES / 2) this.sighted('cardbus', false, time);
    if (this.steadyEdges < STEADY_EDGES) return;
    const framed = (this.movedWhileSteady & (CFRAME | CIRDY)) === (CFRAME | CIRDY);
    if (period > this.fastPeriod && !(framed && this.mostLoneEdges >= LONE_EDGES)) return;
    this.exit.cardbus = this.entry['16-bit'] = time;
    this.cleanCycles = 0;
    this.sighted('cardbus', true, time);
  }

  private strobeEdge(time: number, control: number, addressMoved: number): void {
    const low = ~control & STROBES;
    const wasLow = ~this.control & STROBES;
    if (this.leaving && low) this.exit['16-bit'] = time;
    if (low) this.leaving = false;
    if (wasLow & (wasLow - 1)) this.entry['16-bit'] = time;
    if (low === 0 && time - this.strobeFell >= this.shortestStrobe) this.cycleEnded(time);
    else if (wasLow) this.cleanCycles = 0;
    const begins = wasLow === 0 && (low & (low - 1)) === 0 && (~control & ENABLES) !== 0;
    this.strobeFell = begins ? time : Number.NaN;
    this.clean = addressMoved === 0;
  }

  /** One strobe pulsed under a card enable, and no clock edge came meanwhile. */
  private cycleEnded(time: number): void {
    this.cleanCycles = this.clean ? this.cleanCycles + 1 : 0;
    this.clockEdges = 0;
    this.exit['16-bit'] = Number.POSITIVE_INFINITY;
    this.leaving = true;
    this.sighted('16-bit', this.cleanCycles >= this.cyclesNeeded, time);
  }
}
