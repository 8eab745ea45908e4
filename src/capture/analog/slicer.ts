import type { Threshold } from './threshold.js';
import { AT_REST, HIGH, LOW, type SampleWindow, UNKNOWN } from './window.js';

/** A level is carried over this many missing samples; after more it is unknown. */
const MOST_MISSING = 16;
const NO_ROW = -1;

/** A comparator with hysteresis for one channel, which dates each edge to its crossing of the threshold. */
export class Slicer {
  /** In ticks: the longest that an edge took from 30% to 70%, and the longest step between samples at one. */
  slowestEdge = 0;
  widestStep = 0;
  private state = UNKNOWN;
  private lastVolts = Number.NaN;
  private lastTime = 0;
  private missing = 0;
  /** When the voltage was last clear of the hysteresis, on the side of `state`. */
  private leftAt = 0;
  /** The latest crossing away from `state`: its time, and the number of the row after it. */
  private crossedAt = 0;
  private crossedRow = NO_ROW;

  constructor(
    readonly threshold: Threshold,
    private readonly window: SampleWindow,
    private readonly channel: number,
    /** A value lasts until the next, where otherwise a line joins them. */
    private readonly held: boolean,
  ) {}

  /** Nothing is known across a gap. */
  forget(): void {
    this.state = UNKNOWN;
    this.lastVolts = Number.NaN;
  }

  /** Gives a state to each row that has none yet, up to `end`. */
  slice(end: number): void {
    const { times, sliced } = this.window;
    const samples = this.window.volts[this.channel];
    const states = this.window.states[this.channel];
    const { volts: threshold, known, rest } = this.threshold;
    if (known && this.state === AT_REST) this.begin(rest > threshold ? HIGH : LOW, this.leftAt);
    for (let row = sliced; row < end; row++) {
      const volts = samples[row];
      if (Number.isNaN(volts)) {
        if (this.held || ++this.missing > MOST_MISSING) this.forget();
      } else {
        if (this.state === UNKNOWN) this.begin(known ? (volts > threshold ? HIGH : LOW) : AT_REST, times[row]);
        else if (known) this.follow(volts, times[row], row);
        this.missing = 0;
        this.lastVolts = volts;
        this.lastTime = times[row];
      }
      states[row] = this.state;
    }
  }

  private begin(state: number, time: number): void {
    this.state = state;
    this.leftAt = time;
    this.crossedRow = NO_ROW;
  }

  private follow(volts: number, time: number, row: number): void {
    const { volts: threshold, hysteresis, stretch } = this.threshold;
    // Both are measured from the threshold towards the other state.
    const sense = this.state === LOW ? 1 : -1;
    const now = sense * (volts - threshold);
    const before = sense * (this.lastVolts - threshold);
    if (now <= 0) this.crossedRow = NO_ROW;
    if (now <= -hysteresis) {
      this.leftAt = time;
      return;
    }
    if (before <= -hysteresis) this.leftAt = this.timeAt(-hysteresis, before, now, time);
    if (now > 0 && this.crossedRow === NO_ROW) {
      this.crossedAt = this.timeAt(0, before, now, time);
      this.crossedRow = this.window.dropped + row;
      if (!this.held) this.widestStep = Math.max(this.widestStep, time - this.lastTime);
    }
    if (now <= hysteresis) return;
    const arrived = this.timeAt(hysteresis, before, now, time);
    this.slowestEdge = Math.max(this.slowestEdge, stretch * (arrived - this.leftAt));
    this.flip(row);
    this.begin(this.state, arrived);
  }

  private timeAt(level: number, before: number, now: number, time: number): number {
    if (this.held || before > level) return time;
    return this.lastTime + ((time - this.lastTime) * (level - before)) / (now - before);
  }

  private flip(row: number): void {
    const { states, edges, edgeTimes, dropped } = this.window;
    // An edge that lingers for more than a block is dated late, by less than its own slowness.
    const first = Math.max(0, this.crossedRow - dropped);
    this.state = this.state === LOW ? HIGH : LOW;
    states[this.channel].fill(this.state, first, row);
    edges[first]++;
    edgeTimes[first] += this.crossedAt;
  }
}
