import type { ClockNeeds } from '../buses/bus.js';
import { type Rows, type TimeAxis, toNs } from '../capture/capture.js';
import { formatSampleRate } from '../common/units.js';
import { pinMask, type WiredBus } from '../wiring/pins.js';

/** A spike or two is the board's fault; this share of all phases is the sampling's. */
const TOLERATED_SHARE = 0.05;
const FEWEST_SIGNS = 3;

/** Looks at each batch before the decoder does, for signs that the clock was sampled too slowly to follow. */
export class ClockWatch {
  private readonly offset: number;
  private readonly clock: number;
  private readonly synchronous: number;
  private before: number | undefined;
  private lastEdge = Number.NaN;
  private movedInCycle = 0;
  private phases = 0;
  private oneSamplePhases = 0;
  private moves = 0;
  private secondMoves = 0;

  constructor(
    private readonly needs: ClockNeeds,
    private readonly wires: WiredBus,
    private readonly axis: TimeAxis,
  ) {
    const { pins } = wires.pinout;
    this.offset = 2 * (wires.firstWord + pins[needs.role].word);
    this.clock = pinMask(pins[needs.role]);
    this.synchronous = needs.synchronous.reduce((mask, role) => mask | pinMask(pins[role]), 0);
  }

  /** The reason to skip the bus, if this batch gives one. */
  scan(rows: Rows): string | undefined {
    const period = toNs(this.axis, rows.uncertainty);
    if (this.axis.base === 'samples' || period <= this.needs.slowestSafePeriod) return undefined;
    this.count(rows);
    if (!this.skipsPhases() && !this.isAlias()) return undefined;
    const clock = this.wires.label(this.needs.role);
    return `${clock} was sampled too slowly to follow (${formatSampleRate(period)}); it needs ${this.needs.advisedRate} or more`;
  }

  /** A clock that is one sample high and one low throughout was drawn by the exporter, not sampled. */
  private skipsPhases(): boolean {
    const share = this.oneSamplePhases / this.phases;
    return this.oneSamplePhases >= FEWEST_SIGNS && share > TOLERATED_SHARE && share < 1 - TOLERATED_SHARE;
  }

  /** Sampled near its own rate, a clock looks slow and clean, but the lines it times move faster than it does. */
  private isAlias(): boolean {
    return this.secondMoves >= FEWEST_SIGNS && this.secondMoves > TOLERATED_SHARE * this.moves;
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
        if (times[row] - this.lastEdge < 1.5 * uncertainty) this.oneSamplePhases++;
        this.lastEdge = times[row];
        if (now & this.clock) this.movedInCycle = 0;
      }
      const moved = changed & this.synchronous & ~values[at + 1];
      if (moved) this.moves++;
      if (moved & this.movedInCycle) this.secondMoves++;
      this.movedInCycle |= moved;
    }
  }
}
