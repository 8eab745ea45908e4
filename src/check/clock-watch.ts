import type { ClockNeeds } from '../buses/bus.js';
import type { Judge } from '../buses/judge.js';
import { type Rows, type TimeAxis, toNs } from '../capture/capture.js';
import { formatSampleRate } from '../common/units.js';
import { pinMask, type WiredBus } from '../wiring/pins.js';

/** A spike or two is the board's fault; this share of all phases is the sampling's. */
const TOLERATED_SHARE = 0.05;

/** The next rate that an analyzer offers. */
function roundUp(rate: number): number {
  const decade = 10 ** Math.floor(Math.log10(rate));
  return decade * ([1, 2, 5].find((step) => step * decade >= rate) ?? 10);
}

/** Looks at each batch before the decoder does, for signs that the clock was sampled too slowly to follow. */
export class ClockWatch {
  private readonly offset: number;
  private readonly clock: number;
  private readonly synchronous: number;
  /** How many times faster than the standard's the clock may be, under the limits in force. */
  private readonly speedUp: number;
  private before: number | undefined = undefined;
  private lastEdge = Number.NaN;
  /** Entry n has the lines that have moved more than n times in this cycle. */
  private readonly movedInCycle: Int32Array;
  private phases = 0;
  private oneSamplePhases = 0;
  private twoSamplePhases = 0;
  private moves = 0;
  private excessMoves = 0;

  constructor(
    private readonly needs: ClockNeeds,
    private readonly wires: WiredBus,
    private readonly axis: TimeAxis,
    judge: Judge,
  ) {
    const { phase } = needs;
    this.speedUp = phase ? Math.max(1, phase.ns / (judge.rule(phase.rule).limit || phase.ns)) : 1;
    const { pins } = wires.pinout;
    this.offset = 2 * (wires.firstWord + pins[needs.role].word);
    this.movedInCycle = new Int32Array(needs.movesPerCycle ?? 1);
    this.clock = pinMask(pins[needs.role]);
    this.synchronous = needs.synchronous.reduce((mask, role) => mask | pinMask(pins[role]), 0);
  }

  /** The reason to skip the bus, if this batch gives one. */
  scan(rows: Rows): string | undefined {
    const period = toNs(this.axis, rows.uncertainty);
    if (this.axis.base === 'samples' || period * this.speedUp <= this.needs.slowestSafePeriod) return undefined;
    this.count(rows);
    if (!this.skipsPhases(rows.sampled) && !this.isAlias()) return undefined;
    const clock = this.wires.label(this.needs.role);
    const advised = formatSampleRate(1e9 / roundUp(this.needs.advisedRate * this.speedUp));
    return `${clock} was sampled too slowly to follow (${formatSampleRate(period)}); it needs ${advised} or more`;
  }

  restart(): void {
    this.before = undefined;
    this.lastEdge = Number.NaN;
    this.movedInCycle.fill(0);
  }

  /** Where no rate is stated, a clock that is one sample high and one low between its pauses was drawn, not sampled. */
  private skipsPhases(sampled: boolean): boolean {
    const drawn = !sampled && this.twoSamplePhases <= this.phases * TOLERATED_SHARE ** 2;
    return this.oneSamplePhases > TOLERATED_SHARE * this.phases && !drawn;
  }

  /** Sampled near its own rate, a clock looks slow and clean, but the lines it times move faster than it does. */
  private isAlias(): boolean {
    return this.excessMoves > TOLERATED_SHARE * this.moves;
  }

  private count({ count, stride, times, values, uncertainty }: Rows): void {
    for (let row = 0; row < count; row++) {
      const at = row * stride + this.offset;
      // An undefined line reads high, so that a simulator's x between edges is no move.
      const now = values[at] | values[at + 1];
      const changed = now ^ (this.before ?? now);
      this.before = now;
      if (changed & this.clock) {
        if (!Number.isNaN(this.lastEdge)) this.phases++;
        const samples = (times[row] - this.lastEdge) / uncertainty;
        if (samples < 1.5) this.oneSamplePhases++;
        else if (samples < 2.5 && this.phases > 1) this.twoSamplePhases++;
        this.lastEdge = times[row];
        if (now & this.clock) this.movedInCycle.fill(0);
      }
      const moved = changed & this.synchronous & ~values[at + 1];
      if (moved) this.countMove(moved);
    }
  }

  private countMove(moved: number): void {
    const { movedInCycle } = this;
    this.moves++;
    if (moved & movedInCycle[movedInCycle.length - 1]) this.excessMoves++;
    for (let times = movedInCycle.length - 1; times > 0; times--)
      movedInCycle[times] |= moved & movedInCycle[times - 1];
    movedInCycle[0] |= moved;
  }
}
